package org.switchback.execute;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.engine.binding.Binding;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.CatalogReader;
import org.switchback.http.SimulatedNetwork;
import org.switchback.http.SimulatedNetwork.Delivery;
import org.switchback.http.UpstreamSettings;
import org.switchback.sparql.Answer;
import org.switchback.sparql.Engine;
import org.switchback.sparql.Limits;
import org.switchback.sparql.QueryHandle;
import org.switchback.sparql.QueryOptions;
import org.switchback.sparql.ResultSink;

/** An engine on a simulated API whose orders come in the pages that a test writes. Any list of several pages counts as long. */
final class PagedShop implements AutoCloseable {
    private static final String CATALOG = """
            @prefix sb:  <https://w3id.org/switchback/ns#> .
            @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
            @prefix :    <http://example.org/schema#> .
            @prefix o:   <http://example.org/order/> .
            @prefix s:   <http://example.org/shop/> .
            @prefix api: <http://example.org/api#> .
            api:shop a sb:Service ; sb:baseUrl "http://127.0.0.1:1" ; sb:retries 0 %s .
            api:orders a sb:Function ; sb:service api:shop ; sb:url "/orders/{id}" ;
                sb:input [ sb:iri "http://example.org/shop/{id}" ] ;
                sb:paging [ a sb:CursorPaging ; sb:param "after" ; sb:select "next" ; sb:items "items" ] ;
                sb:edge [ sb:property :order ; sb:select "items" ; sb:iri "http://example.org/order/{id}" ;
                    sb:edge [ sb:property :amount ; sb:select "amount" ; sb:datatype xsd:integer ] ,
                            [ sb:property :line ; sb:select "lines" ; sb:blank true ;
                              sb:edge [ sb:property :part ; sb:select "part" ] ] ,
                            [ sb:property :buyer ; sb:select "buyer" ; sb:iri "http://example.org/person/{id}" ;
                              sb:edge [ sb:property :name ; sb:select "name" ] ] ] .
            api:weight a sb:Function ; sb:service api:shop ; sb:url "/weight/{id}" ;
                sb:input [ sb:iri "http://example.org/order/{id}" ] ;
                sb:edge [ sb:property :weight ; sb:select "weight" ] .
            %s
            """;

    /** The path and query of each request. */
    final List<String> requests = new ArrayList<>();

    final Engine engine;
    private final Map<String, String> replies = new HashMap<>();
    private final SimulatedNetwork network;

    PagedShop(String serviceTerms, String moreFunctions, long cacheBytes) {
        this(serviceTerms, moreFunctions, UpstreamSettings.DEFAULT.withCacheBytes(cacheBytes));
    }

    PagedShop(String serviceTerms, String moreFunctions, UpstreamSettings settings) {
        Catalog catalog = CatalogReader.parse(CATALOG.formatted(serviceTerms, moreFunctions), Map.of());
        network = new SimulatedNetwork(
                catalog,
                settings,
                (url, headers) -> {
                    String asked = url.encodedPath() + (url.query() == null ? "" : "?" + url.query());
                    requests.add(asked);
                    String body = asked.startsWith("/weight/") ? "{'weight': 1}" : replies.get(asked);
                    return new Delivery(
                            body == null ? 500 : 200,
                            Map.of(),
                            String.valueOf(body).replace('\'', '"'),
                            Duration.ofMillis(1));
                },
                0);
        engine = new Engine(catalog, network.upstream(), DatasetGraphFactory.create(), Limits.DEFAULT);
    }

    PagedShop() {
        this("", "", 0);
    }

    /** Each is the items of one page, with apostrophes for quotes. Null is a page that fails. */
    PagedShop pages(String... pages) {
        for (int i = 0; i < pages.length; i++) {
            String next = i + 1 < pages.length ? "'p" + (i + 1) + "'" : "null";
            reply(
                    i == 0 ? "/orders/main" : "/orders/main?after=p" + i,
                    pages[i] == null ? null : "{'next': " + next + ", 'items': [" + pages[i] + "]}");
        }
        return this;
    }

    PagedShop reply(String asked, String body) {
        replies.put(asked, body);
        return this;
    }

    Answer ask(String query) {
        return ask(query, QueryOptions.DEFAULT);
    }

    Answer ask(String query, QueryOptions options) {
        return engine.answer(engine.parse(query), options);
    }

    /** A row that has been streamed cannot be taken back, so the query cannot start again. */
    Answer stream(String query, QueryOptions options, QueryHandle handle, Consumer<Binding> rows) {
        return engine.stream(engine.parse(query), options, handle, new ResultSink() {
            @Override
            public void row(Binding row) {
                rows.accept(row);
            }

            @Override
            public void triple(Triple triple) {
                throw new AssertionError(triple);
            }

            @Override
            public void flush() {}
        });
    }

    Answer stream(String query) {
        return stream(query, QueryOptions.DEFAULT, new QueryHandle(), row -> {});
    }

    @Override
    public void close() {
        network.close();
    }
}
