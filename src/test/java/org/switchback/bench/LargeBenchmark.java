package org.switchback.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.switchback.harness.Child;
import org.switchback.harness.OrdersApi;
import org.switchback.sparql.Status;
import org.switchback.testing.Mediator;

/** Time and memory for much data. Arguments choose among sum, heap and stream. */
public final class LargeBenchmark {
    private static final int ITEMS = 50_000;
    private static final String SUM = "SELECT (SUM(?a) AS ?sum) { o:shop :order ?o . ?o :amount ?a }";
    private static final String TOTAL = Long.toString(
            IntStream.range(0, ITEMS).mapToLong(LargeBenchmark::amount).sum());
    private static final String CATALOG = """
            @prefix sb:  <https://w3id.org/switchback/ns#> .
            @prefix :    <http://example.org/schema#> .
            @prefix o:   <http://example.org/order/> .
            @prefix api: <http://example.org/api#> .
            api:shop a sb:Service ; sb:baseUrl "http://127.0.0.1:%d" .
            api:orders a sb:Function ; sb:service api:shop ; sb:url "/orders/{id}" ;
                sb:input [ sb:iri "http://example.org/order/{id}" ] ;
                sb:edge [ sb:property :order ; sb:select "items" ; sb:iri "http://example.org/order/{id}" ;
                    sb:edge [ sb:property :amount ; sb:select "amount" ] , [ sb:property :buyer ; sb:select "buyer" ] ,
                            [ sb:property :state ; sb:select "state" ] ] .
            """;

    private LargeBenchmark() {}

    public static void main(String[] args) throws Exception {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
        List<String> parts = args.length == 0 ? List.of("sum", "heap", "stream") : List.of(args);
        byte[] body = IntStream.range(0, ITEMS)
                .mapToObj(i -> "{\"id\":%d,\"amount\":%d,\"buyer\":\"Customer %d\",\"state\":\"%s\"}"
                        .formatted(i, amount(i), i, i % 3 == 0 ? "ordered" : "delivered"))
                .collect(Collectors.joining(",", "{\"items\":[", "]}"))
                .getBytes(StandardCharsets.UTF_8);
        HttpServer api = serve(body);
        String catalog = CATALOG.formatted(api.getAddress().getPort());
        Path folder = Files.createTempDirectory("large");
        try {
            if (parts.contains("sum")) {
                sum(body, catalog);
            }
            if (parts.contains("heap")) {
                Path file = Files.writeString(folder.resolve("large.ttl"), catalog);
                require(query(folder, 128, "--catalog", file, SUM), "Summing in 128 MB");
                require(Files.readString(folder.resolve("rows")).contains(TOTAL), "The sum");
                System.out.println("`query` gives the sum in a heap of 128 MB.");
            }
            if (parts.contains("stream")) {
                System.out.println("\n| Items streamed in 512 MB | Pages | Start to exit |\n|--:|--:|--:|");
                stream(folder, 250_000);
                stream(folder, 1_000_000);
            }
        } finally {
            api.stop(0);
            FileUtils.deleteDirectory(folder.toFile());
        }
        System.exit(0);
    }

    /** No two are alike, so that no value can be shared. */
    private static long amount(int item) {
        return item * 7919L % 100_003;
    }

    private static HttpServer serve(byte[] body) throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, body.length);
            try (exchange) {
                // The server keeps a buffer of twice the largest piece.
                for (int at = 0; at < body.length; at += 65_536) {
                    exchange.getResponseBody().write(body, at, Math.min(65_536, body.length - at));
                }
            }
        });
        server.start();
        return server;
    }

    private static void sum(byte[] body, String catalog) throws InterruptedException {
        System.out.printf(
                Locale.ROOT,
                "| Sum over %.1f MB | Time | Processor time | Allocated | Peak live heap |%n|---|--:|--:|--:|--:|%n",
                body.length / 1e6);
        Runnable bare = () -> {
            long sum = 0;
            for (JsonElement item : JsonParser.parseString(new String(body, StandardCharsets.UTF_8))
                    .getAsJsonObject()
                    .getAsJsonArray("items")) {
                sum += item.getAsJsonObject().get("amount").getAsLong();
            }
            require(Long.toString(sum).equals(TOTAL), "The bare sum");
        };
        try (Mediator mediator = new Mediator(catalog)) {
            Runnable ours = () -> {
                Mediator.Result result = mediator.ask(SUM);
                require(
                        result.status() == Status.COMPLETE
                                && result.rows().get(0).contains(TOTAL),
                        "The sum");
            };
            // Both times come first, since the collections that find a peak shrink the heap.
            List<Usage> usages = Usage.medians(25, bare, ours);
            row("Gson's tree, from bytes in memory", usages.get(0), bare);
            row("Switchback, over HTTP", usages.get(1), ours);
        }
    }

    private static void row(String name, Usage usage, Runnable work) throws InterruptedException {
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f ms | %.0f ms | %.0f MB | %.0f MB |%n",
                name,
                usage.millis(),
                usage.cpuMillis(),
                usage.allocatedMegabytes(),
                Usage.peakMegabytes(work));
    }

    private static void stream(Path folder, int items) throws Exception {
        try (OrdersApi api = new OrdersApi(items, 100).withFields()) {
            Path catalog = api.writeCatalog(folder, OrdersApi.NUMBERS + OrdersApi.TOTAL, "sb:maxConcurrency 8");
            long start = System.nanoTime();
            boolean complete =
                    query(folder, 512, "--catalog", catalog, "--stream", "--results", "csv", OrdersApi.WITH_FIELDS);
            double seconds = (System.nanoTime() - start) / 1e9;
            require(complete, "Streaming (" + Files.readString(folder.resolve("errors")) + ")");
            List<String> lines = Files.readAllLines(folder.resolve("rows"));
            require(
                    lines.stream()
                            .skip(1)
                            .sorted()
                            .toList()
                            .equals(api.rowsWithFields().stream().sorted().toList()),
                    "The comparison of the rows");
            System.out.printf(
                    Locale.ROOT, "| %,d | %,d | %.1f s |%n", items, api.asked().size(), seconds);
        }
    }

    /** Runs the command in a process of its own, with every limit at its default, and tells whether it succeeded. */
    private static boolean query(Path folder, int heapMegabytes, Object... arguments) throws Exception {
        ProcessBuilder command = Child.commandLine(
                folder, Stream.concat(Stream.of("query"), Stream.of(arguments)).toArray());
        command.command().replaceAll(word -> word.startsWith("-Xmx") ? "-Xmx" + heapMegabytes + "m" : word);
        return command.redirectOutput(folder.resolve("rows").toFile())
                        .redirectError(folder.resolve("errors").toFile())
                        .start()
                        .waitFor()
                == 0;
    }

    private static void require(boolean held, String what) {
        if (!held) {
            throw new IllegalStateException(what + " failed");
        }
    }
}
