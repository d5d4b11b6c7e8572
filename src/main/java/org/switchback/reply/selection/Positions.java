package org.switchback.reply.selection;

import java.util.List;
import java.util.Map;
import org.switchback.catalog.selector.Match;
import org.switchback.catalog.selector.Scope;

/**
 * Lets {@code $index} go on across the pages of a list.
 *
 * @param list this page's part of it, before any filter
 * @param earlier how many items it had on the pages before
 */
public record Positions(List<?> list, long earlier) {
    public static final Positions UNPAGED = new Positions(List.of(), 0);

    List<Scope> scopes(Scope parent, List<Match> matches) {
        return matches.stream()
                .map(match -> parent.child(match, isPaged(match) ? earlier : 0))
                .toList();
    }

    /** An object makes a text or a number anew for each reading. */
    private static boolean isSame(Object one, Object other) {
        return one == other || ((one instanceof String || one instanceof Number) && one.equals(other));
    }

    /** A list within an item starts at 0 on every page. */
    private boolean isPaged(Match match) {
        Object element = match.element() == null ? match.value() : match.element();
        if (match.index() < list.size() && isSame(list.get(match.index()), element)) {
            return true;
        }
        // In XML, nothing shows that a page's only item is a list, so the match may name an element within it.
        return match.index() == 0
                && list.size() == 1
                && !(element instanceof Map || list.get(0) instanceof Map || list.get(0) instanceof List);
    }
}
