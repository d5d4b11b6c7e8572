package org.switchback.fuseki;

import static org.assertj.core.api.Assertions.assertThat;
import static org.switchback.harness.PeopleApi.ANNAS_TITLE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchback.Limit;
import org.switchback.harness.Client;
import org.switchback.harness.Command;
import org.switchback.harness.PeopleApi;

class ConfigurationTest {
    private final PeopleApi api = new PeopleApi();

    @TempDir
    Path root;

    private Path folder;

    @BeforeEach
    void writeCatalog() throws IOException {
        folder = Files.createDirectory(root.resolve("my config"));
        api.writeUncachedCatalog(folder);
    }

    @AfterEach
    void stop() {
        api.close();
    }

    /** The shipped configuration, with other terms for its dataset. */
    private Path configure(String terms, String more) throws IOException {
        String shipped = Files.readString(Path.of("config/fuseki.ttl"));
        String service = shipped.substring(0, shipped.indexOf("<#dataset> a sb:Dataset"));
        return Files.writeString(
                folder.resolve("fuseki.ttl"), service + "<#dataset> a sb:Dataset ; " + terms + " .\n" + more);
    }

    @Test
    void theShippedConfigurationServesTheDemo() {
        try (Command server = Command.serve("serve", "--config", "config/fuseki.ttl")) {
            String query = "SELECT ?t { <http://example.org/person/anna> :jobTitle ?t }";
            assertThat(server.client().query(query).summary()).isEqualTo("200 complete 2");
            assertThat(server.client()
                            .get("/ds/explain?query=" + Client.encode(query))
                            .body())
                    .contains("getCompany");
        }
    }

    @Test
    void termsSetFilesDataAndLimits() throws IOException {
        Files.writeString(folder.resolve("local.ttl"), "<urn:me> <urn:likes> <http://example.org/person/anna> .");
        Path config = configure("""
                sb:catalog "catalog.ttl" ; sb:maxCalls "${NO_SUCH_VARIABLE:-1}" ; sb:allowOrigin <https://app.example.org> ;
                sb:require "complete" ; sb:dataset [ a ja:MemoryDataset ; ja:data <local.ttl> ]""", "");
        try (Command server = Command.serve("serve", "--config", config)) {
            Client client = server.client();
            assertThat(client.query("SELECT ?n { <urn:me> <urn:likes>/:name ?n }")
                            .rows())
                    .containsExactly("ANNA");
            assertThat(client.query(PeopleApi.CARLS_TITLE).body()).startsWith("A complete answer was required");
            assertThat(client.query(ANNAS_TITLE, "max-calls=100").summary()).isEqualTo("422 1");
            assertThat(client.queryWith("ASK {}", "Origin", "https://app.example.org")
                            .status())
                    .isEqualTo(200);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"<replies>", "'replies'"})
    void aCacheFolderOutlastsTheServer(String name) throws IOException {
        Path catalog = api.writeCatalog(folder, "sb:cacheFor 'PT1H'");
        Path config =
                configure("sb:catalog '" + catalog.getFileName() + "' ; sb:diskBytes '1m' ; sb:cacheDir " + name, "");
        for (int calls : new int[] {2, 0}) {
            try (Command server = Command.serve("serve", "--config", config)) {
                assertThat(server.client().query(ANNAS_TITLE).summary()).isEqualTo("200 complete " + calls);
            }
        }
        assertThat(folder.resolve("replies/cache.db")).exists();
    }

    @Test
    void authenticationWorksAsTheManualShowsIt() throws IOException {
        String manual = Files.readString(Path.of("docs/operations.md"));
        String lines = manual.replaceFirst("(?s).*?## Authentication.*?```turtle\n(.*?)```.*", "$1")
                .replace("/etc/switchback", folder.toString());
        Files.writeString(folder.resolve("passwords"), "ada: secret\neve: secret\n");
        try (Command server = Command.serve("serve", "--config", configure("sb:catalog <catalog.ttl>", lines))) {
            Client client = server.client();
            assertThat(client.query(ANNAS_TITLE).status()).isEqualTo(401);
            assertThat(client.get("/ds/explain?run=true&query=" + Client.encode(ANNAS_TITLE))
                            .status())
                    .isEqualTo(401);
            assertThat(client.queryWith(ANNAS_TITLE, login("ada:wrong")).status())
                    .isEqualTo(401);
            assertThat(client.queryWith(ANNAS_TITLE, login("eve:secret")).status())
                    .isEqualTo(403);
            assertThat(api.paths()).isEmpty();
            assertThat(client.queryWith(ANNAS_TITLE, login("ada:secret")).summary())
                    .isEqualTo("200 complete 2");
            assertThat(client.get("/$/ping").status()).isEqualTo(200);
        }
    }

    private static String[] login(String credentials) {
        return new String[] {
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8))
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sb:catalog <catalog.ttl> ; sb:maxCals 5           | Did you mean sb:maxCalls?
            sb:catalog <catalog.ttl> ; sb:maxCalls "few"      | must be a whole number
            sb:catalog <catalog.ttl> ; sb:maxCalls 1, 2       | has 2 values
            sb:catalog <catalog.ttl> ; sb:dataset <local.ttl> | must describe a dataset
            sb:catalog <catalog.ttl> ; sb:redis "${NOT_SET}"  | NOT_SET
            sb:catalog <catalog.ttl> ; sb:require true        | must be "complete" or "any"
            sb:catalog <catalog.ttl> ; sb:diskBytes "1g"      | needs sb:cacheDir
            sb:catalog <missing.ttl>                          | missing.ttl
            sb:maxCalls 5                                     | sb:catalog of
            sb:catalog <catalog.ttl                           | fuseki.ttl
            """)
    void aMistakeStopsTheStart(String terms, String message) throws IOException {
        Command command = Command.run("serve", "--port", 0, "--config", configure(terms, ""));
        assertThat(command.exit()).isEqualTo(1);
        assertThat(command.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void theManualListsEveryLimitWithItsDefault() throws IOException {
        List<String> manual = Files.readAllLines(Path.of("docs/operations.md"));
        for (Limit limit : Limit.values()) {
            boolean followsHeap = List.of(Limit.CACHE_BYTES, Limit.MAX_ROWS, Limit.MAX_REPLY_BYTES)
                    .contains(limit);
            String standard = followsHeap ? "heap" : limit.format(limit.standard()) + " ";
            assertThat(manual)
                    .anyMatch(line -> line.startsWith(
                            "| `--%s` | `sb:%s` | %s".formatted(limit.option(), limit.term(), standard)));
        }
    }
}
