package org.switchback.reply.mapping;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Shape;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Item;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.body.ReplyFailures;
import org.switchback.reply.evidence.ErrorFinder;
import org.switchback.reply.selection.FunctionPaths;

/**
 * Decides what an error inside a successful reply means for a pass. If no page so far had data, the call fails. Beside
 * data, the error only makes the lists unproven.
 */
final class ErrorCheck {
    private final Operation operation;
    private final List<Node> inputs;
    private boolean hasData;
    private boolean pageHasData;

    ErrorCheck(Operation operation, List<Node> inputs) {
        this.operation = operation;
        this.inputs = inputs;
    }

    void startPage() {
        pageHasData = false;
    }

    /** Notes one input's root on the current page, and tells whether it holds data. */
    boolean noteData(Item root) {
        boolean data = holdsData(root);
        hasData |= data;
        pageHasData |= data;
        return data;
    }

    /** For an item that gave no data: a batch may report an error in place of one input's record. */
    Completeness inBatchItem(BranchBuilder.Context context, Object item, String path) {
        return reported(new ErrorFinder(context.body(), context.functionPaths(), false, text -> false).in(item, path));
    }

    /** An edge without a selector may make its node out of any reply, even an error. */
    private static boolean holdsData(Item.Branch branch) {
        Shape shape = branch.edge().shape();
        if (branch.edge().select() != null) {
            return branch.selected() > 0;
        }
        return branch.items().stream()
                .anyMatch(item -> shape instanceof Shape.Iri || shape instanceof Shape.Literal || holdsData(item));
    }

    private static boolean holdsData(Item item) {
        for (Item.Branch branch : item.branches()) {
            if (holdsData(branch)) {
                return true;
            }
        }
        return false;
    }

    /** Call it after {@link #noteData} for each root of the page. Throws SERVICE_FAILED for an error without data. */
    Completeness inPage(ParsedBody body, FunctionPaths functionPaths) {
        ErrorFinder errors = new ErrorFinder(
                body,
                functionPaths,
                pageHasData,
                text -> InputNames.spellings(operation, inputs.get(0)).contains(text));
        String words = errors.in(body.root(), "");
        if (words != null && !hasData) {
            throw ReplyFailures.failure("the reply has an error in place of data: " + words
                    + ". If that means \"nothing known\", declare it with sb:emptyAt");
        }
        String notice = words == null ? errors.notice() : null;
        return notice == null
                ? reported(words)
                : Completeness.unproven(
                        Reason.Code.ERROR_IN_REPLY,
                        "the reply has no data, and says " + notice,
                        operation.place(),
                        "If that means \"nothing known\", declare it with sb:emptyAt; sb:errorAt makes it a failure.");
    }

    private Completeness reported(@Nullable String words) {
        return words == null
                ? Completeness.PROVEN
                : Completeness.unproven(
                        Reason.Code.ERROR_IN_REPLY,
                        "the reply has an error field, which says " + words,
                        operation.place(),
                        "Remove its cause and ask again. If the field is data, read it with an edge; sb:errorAt makes it a failure.");
    }
}
