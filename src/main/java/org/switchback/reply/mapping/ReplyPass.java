package org.switchback.reply.mapping;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Function;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Paging;
import org.switchback.catalog.Relation;
import org.switchback.catalog.selector.Scope;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Document;
import org.switchback.reply.Item;
import org.switchback.reply.ReplyMapper;
import org.switchback.reply.ReplyMapper.Mapped;
import org.switchback.reply.body.FieldPath;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.body.ReplyGraph;
import org.switchback.reply.evidence.Evidence;
import org.switchback.reply.evidence.PagedList;
import org.switchback.reply.selection.CompiledEdge;
import org.switchback.reply.selection.FunctionPaths;
import org.switchback.reply.selection.SelectorTrace;

/**
 * Maps the pages of one call, in their order. Call {@link #map} for each page. After the last, {@link #end} gives that
 * page again, with the doubts that only the end can show, such as a total that was not met. Not thread-safe.
 */
public final class ReplyPass {
    private final Function function;
    private final Operation operation;
    private final List<Node> inputs;
    private final List<Set<String>> spellings = new ArrayList<>(1);
    private final List<BlankLabels> labels = new ArrayList<>(1);
    private final List<RootEdgeMapper> edges = new ArrayList<>(1);
    private final @Nullable BatchItems batch;
    private final PagedList batchList;
    private final ErrorCheck errors;
    private final UnusedEdges unused;
    private Completeness batchSigns = Completeness.PROVEN;
    private Completeness batchSpelling = Completeness.PROVEN;
    private @Nullable Mapped latest;
    private @Nullable ParsedBody last;
    private Map<String, List<String>> lastHeaders = Map.of();
    private int pages;
    private @Nullable GraphPass graphPass;

    public ReplyPass(Function function, List<Node> inputs) {
        this(function, inputs, Set.of());
    }

    /** @param unused the relations whose nested edges are left unmapped */
    public ReplyPass(Function function, List<Node> inputs, Set<Relation> unused) {
        this.unused = new UnusedEdges(unused);
        this.function = function;
        this.operation = function.callable();
        this.inputs = inputs;
        for (Node input : inputs) {
            spellings.add(InputNames.of(function, input));
            labels.add(newLabels(input));
        }
        for (Edge edge : function.edges()) {
            edges.add(new RootEdgeMapper(operation, edge, inputs.size()));
        }
        batch = operation.batch() == null ? null : new BatchItems(function, operation.batch(), spellings);
        batchList = new PagedList(operation.paging(), operation.place(), null);
        errors = new ErrorCheck(operation, inputs);
    }

    private BlankLabels newLabels(Node input) {
        return new BlankLabels(
                new BlankOrigin(function.signature().name(), input),
                operation.service().source(),
                input);
    }

    /** The document, as the call's selectors see it. A batch has no one input. */
    public static Document inCall(
            Function function, List<Node> inputs, Document document, Map<String, List<String>> headers) {
        return document.inCall(
                headers, function.callable().batch() == null ? variables(function, inputs.get(0)) : Map::of);
    }

    private static Supplier<Map<String, String>> variables(Function function, Node input) {
        return () -> function.callable().input().variables(input).orElseThrow();
    }

    public Mapped map(@Nullable Document document, Map<String, List<String>> headers) {
        return map(document, headers, null);
    }

