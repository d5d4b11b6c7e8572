package org.switchback.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchback.http.UpstreamSettings;
import org.switchback.proof.Reason.Code;
import org.switchback.sparql.Answer;
import org.switchback.sparql.QueryHandle;
import org.switchback.sparql.QueryOptions;
import org.switchback.sparql.Status;
import org.switchback.testing.Reference;

/** A long list is judged page by page and spilled. Neither may cost a row, a call or a doubt. */
class LongListTest {
    private static final String AMOUNTS = "SELECT ?a { s:main :order ?o OPTIONAL { ?o :amount ?a } }";
    private static final String FIRST = "{'id': 1, 'amount': 10}, {'id': 2}";
    private static final String THIRD = "{'id': 3, 'amount': 30}";

    private static void assertComplete(Answer answer, String... rows) {
        assertThat(answer.status()).as("%s", answer.doubts()).isEqualTo(Status.COMPLETE);
        assertThat(Reference.lines(answer.result())).containsExactlyInAnyOrder(rows);
    }

    private static void assertDoubted(Answer answer, Code why) {
        assertThat(answer.status()).isEqualTo(Status.UNPROVEN);
        assertThat(answer.completeness().has(why)).as("%s", answer.doubts()).isTrue();
    }

    @Test
    void aRowThatRestsOnAnAbsenceIsWrittenBeforeTheNextPageIsAskedFor() {
        try (PagedShop shop = new PagedShop().pages(FIRST, THIRD, "{'id': 4}")) {
            List<Integer> requestsAtEachRow = new ArrayList<>();
            Answer answer = shop.stream(
                    AMOUNTS,
                    QueryOptions.DEFAULT,
                    new QueryHandle(),
                    row -> requestsAtEachRow.add(shop.requests.size()));
            assertThat(answer.status()).isEqualTo(Status.COMPLETE);
            assertThat(requestsAtEachRow).containsExactly(1, 1, 2, 3);
        }
    }

    @Test
    void aReplayKeepsItsOrderOfCallsHoweverLongTheList() {
        try (PagedShop shop =
                new PagedShop("", "", UpstreamSettings.DEFAULT.withReplay()).pages(FIRST, THIRD, "{'id': 4}")) {
            assertComplete(
                    shop.ask(
                            "SELECT ?w { { s:main :order ?o FILTER NOT EXISTS { ?o :amount ?a } } OPTIONAL { ?o :weight ?w } }"),
                    "1",
                    "1");
            assertThat(shop.requests)
                    .hasSize(5)
                    .startsWith("/orders/main", "/orders/main?after=p1", "/orders/main?after=p2");
        }
    }

    @Test
    void spilledPagesAreReadBackWithNoFurtherCall() {
        try (PagedShop shop = new PagedShop().pages(FIRST, THIRD, "{'id': 4, 'amount': 40}", "{'id': 5}")) {
            assertComplete(
                    shop.ask(
                            "SELECT ?a ?sum { { SELECT (SUM(?x) AS ?sum) { s:main :order/:amount ?x } } s:main :order/:amount ?a }"),
                    "10 80",
                    "30 80",
                    "40 80");
            assertThat(shop.requests).hasSize(4);
        }
    }

    @Test
    void anItemThatComesAgainAlikeChangesNothing() {
        String buyer = "'buyer': {'id': 7, 'name': 'Ada'}";
        try (PagedShop shop = new PagedShop()
                .pages(
                        "{'id': 1, " + buyer + "}",
                        "{'id': 2, " + buyer + "}",
                        "{'id': 2, " + buyer + "}, {'id': 3, " + buyer + "}")) {
            assertComplete(shop.ask("SELECT ?n { s:main :order/:buyer/:name ?n }"), "\"Ada\"", "\"Ada\"", "\"Ada\"");
        }
    }

    @Test
    void aListThatSpreadsItsItemsOverRowsWaitsForItsEnd() {
        try (PagedShop shop =
                new PagedShop().pages(FIRST + ", {'id': 1, 'amount': 11}", THIRD, "{'id': 2, 'amount': 20}")) {
            assertComplete(shop.ask(AMOUNTS), "10", "11", "20", "30");
        }
    }

