package org.switchback.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryParseException;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.CatalogReader;
import org.switchback.http.Caller;
import org.switchback.http.SimulatedNetwork;
import org.switchback.http.UpstreamSettings;
import org.switchback.sparql.Answer;
import org.switchback.sparql.Engine;
import org.switchback.sparql.Limits;
import org.switchback.testing.Reference;

/** Runs a scenario's queries in a row on one engine, and stops at the first that goes wrong. */
final class Simulation {
    private static final Limits LIMITS = new Limits(Duration.ofMinutes(1), 10_000, 100_000, 200, 20_000, false);

    /** How a query ended. Those from {@link #WRONG} on are faults. */
    enum Ending {
        COMPLETE,
        UNPROVEN,
        PARTIAL,
        REFUSED,
        FAILED,
        /** Answered, but too large to be checked. */
        UNCHECKED,
        WRONG,
        PROMISE_BROKEN,
        ASKED_TWICE,
        REFUSED_AFTER_A_CALL,
        CRASHED;

        boolean isFault() {
            return compareTo(WRONG) >= 0;
        }
    }

    /** One query's run. */
    record Episode(DrawnQuery query, List<SimulatedApi.Served> requests, Ending ending, String account) {}

    private final Scenario scenario;
    private final Truth truth;
    private final Promises promises;
    private final SimulatedApi api;
    /** The versions of the data whose replies the cache may still hold. */
    private final Set<Integer> cached = new TreeSet<>();

    private Simulation(Scenario scenario) {
        this.scenario = scenario;
        truth = new Truth(scenario);
        promises = new Promises(scenario, truth);
        api = new SimulatedApi(scenario, truth);
    }

    static List<Episode> run(Scenario scenario) {
        return new Simulation(scenario).episodes();
    }

    static Optional<Ending> fault(List<Episode> episodes) {
        return episodes.stream().map(Episode::ending).filter(Ending::isFault).findFirst();
    }

    private List<Episode> episodes() {
        Catalog catalog = CatalogReader.parse(CatalogTurtle.PREFIXES + CatalogTurtle.of(scenario, truth), Map.of());
        UpstreamSettings settings = UpstreamSettings.DEFAULT.withCacheBytes(scenario.has(Feature.CACHE) ? 64 << 20 : 0);
        List<Episode> episodes = new ArrayList<>();
        try (SimulatedNetwork network =
                new SimulatedNetwork(catalog, settings, api, scenario.has(Feature.LONG_LISTS) ? 0 : Caller.LONG_LIST)) {
            Engine engine = new Engine(catalog, network.upstream(), truth.local(), LIMITS);
            for (DrawnQuery drawn : scenario.queries()) {
                Query query;
                try {
                    query = DrawnQuery.parse(drawn.text());
                } catch (QueryParseException e) {
                    // Shuffling can put a BIND after a use of its variable.
                    continue;
                }
                episodes.add(ask(engine, network, drawn, query));
                if (fault(episodes).isPresent()) {
                    break;
                }
            }
        }
        return episodes;
    }

    private Episode ask(Engine engine, SimulatedNetwork network, DrawnQuery drawn, Query query) {
        network.pass(drawn.late() ? SimulatedApi.LATE : Duration.ofSeconds(2));
        if (drawn.late() || !scenario.has(Feature.CACHE)) {
            cached.clear();
        }
        cached.add(drawn.version());
        Set<Integer> versions = drawn.options().fresh() ? Set.of(drawn.version()) : cached;
        List<SimulatedApi.Served> requests = api.serve(drawn.version());
        int callsBefore = network.calls();
        Answer answer;
        List<String> rows;
        try {
            answer = engine.answer(query, drawn.options());
            rows = Judge.comparable(Reference.lines(answer.result()));
        } catch (SwitchbackException e) {
            boolean called = network.calls() > callsBefore || !requests.isEmpty();
            return new Episode(drawn, requests, endingOf(e, called, drawn, engine), e.getMessage());
        } catch (RuntimeException | AssertionError e) {
            return new Episode(
                    drawn,
                    requests,
                    Ending.CRASHED,
                    e + " at " + Stream.of(e.getStackTrace()).limit(6).toList() + ", from " + e.getCause());
        }
        int calls = network.calls() - callsBefore;
        // A list that could not be had from the cache alone is read anew from its start.
        if (calls == 1
                && !requests.isEmpty()
                && drawn.from().isPresent()
                && drawn.text().endsWith("?x }")) {
            versions = Set.of(drawn.version());
        }
        String account = answer.status().label() + " " + rows + " " + answer.doubts();
        Optional<String> objection;
        try {
            objection = new Judge(truth, true).objection(drawn, query, rows, answer.status(), versions, calls);
            if (objection.isPresent() && hidesItsAlias(engine.catalog(), drawn, requests)) {
                objection = new Judge(truth, false)
                        .objection(drawn, DrawnQuery.parse(drawn.text()), rows, answer.status(), versions, calls);
            }
        } catch (QueryCancelledException e) {
            return new Episode(drawn, requests, Ending.UNCHECKED, account);
        }
        if (objection.isPresent()) {
            return new Episode(drawn, requests, Ending.WRONG, account + "\n" + objection.get());
        }
        Ending ending = Ending.valueOf(answer.status().name());
        if (ending != Ending.COMPLETE && versions.size() == 1 && promises.cover(drawn, engine)) {
            ending = Ending.PROMISE_BROKEN;
        } else if (repeats(requests)
                && versions.size() == 1
                && !scenario.has(Feature.ALIASES)
                && !scenario.excuses(Feature.Effect.DOUBTS)) {
            ending = Ending.ASKED_TWICE;
        }
        return new Episode(drawn, requests, ending, account);
    }

    private Ending endingOf(SwitchbackException failure, boolean called, DrawnQuery drawn, Engine engine) {
        if (failure.code() == SwitchbackException.Code.NO_PLAN) {
            if (called) {
                return Ending.REFUSED_AFTER_A_CALL;
            }
            return promises.cover(drawn, engine) ? Ending.PROMISE_BROKEN : Ending.REFUSED;
        }
        boolean excused =
                failure.code() == SwitchbackException.Code.LIMIT_REACHED || scenario.excuses(Feature.Effect.FAILURES);
        return excused ? Ending.FAILED : Ending.PROMISE_BROKEN;
    }

    /** Whether the query names an alias that it never sent to a service, and that no {@code sb:case} gives away. */
    private static boolean hidesItsAlias(Catalog catalog, DrawnQuery drawn, List<SimulatedApi.Served> requests) {
        Matcher alias = Pattern.compile("[ef]:([EF]\\d+)").matcher(drawn.text());
        if (!alias.find()) {
            return false;
        }
        Node term = NodeFactory.createURI(Truth.PREFIXES.expand(alias.group()));
        return requests.stream().noneMatch(request -> request.url().toString().contains(alias.group(1)))
                && catalog.functions().stream()
                        .allMatch(function ->
                                function.callable().input().folded(term).equals(term));
    }

    private static boolean repeats(List<SimulatedApi.Served> requests) {
        return requests.stream().map(SimulatedApi.Served::url).distinct().count() < requests.size();
    }
}
