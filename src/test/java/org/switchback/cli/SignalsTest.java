package org.switchback.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.switchback.harness.OrdersApi.ALL;
import static org.switchback.harness.OrdersApi.CURSORS;
import static org.switchback.harness.OrdersApi.TOTAL;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.switchback.harness.Await;
import org.switchback.harness.Child;
import org.switchback.harness.OrdersApi;

/** What only a process of its own can show. */
@DisabledOnOs(OS.WINDOWS)
class SignalsTest extends OrdersFixture {
    private Process start(Object... arguments) throws IOException {
        ProcessBuilder command = Child.commandLine(folder, "query", "--catalog", catalog, "--results", "csv");
        for (Object argument : arguments) {
            command.command().add(argument.toString());
        }
        return command.start();
    }

    private Process startAndStallAtPageFour(Object... arguments) throws IOException {
        describe(CURSORS + TOTAL, "sb:timeout 'PT1H'");
        api.status = page -> page == 4 ? OrdersApi.STALL : 200;
        Process job = start(arguments);
        Await.until(() -> api.asked().size() == 4 || !job.isAlive(), () -> "page 4");
        return job;
    }

    @Test
    void aKilledJobRepeatsOnlyWhatWasInFlight() throws Exception {
        startAndStallAtPageFour("--resume", folder, ALL).destroyForcibly().waitFor();
        api.reset();
        assertThat(rows(query("--resume", folder, ALL))).isEqualTo(api.rows());
        assertThat(api.asked()).containsExactly(4, 5, 6);
    }

    /** SIGTERM takes the same way as Ctrl-C, which a build may have told its children to ignore. */
    @Test
    void aStoppedQueryGivesWhatItFound() throws Exception {
        Process job = startAndStallAtPageFour("--on-error", "partial", ALL + " ORDER BY DESC(?o) LIMIT 1");
        job.toHandle().destroy();
        assertThat(job.inputReader().lines()).containsExactly("o", api.rows().get(5));
        assertThat(job.errorReader().lines()).startsWith("partial, 4 calls");
        assertThat(job.waitFor()).isEqualTo(143);
    }

    @Test
    void aReaderThatHasHadEnoughEndsTheCallsQuietly() throws Exception {
        describe(CURSORS, "sb:timeout 'PT1H'");
        CompletableFuture<Integer> readerGone = new CompletableFuture<>();
        api.status = page -> page == 2 ? readerGone.join() : 200;
        Process job = start("--stream", ALL);
        try (BufferedReader head = job.inputReader()) {
            assertThat(head.readLine()).isEqualTo("o");
        } finally {
            readerGone.complete(200);
        }
        assertThat(job.errorReader().lines()).isEmpty();
        assertThat(job.waitFor()).isEqualTo(141);
        assertThat(api.asked()).containsExactly(1, 2);
    }

    @Test
    void aReaderThatIsStuckDoesNotHoldUpAStop() throws Exception {
        api.orders.addAll(IntStream.range(12, 400).boxed().toList());
        describe(CURSORS, ONE_BY_ONE);
        // One row, which is far larger than a pipe.
        Process job = start(
                "--stream",
                "SELECT (GROUP_CONCAT(?o; separator='" + "-".repeat(2000) + "') AS ?all) { o:shop :order ?o }");
        try {
            assertThat(job.getInputStream().read()).isPositive();
            job.toHandle().destroy();
            assertThat(job.waitFor(20, TimeUnit.SECONDS)).isTrue();
        } finally {
            job.destroyForcibly();
        }
    }
}
