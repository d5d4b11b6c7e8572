package org.switchback.execute.lookup;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Shape;
import org.switchback.catalog.scope.ValueKind;
import org.switchback.execute.Guidance;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.dispatch.Dispatcher;
import org.switchback.execute.dispatch.Subscription;
import org.switchback.execute.facts.MissingProof;
import org.switchback.execute.facts.ShownSet;
import org.switchback.execute.facts.ValueSet;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.proof.Reason.Code;

/** One source's part of a lookup: tries one strategy after another, cheapest first, until each kind of value is closed. */
public final class SourceLookup {
    private final LookupContext context;
    private final ValueSet facts;
    private final @Nullable Node only;
    private final Guidance guidance;
    private final List<ValueKind> kinds;
    private final List<Call> lacking = new ArrayList<>(1);
    private @Nullable Deque<Strategy> strategies;
    private @Nullable Call sharedList;
    private @Nullable Call pass;
    private int taken;
    private int rounds;
    private boolean proven;
    private boolean ended;
    private Completeness planned = Completeness.PROVEN;
    private @Nullable SwitchbackException failure;

    public SourceLookup(LookupContext context, ValueSet facts, @Nullable Node only, Guidance guidance) {
        this.context = context;
        this.facts = facts;
        this.only = only;
        this.guidance = guidance;
        ValueSet.Key key = facts.key();
        List<ValueKind> all = context.replies().store().kindsOf(key.source(), key.relation(), key.term());
        if (only == null) {
            this.kinds = relevant(all);
        } else {
            // No list covers a value of a kind that the term cannot have. It is absent once all other kinds are closed.
            boolean possible = all.stream().anyMatch(kind -> kind.shape().fits(only));
            this.kinds = possible ? List.of(ValueKind.of(only)) : key.term().isBlank() ? List.of() : all;
        }
        facts.consulted = true;
    }

    private List<ValueKind> relevant(List<ValueKind> all) {
        Set<Shape> ruledOut = guidance.ruledOut();
        return ruledOut.isEmpty()
                ? all
                : all.stream().filter(kind -> !ruledOut.contains(kind.shape())).toList();
    }

    LookupContext context() {
        return context;
    }

    public ValueSet facts() {
        return facts;
    }

    /** The one value that is asked about, if the others do not matter. */
    @Nullable
    Node only() {
        return only;
    }

    public List<Call> lacking() {
        return lacking;
    }

    /** The unfinished call that has shown the term within another's list, if this lookup only waits for its end. */
    @Nullable
    Call sharedList() {
        return sharedList;
    }

    /** The kinds of value that are not yet proven to be all there. */
    List<ValueKind> openKinds() {
        return facts.isPartlyClosed()
                ? kinds.stream()
                        .filter(kind -> !facts.isClosedFor(kind.shape()))
                        .toList()
                : kinds;
    }

    /** Whether a list of this shape could hold a value that is still sought. */
    boolean seeks(Shape shape) {
        for (ValueKind kind : openKinds()) {
            if (shape.covers(kind.shape()) || shape.overlaps(kind.shape())) {
                return true;
            }
        }
        return false;
    }

    private boolean seeksAny(List<Shape> shapes) {
        for (Shape shape : shapes) {
            if (seeks(shape)) {
                return true;
            }
        }
        return false;
    }

    public @Nullable Node take() {
        return taken < facts.size() ? facts.get(taken++) : null;
    }

    boolean isSettled() {
        return (only != null && facts.contains(only)) || facts.isClosedFor(kinds);
    }

    /** Goes as far as the replies at hand allow, and tells whether it has ended. If not, {@link #lacking} says what it needs. */
    public boolean advance() {
        lacking.clear();
        sharedList = null;
        while (!ended) {
            ShownSet pending = facts.pending;
            if (isSettled()) {
                end();
            } else if (pending != null && seeksAny(pending.expectedScope())) {
                if (pending.call().input.equals(facts.key().term())) {
                    lacking.add(pending.call());
                } else {
                    sharedList = pending.call();
                }
                return false;
            } else if (strategies().isEmpty()) {
                context.replies().store().settleForPreview(facts);
                end();
            } else {
                strategies().getFirst().advance(lacking);
                if (!lacking.isEmpty()) {
                    return false;
                }
                strategies().removeFirst();
            }
        }
        return true;
    }

