package org.switchback.reply.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Operation;
import org.switchback.catalog.selector.Scope;
import org.switchback.proof.Completeness;
import org.switchback.reply.Item;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.evidence.Evidence;
import org.switchback.reply.evidence.PagedList;
import org.switchback.reply.selection.CompiledEdge;
import org.switchback.reply.selection.FunctionPaths;
import org.switchback.reply.selection.Positions;
import org.switchback.reply.selection.SelectorTrace;

/** Maps one root edge, which starts at the input, and keeps its counts and signs over all pages of a pass. */
final class RootEdgeMapper {
    private final Operation operation;
    private final Edge edge;
    private final PagedList list;
    private final boolean[] present;
    private @Nullable CompiledEdge compiledEdge;
    private long selected;
    private long earlier;
    private boolean listsItems;
    private @Nullable Boolean extended;

    RootEdgeMapper(Operation operation, Edge edge, int inputs) {
        this.operation = operation;
        this.edge = edge;
        list = new PagedList(operation.paging(), edge.place(), edge);
        present = new boolean[inputs];
    }

    /**
     * The part of one page that belongs to one input.
     *
     * @param places the reply, or the input's items of a batch
     * @param ofPass labels for a paged list, where equal items on two pages are two blank nodes
     * @param ofPage labels for an edge that each page repeats, so that it gives the same blank nodes each time
     */
    record PageInput(
            BranchBuilder.Context context,
            List<Scope> places,
            Map<String, List<String>> headers,
            int page,
            int input,
            BlankLabels ofPass,
            BlankLabels ofPage) {}

    Item.Branch read(CompiledEdge compiled, PageInput pageInput) {
        compiledEdge = compiled;
        ParsedBody body = pageInput.context().body();
        FunctionPaths functionPaths = pageInput.context().functionPaths();
        boolean batch = operation.batch() != null;
        List<SelectorTrace> traces = new ArrayList<>(pageInput.places().size());
        for (Scope place : pageInput.places()) {
            SelectorTrace trace = new SelectorTrace(body, functionPaths, compiled.path(), compiled.base(), place);
            traces.add(trace);
            for (SelectorTrace.ReplyList passed : trace.lists()) {
                listsItems |= passed.certain();
            }
        }
        if (operation.paging() != null) {
            Boolean declared = functionPaths.meetsPagedList(body, compiled.itemPath());
            // GraphQL gives one list twice, as edges and as nodes.
            boolean listedTwice = compiled.path().steps().stream()
                    .anyMatch(step -> step.name().equals("nodes") || step.name().equals("edges"));
            extended = batch ? Boolean.TRUE : (declared != null && !listedTwice) ? declared : mayList(body, traces);
        }
        BranchBuilder builder = new BranchBuilder(
                pageInput.context(),
                compiled,
                Boolean.FALSE.equals(extended) ? pageInput.ofPage() : pageInput.ofPass());
        int count = 0;
        for (int i = 0; i < traces.size(); i++) {
            SelectorTrace trace = traces.get(i);
            Scope place = pageInput.places().get(i);
            Positions positions = compiled.locates() && !batch && operation.paging() != null && mayBeExtended()
                    ? new Positions(pagedList(compiled, pageInput.context(), place, trace), earlier)
                    : Positions.UNPAGED;
            earlier += positions.list().size();
            count += builder.collect(place, trace, batch ? Map.of() : pageInput.headers(), positions);
            if (Evidence.checksSigns(edge) && !batch) {
                builder.doubt(list.read(body, functionPaths, trace, pageInput.headers(), pageInput.page()));
            } else if (Evidence.checksSigns(edge)) {
                builder.checkSigns(trace, place);
            }
        }
        selected = Boolean.FALSE.equals(extended) ? count : selected + count;
        present[pageInput.input()] |= builder.present();
        return builder.branch(count);
    }

    /** The list that {@code sb:items} names, or else the outermost that the edge passes, or else its one item. */
    private static List<?> pagedList(
            CompiledEdge compiled, BranchBuilder.Context context, Scope place, SelectorTrace trace) {
        SelectorTrace.ReplyList paged = null;
        for (SelectorTrace.ReplyList one : trace.lists()) {
            boolean declared =
                    Boolean.TRUE.equals(context.functionPaths().leadsToPagedList(context.body(), one.path()));
            if (!one.items().isEmpty()
                    && (paged == null
                            ? declared || one.outermost()
                            : declared && one.path().length() > paged.path().length())) {
                paged = one;
            }
        }
        return paged != null
                ? paged.items()
                : compiled.select(context.body(), place, Positions.UNPAGED).stream()
                        .map(Scope::value)
                        .toList();
    }

    /** Without {@code sb:items}, an edge is paged if it passes a list. Null while it has met nothing to tell by. */
    private @Nullable Boolean mayList(ParsedBody body, List<SelectorTrace> traces) {
        List<SelectorTrace.ReplyList> passed = traces.get(0).lists();
        if (listsItems
                || passed.stream()
                        .flatMap(one -> one.items().stream())
                        .anyMatch(item -> !body.members(item).isEmpty())) {
            return true;
        }
        return (traces.get(0).metAbsentField()
                        || compiledEdge == null
                        || !compiledEdge.path().isExact())
                ? extended
                : Boolean.FALSE;
    }

    /** @param batchItems the items of a batch so far, which are this edge's list unless it has lists within them */
    Completeness cap(int batchItems) {
        return Evidence.ofCap(edge, listsItems ? selected : Math.max(selected, batchItems));
    }

    /** False only if it is known that later pages add nothing to the edge. */
    boolean mayBeExtended() {
        return !Boolean.FALSE.equals(extended);
    }

    /** Whether it has found one value that is no list, so that the pages left unread cannot matter. */
    boolean isScalar() {
        return !mayBeExtended() && !listsItems && present[0];
    }

    boolean checksSigns() {
        return Evidence.checksSigns(edge);
    }

    boolean saysEnded(int page) {
        return mayBeExtended() && list.saysEnded(page);
    }

    Completeness signs(ParsedBody last, int pages) {
        return list.end(last, pages);
    }

    /** Checks {@code sb:required}. Call it only for an input of which the reply has a record. */
    Completeness required(int input) {
        return compiledEdge == null ? Completeness.PROVEN : Evidence.ofRequired(compiledEdge, present[input]);
    }
}
