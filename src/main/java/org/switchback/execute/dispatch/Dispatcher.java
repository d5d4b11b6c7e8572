package org.switchback.execute.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.jena.graph.Node;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Function;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Service;
import org.switchback.http.Caller;
import org.switchback.http.Page;
import org.switchback.http.Pages;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Item;

/**
 * Sends one query's calls, as many at once as each service allows. The rest wait here and not in the HTTP layer, so
 * that a call whose lookup was settled meanwhile is never sent, and other queries never queue behind this one.
 */
public final class Dispatcher {
    /** What became of one request, for each of its calls. */
    public interface Listener {
        void arrived(List<Call> calls, Page page);

        void failed(List<Call> calls, SwitchbackException failure);
    }

    /** The calls that share requests: one, or a batch. */
    private static final class Transfer {
        final List<Call> calls;
        final Pages pages;
        boolean inFlight;

        Transfer(List<Call> calls, Pages pages) {
            this.calls = calls;
            this.pages = pages;
        }
    }

    private static final class ServiceQueue {
        final int width;
        final Deque<Call> queue = new ArrayDeque<>();
        int inFlight;

        ServiceQueue(int width) {
            this.width = width;
        }
    }

    private record Arrival(Transfer transfer, CompletableFuture<Page> page) {}

    private final Caller caller;
    private final Listener listener;
    private final Map<String, ServiceQueue> queues = new LinkedHashMap<>();

    private final Map<Call, Transfer> unfinished = new HashMap<>();
    private final Map<Function, Set<Call>> gathering = new LinkedHashMap<>();
    private final Map<Function, Integer> inFlight = new HashMap<>();
    private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    private final java.util.function.Function<Function, Set<Relation>> findUnused;
    private final Map<Function, Set<Relation>> unusedByFunction = new HashMap<>();
    private final UnavoidableCalls unavoidable = new UnavoidableCalls();
    private boolean delivered;

    /** @param findUnused gives the relations of a function that need not be mapped */
    public Dispatcher(
            Caller caller, Listener listener, java.util.function.Function<Function, Set<Relation>> findUnused) {
        this.findUnused = findUnused;
        this.caller = caller;
        this.listener = listener;
    }

    /**
     * Queues a call, or its next page.
     *
     * @param continues whether it follows on an earlier reply. Such a call goes first, since it may end a lookup and so make queued calls needless
     */
    public void request(Call call, boolean continues) {
        if (call.function.callable().batch() != null && !unfinished.containsKey(call)) {
            gathering
                    .computeIfAbsent(call.function, function -> new LinkedHashSet<>())
                    .add(call);
        } else if (!call.queued) {
            call.queued = true;
            if (continues) {
                queueOf(call.function).queue.addFirst(call);
            } else {
                queueOf(call.function).queue.addLast(call);
            }
        }
    }

    /** Notes that a lookup cannot end without this call, which no other reply can make needless. */
    public void expect(Call call, Subscription lookup) {
        if (!call.sent && call.function.callable().batch() == null) {
            unavoidable.add(call, lookup);
        }
    }

    /** For a query that starts again. */
    public void forgetExpected() {
        unavoidable.clear();
    }

    /** Reads a call at once if the cache has it in one page, and tells whether it did. That spares its row the wait. */
    public boolean readFromCache(Call call) {
        if (call.sent || call.queued || call.function.callable().batch() != null || caller.inRounds()) {
            return false;
        }
        Page page = caller.cached(call.function, call.input, call.request, unused(call.function));
        if (page != null) {
            call.sent = true;
            listener.arrived(List.of(call), page);
        }
        return page != null;
    }

    private Set<Relation> unused(Function function) {
        return unusedByFunction.computeIfAbsent(function, findUnused);
    }

    private ServiceQueue queueOf(Function function) {
        Service service = function.callable().service();
        return queues.computeIfAbsent(service.name(), name -> new ServiceQueue(service.maxConcurrency()));
    }

    /** Sends what is wanted, and delivers at least one page or failure unless the time runs out first. */
    public void exchange(long nanos) throws InterruptedException {
        unavoidable.requireRoom(caller);
        delivered = false;
        List.copyOf(queues.values()).forEach(queue -> drain(queue, false));
        gathering.forEach((function, calls) -> sendBatches(function, calls, false));
        // A batch that is not full waits for as long as another function's replies could add to it.
        gathering.forEach((function, calls) -> {
            if (!delivered && inFlight.keySet().stream().allMatch(function::equals)) {
                sendBatches(function, calls, true);
            }
        });
        if (!delivered && inFlight.isEmpty()) {
            // Rows under a LIMIT put off a shared list while others wait. Those may be waiting for this very list.
            List.copyOf(queues.values()).forEach(queue -> drain(queue, true));
        }
        if (!delivered && inFlight.isEmpty()) {
            throw new IllegalStateException("A lookup waits, but for no call");
        }
        if (!delivered && arrivals.isEmpty()) {
            caller.beforeWaiting();
        }
        for (Arrival arrival = delivered ? arrivals.poll() : arrivals.poll(nanos, TimeUnit.NANOSECONDS);
                arrival != null;
                arrival = arrivals.poll()) {
            count(arrival.transfer(), -1);
            deliver(arrival.transfer(), arrival.page());
        }
    }

