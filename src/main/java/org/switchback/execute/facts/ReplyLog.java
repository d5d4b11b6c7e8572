package org.switchback.execute.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Function;
import org.switchback.catalog.ListRequest;
import org.switchback.execute.Waiter;
import org.switchback.execute.dispatch.Call;
import org.switchback.execute.dispatch.Dispatcher;
import org.switchback.execute.index.CatalogIndex;
import org.switchback.http.Page;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.proof.Reason.Code;
import org.switchback.reply.Item;

/** One query's calls, their pages as they arrive, and the facts that those state. */
public final class ReplyLog implements Dispatcher.Listener {
    private static final int MOST_WARNINGS = 100;

    private final CatalogIndex sources;
    private final FactStore.Settings settings;
    private final Queue<Waiter> ready = new ArrayDeque<>();
    private final Map<Call.Key, Call> calls = new LinkedHashMap<>();
    private final List<Call> finished = new ArrayList<>();
    /** The calls whose lists were read again and had changed, after rows may have been built on the old pages. */
    private final Set<Call> outdated = new LinkedHashSet<>();

    private final Set<String> warnings = new LinkedHashSet<>();
    private final NarrowedPages narrowed;
    private FactStore store;
    private ConsistencyCheck consistency;

    public ReplyLog(CatalogIndex sources, FactStore.Settings settings) {
        this.settings = settings;
        this.sources = sources;
        this.narrowed = new NarrowedPages(sources.catalog());
        this.store = new FactStore(sources, settings, ready);
        this.consistency = new ConsistencyCheck(sources);
    }

    public @Nullable Waiter nextReady() {
        return ready.poll();
    }

    /** The calls that have ended, in that order. It grows. */
    public List<Call> finished() {
        return finished;
    }

    public List<MissingProof> contradictions() {
        List<MissingProof> gaps = new ArrayList<>(consistency.gaps(store));
        for (Call call : outdated) {
            gaps.add(gap(
                    call,
                    Completeness.unproven(
                            Code.LIST_CHANGED, "it changed while the query was reading it", null, "Ask again.")));
        }
        store.pages().longLists().retracted().forEach((call, against) -> gaps.add(gap(call, against)));
        return gaps;
    }

    private MissingProof gap(Call call, Completeness against) {
        return MissingProof.lasting(call.function.edges().get(0).relation(), call.input, attribute(call, against));
    }

    /** The calls whose pages have closed sets that only their end can confirm. */
    public List<Call> unconfirmed() {
        return store.pages().longLists().unfinished();
    }

    public boolean isOutdated() {
        return !outdated.isEmpty() || store.pages().longLists().isOutdated();
    }

    public void restart() {
        outdated.clear();
        store = new FactStore(sources, settings, ready);
        consistency = new ConsistencyCheck(sources);
        for (Call call : calls.values()) {
            call.dropWatchers();
            noteAlias(call, call.alias);
            call.roots.forEach(root -> store.pages().read(call, root));
            if (call.done) {
                store.pages().conclude(call);
            }
        }
        ready.clear();
    }

    public void warn(Call call, String sentence) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(sources.catalog().shorten(call.function.name()) + ": " + sentence + ".");
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Call call(Function function, Node input) {
        return call(function, input, ListRequest.WHOLE);
    }

    public Call call(Function function, Node input, ListRequest request) {
        return calls.computeIfAbsent(new Call.Key(function, input, request), key -> {
            Call call = new Call(key);
            call.alias = sources.spellings().otherCase(key.function().callable().input(), key.input());
            return call;
        });
    }

    private void noteAlias(Call call, @Nullable Reason alias) {
        if (alias != null) {
            call.alias = alias;
            consistency.noteAlias(call.input, alias);
        }
    }

    /** Names the call in each reason against its lists. */
    public Completeness attribute(Call call, Completeness against) {
        return against.reworded(
                sentence -> "the list that " + describe(call) + " gives for it may be cut: " + sentence);
    }

