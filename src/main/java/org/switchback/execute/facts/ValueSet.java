package org.switchback.execute.facts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.ListRequest;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.catalog.scope.ValueKind;
import org.switchback.execute.Waiter;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.dispatch.Subscription;
import org.switchback.execute.index.SourceIndex;
import org.switchback.proof.Completeness;

/** What is known of {@code relation(term, ?)} in one source. It only grows, and only {@link Closure} closes it. */
public final class ValueSet {
    private static final int MOST_OBJECTIONS = 4;

    /** With conditions in its request, a set is closed once it has all values that meet them. It may have others too. */
    public record Key(SourceIndex source, Relation relation, Node term, ListRequest request) {
        public Key(SourceIndex source, Relation relation, Node term) {
            this(source, relation, term, ListRequest.WHOLE);
        }

        public Key asking(ListRequest other) {
            return new Key(source, relation, term, other);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that
                    && term.equals(that.term)
                    && relation.equals(that.relation)
                    && source.equals(that.source)
                    && request.equals(that.request);
        }

        /** Leaves out the parts that seldom differ. */
        @Override
        public int hashCode() {
            return term.hashCode() + 31 * (relation.iri().hashCode() + request.hashCode());
        }
    }

    /** Why a call that showed the term did not close the set. */
    public record Objection(Call call, Completeness against) {}

    /** The list from which the set takes its blank nodes. Without an edge, it takes no more. */
    record BlankSource(Call call, @Nullable Edge edge) {}

    private final Key key;
    /** Most sets have one value, and need no more than a list of one. */
    private List<Node> values = List.of();

    private @Nullable List<Subscription> watchers;
    /** The shapes of which it is proven to hold all values. */
    private List<Shape> closedFor = List.of();

    private List<Objection> objections = List.of();
    /** Values that one reply gives and another leaves out of a list that claims to be whole. */
    private Set<Node> disputed = Set.of();
    /** The call from which all values came, while there is only one. */
    private @Nullable Call soleOrigin;

    /** The query has looked it up, or a plan has gone through it, so the answer may depend on it. */
    public boolean consulted;
    /** A plan has closed it by looking for the term in other replies, where an alias would never show. */
    boolean restsOnIdentity;
    /** Whether some page of one of the {@link LongLists} has closed it. */
    boolean closedByPage;

    /** Whether such a page has spoken against it. */
    boolean spoiltByPage;

    /** From an unfinished call, which is expected to close the set with its last page. */
    public @Nullable ShownSet pending;

    /** What the first of the unfinished calls that have shown it has shown. See {@link ShownSets}. */
    @Nullable
    ShownSet shown;

    @Nullable
    BlankSource blankSource;
    /** A cut list whose blank nodes are kept back while a whole one may still come. */
    @Nullable
    ShownSet preview;

    ValueSet(Key key) {
        this.key = key;
    }

    public Key key() {
        return key;
    }

    public int size() {
        return values.size();
    }

    public Node get(int position) {
        return values.get(position);
    }

    /** Not to be kept while the set may grow. */
    public List<Node> values() {
        return values.size() < 2 ? values : Collections.unmodifiableList(values);
    }

    public boolean contains(Node value) {
        return values.contains(value);
    }

    Set<Node> blankNodes() {
        return blankNodesAmong(values);
    }

    static Set<Node> blankNodesAmong(Collection<Node> terms) {
        Set<Node> blanks = new LinkedHashSet<>(terms);
        blanks.removeIf(term -> !term.isBlank());
        return blanks;
    }

    /** Tells whether the value is new. The origin is null if it was concluded rather than listed. */
    boolean add(Node value, @Nullable Call origin) {
        boolean first = values.isEmpty();
        if (first) {
            values = List.of(value);
        } else if (!addFurther(value)) {
            return false;
        }
        soleOrigin = first || (origin != null && origin.equals(soleOrigin)) ? origin : null;
        if (isPartlyClosed() && fitsAny(closedFor, value)) {
            dispute(value);
        }
        return true;
    }

    private boolean addFurther(Node value) {
        if (values.size() == 1) {
            Node only = values.get(0);
            if (only.equals(value)) {
                return false;
            }
            values = new DistinctTerms();
            values.add(only);
        }
        return values.add(value);
    }

    boolean isFilledOnlyBy(Call call) {
        return values.isEmpty() || call.equals(soleOrigin);
    }

    /** @param listed the values that the proof saw, or null if those are all that the set has */
    void close(List<Shape> scope, @Nullable Set<Node> listed) {
        if (listed != null) {
            values.stream()
                    .filter(value -> !listed.contains(value) && fitsAny(scope, value))
                    .forEach(this::dispute);
        }
        if (closedFor.isEmpty()) {
            closedFor = scope;
        } else if (!closedFor.containsAll(scope)) {
            closedFor = new ArrayList<>(closedFor);
            closedFor.addAll(scope);
        }
    }

    private static boolean fitsAny(List<Shape> shapes, Node value) {
        for (Shape shape : shapes) {
            if (!value.isBlank() && shape.fits(value)) {
                return true;
            }
        }
        return false;
    }

    private void dispute(Node value) {
        if (!key.request().isWhole()) {
            return;
        }
        disputed = disputed.isEmpty() ? new LinkedHashSet<>() : disputed;
        disputed.add(value);
    }

    Set<Node> disputed() {
        return disputed;
    }

    /** Whether some reply says that the value is not in the set. */
    boolean denies(Node value) {
        return contains(value) ? disputed.contains(value) : key.request().isWhole() && fitsAny(closedFor, value);
    }

    public boolean isClosedFor(Shape shape) {
        return new ValueKind(shape, null).isCoveredBy(closedFor);
    }

    public boolean isClosedFor(List<ValueKind> kinds) {
        for (int i = 0; i < kinds.size(); i++) {
            if (!kinds.get(i).isCoveredBy(closedFor)) {
                return false;
            }
        }
        return true;
    }

    List<Shape> closedFor() {
        return closedFor;
    }

    public boolean isPartlyClosed() {
        return !closedFor.isEmpty();
    }

    void noteDoubt(Call call, Completeness against) {
        // Thousands of replies may each show a cut list of one term. A few say it all, unless one has failed.
        if (objections.size() >= MOST_OBJECTIONS && call.failure == null) {
            return;
        }
        objections = objections.isEmpty() ? new ArrayList<>(1) : objections;
        objections.add(new Objection(call, against));
    }

    public List<Objection> objections() {
        return objections;
    }

    public void watch(Subscription subscription) {
        if (watchers == null) {
            watchers = new ArrayList<>(1);
        }
        watchers.add(subscription);
    }

    void announce(Queue<Waiter> ready) {
        if (watchers != null) {
            Subscription.fireAll(watchers, ready);
            watchers = null;
        }
    }
}
