package org.switchback.execute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.switchback.sparql.Answer;
import org.switchback.sparql.QueryOptions;
import org.switchback.sparql.Status;

/** Lookups that are sure to meet a limit are refused before the first is sent, and no others are. */
class LookupForecastTest {
    private static final String ORDERS = "{'id': 1}, {'id': 2}, {'id': 3}, {'id': 4}";
    private static final String WEIGHTS = "SELECT ?w { s:main :order/:weight ?w }";
    private static final QueryOptions FOUR_CALLS = QueryOptions.DEFAULT.withMaxCalls(4);

    @Test
    void theBudget() {
        try (PagedShop shop = new PagedShop().pages(ORDERS)) {
            assertThatThrownBy(() -> shop.ask(WEIGHTS, FOUR_CALLS))
                    .hasMessageContainingAll("4 more calls of api:weight", "Raise --max-calls to at least 5");
            assertThat(shop.requests).containsExactly("/orders/main");
            assertThat(shop.ask(WEIGHTS, FOUR_CALLS.withMaxCalls(5)).status()).isEqualTo(Status.COMPLETE);
        }
    }

    @Test
    void theDeadline() {
        try (PagedShop shop = new PagedShop("; sb:rateLimit [ sb:requests 1 ; sb:per 'PT5S' ]", "", 0).pages(ORDERS)) {
            assertThatThrownBy(() -> shop.ask(WEIGHTS, QueryOptions.DEFAULT.withTimeout(Duration.ofSeconds(14))))
                    .hasMessageContainingAll("about 20s", "Raise --timeout");
            assertThat(shop.requests).containsExactly("/orders/main");
        }
    }

    @Test
    void notUnderALimitNorForAPart() {
        try (PagedShop shop = new PagedShop().pages(ORDERS)) {
            assertThat(shop.ask(WEIGHTS + " LIMIT 3", FOUR_CALLS).status()).isEqualTo(Status.COMPLETE);
            Answer part = shop.ask(WEIGHTS, FOUR_CALLS.withPartialOnError(true));
            assertThat(part.status()).isEqualTo(Status.PARTIAL);
            assertThat(part.result().rowSet().stream()).hasSize(3);
        }
    }

    @Test
    void underALimitOnlyIfNothingElseCanMeetIt() {
        String sum =
                "{ SELECT (SUM(?x) AS ?w) { VALUES ?o { o:1 o:2 o:3 o:4 o:5 o:6 o:7 o:8 o:9 o:10 } ?o :weight ?x } }";
        try (PagedShop shop = new PagedShop("; sb:maxConcurrency 1", "", 0).pages(ORDERS)) {
            assertThatThrownBy(() -> shop.ask(WEIGHTS + " ORDER BY (-?w) LIMIT 1", FOUR_CALLS))
                    .hasMessageContaining("4 more calls of api:weight");

            Answer answer = shop.ask(
                    "SELECT ?w { { s:main :order ?w } UNION " + sum + " } LIMIT 4", FOUR_CALLS.withMaxCalls(9));
            assertThat(answer.status()).isEqualTo(Status.COMPLETE);
        }
    }

    @Test
    void notWhereTheCacheHasTheReplyOfAnotherFunction() {
        String twin = """
                api:mass a sb:Function ; sb:service api:shop ; sb:url "/weight/{id}" ;
                    sb:input [ sb:iri "http://example.org/order/{id}" ] ; sb:edge [ sb:property :mass ; sb:select "weight" ] .
                """;
        try (PagedShop shop = new PagedShop("", twin, 1 << 20).pages(ORDERS)) {
            shop.ask("ASK { o:2 :mass ?m }");
            Answer answer = shop.ask(WEIGHTS, FOUR_CALLS);
            assertThat(answer.status()).isEqualTo(Status.COMPLETE);
            assertThat(answer.calls()).isEqualTo(4);
        }
    }

    @Test
    void notWhereOneReplyMayAnswerTheOthers() {
        String parcels = """
                api:parcel a sb:Function ; sb:service api:shop ; sb:url "/parcel/{id}" ;
                    sb:input [ sb:iri "http://example.org/order/{id}" ] ;
                    sb:edge [ sb:property :size ; sb:select "size" ] ,
                            [ sb:property :beside ; sb:select "others" ; sb:iri "http://example.org/order/{id}" ;
                              sb:edge [ sb:property :size ; sb:select "size" ] ] .
                """;
        try (PagedShop shop = new PagedShop("; sb:maxConcurrency 1", parcels, 0).pages(ORDERS)) {
            shop.reply("/parcel/1", "{'size': 1, 'others': [{'id': 2}, {'id': 3}, {'id': 4}]}");
            assertThat(shop.ask("SELECT ?s { s:main :order/:size ?s }", FOUR_CALLS)
                            .status())
                    .isEqualTo(Status.COMPLETE);
            assertThat(shop.requests).containsExactly("/orders/main", "/parcel/1");
        }
    }
}
