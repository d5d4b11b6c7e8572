package org.switchback.execute.facts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.ListRequest;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.catalog.scope.ValueKind;
import org.switchback.catalog.scope.WholeList;
import org.switchback.execute.Waiter;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.index.CatalogIndex;
import org.switchback.execute.index.SourceIndex;
import org.switchback.reply.Item;

/** The sets that one query's replies have shown. Those of {@link DeferredItems} are made when they are wanted. */
public final class FactStore {
    /**
     * What a query asks of its store.
     *
     * @param needed the relations that it may look up; others are not indexed
     * @param bothWays whether each fact also counts towards the inverse set of its value
     * @param longList see {@link org.switchback.http.Caller#longList}
     */
    public record Settings(Predicate<Relation> needed, boolean bothWays, int longList) {}

    private record Inversion(WholeList list, Relation relation) {}

    private final boolean bothWays;
    private final Queue<Waiter> ready;
    private final Map<ValueSet.Key, ValueSet> sets = new LinkedHashMap<>();
    private final Set<Relation> relationsOfSets = new HashSet<>();
    private final DeferredItems deferred = new DeferredItems();
    private final Map<Node, List<ValueSet.Key>> parentsOfBlanks = new HashMap<>();
    private final Map<Inversion, InvertedList> inversions = new HashMap<>();
    private final FactSize size = new FactSize();
    private final PageIndexer pages;

    FactStore(CatalogIndex sources, Settings settings, Queue<Waiter> ready) {
        this.bothWays = settings.bothWays();
        this.ready = ready;
        this.pages = new PageIndexer(this, sources, settings, size, deferred);
    }

    PageIndexer pages() {
        return pages;
    }

    public ValueSet of(SourceIndex source, Relation relation, Node term) {
        return of(new ValueSet.Key(source, relation, term));
    }

    /** The one set with this key, which gets all that later replies show of it. */
    public ValueSet of(ValueSet.Key key) {
        ValueSet facts = sets.get(key);
        return facts != null
                ? facts
                : keep(Objects.requireNonNullElseGet(made(key, entryOf(key)), () -> new ValueSet(key)));
    }

    private ValueSet keep(ValueSet facts) {
        sets.put(facts.key(), facts);
        relationsOfSets.add(facts.key().relation());
        if (facts.size() > 0 && deferred.origin(entryOf(facts.key())).file != null) {
            facts.values().forEach(size::countKept);
        }
        return facts;
    }

    /** The set for a lookup, which has thereby consulted it. */
    public ValueSet consulted(ValueSet.Key key) {
        ValueSet facts = consult(key);
        if (facts == null) {
            facts = keep(new ValueSet(key));
            facts.consulted = true;
        }
        return facts;
    }

    /**
     * Notes that a proof rests on a set, so that a reply against it counts. Gives the set, or null if nothing is known of it.
     * One that is closed for every kind of value may come as a copy.
     */
    public @Nullable ValueSet consult(ValueSet.Key key) {
        ValueSet facts = sets.get(key);
        int entry = facts == null ? entryOf(key) : DeferredItems.NONE;
        ValueSet made = made(key, entry);
        if (made != null && made.isClosedFor(kindsOf(key.source(), key.relation(), key.term()))) {
            deferred.consult(entry, key.relation());
        } else if (made != null) {
            keep(made);
        }
        facts = made != null ? made : facts;
        if (facts != null) {
            facts.consulted = true;
        }
        return facts;
    }

    /** All values of a deferred item's set, which has thereby been consulted. Null unless it is closed for every kind of value. */
    public @Nullable List<Node> closedValues(SourceIndex source, Relation relation, Node term) {
        ValueSet.Key key = new ValueSet.Key(source, relation, term);
        int entry = entryOf(key);
        if (entry == DeferredItems.NONE || holds(source, relation, term)) {
            return null;
        }
        List<Item.Branch> branches = Closure.branchesOf(deferred.item(entry), relation);
        Item.Branch only = branches.size() == 1 ? branches.get(0) : null;
        List<Edge> closing = deferred.origin(entry).closing;
        if (only != null && only.items().size() == 1 && closing.contains(only.edge())) {
            deferred.consult(entry, relation);
            return List.of(Objects.requireNonNull(only.items().get(0).term()));
        }
        ValueSet facts = consult(key);
        if (facts == null || !facts.isClosedFor(kindsOf(source, relation, term))) {
            return null;
        }
        if (only != null && source.kinds().isUniform(relation) && !closing.contains(only.edge())) {
            closing.add(only.edge());
        }
        return facts.values();
    }

    /** The set as it stands, only to be read, or null if nothing is known of it. */
    public @Nullable ValueSet find(ValueSet.Key key) {
        ValueSet facts = sets.get(key);
        return facts != null ? facts : made(key, entryOf(key));
    }