    @Test
    void soDoesAQueryThatMayNotReadItToItsEnd() {
        try (PagedShop shop = new PagedShop().pages(FIRST, THIRD, "{'id': 2, 'amount': 20}")) {
            assertComplete(shop.ask("SELECT ?o { s:main :order ?o FILTER NOT EXISTS { ?o :amount ?a } } LIMIT 1"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'id': 1, 'amount': 11}",
                "{'id': 2, 'amount': 20}",
                "{'id': 3, 'amount': 31}",
                "{'id': 3, 'amount': 'many'}",
                "{'id': 2, 'Amount': 20}"
            })
    void aLaterPageThatTellsMoreOfAnItemTakesTheProofBack(String again) {
        try (PagedShop shop = new PagedShop().pages(FIRST, THIRD, again, "{'id': 4}")) {
            assertDoubted(shop.stream(AMOUNTS), Code.REPLIES_DISAGREE);
        }
    }

    @Test
    void aQueryThatHasGivenNoRowStartsAgainWithTheWholeList() {
        String sum = "SELECT (SUM(?a) AS ?sum) { s:main :order/:amount ?a }";
        try (PagedShop shop = new PagedShop().pages(FIRST, THIRD, "{'id': 3, 'amount': 31}", "{'id': 4}")) {
            assertComplete(shop.ask(sum), "71");
            assertThat(shop.requests).hasSize(4);

            shop.pages(FIRST, THIRD, "{'id': 3, 'amount': 'many'}", "{'id': 4}");
            assertDoubted(shop.ask(sum), Code.BAD_VALUE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sb:complete false", "sb:cappedAt 1"})
    void aCutListBesideThePagedOneKeepsItsDoubtsToItself(String cut) {
        String featured = """
                api:orders sb:edge [ sb:property :featured ; sb:select "top" ; sb:iri "http://example.org/order/{id}" ; %s ;
                    sb:edge [ sb:property :amount ; sb:select "amount" ; sb:datatype xsd:integer ] ] .
                """.formatted(cut);
        try (PagedShop shop = new PagedShop("", featured, 0)) {
            String top = "{'top': [{'id': 3}], ";
            shop.reply("/orders/main", top + "'next': 'p1', 'items': [" + FIRST + "]}")
                    .reply("/orders/main?after=p1", top + "'items': [{'id': 3}]}");
            assertComplete(shop.ask(AMOUNTS), "10", "-", "-");
            assertThat(shop.requests).hasSize(2);
        }
    }

    @Test
    void aStoppedQueryGivesWhatItHasFoundThoughItsFileIsGone() {
        String bought = """
                api:bought a sb:Function ; sb:service api:shop ; sb:url "/bought/{id}" ;
                    sb:input [ sb:iri "http://example.org/person/{id}" ] ;
                    sb:edge [ sb:inverse :buyer ; sb:select "items" ; sb:iri "http://example.org/order/{id}" ] .
                """;
        // Enough to leave the file's last block, which stays in memory.
        String many = IntStream.range(10, 1000)
                .mapToObj(id -> "{'id': " + id + ", 'buyer': {'id': 7}}")
                .collect(Collectors.joining(", "));
        try (PagedShop shop = new PagedShop("", bought, 0).pages(FIRST, many, THIRD)) {
            shop.reply("/bought/7", "{'items': [" + many + "]}");
            QueryHandle handle = new QueryHandle();
            Answer answer = shop.stream(
                    "SELECT DISTINCT ?b { s:main :order/:buyer ?b FILTER EXISTS { ?x :buyer ?b } }",
                    QueryOptions.DEFAULT.withPartialOnError(true),
                    handle,
                    row -> handle.stop());
            assertThat(answer.status()).isEqualTo(Status.PARTIAL);
        }
    }

    @Test
    void aLaterPageDoesNotMakeUpForAValueThatWasLeftOut() {
        try (PagedShop shop = new PagedShop().pages(FIRST, "{'id': 3, 'amount': [30, 'many']}", THIRD)) {
            assertDoubted(shop.stream(AMOUNTS), Code.REPLIES_DISAGREE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{'part': 'nut'}"})
    void aLaterPageWithAnotherBlankNodeTakesTheProofBack(String lines) {
        try (PagedShop shop = new PagedShop()
                .pages(
                        "{'id': 1, 'lines': [" + lines + "]}",
                        THIRD,
                        "{'id': 1, 'lines': [" + lines + (lines.isEmpty() ? "" : ", ") + "{'part': 'bolt'}]}")) {
            assertDoubted(
                    shop.stream("SELECT ?p { s:main :order ?o OPTIONAL { ?o :line/:part ?p } }"),
                    Code.REPLIES_DISAGREE);
        }
    }

    @Test
    void aListThatAnotherReplyOvertakesIsStillReadToItsEnd() {
        String summary = """
        api:summary a sb:Function ; sb:service api:shop ; sb:url "/summary/{id}" ;
            sb:input [ sb:iri "http://example.org/order/{id}" ] ;
            sb:edge [ sb:property :shop ; sb:select "shop" ; sb:iri "http://example.org/shop/{id}" ;
                sb:edge [ sb:property :order ; sb:select "all" ; sb:iri "http://example.org/order/{id}" ] ] .
        """;
        try (PagedShop shop = new PagedShop("", summary, 0).pages("{'id': 2}", "", "", "", "{'id': 2, 'amount': 20}")) {
            shop.reply("/summary/2", "{'shop': {'id': 'main', 'all': [{'id': 2}]}}");
            assertDoubted(
                    shop.stream("SELECT ?a { s:main :order ?o . ?o :shop ?s OPTIONAL { ?o :amount ?a } }"),
                    Code.REPLIES_DISAGREE);
            assertThat(shop.requests).hasSize(6).endsWith("/orders/main?after=p4");
        }
    }

    @Test
    void anErrorOnTheLastPageReachesTheItemsOfTheFirst() {
        String members = """
                api:members a sb:Function ; sb:service api:shop ; sb:url "/members/{id}" ;
                    sb:input [ sb:iri "http://example.org/shop/{id}" ] ;
                    sb:edge [ sb:property :order ; sb:select "items" ; sb:iri "http://example.org/order/{id}" ] .
                """;
        try (PagedShop shop = new PagedShop("", members, 0).pages(FIRST, "")) {
            shop.reply("/orders/main?after=p1", "{'items': [{'id': 2}], 'errors': ['amounts are down']}")
                    .reply("/members/main", "{'items': [{'id': 1}, {'id': 2}]}");
            assertDoubted(shop.ask(AMOUNTS), Code.ERROR_IN_REPLY);
            assertThat(shop.requests).containsExactly("/orders/main", "/orders/main?after=p1", "/members/main");

            shop.reply("/orders/main?after=p1", null);
            assertDoubted(shop.ask(AMOUNTS), Code.CALL_FAILED);
        }
    }

    @Test
    void anotherReplyThatDisagreesWithASpilledItemIsNoticed() {
        String functions = """
                api:latest a sb:Function ; sb:service api:shop ; sb:url "/latest/{id}" ;
                    sb:input [ sb:iri "http://example.org/order/{id}" ] ;
                    sb:edge [ sb:property :sequel ; sb:select "sequel" ; sb:iri "http://example.org/order/{id}" ;
                        sb:edge [ sb:property :amount ; sb:select "amount" ; sb:datatype xsd:integer ] ] .
                api:bought a sb:Function ; sb:service api:shop ; sb:url "/bought/{id}" ;
                    sb:input [ sb:iri "http://example.org/person/{id}" ] ;
                    sb:edge [ sb:inverse :buyer ; sb:select "items" ; sb:iri "http://example.org/order/{id}" ] .
                """;
        String sequels = "SELECT ?a { s:main :order ?o . ?o :amount ?a FILTER(?a = 30) ?o :sequel ?s }";
        String bought = "SELECT ?x { s:main :order/:buyer ?b . ?x :buyer ?b }";
        try (PagedShop shop = new PagedShop("", functions, 0)
                .pages("{'id': 1}", "{'id': 3, 'amount': 30, 'buyer': {'id': 7}}", "{'id': 4}")) {
            shop.reply("/latest/3", "{'sequel': " + THIRD + "}").reply("/bought/7", "{'items': [{'id': 3}]}");
            assertComplete(shop.ask(sequels), "30");
            assertComplete(shop.ask(bought), "<http://example.org/order/3>");

            shop.reply("/latest/3", "{'sequel': {'id': 3, 'amount': 31}}").reply("/bought/7", "{'items': []}");
            assertDoubted(shop.ask(sequels), Code.REPLIES_DISAGREE);
            assertDoubted(shop.ask(bought), Code.REPLIES_DISAGREE);
        }
    }
}
