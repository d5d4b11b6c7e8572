package org.switchback.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.switchback.sparql.Limits;
import org.switchback.sparql.QueryOptions;
import org.switchback.testing.ApiTest;
import org.switchback.testing.GraphApi;
import org.switchback.testing.Mediator;

/** Query speed, with its baselines in the same run. Prints a Markdown table; arguments choose among calls, http, scale and start. */
public final class QueryBenchmark {
    private static final String STAFF = "SELECT ?n { ?p :worksFor c:c0 . ";
    private static final String REFERENCE = STAFF + "?p :name ?n }";
    private static final Duration DELAY = Duration.ofMillis(50);

    private final OkHttpClient client = new OkHttpClient.Builder()
            .connectionPool(new ConnectionPool(64, 1, TimeUnit.MINUTES))
            .build();

    public static void main(String[] args) throws Exception {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
        System.out.println("| Work | Baseline | Measured |\n|---|---|---|");
        QueryBenchmark benchmark = new QueryBenchmark();
        List<String> parts = args.length == 0 ? List.of("calls", "http", "scale", "start") : List.of(args);
        try (GraphApi api = api(200)) {
            if (parts.contains("calls")) {
                benchmark.overhead(api);
                benchmark.latency(api.delayed(DELAY));
                calls(api);
            }
            if (parts.contains("http")) {
                throughput(api.delayed(Duration.ZERO));
            }
        }
        if (parts.contains("scale")) {
            scale();
        }
        if (parts.contains("start")) {
            row("`query` on the demo, start to exit | | %.0f ms", medianMillis(1, 5, QueryBenchmark::queryTheDemo));
        }
        System.exit(0);
    }

    private static GraphApi api(int people) {
        return new GraphApi(
                        GraphApi.graph(ApiTest.staff(people)), "getStaff(company) ^worksFor:person", ApiTest.GET_NAME)
                .unlogged();
    }

    private static void row(String format, Object... values) {
        System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
    }

    private static double medianMillis(int warmUp, int runs, Runnable work) {
        double[] times = new double[runs];
        for (int i = -warmUp; i < runs; i++) {
            long start = System.nanoTime();
            work.run();
            times[Math.max(i, 0)] = (System.nanoTime() - start) / 1e6;
        }
        return median(times);
    }

