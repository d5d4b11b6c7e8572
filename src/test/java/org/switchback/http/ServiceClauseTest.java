package org.switchback.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.switchback.http.ScriptedApi.status;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchback.Switchback;
import org.switchback.harness.Child;
import org.switchback.sparql.Answer;
import org.switchback.sparql.QueryHandle;
import org.switchback.sparql.QueryOptions;
import org.switchback.sparql.Status;

/** A {@code SERVICE} request ends with its query. */
class ServiceClauseTest extends CommandFixture {
    private static final String TSV = "Content-Type: text/tab-separated-values";
    private static final String HALF_A_REPLY = "HTTP/1.1 200 OK\r\n" + TSV + "\r\nContent-Length: 99\r\n\r\n?s\n1\n";

    private final CountDownLatch hungUp = new CountDownLatch(1);

    private void stallAfter(String start) throws IOException {
        serve(request -> socket -> {
            try {
                socket.getOutputStream().write(start.getBytes(UTF_8));
                ScriptedApi.stall().perform(socket);
            } finally {
                hungUp.countDown();
            }
        });
        catalog(service(""), function("list", LIST));
    }

    private String clause(String silent, String path) {
        return "{ SERVICE " + silent + " <" + api.url() + path + "> { ?s ?p ?o } }";
    }

    @ParameterizedTest
    @ValueSource(strings = {"", HALF_A_REPLY})
    void aStoppedQueryHangsUpAndSendsNoOther(String start) throws Exception {
        stallAfter(start);
        String sparql = "SELECT ?s { " + clause("SILENT", "/a") + " UNION " + clause("SILENT", "/b") + " }";
        Switchback open = closing(
                Switchback.catalog(catalogFile().toString()).allowService(true).open());
        QueryHandle handle = new QueryHandle();
        CompletableFuture<Answer> running = CompletableFuture.supplyAsync(() -> open.withEngine(
                engine -> engine.answer(engine.parse(sparql), QueryOptions.DEFAULT.withPartialOnError(true), handle)));
        api.awaitRequests(1);
        handle.stop();
        Answer answer = running.get(30, TimeUnit.SECONDS);
        assertThat(answer.status()).isEqualTo(Status.PARTIAL);
        assertThat(answer.result().rowSet().hasNext()).isFalse();
        assertThat(hungUp.await(30, TimeUnit.SECONDS)).isTrue();
        assertThat(api.seen()).hasSize(1);
    }

    @Test
    void theDeadlineEndsAReplyThatHasBegun() throws Exception {
        stallAfter(HALF_A_REPLY);
        Ran ran = run("query", "--allow-service", "--timeout", "1s", "SELECT ?s " + clause("", "/a"));
        assertThat(ran.err()).contains("passed its deadline");
        assertThat(ran.exit()).isEqualTo(1);
    }

    @Test
    void aWholeReplyIsCompleteAndACutOneFails() throws IOException {
        serve(request ->
                request.target().startsWith("/cut") ? ScriptedApi.raw(HALF_A_REPLY) : status(200, "?s\n1\n", TSV));
        catalog(service(""), function("list", LIST));
        Ran whole = run(
                "query",
                "--allow-service",
                "--stream",
                "SELECT ?s { " + clause("", "/a") + " UNION " + clause("", "/b") + " }");
        assertThat(whole.rows()).containsExactly("1", "1");
        assertThat(whole.exit()).isZero();
        assertThat(run("query", "--allow-service", "SELECT ?s " + clause("", "/cut"))
                        .err())
                .contains("/cut> failed");
    }

    /** In a process of its own, whose log goes to standard error. */
    @Test
    void aBrokenXmlReplyGivesNoStackTrace() throws Exception {
        serve(request -> status(
                200,
                "<sparql xmlns='http://www.w3.org/2005/sparql-results#'><head/><results><result>",
                "Content-Type: application/sparql-results+xml"));
        catalog(service(""), function("list", LIST));
        Process query = Child.commandLine(
                        folder, "query", "--catalog", catalogFile(), "--allow-service", "SELECT ?s " + clause("", "/a"))
                .start();
        assertThat(query.errorReader().lines())
                .anyMatch(line -> line.contains("/a> failed"))
                .noneMatch(line -> line.startsWith("\tat "));
        assertThat(query.waitFor()).isEqualTo(1);
    }
}