    /**
     * Maps the next page.
     *
     * @param document null for "nothing known"
     * @param headers of the reply, by lower-case name
     * @param address against which relative IRIs are resolved; without it they are left out
     * @throws SwitchbackException SERVICE_FAILED if the reply reports an error, and the pass has no data
     */
    public Mapped map(@Nullable Document document, Map<String, List<String>> headers, @Nullable BaseAddress address) {
        ParsedBody body = document == null ? null : ParsedBody.of(inCall(function, inputs, document, headers));
        pages++;
        // Under these kinds of paging, such a repeat is noticed, and either a total settles it or the list is unproven.
        if (operation.paging() instanceof Paging.Offset || operation.paging() instanceof Paging.PageNumber) {
            labels.forEach(BlankLabels::allowRepeats);
        }
        errors.startPage();
        if (body == null || body.isNothing(body.root())) {
            if (batch != null) {
                batch.readNothing();
            }
            latest = ReplyMapper.unanswered(function, inputs, null);
            return latest;
        }
        ReplyGraph graph = body.graph();
        if (graph != null) {
            graphPass = graphPass != null ? graphPass : new GraphPass(function, inputs.get(0), labels.get(0));
            latest = new Mapped(List.of(graphPass.map(body, graph, headers, address)), List.of());
            return latest;
        }
        last = body;
        lastHeaders = headers;
        FunctionPaths functionPaths = FunctionPaths.of(function, body.format());
        List<List<Scope>> places = places(body, functionPaths, headers);
        Warnings warnings = new Warnings(function);
        Map<Node, Reason> aliases = new LinkedHashMap<>();
        List<Item> roots = new ArrayList<>(inputs.size());
        for (int i = 0; i < inputs.size(); i++) {
            Node input = inputs.get(i);
            BranchBuilder.Context context =
                    new BranchBuilder.Context(body, functionPaths, spellings.get(i), address, warnings, unused);
            Scope.Call call = new Scope.Call(headers, variables(function, input));
            List<Scope> own = new ArrayList<>(places.get(i));
            own.replaceAll(place -> place.in(call));
            roots.add(root(new RootEdgeMapper.PageInput(
                    context, own, headers, pages, i, labels.get(i), pages == 1 ? labels.get(i) : newLabels(input))));
            for (Scope place : own) {
                Reason alias = InputNames.alias(operation, spellings.get(i), body, place);
                if (alias != null) {
                    aliases.put(input, alias);
                }
            }
        }
        Set<String> columns = body.columns();
        // The empty page that ends a list need not repeat the header.
        if (columns != null && (pages == 1 || !columns.isEmpty())) {
            roots.replaceAll(new MissingColumns(columns, functionPaths)::doubt);
        }
        Completeness reported = errors.inPage(body, functionPaths);
        roots.replaceAll(root -> BranchDoubts.atEveryDepth(BranchDoubts.onBranches(root, this::cap), reported));
        latest = new Mapped(roots, warnings.sentences(), aliases.isEmpty() ? Map.of() : aliases);
        return latest;
    }

    /** Where the edges of each input start. */
    private List<List<Scope>> places(ParsedBody body, FunctionPaths functionPaths, Map<String, List<String>> headers) {
        Operation.Batch declared = operation.batch();
        if (batch == null || declared == null) {
            return Collections.nCopies(inputs.size(), List.of(body.scope()));
        }
        FieldPath path = functionPaths.path(declared.items());
        SelectorTrace trace = new SelectorTrace(body, functionPaths, path, body.root(), "");
        batchSigns = batchSigns.combine(batchList.read(body, functionPaths, trace, headers, pages));
        batchSpelling = batchSpelling.combine(
                Evidence.ofSpelling("sb:items", declared.items(), trace.nearMiss(headers), operation.place()));
        List<Scope> items = BatchItems.items(body, declared);
        if (!items.isEmpty()) {
            SelectorTrace key = new SelectorTrace(
                    body, functionPaths, functionPaths.path(declared.key()), path.from(""), items.get(0));
            batchSpelling = batchSpelling.combine(
                    Evidence.ofSpelling("sb:key", declared.key(), key.nearMiss(Map.of()), operation.place()));
        }
        return batch.read(body, items);
    }

    private Item root(RootEdgeMapper.PageInput pageInput) {

        List<CompiledEdge> compiledEdges = pageInput.context().functionPaths().edges();
        List<Item.Branch> branches = new ArrayList<>(edges.size());
        for (int i = 0; i < edges.size(); i++) {
            branches.add(edges.get(i).read(compiledEdges.get(i), pageInput));
        }
        Item root = new Item(inputs.get(pageInput.input()), branches);
        boolean data = errors.noteData(root);
        return batch == null || data || pageInput.places().isEmpty() || compiledEdges.isEmpty()
                ? root
                : BranchDoubts.atEveryDepth(
                        root,
                        errors.inBatchItem(
                                pageInput.context(),
                                pageInput.places().get(0).value(),
                                compiledEdges.get(0).itemPaths().get(1)));
    }

