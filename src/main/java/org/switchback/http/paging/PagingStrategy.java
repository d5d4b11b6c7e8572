package org.switchback.http.paging;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Selector;
import org.switchback.http.client.CacheableReply;
import org.switchback.http.request.Request;
import org.switchback.http.support.Failure;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Document;
import org.switchback.reply.Item;

/** One kind of paging: how each page leads to the next. An instance serves one pass, so it may keep state. */
interface PagingStrategy {
    Request first();

    /** Throws a {@link Failure} if the pages lead nowhere. */
    Continuation after(ReceivedPage page);

    /** What speaks against the end, when a later page has a status and no document. Fails unless that is an {@code sb:endOn}. */
    default Completeness endByStatus(int number, int status) {
        throw Failure.ofService("the service answered " + status + " in the middle of a list", Failure.Remedy.NONE);
    }

    /** Whether a request may move a position that the service keeps, so that sending it twice could skip a page. */
    default boolean stateful() {
        return false;
    }

    /** Whether pages are asked for by position, so that a change to the list shifts items between pages. */
    default boolean byPosition() {
        return false;
    }

    /** Whether a {@code Link: rel="next"} header on the last of several pages casts doubt on the end. */
    default boolean doubtsEndAtNextLink() {
        return true;
    }

    /** The number of pages that the service declares, or -1. */
    default long declaredPages() {
        return -1;
    }

    /** A page that has arrived. {@code number} counts from 1. */
    record ReceivedPage(
            int number, Request request, CacheableReply reply, Document document, List<Item> roots, MoreFlag more) {
        /** The most that one of the function's first edges selected. */
        int selected() {
            int most = 0;
            for (Item root : roots) {
                for (Item.Branch branch : root.branches()) {
                    most = Math.max(most, branch.selected());
                }
            }
            return most;
        }
    }

    /**
     * Where a page leads.
     *
     * @param next null at the end of the list
     * @param empty whether the paging found no items on the page
     * @param completeness what speaks against that end
     */
    record Continuation(@Nullable Request next, boolean empty, Completeness completeness) {
        static Continuation to(Request next) {
            return new Continuation(next, false, Completeness.PROVEN);
        }

        static Continuation end(boolean empty) {
            return new Continuation(null, empty, Completeness.PROVEN);
        }

        /** The end at a page whose selector gives no one value to go on with. */
        static Continuation withoutPointer(ReceivedPage page, Selector select, boolean empty, @Nullable String place) {
            String found = PagingValues.unsendable(page.document(), select);
            return found == null
                    ? end(empty)
                    : new Continuation(
                            null,
                            empty,
                            Completeness.unproven(
                                    Reason.Code.MORE_SIGNALLED,
                                    "page " + page.number() + " points to a next one, but sb:select \"" + select
                                            + "\" of its sb:paging finds " + found + ", which cannot be sent",
                                    place,
                                    "Make sb:select name the one text or number that the service wants back."));
        }
    }
}
