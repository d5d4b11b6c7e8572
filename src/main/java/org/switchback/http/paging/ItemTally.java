package org.switchback.http.paging;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Function;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Paging;
import org.switchback.catalog.Selector;
import org.switchback.http.request.Request;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason.Code;
import org.switchback.reply.Document;
import org.switchback.reply.evidence.DigestSet;
import org.switchback.reply.evidence.ItemIdentity;
import org.switchback.reply.selection.ListItems;

/** The checks across the pages of one pass: distinct items against the total, and items that come twice. */
final class ItemTally {
    private static final String STABLE_ORDER =
            "Ask again later, or have sb:url sort the list by something unique that does not change, such as its id.";
    /** A next link or a cursor may be only a page number or an offset, with the same weakness. */
    private static final Pattern POSITION = Pattern.compile(
            "(?i)[?&](?:[$_]|%24|page(?:\\[|%5B))?(?:page|page_?num(?:ber)?|number|offset|start|start_?(?:at|index)|skip)(?:]|%5D)?=\\d+(?:&|$)");

    private final Function function;
    private final Paging paging;

    private final DigestSet records = new DigestSet();
    private final DigestSet rows = new DigestSet();
    private @Nullable Edge listEdge;
    private @Nullable ListItems firstPage;
    private long received;
    private long repeatedRecords;
    private long repeatedRows;
    private boolean rowShaped;
    private boolean numbered;
    private boolean anonymous;
    private boolean totalOnLatest;
    private long total = -1;
    private @Nullable String change;

    ItemTally(Function function, Paging paging) {
        this.function = function;
        this.paging = paging;
    }

    /** Takes the next page. */
    void add(Request request, Document document, boolean byPosition) {
        numbered |= byPosition || POSITION.matcher(request.url()).find();
        ListItems items = items(document, byPosition);
        int size = items == null ? 0 : items.size();
        long declared = PagingValues.count(document, paging.total());
        // A service that counts along with the rows it fetches says 0 past the end.
        if (declared >= 0 && !(declared == 0 && size == 0 && received >= total && total >= 0)) {
            if (total >= 0 && declared != total && change == null) {
                change = "the list " + (declared < total ? "shrank" : "grew") + " from " + total + " to " + declared
                        + " items while it was read, so items may have slipped between pages";
            }
            total = declared;
        }
        if (items != null && size > 0) {
            totalOnLatest = declared >= 0;
            // A list of one page, the usual case, is never compared.
            if (received == 0) {
                firstPage = items;
            } else if (numbered || paging.total() != null) {
                if (firstPage != null) {
                    compare(firstPage);
                    firstPage = null;
                }
                compare(items);
            }
        }
        received += size;
    }

    private @Nullable ListItems items(Document document, boolean byPosition) {
        Operation.Batch batch = function.callable().batch();
        Selector declared = paging.items() == null && batch != null && !byPosition ? batch.items() : paging.items();
        if (declared != null || byPosition || batch != null) {
            return ListItems.at(document, declared);
        }
        if (received == 0) {
            listEdge = ListItems.listEdge(document, function.edges()).orElse(null);
        }
        return listEdge == null ? null : ListItems.under(document, listEdge);
    }

    /** Counts items that an earlier page had. A duplicate within one page is really in the list twice. */
    private void compare(ListItems items) {
        ItemIdentity identity = new ItemIdentity(function.edges());
        Map<UUID, UUID> onPage = new HashMap<>();
        Set<UUID> rowsOnPage = new HashSet<>();
        for (var scalars : items.scalars()) {
            ItemIdentity.Key key = identity.of(scalars);
            anonymous |= key == null;
            if (key != null) {
                repeatedRecords += records.contains(key.record()) ? 1 : 0;
                repeatedRows += rows.contains(key.row()) ? 1 : 0;
                UUID other = onPage.put(key.record(), key.row());
                rowShaped |= other != null && !other.equals(key.row());
                rowsOnPage.add(key.row());
            }
        }
        onPage.keySet().forEach(records::add);
        rowsOnPage.forEach(rows::add);
    }

    /** Items so far, repeats included. */
    long received() {
        return received;
    }

    /** As last declared, or -1. */
    long total() {
        return total;
    }

    /** Whether exactly the declared items have come. */
    boolean reachedTotal() {
        return change == null && distinct() == total;
    }

    /** Whether the total was still declared at the end, and as many items have come that can be told apart. */
    boolean accountsForEveryItem() {
        return reachedTotal() && totalOnLatest && !anonymous;
    }

    private long distinct() {
        return received - (rowShaped ? repeatedRows : repeatedRecords);
    }

    /** What speaks against the list ending at this page. */
    Completeness atEnd(int page, boolean empty) {
        String place = function.callable().place();
        if (change != null) {
            return Completeness.unproven(Code.LIST_CHANGED, change, place, "Ask again when the list is at rest.");
        }
        boolean repeats = distinct() < received;
        if (distinct() < total) {
            return Completeness.unproven(
                    Code.SHORT_OF_TOTAL,
                    (empty ? "page " + page + " is empty" : "the list ends") + " after " + distinct()
                            + (repeats ? " distinct items" : "") + " of the " + total
                            + " items that the service declares",
                    place,
                    repeats
                            ? STABLE_ORDER
                            : "Check that sb:total counts what sb:items selects. If the service gives only so many, ask for less, and declare that with sb:cappedAt.");
        }
        // A total that has been passed was wrong, and settles nothing.
        if (repeats && numbered && distinct() != total) {
            return Completeness.unproven(
                    Code.ITEM_REPEATED,
                    "an item came on two pages, so the order changed between them and another may have been skipped",
                    place,
                    STABLE_ORDER + (total < 0 ? " An sb:total would show whether any is missing." : ""));
        }
        return Completeness.PROVEN;
    }
}
