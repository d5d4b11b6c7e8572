package org.switchback.execute.index;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Function;
import org.switchback.catalog.Input;
import org.switchback.catalog.Place;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.catalog.Signature;
import org.switchback.plan.Kind;
import org.switchback.plan.Plan;
import org.switchback.plan.Planner;
import org.switchback.plan.Rules;

/** Asks the planner for plans that can really run, given the shapes of terms, and remembers its answers. */
public final class PlanCache {
    private static final int REMEMBERED = 20_000;

    /**
     * What a plan is wanted for. Terms that fit the same inputs share their goals, and so their plans.
     *
     * @param firstInputs the positions of the catalog's distinct inputs that the term fits
     * @param ownFunctions whether every call must go to the source itself, and not only the last
     */
    public record Goal(
            SourceIndex source,
            Relation relation,
            BitSet firstInputs,
            @Nullable Place finish,
            boolean ownFunctions) {
        public Goal acrossSources() {
            return new Goal(source, relation, firstInputs, finish, false);
        }
    }

    private record Start(SourceIndex source, Relation relation) {}

    private record Question(Kind kind, Goal goal, PlanExclusions exclusions) {}

    /** The planner's answer. That it gave up is remembered too, since finding that out takes longest. */
    private record Reply(Optional<Plan> plan, @Nullable SwitchbackException gaveUp) {}

    private final Planner planner;
    private final Spellings spellings;
    private final boolean hasDependencies;
    private final Map<Signature, SourceIndex> sources;
    private final Map<Signature, Input> inputs = new HashMap<>();
    private final List<Input> distinctInputs;
    private final Map<Signature, Integer> inputPositions = new HashMap<>();
    /** A plan has no values for filters. */
    private final Set<Signature> needingFilters = new HashSet<>();
    /** The relations that several sources mention. */
    private final Set<Relation> shared;

    private final Map<Start, BitSet> inputsForAnyTerm = new ConcurrentHashMap<>();
    private final Map<Place, Set<Shape>> shapes = new HashMap<>();
    private final Cache<Question, Reply> replies = Caffeine.newBuilder()
            .maximumSize(REMEMBERED)
            .executor(Runnable::run)
            .build();

    PlanCache(
            Catalog catalog,
            Planner planner,
            Map<Signature, SourceIndex> sources,
            Set<Relation> shared,
            Spellings spellings) {
        this.spellings = spellings;
        this.shared = shared;
        this.planner = planner;
        this.hasDependencies = !catalog.dependencies().isEmpty();
        this.sources = sources;
        for (Function function : catalog.functions()) {
            inputs.put(function.signature(), function.callable().input());
            indexShapes(function.signature().children(), function.edges());
            if (function.needsFilters()) {
                needingFilters.add(function.signature());
            }
        }
        Map<Input, Integer> positions = new LinkedHashMap<>();
        inputs.forEach((function, input) ->
                inputPositions.put(function, positions.computeIfAbsent(input, first -> positions.size())));
        this.distinctInputs = List.copyOf(positions.keySet());
    }

    private void indexShapes(List<Place> places, List<Edge> edges) {
        for (Place place : places) {
            for (Edge edge : edges) {
                if (edge.relation().equals(place.relation()) && edge.visible() == place.visible()) {
                    shapes.computeIfAbsent(place, key -> new LinkedHashSet<>()).add(edge.shape());
                    indexShapes(place.children(), edge.children());
                }
            }
        }
    }

    /** The shapes of the edges that share a place. */
    public List<Shape> shapesAt(Place place) {
        return List.copyOf(requireNonNull(shapes.get(place)));
    }

    public Goal goal(SourceIndex source, Relation relation, @Nullable Node term, @Nullable Place finish) {
        BitSet fitting = term != null
                ? inputsThat(input -> spellings.accepts(input, term))
                : inputsForAnyTerm.computeIfAbsent(
                        new Start(source, relation),
                        start -> inputsThat(input -> mayFit(source.startsOf(relation), input)));
        return new Goal(source, relation, fitting, finish, true);
    }

    private BitSet inputsThat(Predicate<Input> fit) {
        BitSet fitting = new BitSet();
        for (int i = 0; i < distinctInputs.size(); i++) {
            fitting.set(i, fit.test(distinctInputs.get(i)));
        }
        return fitting;
    }

    private static boolean mayFit(Set<Shape> shapes, Input input) {
        return shapes.stream().anyMatch(shape -> shape.overlaps(input.shape()));
    }

    /** The plan to try next. An equivalent rewriting wins a tie, since it can also prove an empty answer. */
    public Optional<Plan> next(Goal goal, PlanExclusions exclusions) {
        Optional<Plan> smart = ask(new Question(Kind.SMART, goal, exclusions));
        if (!hasDependencies) {
            return smart;
        }
        Optional<Plan> equivalent = ask(new Question(Kind.EQUIVALENT, goal, exclusions));
        return equivalent
                .filter(plan -> smart.isEmpty()
                        || (plan.calls().size() <= smart.get().calls().size() && mayRelyOnDependencies(plan)))
                .or(() -> smart);
    }

    /** Any source may meet a dependency, so an edge that one lacks proves something only if there is no other. */
    public boolean mayRelyOnDependencies(Plan plan) {
        return plan.skeleton().stream().noneMatch(shared::contains);
    }

    private Optional<Plan> ask(Question question) {
        Reply reply = requireNonNull(replies.get(question, this::search));
        if (reply.gaveUp() != null) {
            throw reply.gaveUp();
        }
        return reply.plan();
    }

    private Reply search(Question question) {
        try {
            return new Reply(
                    planner.first(
                            question.kind(), question.goal().relation(), rules(question.goal(), question.exclusions())),
                    null);
        } catch (SwitchbackException gaveUp) {
            return new Reply(Optional.empty(), gaveUp);
        }
    }

    private Rules rules(Goal goal, PlanExclusions exclusions) {
        return new Rules() {
            @Override
            public boolean mayFeed(@Nullable Place previous, Signature next) {
                Input input = requireNonNull(inputs.get(next));
                return !needingFilters.contains(next)
                        && (!goal.ownFunctions() || goal.source().equals(sources.get(next)))
                        && (previous == null
                                ? goal.firstInputs().get(requireNonNull(inputPositions.get(next)))
                                : mayFit(requireNonNull(shapes.get(previous)), input))
                        && !exclusions.misfits().contains(new PlanExclusions.Feed(previous, next));
            }

            @Override
            public boolean mayUse(Place end) {
                return !exclusions.useless().contains(end);
            }

            @Override
            public boolean mayFinish(Place end) {
                return goal.finish() == null
                        ? goal.source().equals(sources.get(end.function()))
                        : end.equals(goal.finish());
            }

            @Override
            public Set<List<Relation>> deadPaths() {
                return exclusions.deadPaths();
            }
        };
    }
}
