package org.switchback.http;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Item;
import org.switchback.reply.ListTotal;

/**
 * One page of a call's reply. "Nothing known" is a last page on which every branch is empty.
 *
 * @param roots one for each of the call's inputs, in their order
 * @param completeness what speaks against all of the call's lists, such as fewer items than the total
 * @param number its position in its pass, from 1, or 0 for "after the page before". If the caller has a page at this
 *     position already, the list is being read again: that page and all after it are void.
 * @param aliases the inputs that the service knows under another name
 * @param expectedPages how many pages the list has by its total: 0 if that is not known, and {@code Integer.MAX_VALUE} if a
 *     cap or a limit keeps it from being read to its end
 * @param total as the page declares it, if one of the function's lists has options
 */
public record Page(
        List<Item> roots,
        boolean last,
        Completeness completeness,
        List<String> warnings,
        int number,
        Map<Node, Reason> aliases,
        int expectedPages,
        @Nullable ListTotal total) {

    public Page(
            List<Item> roots,
            boolean last,
            Completeness completeness,
            List<String> warnings,
            int number,
            Map<Node, Reason> aliases) {
        this(roots, last, completeness, warnings, number, aliases, 0, null);
    }

    public Page(List<Item> roots, boolean last, @Nullable String cut, List<String> warnings) {
        this(roots, last, Completeness.ofSentence(cut), warnings, 0, Map.of());
    }

    /** The same page with each root changed. */
    public Page withRoots(UnaryOperator<Item> change) {
        return new Page(
                roots.stream().map(change).toList(),
                last,
                completeness,
                warnings,
                number,
                aliases,
                expectedPages,
                total);
    }

    /** Why the call's lists may go on although this page is the last, in words, or null if nothing says so. */
    public @Nullable String cut() {
        return completeness.firstSentence();
    }
}