    private void drain(ServiceQueue serviceQueue, boolean evenIfNotUrgent) {
        List<Call> later = new ArrayList<>(0);
        while (serviceQueue.inFlight < serviceQueue.width && !serviceQueue.queue.isEmpty()) {
            Call call = serviceQueue.queue.removeFirst();
            Transfer transfer = unfinished.get(call);
            if (call.done || (transfer != null && transfer.inFlight) || !call.awaited()) {
                call.queued = false;
                unavoidable.remove(call);
            } else if (evenIfNotUrgent || call.urgent()) {
                call.queued = false;
                send(transfer != null ? transfer : start(List.of(call)));
            } else {
                later.add(call);
            }
            // A cached page came at once. Let the query read it before the next is asked for, as a LIMIT may be met.
            if (delivered && !call.done && !call.roots.isEmpty()) {
                break;
            }
        }
        serviceQueue.queue.addAll(later);
    }

    private void sendBatches(Function function, Set<Call> waiting, boolean evenIfShort) {
        int size = requireNonNull(function.callable().batch()).size();
        ServiceQueue serviceQueue = queueOf(function);
        while (serviceQueue.inFlight < serviceQueue.width && waiting.size() >= (evenIfShort ? 1 : size)) {
            List<Call> batch = new ArrayList<>();
            for (Iterator<Call> calls = waiting.iterator(); calls.hasNext() && batch.size() < size; ) {
                Call call = calls.next();
                if (call.awaited()) {
                    batch.add(call);
                } else {
                    calls.remove();
                }
            }
            if (batch.size() == size || (evenIfShort && !batch.isEmpty())) {
                batch.forEach(waiting::remove);
                send(start(batch));
            }
        }
    }

    private Transfer start(List<Call> calls) {
        List<Node> inputs = new ArrayList<>(calls.size());
        for (Call call : calls) {
            inputs.add(call.input);
            call.sent = true;
            unavoidable.remove(call);
        }
        Function function = calls.get(0).function;
        Operation.Batch batch = function.callable().batch();
        boolean tooFew = batch != null && inputs.size() < batch.minSize();
        return new Transfer(
                calls,
                tooFew
                        ? () -> CompletableFuture.completedFuture(unsent(function, inputs))
                        : caller.call(function, inputs, calls.get(0).request, unused(function)));
    }

    /** A page that proves nothing, so that each lookup goes on to the function that takes one input. */
    private static Page unsent(Function function, List<Node> inputs) {
        Completeness unsent = Completeness.unproven(
                Reason.Code.CALL_FAILED,
                "there were too few inputs for a batch (sb:minSize)",
                function.callable().place(),
                "Add a function that takes one input, or lower sb:minSize.");
        List<Item.Branch> branches = function.edges().stream()
                .map(edge -> new Item.Branch(edge, List.of(), 0, unsent))
                .toList();
        return new Page(
                inputs.stream().map(input -> new Item(input, branches)).toList(),
                true,
                Completeness.PROVEN,
                List.of(),
                1,
                Map.of());
    }

    private void send(Transfer transfer) {
        boolean wantedWhole = false;
        for (Call call : transfer.calls) {
            wantedWhole |= call.wantedWhole;
        }
        if (wantedWhole) {
            ServiceQueue serviceQueue = queueOf(transfer.calls.get(0).function);
            transfer.pages.readAhead(serviceQueue.width - serviceQueue.inFlight);
        }
        CompletableFuture<Page> page = transfer.pages.next();
        if (page.isDone() && !caller.inRounds()) {
            deliver(transfer, page);
            return;
        }
        transfer.calls.forEach(call -> unfinished.put(call, transfer));
        count(transfer, 1);
        if (caller.inRounds()) {
            // Pages are read in the order of asking. The wait for each is bounded, since it fails at the deadline.
            arrivals.add(new Arrival(transfer, page));
        } else {
            var unused = page.whenComplete((result, failure) -> arrivals.add(new Arrival(transfer, page)));
        }
    }

    private void count(Transfer transfer, int change) {
        Function function = transfer.calls.get(0).function;
        transfer.inFlight = change > 0;
        queueOf(function).inFlight += change;
        inFlight.merge(function, change, (before, added) -> before + added == 0 ? null : before + added);
    }

    private void deliver(Transfer transfer, CompletableFuture<Page> page) {
        delivered = true;
        Page arrived = null;
        try {
            arrived = page.join();
        } catch (CompletionException e) {
            if (!(e.getCause() instanceof SwitchbackException failure)) {
                throw e;
            }
            listener.failed(transfer.calls, failure);
        }
        if (arrived != null) {
            listener.arrived(transfer.calls, arrived);
        }
        List<Call> doubtful = new ArrayList<>(0);
        for (Call call : transfer.calls) {
            if (call.askAgain) {
                call.askAgain = false;
                doubtful.add(call);
            } else if (call.done) {
                unfinished.remove(call);
            } else {
                resume(call, transfer);
            }
        }
        // Without the inputs that had an answer, one more request usually settles the rest. If none had one, each goes
        // alone.
        if (doubtful.size() == transfer.calls.size()) {
            doubtful.forEach(call -> resume(call, start(List.of(call))));
        } else if (!doubtful.isEmpty()) {
            Transfer rest = start(doubtful);
            doubtful.forEach(call -> resume(call, rest));
        }
    }

    private void resume(Call call, Transfer transfer) {
        unfinished.put(call, transfer);
        request(call, true);
    }
}