    public ConsistencyCheck consistency() {
        return consistency;
    }

    public boolean hasBegun(Function function, Node input) {
        return calls.containsKey(new Call.Key(function, input));
    }

    /** Makes a probe an ordinary call, whose end the lookups of its items wait for. */
    public void adopt(Call call) {
        if (call.probe) {
            call.probe = false;
            if (!call.done) {
                store.pages().release(call);
                call.roots.forEach(root -> store.pages().read(call, root));
            }
        }
    }

    /** Lets those who wait for a call that has not been sent choose again. */
    public void reconsider(Call call) {
        call.announce(ready);
    }

    /** Whether the query has asked for it for its own sake, and not only as a probe. */
    public boolean hasChosen(Function function, Node input) {
        Call call = calls.get(new Call.Key(function, input));
        return call != null && !call.probe;
    }

    public String describe(Call call) {
        return sources.catalog().shorten(call.function.name()) + "("
                + sources.catalog().shorten(call.input) + ")";
    }

    public FactStore store() {
        return store;
    }

    @Override
    public void arrived(List<Call> arrivedFor, Page page) {
        for (String warning : page.warnings()) {
            if (warnings.size() < MOST_WARNINGS) {
                warnings.add(warning);
            }
        }
        for (int i = 0; i < arrivedFor.size(); i++) {
            Call call = arrivedFor.get(i);
            Item root = WholeListCheck.withoutEmptyMembership(page.roots().get(i));
            if (arrivedFor.size() > 1
                    && page.last()
                    && !sources.choosesAsFirstRelease()
                    && isWorthAskingAgain(call, root, page)) {
                call.askAgain = true;
                continue;
            }
            if (page.number() > 0 && page.number() <= call.roots.size()) {
                dropPagesFrom(page.number(), call, root);
            }
            call.done = page.last();
            call.expectedPages = page.expectedPages();
            call.completeness = call.completeness.combine(page.completeness());
            noteAlias(call, page.aliases().isEmpty() ? null : page.aliases().get(call.input));
            narrowed.check(call, page, root, sentence -> warn(call, sentence));
            call.roots.add(root);
            store.pages().read(call, root);
            announce(call);
        }
    }

    /** A batch can leave open which of its inputs it speaks for. A request for one input cannot. */
    private static boolean isWorthAskingAgain(Call call, Item root, Page page) {
        return requireNonNull(call.function.callable().batch()).minSize() == 1
                && (page.completeness().has(Code.AMBIGUOUS_BATCH)
                        || root.branches().stream()
                                .anyMatch(branch -> branch.completeness().has(Code.AMBIGUOUS_BATCH)));
    }

    /** The list is being read again. Pages of two passes never mix, so the old ones from here on are void. */
    private void dropPagesFrom(int number, Call call, Item replacement) {
        List<Item> dropped = call.roots.subList(number - 1, call.roots.size());
        if (dropped.size() > 1 || !haveSameTerms(dropped.get(0), replacement)) {
            outdated.add(call);
        }
        dropped.clear();
        call.completeness = Completeness.PROVEN;
        store.pages().release(call).forEach(shown -> store.announce(shown.facts()));
        call.roots.forEach(root -> store.pages().read(call, root));
    }

    private static boolean haveSameTerms(Item one, Item other) {
        if (!Objects.equals(one.term(), other.term())) {
            return false;
        }
        for (int i = 0; i < one.branches().size(); i++) {
            List<Item> items = one.branches().get(i).items();
            List<Item> others = other.branches().get(i).items();
            if (items.size() != others.size()
                    || !IntStream.range(0, items.size()).allMatch(j -> haveSameTerms(items.get(j), others.get(j)))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void failed(List<Call> failedFor, SwitchbackException failure) {
        for (Call call : failedFor) {
            call.done = true;
            call.failure = failure;
            announce(call);
        }
    }

    private void announce(Call call) {
        if (call.done) {
            store.pages().conclude(call);
            finished.add(call);
        }
        call.announce(ready);
    }
}
