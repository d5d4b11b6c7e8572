package org.switchback.execute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Function;
import org.switchback.catalog.ListRequest;
import org.switchback.catalog.Relation;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.dispatch.Subscription;
import org.switchback.execute.facts.FactStore;
import org.switchback.execute.facts.MissingProof;
import org.switchback.execute.facts.ValueSet;
import org.switchback.execute.index.CatalogIndex;
import org.switchback.execute.index.SourceIndex;
import org.switchback.execute.lookup.BlankRecall;
import org.switchback.execute.lookup.LookupContext;
import org.switchback.execute.lookup.SourceLookup;
import org.switchback.http.Caller;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.mapping.BlankOrigin;

/** One query's calls and what they have shown. Only one thread may use it and its lookups. */
public final class Execution {
    private static final Waiter TO_THE_END = new Waiter() {
        @Override
        public boolean interested() {
            return true;
        }

        @Override
        public boolean urgent() {
            return true;
        }

        @Override
        public void wake() {}
    };

    private final LookupContext context;

    /**
     * @param needed the relations that may be looked up
     * @param explore how many calls beyond plans may be made
     */
    public Execution(Sources sources, Caller caller, Predicate<Relation> needed, int explore) {
        this.context = LookupContext.of(sources.index(), caller, needed, explore);
    }

    /** Starts to find {@code relation(from, ?)}, or only whether it holds {@code to}. Nothing is sent until it is awaited. */
    public Lookup lookUp(Relation relation, Node from, @Nullable Node to, Guidance guidance) {
        List<SourceLookup> parts = new ArrayList<>(1);
        List<MissingProof> unasked = new ArrayList<>(0);
        if (from.isBlank()) {
            searchFromBlank(relation, from, to, guidance).ifPresent(parts::add);
        } else if (to == null || !to.isBlank() || context.replies().store().parentOf(to) != null) {
            CatalogIndex sources = context.sources();
            for (SourceIndex source : sources.holders(relation)) {
                if (sources.mayHold(source, relation, from)
                        && (to == null || sources.mayHold(source, relation.inverted(), to))) {
                    addParts(new ValueSet.Key(source, relation, from), to, guidance, parts);
                } else if (sources.mayMean(source, relation, from, to)) {
                    Reason miss = sources.nearMiss(source, relation, from);
                    miss = miss != null || to == null ? miss : sources.nearMiss(source, relation.inverted(), to);
                    unasked.add(MissingProof.lasting(relation, from, Completeness.unproven(requireNonNull(miss))));
                }
            }
        }
        return new Lookup(context, parts, unasked, to);
    }

    /** All of {@code relation(from, ?)} if it is a field of a list's item that needs no {@link #lookUp}, or else null. */
    public @Nullable List<Node> provenValues(Relation relation, Node from) {
        List<SourceIndex> holders = context.sources().holders(relation);
        List<Node> values =
                holders.size() == 1 ? context.replies().store().closedValues(holders.get(0), relation, from) : null;
        return values != null && context.sources().mayHold(holders.get(0), relation, from) ? values : null;
    }

    /** One for each request of the source's filtered list, or else one for its whole set. */
    private void addParts(ValueSet.Key key, @Nullable Node to, Guidance guidance, List<SourceLookup> parts) {
        FactStore store = context.replies().store();
        for (NarrowedList list : guidance.narrowed()) {
            if (context.sources().sourceOf(list.function().signature()).equals(key.source())
                    && context.sources()
                            .spellings()
                            .accepts(list.function().callable().input(), key.term())) {
                Guidance own = guidance.narrowedTo(List.of(list));
                list.requests()
                        .forEach(request ->
                                parts.add(new SourceLookup(context, store.of(key.asking(request)), to, own)));
                return;
            }
        }
        parts.add(new SourceLookup(context, store.consulted(key), to, guidance));
    }

    /** Starts to read the list at this position among the function's edges. Nothing is sent until it is awaited. */
    public ListCursor cursor(Function function, int edge, Node input, ListRequest request) {
        return new ListCursor(context, function, edge, input, request);
    }

    /** A blank node exists in one source only, and its parents are those that list it. */
    private Optional<SourceLookup> searchFromBlank(
            Relation relation, Node blank, @Nullable Node to, Guidance guidance) {
        ValueSet.Key parent = context.replies().store().parentOf(blank);
        if (parent == null) {
            return Optional.empty();
        }
        ValueSet facts = context.replies().store().of(parent.source(), relation, blank);
        for (ValueSet.Key listing : context.replies().store().parentsOf(blank)) {
            if (relation.equals(listing.relation().inverted())) {
                context.replies().store().add(facts, listing.term(), null);
            }
        }

        return Optional.of(new SourceLookup(context, facts, to, guidance));
    }

    /** Starts to read the reply behind a blank node of an earlier query. Until then, lookups know nothing of the node. */
    public BlankRecall recall(Node blank) {
        return new BlankRecall(context, blank);
    }

    /** Whether the term is a blank node that some reply made, but none that this query has read. */
    public boolean isUnread(Node term) {
        return term.isBlank() && context.replies().store().parentOf(term) == null && BlankOrigin.isFromReply(term);
    }

    /** The next waiter whose lookup has news, without blocking. */
    public @Nullable Waiter nextReady() {
        return context.replies().nextReady();
    }

    /** Sends the calls that are awaited, and blocks until a reply has been read or the time is up. */
    public void exchange(long nanos) throws InterruptedException {
        context.dispatcher().exchange(nanos);
    }

    /**
     * Ask when the last row has been found: asks for the next page of each long list whose items have been relied on before its
     * end, and tells whether there is one.
     */
    public boolean continueLongLists() {
        List<Call> unconfirmed = context.replies().unconfirmed();
        for (Call call : unconfirmed) {
            call.watchNextPage(new Subscription(TO_THE_END));
            context.dispatcher().request(call, true);
        }
        return !unconfirmed.isEmpty();
    }

    /** Ask when the query has ended: the lookups that the replies, taken together, speak against. */
    public List<Gap> contradictions() {
        return context.replies().contradictions().stream().map(Gap::new).toList();
    }

    /**
     * Whether values already given may be void or too few: a list was read again and had changed, or a later page of a long
     * list has told more of an item.
     */
    public boolean isOutdated() {
        return context.replies().isOutdated();
    }

    /** Forgets all lookups and the void pages, so that the query can be evaluated again. No call is made twice for it. */
    public void restart() {
        context.replies().restart();
        context.dispatcher().forgetExpected();
    }

    public List<String> warnings() {
        return context.replies().warnings();
    }

    /** Why a list or lookups were chosen, wherever both could have answered. */
    public List<String> choices() {
        return context.choices().accounts(context.sources().catalog());
    }

    /** About how much memory the facts take, in a query that holds so many rows. */
    public long bytesHeld(long rows) {
        return context.replies().store().bytes(rows);
    }

    /** About how many facts are held in memory. */
    public long factsHeld() {
        return context.replies().store().weight();
    }
}
