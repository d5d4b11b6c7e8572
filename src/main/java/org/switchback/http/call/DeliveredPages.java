package org.switchback.http.call;

import java.util.ArrayList;
import java.util.List;
import org.switchback.http.Page;
import org.switchback.reply.spill.ItemFile;
import org.switchback.reply.spill.ItemSize;
import org.switchback.reply.spill.SpilledItems;

/** The pages of one call that its query has been given. Once they fill their room in memory, further ones are spilled. */
final class DeliveredPages {
    private final List<Page> pages = new ArrayList<>(1);
    private final ItemFile file;
    private long room;

    DeliveredPages(ItemFile file, long room) {
        this.file = file;
        this.room = room;
    }

    int size() {
        return pages.size();
    }

    /** Whether the query has this very page at that position, counted from 1. */
    boolean has(int number, Page page) {
        return number <= pages.size() && pages.get(number - 1).equals(page);
    }

    /**
     * Puts the page in place of those from its position on, and returns it as the query is to get it.
     *
     * @param cached whether the cache holds it, so that spilling would free nothing
     */
    Page add(int number, Page page, boolean cached) {
        Page given = room >= 0 || cached ? page : page.withRoots(root -> SpilledItems.spill(root, file));
        if (!page.last() && room >= 0) {
            room -= ItemSize.of(page.roots(), room);
        }
        pages.subList(number - 1, pages.size()).clear();
        pages.add(given);
        return given;
    }
}
