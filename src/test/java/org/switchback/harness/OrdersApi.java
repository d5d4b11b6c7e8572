package org.switchback.harness;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A loopback API with one long list of orders, which can be read by page number, offset or cursor. */
public final class OrdersApi implements AutoCloseable {
    public static final String ALL = "SELECT ?o { o:shop :order ?o }";
    public static final String WITH_FIELDS =
            "SELECT ?o ?a ?b ?n { o:shop :order ?o . ?o :amount ?a ; :buyer ?b OPTIONAL { ?o :note ?n } }";
    public static final String NUMBERS = "a sb:PageNumberPaging ; sb:param 'page' ; sb:items 'items'";
    public static final String OFFSETS = "a sb:OffsetPaging ; sb:param 'offset' ; sb:items 'items'";
    public static final String CURSORS = "a sb:CursorPaging ; sb:param 'after' ; sb:select 'next' ; sb:items 'items'";
    public static final String TOTAL = " ; sb:total 'total'";
    /** In place of a status: says nothing for as long as the API runs. */
    public static final int STALL = 0;

    /** The ids in the list. */
    public final List<Integer> orders;
    /** Gives the status for a page, counted from 1. */
    public volatile IntUnaryOperator status = page -> 200;

    public volatile String field = "id";
    public volatile String cacheControl = "max-age=3600";
    /** More fields for each reply, each followed by a comma. */
    public volatile String envelope = "";

    /** More fields for the order at a position in the list, each after a comma. */
    public volatile IntFunction<String> details = position -> "";

    /** More terms for the edge to an order, each after a semicolon. */
    public volatile String orderTerms = "";

    private final int pageSize;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Integer> asked = Collections.synchronizedList(new ArrayList<>());

    public OrdersApi(int count, int pageSize) {
        this.pageSize = pageSize;
        orders = Collections.synchronizedList(
                new ArrayList<>(IntStream.range(0, count).boxed().toList()));
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** {@code manners} are further terms of the service. */
    public Path writeCatalog(Path folder, String paging, String manners) throws IOException {
        return Files.writeString(folder.resolve("orders.ttl"), """
                @prefix sb:  <https://w3id.org/switchback/ns#> .
                @prefix :    <http://example.org/schema#> .
                @prefix o:   <http://example.org/order/> .
                @prefix api: <http://example.org/api#> .
                api:shop a sb:Service ; sb:baseUrl "%s" ; %s .
                api:orders a sb:Function ; sb:service api:shop ; sb:url "/orders/{id}" ;
                    sb:input [ sb:iri "http://example.org/order/{id}" ] ; sb:paging [ %s ] ;
                    sb:edge [ sb:property :order ; sb:select "items" ; sb:iri "http://example.org/order/{id}" %s ] .
                """.formatted(url(), manners, paging, orderTerms));
    }

    /** Gives each order the fields that {@link #WITH_FIELDS} reads. Every third has no note. */
    public OrdersApi withFields() {
        details = position -> {
            int id = orders.get(position);
            return ", \"amount\": %d, \"buyer\": \"Customer %d\"%s"
                    .formatted(7L * id, id, id % 3 == 0 ? "" : ", \"note\": \"n" + id + '"');
        };
        orderTerms =
                "; sb:edge [ sb:property :amount ; sb:select 'amount' ] , [ sb:property :buyer ; sb:select 'buyer' ] , [ sb:property :note ; sb:select 'note' ]";
        return this;
    }

    /** The lines of a CSV result of {@link #WITH_FIELDS}. */
    public List<String> rowsWithFields() {
        return orders.stream()
                .map(id -> "http://example.org/order/%d,%d,Customer %1$d,%s"
                        .formatted(id, 7L * id, id % 3 == 0 ? "" : "n" + id))
                .toList();
    }

    /** The list as the lines of a CSV result. */
    public List<String> rows() {
        return orders.stream().map(id -> "http://example.org/order/" + id).toList();
    }

    /** The pages asked for, in the order of arrival. */
    public List<Integer> asked() {
        return List.copyOf(asked);
    }

    /** Forgets the requests, and answers every page from now on. */
    public void reset() {
        asked.clear();
        status = page -> 200;
    }

    private void handle(HttpExchange exchange) throws IOException {
        String query = String.valueOf(exchange.getRequestURI().getQuery());
        String named = query.replaceFirst(".*\\b(page|offset|after)=(\\d+).*|.*", "$1 $2");
        int position = named.isBlank() ? 0 : Integer.parseInt(named.substring(named.indexOf(" ") + 1));
        int from = named.startsWith("page") ? (position - 1) * pageSize : position;
        int page = (from + pageSize - 1) / pageSize + 1;
        int code = status.applyAsInt(page);
        asked.add(page);
        if (code == STALL) {
            return;
        }
        int to = Math.min(orders.size(), from + pageSize);
        String items = IntStream.range(from, to)
                .mapToObj(i -> "{\"" + field + "\": " + orders.get(i) + details.apply(i) + "}")
                .collect(Collectors.joining(", "));
        byte[] body = "{%s\"total\": %d, \"next\": %s, \"items\": [%s]}"
                .formatted(envelope, orders.size(), to < orders.size() ? "\"" + to + "\"" : null, items)
                .getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().add("Cache-Control", cacheControl);
        exchange.sendResponseHeaders(code, body.length);
        try (exchange) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