    /** The median of the first 5,000 runs of which the compiler takes under a tenth. Before that, it has a core to itself. */
    private static double settledMillis(Runnable work) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        while (true) {
            long before = compiler.getTotalCompilationTime();
            double millis = medianMillis(0, 5_000, work);
            if (compiler.getTotalCompilationTime() - before < millis * 5_000 / 10) {
                return millis;
            }
        }
    }

    static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    private String fetch(String url) {
        return fetch(client, new Request.Builder().url(url).build());
    }

    static String fetch(OkHttpClient client, Request request) {
        try (Response response = client.newCall(request).execute()) {
            if (response.code() != 200) {
                throw new IllegalStateException(request.url() + " gave " + response.code());
            }
            return response.body().string();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void overhead(GraphApi api) {
        try (Mediator mediator = new Mediator(api.catalog("service", ""))) {
            double ours = settledMillis(() -> mediator.engine()
                    .answer(mediator.engine().parse("SELECT ?n { p:p1 :name ?n }"), QueryOptions.DEFAULT));
            double bare = settledMillis(() -> {
                var unused = JsonParser.parseString(fetch(api.url() + "/getName/p1"));
            });
            row(
                    "One lookup, no delay, no cache | OkHttp call and parse, %.2f ms | %.2f ms, %.2f ms more",
                    bare, ours, ours - bare);
        }
    }

    private void byHand(GraphApi api) {
        List<CompletableFuture<JsonElement>> names = new ArrayList<>();
        for (JsonElement person : JsonParser.parseString(fetch(api.url() + "/getStaff/c0"))
                .getAsJsonObject()
                .getAsJsonArray("i_worksFor_person")) {
            CompletableFuture<JsonElement> name = new CompletableFuture<>();
            names.add(name);
            client.newCall(new Request.Builder()
                            .url(api.url() + "/getName/"
                                    + person.getAsJsonObject().get("id").getAsString())
                            .build())
                    .enqueue(new Callback() {
                        @Override
                        public void onResponse(Call call, Response response) throws IOException {
                            name.complete(JsonParser.parseString(response.body().string()));
                        }

                        @Override
                        public void onFailure(Call call, IOException failure) {
                            name.completeExceptionally(failure);
                        }
                    });
        }
        names.forEach(CompletableFuture::join);
    }

    private void latency(GraphApi api) {
        for (int width : new int[] {10, 25}) {
            client.dispatcher().setMaxRequestsPerHost(width);
            double byHand = medianMillis(1, 3, () -> byHand(api));
            try (Mediator mediator = new Mediator(api.catalog("service", "sb:maxConcurrency " + width))) {
                double ours = medianMillis(1, 3, () -> mediator.ask(REFERENCE));
                row(
                        "Reference work, %d in flight | hand-written client, %.0f ms | %.0f ms, %.2fx",
                        width, byHand, ours, ours / byHand);
            }
        }
        try (Mediator mediator = new Mediator(api.catalog("service", "sb:maxConcurrency 25"))) {
            for (String part :
                    List.of("?p :name ?n", "OPTIONAL { ?p :name ?n }", "FILTER NOT EXISTS { ?p :name 'x' }")) {
                int calls = mediator.ask(STAFF + part + "}").calls();
                double ours = medianMillis(0, 3, () -> mediator.ask(STAFF + part + "}"));
                row("25 in flight, `%s` | 9 rounds, 450 ms | %.0f ms, %.2fx, %d calls", part, ours, ours / 450, calls);
            }
        }
    }

    private static void calls(GraphApi api) {
        try (Mediator mediator = new Mediator(
                api.catalog("service", "sb:maxConcurrency 25"), DatasetGraphFactory.create(), true, Limits.DEFAULT)) {
            ExecutorService clients = Executors.newFixedThreadPool(16);
            int calls = Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> mediator.ask(REFERENCE).calls(), clients))
                    .limit(16)
                    .toList()
                    .stream()
                    .mapToInt(CompletableFuture::join)
                    .sum();
            clients.shutdown();
            row("16 equal queries at once, cold cache | 201 calls | %d calls", calls);
        }
        try (Mediator mediator = new Mediator(api.catalog("service", ""));
                GraphApi batches = api(200).batched("getName", 50);
                Mediator batching = new Mediator(batches.catalog("service", ""))) {
            row(
                    "With `LIMIT 5` | 6 calls | %d calls",
                    mediator.ask(REFERENCE + " LIMIT 5").calls());
            row(
                    "With batches of 50 | 5 calls | %d calls",
                    batching.ask(REFERENCE).calls());
        }
    }

    private static void throughput(GraphApi api) throws IOException {
        String json = "application/sparql-results+json";
        try (Throughput servers = new Throughput(api, GraphApi.graph(ApiTest.staff(200)))) {
            // With the clients on the same cores, the compiler takes a minute to settle.
            compare("reference work as JSON", servers.measure(REFERENCE, json, 15));
            compare("reference work as XML", servers.measure(REFERENCE, "application/sparql-results+xml", 5));
            compare("reference work as CSV", servers.measure(REFERENCE, "text/csv", 5));
            compare("one lookup as JSON", servers.measure("SELECT ?n { p:p1 :name ?n }", json, 5));
        }
    }

    private static void compare(String work, Throughput.Rates rates) {
        row(
                "Cached over HTTP, %s | plain Fuseki, %.0f a second | %.0f, %.2fx",
                work, rates.plain(), rates.ours(), rates.ours() / rates.plain());
    }

    private static void queryTheDemo() {
        try {
            Process query = new ProcessBuilder(
                            "bin/switchback", "query", "--catalog", "demo", "SELECT ?t { p:anna :jobTitle ?t }")
                    .redirectErrorStream(true)
                    .start();
            query.getOutputStream().close();
            String output = new String(query.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (query.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void scale() {
        double few = lookups(10_000, 3);
        double many = lookups(100_000, 1);
        row("100,000 lookups in one query | 10,000 lookups, %.0f ms | %.0f ms, %.1fx", few, many, many / few);
    }

    private static double lookups(int people, int runs) {
        Limits raised = new Limits(Duration.ofMinutes(5), 2 * people, 1_000, 20, Limits.DEFAULT.maxRows(), false);
        try (GraphApi api = api(people);
                Mediator mediator =
                        new Mediator(api.catalog("service", ""), DatasetGraphFactory.create(), false, raised)) {
            return medianMillis(
                    0, runs, () -> mediator.engine().answer(mediator.engine().parse(REFERENCE), QueryOptions.DEFAULT));
        }
    }
}
