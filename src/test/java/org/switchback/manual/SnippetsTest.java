package org.switchback.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.switchback.cli.Main;
import org.switchback.harness.Command;
import org.switchback.harness.RedisServer;

/**
 * Loads each {@code turtle} block of the manual. One that speaks of {@code <#dataset>} configures a server, and any other
 * is a catalog. The tutorial's blocks name a file in their fence, and are left to TutorialTest.
 */
class SnippetsTest {
    private static final String SB = "https://w3id.org/switchback/ns#";
    private static final Pattern VARIABLE_WITHOUT_DEFAULT = Pattern.compile("\\$\\{(\\w+)}");

    @TempDir
    Path folder;

    /** A block, after the lines that the manual tells a reader to put above it. */
    private record Snippet(String place, String turtle, boolean configuresServer) {}

    private static List<Snippet> snippets() throws IOException {
        String catalog = Page.firstLines();
        String server = Page.read(Path.of("docs/operations.md")).blocks("turtle").stream()
                .filter(block -> block.contains("a sb:Dataset"))
                .findFirst()
                .orElseThrow();
        List<Snippet> snippets = new ArrayList<>();
        for (Page page : Page.all()) {
            for (String block : page.blocks("turtle")) {
                boolean configures = block.contains("<#dataset>");
                String above = configures ? server : catalog;
                if (block.contains("sb:")) {
                    String place = page.file() + ":"
                            + (page.text()
                                            .substring(0, page.text().indexOf(block))
                                            .lines()
                                            .count()
                                    + 1);
                    snippets.add(new Snippet(place, block.contains("@prefix sb:") ? block : above + block, configures));
                }
            }
        }
        return snippets;
    }

    @Test
    void everyTermOfTheOntologyHasASnippet() throws IOException {
        Set<String> missing = terms(RDFDataMgr.loadGraph("ontologies/switchback.ttl"));
        assertThat(missing).contains("Function");
        for (Snippet snippet : snippets()) {
            missing.removeAll(
                    terms(RDFParser.fromString(snippet.turtle(), Lang.TURTLE).toGraph()));
        }
        assertThat(missing).as("terms that no turtle block in docs uses").isEmpty();
    }

    private static Set<String> terms(Graph graph) {
        return graph.stream()
                .flatMap(triple -> Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject()))
                .filter(Node::isURI)
                .map(Node::getURI)
                .filter(iri -> iri.startsWith(SB))
                .map(iri -> iri.substring(SB.length()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @TestFactory
    Stream<DynamicTest> everySnippetLoads() throws IOException {
        return snippets().stream()
                .map(snippet -> dynamicTest(snippet.place(), () -> {
                    if (snippet.configuresServer()) {
                        serve(snippet);
                    } else {
                        check(snippet);
                    }
                }));
    }

    private void check(Snippet snippet) throws IOException {
        Map<String, String> environment = VARIABLE_WITHOUT_DEFAULT
                .matcher(snippet.turtle())
                .results()
                .map(variable -> variable.group(1))
                .distinct()
                .collect(Collectors.toMap(name -> name, name -> "invented"));
        Path file = Files.writeString(folder.resolve("catalog.ttl"), snippet.turtle());
        Files.writeString(folder.resolve("context.jsonld"), "{\"@context\": {}}");
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output);

        Main.run(writer, writer, environment, "check", "--catalog=" + file);

        // A snippet may show a service without its functions. Any other warning would reach the reader who copies it.
        assertThat(output.toString().lines())
                .as(snippet.place())
                .filteredOn(
                        line -> !line.matches(".*warning: .*(There is no function|No function calls this service).*"))
                .singleElement()
                .asString()
                .startsWith("OK: ");
    }

    private void serve(Snippet snippet) throws IOException, InterruptedException {
        if (!snippet.turtle().contains("sb:redis")) {
            serve(snippet.turtle().replace("</var/cache/switchback>", "<" + folder.toUri() + ">"));
            return;
        }
        try (RedisServer redis = new RedisServer(folder)) {
            serve(snippet.turtle().replaceAll("(sb:redis\\s+)\\S+", "$1\"" + redis.url() + "\""));
        }
    }

    private void serve(String configuration) throws IOException {
        String base = "@base <" + Path.of("config/fuseki.ttl").toUri() + "> .\n";
        Path file = Files.writeString(folder.resolve("fuseki.ttl"), base + configuration);
        try (Command server = Command.serve("serve", "--config", file)) {
            assertThat(server.client()
                            .query("SELECT ?t { p:anna :jobTitle ?t }")
                            .rows())
                    .containsExactly("Journalist");
        }
    }
}
