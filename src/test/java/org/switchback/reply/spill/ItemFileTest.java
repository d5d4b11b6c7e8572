package org.switchback.reply.spill;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.Test;
import org.switchback.catalog.CatalogReader;
import org.switchback.catalog.Edge;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;

class ItemFileTest {
    private static final Edge EDGE =
            CatalogReader.parse("""
            @prefix sb: <https://w3id.org/switchback/ns#> .
            <urn:s> a sb:Service ; sb:baseUrl "http://127.0.0.1:1" .
            <urn:f> a sb:Function ; sb:service <urn:s> ; sb:url "/{id}" ; sb:input [ sb:iri "urn:x:{id}" ] ;
                sb:edge [ sb:property <urn:p> ; sb:select "p" ] .
            """, Map.of()).functions().get(0).edges().get(0);

    private final Random random = new Random(1);

    private String text() {
        int length = random.nextInt(100) == 0
                ? List.of(19_999, 20_000, 40_000, 70_000).get(random.nextInt(4))
                : random.nextInt(9);
        StringBuilder text = new StringBuilder();
        // Among them NUL, and halves of surrogate pairs.
        random.ints(length, 0, random.nextBoolean() ? 128 : 65_536).forEach(c -> text.append((char) c));
        return text.toString();
    }

    private Node term() {
        return switch (random.nextInt(7)) {
            case 0 -> null;
            case 1 -> NodeFactory.createURI("urn:" + text());
            case 2 -> NodeFactory.createBlankNode();
            case 3 -> NodeFactory.createLiteralLang(text(), "de-CH");
            case 4 -> NodeFactory.createLiteralDirLang(text(), "ar", "rtl");
            case 5 -> NodeFactory.createLiteralDT("0" + random.nextInt(99), XSDDatatype.XSDinteger);
            default -> NodeFactory.createLiteralString(text());
        };
    }

    private List<Item> items(int depth) {
        return Stream.generate(() -> new Item(
                        term(),
                        Stream.generate(() -> new Item.Branch(
                                        EDGE,
                                        items(depth - 1),
                                        random.nextInt(300),
                                        Completeness.ofSentence(random.nextInt(4) == 0 ? "cut" : null)))
                                .limit(depth == 0 ? 0 : random.nextInt(3))
                                .toList()))
                .limit(depth == 0 && random.nextInt(50) == 0 ? 200 : random.nextInt(4))
                .toList();
    }

    @Test
    void itemsComeBackEqualInAnyOrderWhileTheFileGrows() {
        try (ItemFile file = new ItemFile()) {
            Map<Long, List<Item>> written = new LinkedHashMap<>();
            for (int i = 0; i < 200; i++) {
                List<Item> items = items(2);
                written.put(file.append(items), items);
                List<Long> places = new ArrayList<>(written.keySet());
                Collections.shuffle(places, random);
                places.stream()
                        .limit(3)
                        .forEach(place -> assertThat(file.read(place)).isEqualTo(written.get(place)));
            }
            assertThat(written).hasSize(200);
        }
    }

    @Test
    void itemsThatTheFileDoesNotTakeStayInMemory() {
        ItemFile file = new ItemFile();
        file.close();
        Item.Branch branch = new Item.Branch(EDGE, List.of(new Item(null, List.of())), 1, Completeness.PROVEN);
        assertThat(SpilledItems.spill(new Item(null, List.of(branch)), file)
                        .branches()
                        .get(0))
                .isSameAs(branch);
    }
}