    private Completeness cap(int edge) {
        return edges.get(edge).cap(batch == null ? 0 : batch.listed());
    }

    /** Whether every list that the paging extends is at its cap, so that no further page should be asked for. */
    public boolean reachedCap() {
        boolean any = false;
        for (int i = 0; i < edges.size(); i++) {
            if (edges.get(i).mayBeExtended()) {
                if (cap(i).isProven()) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    /** Whether the page last mapped says in its own fields that the list has ended. */
    public boolean saysEnded() {
        return operation.paging() != null
                && (batchList.saysEnded(pages) || edges.stream().anyMatch(edge -> edge.saysEnded(pages)));
    }

    /**
     * The page last mapped, which the paging takes for the last of all, with the evidence that only the end can give.
     */
    public Mapped end() {
        return end(true);
    }

    /** Like {@link #end()} for a page that is mapped alone, so without the checks that need all pages. */
    public Mapped endOfLonePage() {
        return end(false);
    }

    private Mapped end(boolean allPages) {
        Mapped latest = requireNonNull(this.latest, "No page has been mapped");
        if (graphPass != null) {
            return new Mapped(List.of(graphPass.end(latest.roots().get(0))), List.of());
        }
        ParsedBody body = allPages ? last : null;
        Completeness paging = body == null || operation.paging() == null
                ? Completeness.PROVEN
                : Evidence.ofPagingSpelling(function, body, lastHeaders);
        Completeness cutBatch = body == null ? batchSigns : batchSigns.combine(batchList.end(body, pages));
        // The pages past a cap stay unread, and may hold more for the lists beside the capped one.
        Completeness stopped = allPages && reachedCap()
                ? IntStream.range(0, edges.size())
                        .mapToObj(this::cap)
                        .reduce(Completeness.PROVEN, Completeness::combine)
                : Completeness.PROVEN;
        List<String> warnings = new ArrayList<>(latest.warnings());
        List<Item> roots = new ArrayList<>(inputs.size());
        for (int i = 0; i < inputs.size(); i++) {
            int input = i;
            boolean known = batch == null || batch.hasItem(input);
            Completeness ofBatch = batch == null ? Completeness.PROVEN : batch.doubt(input);
            Completeness misspelt = known ? Completeness.PROVEN : batchSpelling;
            boolean settled = batch != null && batch.isSettled(input);
            IntFunction<Completeness> doubt = index -> {
                RootEdgeMapper edge = edges.get(index);
                Completeness all =
                        ofBatch.combine(misspelt).combine(known ? edge.required(input) : Completeness.PROVEN);
                if (!edge.mayBeExtended() && !edge.isScalar()) {
                    all = all.combine(stopped);
                }
                if (!settled && edge.mayBeExtended()) {
                    all = all.combine(paging);
                }
                if (!settled && edge.checksSigns() && cap(index).isProven()) {
                    all = all.combine(cutBatch).combine(body == null ? Completeness.PROVEN : edge.signs(body, pages));
                }
                return all;
            };
            roots.add(BranchDoubts.onBranches(latest.roots().get(i), doubt));
        }
        Map<Node, Reason> aliases = latest.aliases();
        if (batch != null && batch.unmatchedWarning() != null) {
            warnings.add("<" + function.name() + ">, sb:batch: " + batch.unmatchedWarning());
            aliases = new LinkedHashMap<>(aliases);
            for (int i = 0; i < inputs.size(); i++) {
                Reason alias = batch.alias(i);
                if (alias != null) {
                    aliases.put(inputs.get(i), alias);
                }
            }
        }
        return new Mapped(roots, warnings, aliases);
    }
}