    private void end() {
        ended = true;
        proven = isSettled();
        if (proven && only != null && !facts.contains(only)) {
            // A list names a thing by its real name, so it cannot prove that an alias is absent.
            ValueSet.Key key = facts.key();
            Reason alias = context.replies()
                    .consistency()
                    .aliasOf(key.source(), key.relation().inverted(), only);
            if (alias == null) {
                context.replies().consistency().noteAbsence(facts, only);
            } else {
                proven = false;
                planned = Completeness.unproven(alias);
            }
        }
    }

    public void await(Subscription subscription, Dispatcher dispatcher) {
        if (ended) {
            return;
        }
        facts.watch(subscription);
        for (Call call : lacking) {
            call.wantedWhole |= subscription.takesAll() && needsAllOf(call);

            if (subscription.takesAll() && isOnlyWay(call)) {
                dispatcher.expect(call, subscription);
            }
            call.watchNextPage(subscription);
            dispatcher.request(call, rounds > 0 || !call.roots.isEmpty());
        }
        if (sharedList != null) {
            sharedList.wantedWhole |= subscription.takesAll();

            sharedList.watchEnd(subscription);
            dispatcher.request(sharedList, true);
        }
        rounds++;
    }

    private boolean isOnlyWay(Call call) {
        ValueSet.Key key = facts.key();
        return only == null
                && call.request.isWhole()
                && call.input.equals(key.term())
                && key.source().isOnlyWay(call.function, key.relation());
    }

    /** A search for one value may end on any page, and so may a plan's way out. */
    private boolean needsAllOf(Call call) {
        if (!facts.key().request().isWhole()) {
            return only == null && !call.probe && call.input.equals(facts.key().term());
        }
        ValueSet.Key key = facts.key();
        return only == null
                && (call.equals(pass)
                        || (call.input.equals(key.term())
                                && key.source().direct(key.relation()).contains(call.function)));
    }

    /** Notes the list that is to be read to its end in place of the term's own lookup, if one is. */
    void awaitsPass(@Nullable Call list) {
        pass = list;
    }

    private Deque<Strategy> strategies() {
        if (strategies == null) {
            strategies = Strategies.inOrder(this, guidance);
        }
        return strategies;
    }

    /** Notes why a plan proved nothing. The cheapest plan's reason tells the user most, so later ones are not added. */
    void doubt(Completeness why) {
        if (planned.isProven()) {
            planned = why;
        }
    }

    void failed(SwitchbackException cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    public Optional<MissingProof> missingProof() {
        if (proven) {
            return Optional.empty();
        }
        Completeness against = Completeness.PROVEN;
        for (ValueSet.Objection objection : facts.objections()) {
            if (objection.call().failure != null) {
                failed(objection.call().failure);
            }
            against = against.combine(context.replies().attribute(objection.call(), objection.against()));
        }
        against = against.combine(planned);
        int found = only == null ? taken : facts.size();
        boolean closable = !isSettled() || only == null;
        return Optional.of(new MissingProof(
                facts.key().relation(),
                facts.key().term(),
                against.isProven() ? Completeness.unproven(whyNothingWasTried()) : against,
                wasSettledInFirstRelease() ? null : failure,
                () -> closable
                        && facts.isClosedFor(kinds)
                        && (only == null ? facts.size() == found : !facts.contains(only))));
    }

    /** That release believed some lists that are doubted now, so its recordings lack the calls that would go round them. */
    private boolean wasSettledInFirstRelease() {
        return context.sources().choosesAsFirstRelease()
                && (facts.isPartlyClosed()
                        || facts.objections().stream().anyMatch(objection -> objection.call().failure == null));
    }

    private Reason whyNothingWasTried() {
        Catalog catalog = context.sources().catalog();
        ValueSet.Key key = facts.key();
        List<ValueKind> open = openKinds();
        if (failure != null) {
            return new Reason(Code.CALL_FAILED, "its call failed", null, "Try again later.");
        } else if (facts.isPartlyClosed() && !open.isEmpty()) {
            return new Reason(
                    Code.OUT_OF_SCOPE,
                    "the lists that were read do not cover " + open.get(0).describe(catalog) + ", which "
                            + catalog.shorten(key.relation()) + " can also lead to",
                    open.get(0).place(),
                    "Add a function that lists those, or a pattern that rules them out.");
        }
        return new Reason(
                Code.NO_PLAN,
                "no plan reaches it in " + catalog.shorten(key.source().name()),
                null,
                "Add a function that takes it and gives " + catalog.shorten(key.relation()) + ".");
    }
}
