package org.switchback.reply.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.CatalogReader;

class ItemIdentityTest {
    /** Equal items with an id become one blank node, which is sound only if their repeat is noticed. */
    @Test
    void anItemWithAnIdHasAnIdentity() {
        ItemIdentity identity = new ItemIdentity(List.of());
        List<String> ids =
                List.of("", "_", "user", "user_", "updatedBy", "updated_by_", "highlight_", "score_").stream()
                        .flatMap(start -> List.of("id", "Id", "ID", "uuid", "guid").stream()
                                .map(start::concat))
                        .filter(ItemIdentity::isId)
                        .toList();
        assertThat(ids).contains("id", "_id", "userId", "user_uuid").doesNotContain("updated_by_id", "userid");
        assertThat(ids)
                .allSatisfy(id -> assertThat(identity.of(new TreeMap<>(Map.of("/" + id, "7", "/stars", "5"))))
                        .as(id)
                        .isNotNull());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        sb:constant :Thing                                                      | true
        sb:select 'home' ; sb:blank true ; sb:edge [ sb:property :c ; sb:select 'city' ] | true
        sb:select 'n' ; sb:blank true ; sb:edge [ sb:property :stars ]           | false
        sb:select 'n' ; sb:blank true ; sb:edge [ sb:property :v ; sb:blank true ; sb:edge [ sb:property :stars ] ] | false
        """)
    void aBareNumberIsItselfUnlessAnEdgeMakesANodeOfIt(String otherEdge, boolean identified) {
        Catalog catalog = CatalogReader.parse("""
        @prefix sb: <https://w3id.org/switchback/ns#> . @prefix : <urn:x:> .
        :s a sb:Service ; sb:baseUrl "http://127.0.0.1:1" .
        :f a sb:Function ; sb:service :s ; sb:url "/{id}" ; sb:input [ sb:iri "urn:y:{id}" ] ;
            sb:edge [ sb:property :n ; sb:select "n" ] , [ sb:property :other ; %s ] .
        """.formatted(otherEdge), Map.of());
        ItemIdentity identity = new ItemIdentity(catalog.functions().get(0).edges());
        assertThat(identity.of(new TreeMap<>(Map.of("", "5"))) != null).isEqualTo(identified);
    }
}
