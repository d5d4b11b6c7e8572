package org.switchback.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.switchback.harness.OrdersApi.ALL;
import static org.switchback.harness.OrdersApi.CURSORS;
import static org.switchback.harness.OrdersApi.NUMBERS;
import static org.switchback.harness.OrdersApi.OFFSETS;
import static org.switchback.harness.OrdersApi.TOTAL;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchback.Limit;
import org.switchback.Switchback;
import org.switchback.harness.Await;
import org.switchback.harness.Command;
import org.switchback.harness.OrdersApi;
import org.switchback.http.Caller.Progress;
import org.switchback.sparql.QueryHandle;
import org.switchback.sparql.QueryOptions;

class LongJobLimitsTest extends OrdersFixture {
    private static final String TWO_AN_HOUR = "sb:rateLimit [ sb:requests 2 ; sb:per 'PT1H' ] ; " + ONE_BY_ONE;

    @ParameterizedTest
    @CsvSource({
        "30,30000",
        "0.5,500",
        "90s,90000",
        "2h,7200000",
        "5m,300000",
        "250ms,250",
        "1h30m,5400000",
        "1.5 H,5400000"
    })
    void aDurationMayHaveUnits(String text, long millis) {
        assertThat(Limit.TIMEOUT.parse("timeout", text)).isEqualTo(millis);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "h", "0s", "-1s", "1h30", "2k", "5mb"})
    void otherDurationsAreRefused(String text) {
        assertThatThrownBy(() -> Limit.TIMEOUT.parse("timeout", text)).hasMessageContaining("90s or 2h");
    }

    @Test
    void queryHasNoPageLimitOfItsOwn() throws IOException {
        api.orders.addAll(IntStream.range(12, 2004).boxed().toList());
        describe(NUMBERS + TOTAL, "sb:cacheFor 'PT0S'");
        assertThat(query(ALL).err()).startsWith("complete, 1002 calls");
        assertThat(Command.run("query", "--help").out()).containsPattern("or 2h.\\s+Default:\\s+none");
        assertThat(Command.run("serve", "--help").out()).containsPattern("or 2h.\\s+Default:\\s+300");
    }

    @ParameterizedTest
    @ValueSource(strings = {NUMBERS, OFFSETS, CURSORS})
    void aLimitThatIsSureToBeHitIsRefusedAtOnce(String paging) throws IOException {
        String spent = paging.equals(CURSORS) ? "failed, 2 calls" : "failed, 1 call";
        describe(paging + TOTAL, TWO_AN_HOUR);
        assertThat(query("--max-pages", 5, ALL).err()).contains("6 pages", "Raise --max-pages", spent);
        assertThat(query("--max-calls", 5, ALL + " ORDER BY ?o LIMIT 1").err())
                .contains("--max-calls to at least 6", spent);
        assertThat(query("--timeout", "59m", ALL).err())
                .contains("about 3h", "Raise --timeout", spent)
                .doesNotContain("Try again");
    }

    @Test
    void aFunctionsOwnRateLimitIsForeseenToo() throws IOException {
        describe(NUMBERS + TOTAL, "sb:rateLimit [ sb:requests 100 ; sb:per 'PT1S' ]");
        Files.writeString(
                catalog,
                Files.readString(catalog)
                        .replace("sb:paging", "sb:rateLimit [ sb:requests 2 ; sb:per 'PT1H' ] ; sb:paging"));
        assertThat(query("--timeout", "59m", ALL).err()).contains("about 3h", "Raise --timeout", "failed, 1 call");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ALL + " LIMIT 5",
                "ASK { o:shop :order o:5 }",
                "SELECT * { o:shop :order o:5 }",
                "SELECT * { { " + ALL + " OFFSET 4 } } LIMIT 1",
                "SELECT * { FILTER EXISTS { o:shop :order ?o FILTER(STRENDS(STR(?o), '5')) } }"
            })
    void aQueryThatMayStopEarlyIsNotRefused(String sparql) throws IOException {
        describe(NUMBERS + TOTAL, ONE_BY_ONE);
        assertThat(query("--max-pages", 3, "--max-calls", 3, sparql).err()).startsWith("complete, 3 calls");
    }

    @Test
    void norIsOneThatJustFitsOrEndsAtACap() throws IOException {
        describe(NUMBERS + TOTAL, "sb:maxConcurrency 4");
        assertThat(query("--max-pages", 6, "--max-calls", 6, ALL).err()).startsWith("complete, 6 calls");
        Files.writeString(catalog, Files.readString(catalog).replace(":order ;", ":order ; sb:cappedAt 6 ;"));
        assertThat(query("--max-pages", 3, ALL).err()).startsWith("unproven, 3 calls");

        Files.writeString(catalog, Files.readString(catalog).replace("sb:cappedAt 6", "sb:complete false"));
        assertThat(query("--max-pages", 3, ALL).err()).contains("more than 3 pages", "failed, 3 calls");
    }

    @Test
    void aLongListIsNotReadAgainWithoutAWord() throws IOException {
        api.orders.addAll(IntStream.range(12, 41).boxed().toList());
        describe(OFFSETS + TOTAL, ONE_BY_ONE);
        api.status = page -> {
            if (page == 3) {
                api.orders.remove(Integer.valueOf(0));
            }
            return 200;
        };
        assertThat(query(ALL).err()).contains("complete, 40 calls", "20 pages did not add up, and were read again");
    }

    @Test
    void partialGivesWhatCameBeforeARateLimitOrTheDeadline() throws IOException {
        describe(NUMBERS + TOTAL, TWO_AN_HOUR);
        Command limited = query("--on-error", "partial", "--timeout", "10m", ALL + " ORDER BY DESC(?o) LIMIT 1");
        assertThat(limited.err()).startsWith("partial, 2 calls").contains("Raise --timeout");
        assertThat(rows(limited)).containsExactly(api.rows().get(3));

        api.status = page -> OrdersApi.STALL;
        Command late = query("--on-error", "partial", "--timeout", "300ms", ALL);
        assertThat(late.err()).startsWith("partial").contains("deadline");
        assertThat(late.exit()).isZero();
    }

    @Test
    void withoutADeadlineALongWaitIsAnnounced() throws IOException {
        describe(NUMBERS + TOTAL, TWO_AN_HOUR);
        try (Command waiting = Command.start("query", "--catalog", catalog, ALL)) {
            Await.until(() -> waiting.err().endsWith("\n"), waiting::err);
            assertThat(waiting.err()).matches("Waiting (1h|59m.*) for a rate limit.*--timeout.*\\R");
        }
    }

    @Test
    void progressCountsPagesAndKnowsOfTheRateLimit() throws IOException {
        describe(NUMBERS + TOTAL, TWO_AN_HOUR);
        QueryHandle handle = new QueryHandle();
        try (Switchback open = Switchback.catalog(catalog.toString()).open()) {
            open.withEngine(engine -> engine.answer(engine.parse(ALL + " LIMIT 3"), QueryOptions.DEFAULT, handle));
        }
        assertThat(ProgressLine.pages(handle.progress().orElseThrow(), Duration.ofSeconds(1)))
                .isEqualTo("2 of 6 pages, about 2h left");
        Progress resumed = new Progress(11, 1, Duration.ZERO, 410, 500, Duration.ZERO);
        assertThat(ProgressLine.pages(resumed, Duration.ofSeconds(10))).isEqualTo("410 of 500 pages, about 1m30s left");
    }
}
