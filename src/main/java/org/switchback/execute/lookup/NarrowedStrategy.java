package org.switchback.execute.lookup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Function;
import org.switchback.catalog.ListCondition;
import org.switchback.catalog.ListFilter;
import org.switchback.catalog.ListRequest;
import org.switchback.catalog.Place;
import org.switchback.catalog.Relation;
import org.switchback.execute.Guidance;
import org.switchback.execute.NarrowedList;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.facts.Closure;
import org.switchback.execute.facts.FactStore;
import org.switchback.execute.facts.ValueSet;
import org.switchback.execute.index.PlanCache;
import org.switchback.execute.index.PlanExclusions;

/**
 * Fills a set that carries conditions: by its own filtered call, or from a wider set. That is taken if it is closed already,
 * if the API refuses a filter, if one pass over it costs less than many filtered calls, or if only another plan can give a proof.
 */
final class NarrowedStrategy implements Strategy {
    private final SourceLookup lookup;
    private final NarrowedList list;
    private final Function function;
    private final FactStore store;
    private final ValueSet.Key key;
    private @Nullable SourceLookup wider;
    /** Whether to wait for the end of the wider list, and take only the items that meet the conditions. */
    private boolean picks;

    NarrowedStrategy(SourceLookup lookup, NarrowedList list) {
        this.lookup = lookup;
        this.list = list;
        this.function = list.function();
        this.store = lookup.context().replies().store();
        this.key = lookup.facts().key();
    }

    @Override
    public void advance(List<Call> lacking) {
        if (wider == null) {
            ListRequest request = chooseWider(lacking);
            if (request == null) {
                return;
            }
            wider = new SourceLookup(
                    lookup.context(),
                    store.of(key.asking(request)),
                    lookup.only(),
                    request.isWhole()
                            ? Guidance.NONE
                            : Guidance.NONE.narrowedTo(
                                    List.of(new NarrowedList(function, List.of(request), List.of()))));
        }
        readWider(wider, lacking);
    }

    /** Null if a call is lacking, or if the set's own call has done all that can be done. */
    private @Nullable ListRequest chooseWider(List<Call> lacking) {
        List<ListRequest> relaxed = relaxed();
        for (ListRequest request : relaxed) {
            ValueSet known = store.find(key.asking(request));
            if (known != null && known.isClosedFor(lookup.openKinds())) {
                return request;
            }
        }
        Call own = call(key.request());
        ListRequest shared = list.shared(key.request());
        if (!own.sent && !shared.equals(key.request())) {
            FilteredCalls.Way way = lookup.context().filteredCalls().choose(call(shared), lookup.facts(), store);
            if (way == FilteredCalls.Way.ONE_PASS) {
                picks = true;
                return shared;
            } else if (way == FilteredCalls.Way.LEARN_PRICE) {
                Call pass = call(shared);
                pass.probe |= !pass.sent;
                lacking.add(pass);
                return null;
            }
        }
        if (!own.done) {
            lookup.context().replies().adopt(own);
            lacking.add(own);
            return null;
        }
        if (own.refused()) {
            return firstAccepted(relaxed, lacking);
        }
        if (hasOtherPlan()) {
            return ListRequest.WHOLE;
        }
        if (own.failure != null) {
            lookup.failed(own.failure);
        }
        return null;
    }

    /** The request without each of its optional conditions in turn, then without all. An unknown choice is refused most often. */
    private List<ListRequest> relaxed() {
        ListRequest own = key.request();
        List<ListRequest> relaxed = new ArrayList<>();
        own.conditions().stream()
                .filter(condition -> !condition.filter().required())
                .sorted(Comparator.comparing(ListCondition::filter, Comparator.comparing(ListFilter::operator)))
                .forEach(dropped -> relaxed.add(own.keeping(condition -> !condition.equals(dropped))));
        relaxed.add(own.keeping(condition -> condition.filter().required()));
        return relaxed.stream()
                .distinct()
                .filter(request -> !request.equals(own))
                .toList();
    }

    private @Nullable ListRequest firstAccepted(List<ListRequest> relaxed, List<Call> lacking) {
        for (ListRequest request : relaxed) {
            if (!request.hasOptionalParts()) {
                return request;
            }
            Call call = call(request);
            if (call.roots.isEmpty() && !call.done) {
                lacking.add(call);
                return null;
            } else if (!call.refused()) {
                return request;
            }
        }
        return null;
    }

    private boolean hasOtherPlan() {
        PlanCache plans = lookup.context().sources().plans();
        PlanExclusions exclusions = PlanExclusions.NONE;
        for (Place place : function.signature().places()) {
            exclusions = exclusions.without(place);
        }
        try {
            return plans.next(plans.goal(key.source(), key.relation(), key.term(), null), exclusions)
                    .isPresent();
        } catch (SwitchbackException tooManyPlans) {
            return false;
        }
    }

    private void readWider(SourceLookup source, List<Call> lacking) {
        boolean ended = source.advance();
        for (Node item = ended || !picks ? source.take() : null; item != null; item = source.take()) {
            if (mayMeetConditions(item)) {
                store.add(lookup.facts(), item, null);
            }
        }
        if (!ended) {
            Call sharedList = source.sharedList();
            lacking.addAll(sharedList == null ? source.lacking() : List.of(sharedList));
            return;
        }
        source.missingProof().ifPresent(missing -> {
            lookup.doubt(missing.completeness());
            if (missing.failure() != null) {
                lookup.failed(missing.failure());
            }
        });
        Closure.closeByWider(lookup.facts(), source.facts());
        store.announce(lookup.facts());
    }

    private boolean mayMeetConditions(Node item) {
        for (ListCondition condition : key.request().conditions()) {
            Relation property = new Relation(condition.filter().property(), false);
            ValueSet values = store.find(new ValueSet.Key(key.source(), property, item));
            if (condition.precise()
                    && values != null
                    && values.isClosedFor(store.kindsOf(key.source(), property, item))
                    && values.values().stream().noneMatch(condition::isMetBy)) {
                store.consult(values.key());
                return false;
            }
        }
        return true;
    }

    private Call call(ListRequest request) {
        return lookup.context().replies().call(function, key.term(), request);
    }
}
