package org.switchback.bench;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.switchback.sparql.Limits;
import org.switchback.sparql.QueryOptions;
import org.switchback.testing.ApiTest;
import org.switchback.testing.GraphApi;
import org.switchback.testing.Mediator;

/** The engine's own cost of a lookup, which depends little on a machine's load. Arguments choose among cached and uncached. */
public final class CostBenchmark {
    private static final String REFERENCE = "SELECT ?n { ?p :worksFor c:c0 ; :name ?n }";

    private CostBenchmark() {}

    public static void main(String[] args) {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
        List<String> parts = args.length == 0 ? List.of("cached", "uncached") : List.of(args);
        System.out.println("| One lookup | Processor time | Allocated |\n|---|--:|--:|");
        if (parts.contains("cached")) {
            measure("From the cache, of 200", 200, true, 1_000, 9);
        }
        if (parts.contains("uncached")) {
            measure("From the API, of 10,000", 10_000, false, 1, 2);
        }
        System.exit(0);
    }

    private static void measure(String name, int people, boolean cache, int queries, int runs) {
        Limits raised = new Limits(Duration.ofMinutes(5), 2 * people, 1_000, 20, Limits.DEFAULT.maxRows(), false);
        try (GraphApi api = new GraphApi(
                                GraphApi.graph(ApiTest.staff(people)),
                                "getStaff(company) ^worksFor:person",
                                ApiTest.GET_NAME)
                        .unlogged();
                Mediator mediator =
                        new Mediator(api.catalog("service", ""), DatasetGraphFactory.create(), cache, raised)) {
            Query query = mediator.engine().parse(REFERENCE);
            Usage usage = Usage.medians(runs, () -> {
                        for (int i = 0; i < queries; i++) {
                            mediator.engine().answer(query, QueryOptions.DEFAULT);
                        }
                    })
                    .get(0);
            double lookups = (double) queries * people;
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f microseconds | %.0f bytes |%n",
                    name,
                    usage.cpuMillis() * 1_000 / lookups,
                    usage.allocatedMegabytes() * Usage.MEGABYTE / lookups);
        }
    }
}
