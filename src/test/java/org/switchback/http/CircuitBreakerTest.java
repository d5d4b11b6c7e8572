package org.switchback.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.switchback.http.ScriptedApi.json;
import static org.switchback.http.ScriptedApi.status;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchback.base.SwitchbackException;

class CircuitBreakerTest extends Fixture {
    private final SimpleMeterRegistry metrics = new SimpleMeterRegistry();

    @BeforeEach
    void measure() {
        settings = settings.withMetrics(metrics);
    }

    private double open() {
        return metrics.get("switchback.breaker.open").gauge().value();
    }

    private double refusals() {
        return metrics.get("switchback.breaker.refusals").counter().count();
    }

    private void tryAll(int count) {
        upTo(count)
                .forEach(input ->
                        call(query(), input).next().handle((page, thrown) -> 0).join());
    }

    @Test
    void aServiceThatIsDownIsSparedThenProbedAndRecovers() throws InterruptedException {
        AtomicBoolean down = new AtomicBoolean();
        serve(request -> down.get() ? status(503, "") : json("{'items': 1}"));
        describe("sb:retries 0", LIST);
        ask("cached");
        down.set(true);
        tryAll(25);
        SwitchbackException refusal = failureOf("new");
        assertThat(refusal).hasMessageContainingAll("circuit breaker is open", "answered 503", "Try again in");
        assertThat(ask("cached")).containsExactly("1");
        assertThat(api.seen()).hasSize(21);
        assertThat(open()).isEqualTo(1);
        assertThat(refusals()).isEqualTo(6);

        Thread.sleep(2_100);
        assertThat(failureOf("probe")).hasMessageNotContaining("breaker");
        assertThat(failureOf("other")).hasMessageContaining("breaker");
        assertThat(api.seen()).hasSize(22);

        down.set(false);
        Thread.sleep(4_100);
        Caller caller = query();
        upTo(8).stream().map(x -> call(caller, x).next()).toList().forEach(CompletableFuture::join);
        assertThat(open()).isZero();
        assertThat(metrics.get("switchback.breaker.trips").counter().count()).isEqualTo(1);
    }

    @Test
    void soIsATokenEndpoint() throws InterruptedException {
        AtomicBoolean down = new AtomicBoolean(true);
        serve(request -> down.get() ? status(503, "") : json("{'access_token': 'abc-123-def', 'items': 1}"));
        describe(
                "sb:retries 0 ; sb:auth [ a sb:OAuth2ClientCredentials ; sb:tokenUrl '" + api.url()
                        + "/token' ; sb:clientId 'me' ; sb:clientSecret 'hush-hush' ]",
                LIST);
        tryAll(25);
        assertThat(failureOf("new")).hasMessageContainingAll("token endpoint is open", "answered 503", "Try again in");
        assertThat(api.targets()).hasSize(20).containsOnly("/token");
        assertThat(open()).isEqualTo(1);
        down.set(false);
        Thread.sleep(2_100);
        assertThat(ask("new")).containsExactly("1");
        assertThat(open()).isZero();
    }

    @Test
    void aCallWithRetriesLeftOutlastsAnOpenBreaker() {
        serve(request -> refusals() == 0 ? status(503, "") : json("{'items': 1}"));
        describe("sb:retries 6 ; sb:maxConcurrency 10", LIST);
        // Each fails twice, which opens the breaker before its third attempt.
        var calls = upTo(10).stream().map(x -> call(query(), x).next()).toList();
        assertThat(calls).allSatisfy(page -> assertThat(items(page.join())).containsExactly("1"));
        assertThat(open()).isZero();
    }

    @Test
    void oneBadInputLocksOutNoOther() {
        serve(request -> request.target().endsWith("bad") ? status(500, "") : json("{'items': 1}"));
        describe("sb:retries 0", LIST);
        upTo(30).forEach(again -> failureOf("bad"));
        assertThat(api.seen()).hasSize(20);
        assertThat(ask("good")).containsExactly("1");
    }

    @Test
    void oneBrokenRouteLocksOutNoOther() {
        serve(request -> request.target().startsWith("/list") ? status(500, "") : json("{'items': 1}"));
        describe("sb:retries 0", LIST, "sb:url '/other/{x}'");
        tryAll(20);
        assertThat(open()).isEqualTo(1);
        assertThat(items(call(query(), 1, "x"))).containsExactly("1");
    }

    @Test
    void aFifthOfFailuresOpensNothing() {
        serve(request -> request.number() % 50 < 10 ? status(500, "") : json("{}"));
        describe("sb:retries 0", LIST);
        tryAll(150);
        assertThat(api.seen()).hasSize(150);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 404, 429})
    void aServiceThatAnswersIsUp(int code) {
        serve(request -> status(code, ""));
        describe("sb:retries 0", LIST);
        tryAll(30);
        assertThat(api.seen()).hasSize(30);
    }
}
