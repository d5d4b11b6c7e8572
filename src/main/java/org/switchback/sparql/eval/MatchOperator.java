package org.switchback.sparql.eval;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Relation;
import org.switchback.execute.Gap;
import org.switchback.execute.Guidance;
import org.switchback.execute.Source;
import org.switchback.execute.Sources;
import org.switchback.proof.Reason;
import org.switchback.sparql.algebra.DefaultGraph;
import org.switchback.sparql.algebra.LogicalOperator;

/**
 * A triple pattern: local triples first, then those of the services that are not among them.
 *
 * @param remote whether a service may hold such triples
 * @param directions the two directions, the better first; none if the predicate is a variable
 */
public record MatchOperator(LogicalOperator.Match pattern, boolean remote, List<? extends LookupDirection> directions)
        implements PhysicalOperator {
    @Override
    public void run(Binding hints, EvaluationScope scope, Consumer<Binding> sink) {
        new Matching(hints, scope, sink).start();
    }

    private final class Matching {
        private final Binding hints;
        private final EvaluationScope scope;
        private final QueryRuntime runtime;
        private final Consumer<Binding> sink;
        private final @Nullable Node subject;
        private final @Nullable Node predicate;
        private final @Nullable Node object;
        private Set<Triple> local = Set.of();

        Matching(Binding hints, EvaluationScope scope, Consumer<Binding> sink) {
            this.hints = hints;
            this.scope = scope;
            this.runtime = scope.runtime();
            this.sink = sink;
            this.subject = Bindings.value(pattern.subject(), hints);
            this.predicate = Bindings.value(pattern.predicate(), hints);
            this.object = Bindings.value(pattern.object(), hints);
        }

        void start() {
            EvaluationScope.NamedGraph named = scope.namedGraph();
            boolean asksServices = remote && named == null;
            if (named == null && !runtime.hasLocalTriples()) {
                if (asksServices) {
                    askServices();
                }
                return;
            }
            Graph graph = named == null ? runtime.defaultGraph().local() : named.graph();
            boolean mayRepeat = asksServices && (subject != null || object != null);
            local = mayRepeat ? new HashSet<>() : local;
            scope.forEach(
                    graph.find(subject, predicate, object),
                    found -> {
                        // Some stores match literals by value, and a row must agree with its hints term by term.
                        Triple triple = object == null
                                ? found
                                : Triple.create(found.getSubject(), found.getPredicate(), object);
                        if (!mayRepeat || local.add(triple)) {
                            emit(triple.getSubject(), triple.getPredicate(), triple.getObject());
                        }
                    },
                    asksServices ? this::askServices : () -> {});
        }

        private void askServices() {
            Sources sources = runtime.defaultGraph().sources();
            if (predicate != null && !predicate.isURI()) {
                return;
            }
            if (subject == null && object == null) {
                if (predicate == null
                        || !sources.holding(new Relation(predicate.getURI(), false), null, null)
                                .isEmpty()) {
                    scope.doubt(Doubt.about(
                            () -> runtime.names().of(pattern),
                            Reason.Code.UNBOUND,
                            "with neither end bound, only the local data was read",
                            "Bind its subject or its object in every row."));
                }
            } else if (predicate != null) {
                ask(predicate, scope);
            } else {
                askEveryRelation(sources);
            }
        }

        /** Relations without a plan go last, since the replies for the others may hold them. */
        private void askEveryRelation(Sources sources) {
            List<Node> planned = new ArrayList<>();
            List<Node> others = new ArrayList<>();
            DefaultGraph graph = runtime.defaultGraph();
            for (Relation relation : graph.relationsOf(pattern)) {
                Node property = NodeFactory.createURI(relation.iri());
                List<Source> holders = sources.holding(relation, subject, object);
                if (holders.stream()
                        .anyMatch(source -> graph.hasPlanFromEitherEnd(source, relation, subject, object))) {
                    planned.add(property);
                } else if (!holders.isEmpty()) {
                    others.add(property);
                }
            }
            scope.child()
                    .start(
                            (none, first, unused) ->
                                    first.forEach(planned.iterator(), property -> ask(property, first)),
                            hints,
                            sink,
                            () -> scope.forEach(others.iterator(), property -> ask(property, scope)));
        }

        private void ask(Node property, EvaluationScope within) {
            RecallOperator.doubtIfUnread(subject, property, object, within);
            if (subject == null || object == null) {
                lookUp(property, subject != null, within, () -> {}, gaps -> report(gaps, () -> false, within));
            } else if (local.contains(Triple.create(subject, property, object))) {
                return;
            } else if (subject.isBlank() || object.isBlank()) {
                // A list from the other end would make blank nodes of its own, and so could never show this one.
                lookUp(property, subject.isBlank(), within, () -> {}, gaps -> report(gaps, () -> false, within));
            } else {
                boolean fromSubject =
                        directions.isEmpty() || !directions.get(0).relation().inverse();
                lookUp(property, fromSubject, within, () -> {}, gaps -> {
                    if (!gaps.isEmpty()) {
                        askOtherEnd(property, !fromSubject, gaps, within);
                    }
                });
            }
        }

        /** One triple is decided by finding it, or by a whole list from either of its ends. */
        private void askOtherEnd(Node property, boolean fromSubject, List<Gap> first, EvaluationScope within) {
            boolean[] found = {false};
            lookUp(property, fromSubject, within, () -> found[0] = true, second -> {
                if (!second.isEmpty()) {
                    report(first, () -> second.stream().allMatch(Gap::closedSince), within);
                    // That the other end has no plan either is no news.
                    report(
                            second.stream()
                                    .filter(gap -> gap.failure().isPresent()
                                            || !gap.completeness().has(Reason.Code.NO_PLAN))
                                    .toList(),
                            () -> first.stream().allMatch(Gap::closedSince),
                            within);
                } else if (!found[0]) {
                    report(first.stream().filter(Matching::doubtsTheTerm).toList(), () -> false, within);
                }
            });
        }

        /** The other end's list may hold the same thing under another name, so its silence proves nothing. */
        private static boolean doubtsTheTerm(Gap gap) {
            return gap.completeness().has(Reason.Code.ALIAS)
                    || gap.completeness().has(Reason.Code.TEMPLATE_MISMATCH);
        }

        private void lookUp(
                Node property,
                boolean fromSubject,
                EvaluationScope within,
                Runnable onValue,
                Consumer<List<Gap>> then) {
            LookupDirection direction = directions.isEmpty()
                    ? null
                    : directions.get(directions.get(0).relation().inverse() == fromSubject ? 1 : 0);
            Relation relation =
                    direction != null ? direction.relation() : new Relation(property.getURI(), !fromSubject);
            Node from = requireNonNull(fromSubject ? subject : object);
            Node to = fromSubject ? object : subject;
            Consumer<Node> each = value -> {
                onValue.run();
                Node foundSubject = fromSubject ? from : value;
                Node foundObject = fromSubject ? value : from;
                if (local.isEmpty() || !local.contains(Triple.create(foundSubject, property, foundObject))) {
                    emit(foundSubject, property, foundObject);
                }
            };
            List<Node> proven = to == null ? runtime.execution().provenValues(relation, from) : null;
            if (proven != null) {
                within.forEach(proven.iterator(), each, () -> then.accept(List.of()));
            } else {
                Guidance guidance = direction != null ? direction.guidance(hints) : Guidance.NONE;
                new LookupReader(runtime.execution().lookUp(relation, from, to, guidance), within, each, then).run();
            }
        }

        private void report(List<Gap> gaps, BooleanSupplier settledOtherwise, EvaluationScope within) {
            for (Gap gap : gaps) {
                gap.failure()
                        .ifPresentOrElse(
                                runtime::fail,
                                () -> within.doubt(Doubt.of(
                                        gap,
                                        runtime.names(),
                                        () -> gap.closedSince() || settledOtherwise.getAsBoolean())));
            }
        }

        private void emit(Node foundSubject, Node property, Node foundObject) {
            if (scope.namedGraph() == null) {
                runtime.saw(foundSubject);
                runtime.saw(foundObject);
            }
            BindingBuilder row = Binding.builder();
            if (!pattern.excluded().contains(property)
                    && Bindings.bind(row, pattern.subject(), foundSubject)
                    && Bindings.bind(row, pattern.predicate(), property)
                    && Bindings.bind(row, pattern.object(), foundObject)) {
                sink.accept(row.build());
            }
        }
    }
}
