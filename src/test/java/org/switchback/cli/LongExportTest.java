package org.switchback.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.switchback.harness.Child;
import org.switchback.harness.OrdersApi;

class LongExportTest {
    @ParameterizedTest
    @CsvSource({"'', complete", "'; sb:complete false', unproven"})
    void anExportWhoseFactsExceedTheHeapIsExactAndLeavesNoFile(String claim, String status, @TempDir Path folder)
            throws Exception {
        try (OrdersApi api = new OrdersApi(120_000, 500).withFields()) {
            String fields = api.orderTerms;
            api.orderTerms = fields + claim;
            Path catalog = api.writeCatalog(folder, OrdersApi.CURSORS + OrdersApi.TOTAL, "sb:cacheFor 'PT0S'");
            Path temporary = Files.createDirectory(folder.resolve("temporary"));
            ProcessBuilder export = Child.commandLine(
                    temporary, "query", "--catalog", catalog, "--stream", "--results", "csv", OrdersApi.WITH_FIELDS);
            export.command().replaceAll(word -> word.startsWith("-Xmx") ? "-Xmx128m" : word);
            export.redirectOutput(folder.resolve("rows").toFile())
                    .redirectError(folder.resolve("status").toFile())
                    .start()
                    .waitFor();

            assertThat(Files.readString(folder.resolve("status")).strip()).endsWith(status + ", 240 calls");
            List<String> lines = Files.readAllLines(folder.resolve("rows"));
            assertThat(lines).hasSize(120_001);
            assertThat(new HashSet<>(lines).containsAll(api.rowsWithFields())).isTrue();
            assertThat(temporary).isEmptyDirectory();
        }
    }
}