    boolean holds(SourceIndex source, Relation relation, Node term) {
        return relationsOfSets.contains(relation) && sets.containsKey(new ValueSet.Key(source, relation, term));
    }

    private int entryOf(ValueSet.Key key) {
        int entry = key.request().isWhole() && deferred.relations().contains(key.relation())
                ? deferred.find(key.term())
                : DeferredItems.NONE;
        return entry != DeferredItems.NONE && deferred.origin(entry).source.equals(key.source())
                ? entry
                : DeferredItems.NONE;
    }

    private @Nullable ValueSet made(ValueSet.Key key, int entry) {
        if (entry == DeferredItems.NONE) {
            return null;
        }
        ValueSet facts = new ValueSet(key);
        return pages.fill(facts, entry) ? facts : null;
    }

    /** Those of which there may be sets. */
    Set<Relation> relations() {
        Set<Relation> relations = new HashSet<>(deferred.relations());
        relations.addAll(relationsOfSets);
        return relations;
    }

    /** All sets, only to be read. Of deferred items, it makes only those of the relations wanted. */
    Stream<ValueSet> sets(Predicate<Relation> wanted) {
        return deferred.relations().isEmpty()
                ? sets.values().stream()
                : Stream.concat(
                        sets.values().stream(),
                        deferred.keys(deferred.relations().stream()
                                        .filter(wanted)
                                        .toList())
                                .filter(key -> !sets.containsKey(key))
                                .flatMap(key -> Stream.ofNullable(find(key))));
    }

    /** Closes a set by a whole list that has ended, and whose items have the inverse relation. */
    public void closeByInverting(WholeList list, ValueSet facts) {
        Relation relation = facts.key().relation().inverted();
        inversions
                .computeIfAbsent(
                        new Inversion(list, relation),
                        key -> new InvertedList(list, relation, facts.key().source(), this))
                .close(facts, this);
    }

    /** The set in which a blank node came first, or null if no reply made it. */
    public ValueSet.@Nullable Key parentOf(Node blank) {
        List<ValueSet.Key> parents = parentsOf(blank);
        return parents.isEmpty() ? null : parents.get(0);
    }

    /** All sets that list a blank node. Only a reply in RDF can put one below several parents. */
    public List<ValueSet.Key> parentsOf(Node blank) {
        return parentsOfBlanks.getOrDefault(blank, List.of());
    }

    /** The kinds of {@code relation(term, ?)}. A blank node has only those of edges below a list like its own. */
    public List<ValueKind> kindsOf(SourceIndex source, Relation relation, Node term) {
        List<ValueSet.Key> parents = term.isBlank() ? parentsOf(term) : List.of();
        return parents.isEmpty()
                ? source.kinds().of(relation, term)
                : parents.stream()
                        .map(ValueSet.Key::relation)
                        .distinct()
                        .flatMap(leading -> source.kindsBelowBlank(leading, relation).stream())
                        .toList();
    }

    /** About how many facts the replies hold. */
    public long weight() {
        return size.facts();
    }

    /** About how much memory the facts and their sets take, in a query that holds so many rows. */
    public long bytes(long rows) {
        return size.bytes(sets.size(), rows) + deferred.bytes();
    }

    /** No whole list has come, so the set may as well have the blank nodes of the cut one. */
    public void settleForPreview(ValueSet facts) {
        ShownSet preview = facts.preview;
        if (preview != null && facts.blankNodes().isEmpty() && !facts.isClosedFor(new Shape.Blank())) {
            facts.blankSource = new ValueSet.BlankSource(preview.call(), null);
            preview.blankNodes().forEach(blank -> add(facts, blank, preview.call()));
        }
        facts.preview = null;
    }

    /** The same for every set whose blank nodes this call has shown in a cut list. */
    public void settleForPreviewsOf(Call call) {
        List.copyOf(sets.values()).stream()
                .filter(facts -> facts.preview != null && facts.preview.call().equals(call))
                .forEach(this::settleForPreview);
    }

    /**
     * Adds a value, wakes whoever waits for the set, and tells whether the value is new.
     *
     * @param origin null if the value was concluded rather than listed
     */
    public boolean add(ValueSet facts, Node value, @Nullable Call origin) {
        if (!facts.add(value, origin)) {
            return false;
        }
        ValueSet.Key key = facts.key();
        if (value.isBlank() && (origin != null || !parentsOfBlanks.containsKey(value))) {
            parentsOfBlanks.computeIfAbsent(value, blank -> new ArrayList<>(1)).add(key);
        }
        facts.announce(ready);
        if (!key.request().isWhole() && !value.isBlank()) {
            add(of(key.asking(ListRequest.WHOLE)), value, null);
        } else if (bothWays && !key.term().isBlank()) {
            add(of(key.source(), key.relation().inverted(), value), key.term(), null);
        }
        return true;
    }

    public void announce(ValueSet facts) {
        facts.announce(ready);
    }
}
