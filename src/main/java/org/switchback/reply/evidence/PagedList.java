package org.switchback.reply.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Format;
import org.switchback.catalog.Paging;
import org.switchback.catalog.Selector;
import org.switchback.catalog.Shape;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.selection.FieldName;
import org.switchback.reply.selection.FunctionPaths;
import org.switchback.reply.selection.ListItems;
import org.switchback.reply.selection.SelectorTrace;
import org.switchback.reply.selection.SelectorTrace.ReplyList;
import org.switchback.reply.value.Numerals;

/**
 * Compares the signs around one selector's outermost lists with the items of all pages. A total of 50 with 40 distinct
 * items at the end, or a total that changes between pages, makes the list unproven.
 */
public final class PagedList {
    /** One list, on all pages so far. */
    private static final class ListProgress {
        final DigestSet identities = new DigestSet();
        final Map<String, Sign> counts = new LinkedHashMap<>();
        final Map<String, Long> siblings = new HashMap<>();
        List<Sign> latest = List.of();
        int latestPage;
        int latestItems;
        long items;
        long repeated;

        @Nullable
        Sign changed;
    }

    private final @Nullable Paging paging;
    private final @Nullable String place;
    /** Whether two items with the same content are one. */
    private final boolean identified;
    /** Whether an item's id is that of something it refers to. */
    private final boolean rows;

    private final Map<String, ListProgress> lists = new HashMap<>();

    /** @param edge the one that reads the items, or null for those of a batch */
    public PagedList(@Nullable Paging paging, @Nullable String place, @Nullable Edge edge) {
        this.paging = paging;
        this.place = place;
        rows = edge != null && ListItems.lendsIdToChild(edge);
        identified = rows || (edge != null && edge.shape() instanceof Shape.Iri);
    }

    /** Records a page. Returns the doubts that no later page can lift; the other signs are judged in {@link #end}. */
    public Completeness read(
            ParsedBody body,
            FunctionPaths functionPaths,
            SelectorTrace trace,
            Map<String, List<String>> headers,
            int page) {
        Completeness now = Completeness.PROVEN;
        for (ReplyList replyList : trace.lists()) {
            List<Sign> signs = new ArrayList<>(SignFinder.around(body, functionPaths, replyList, headers));
            Map<String, Long> siblings = signs.isEmpty() ? Map.of() : siblings(body, functionPaths, replyList);
            signs.removeIf(sign -> countsSibling(sign, replyList.path(), siblings));
            if (paging != null && replyList.outermost()) {
                // Beside another list than the paged one, only the envelope speaks of pages.
                List<Sign> ofPages = signs.stream()
                        .filter(sign -> sign.kind() != Sign.SignKind.GAP)
                        .filter(sign -> !Boolean.FALSE.equals(functionPaths.leadsToPagedList(body, sign.owner())))
                        .toList();
                signs.removeAll(ofPages);
                note(body, replyList, withoutDeclared(body, functionPaths, ofPages), siblings, page);
            }
            now = now.combine(Evidence.ofSigns(body, signs, replyList, replyList.outermost(), place));
        }
        return now;
    }

    /**
     * The lengths of the list's siblings, since a count nearby may be theirs. Empty if this is clearly the main list.
     */
    private static Map<String, Long> siblings(ParsedBody body, FunctionPaths functionPaths, ReplyList replyList) {
        Map<String, Long> siblings = new HashMap<>();
        if (!FieldName.of(replyList.name()).isUsualList()
                && !Boolean.TRUE.equals(functionPaths.leadsToPagedList(body, replyList.path()))) {
            body.members(replyList.enclosing().value()).forEach((name, value) -> {
                if (value instanceof List<?> sibling && !name.equals(replyList.name())) {
                    siblings.put(name, (long) sibling.size());
                }
            });
        }
        return siblings;
    }

    private static boolean countsSibling(Sign sign, String list, Map<String, Long> siblings) {
        return sign.counts()
                && !sign.owner().equals(list)
                && sign.number() > 0
                && siblings.containsValue(sign.number());
    }

    /** Whether this page says that nothing follows it, by a flag or by a total that has been met. */
    public boolean saysEnded(int page) {
        return lists.values().stream()
                .anyMatch(progress -> progress.latestPage == page
                        && progress.latest.stream().noneMatch(sign -> sign.kind() == Sign.SignKind.MORE)
                        && progress.latest.stream()
                                .anyMatch(sign -> sign.kind() == Sign.SignKind.END
                                        || (sign.kind() == Sign.SignKind.TOTAL && sign.number() == progress.items)));
    }

    /** Drops the signs in fields that {@code sb:paging} selects, since the pager checks those itself. */
    private List<Sign> withoutDeclared(ParsedBody body, FunctionPaths functionPaths, List<Sign> signs) {
        List<Sign> others = new ArrayList<>(signs);
        FunctionPaths.selectors(paging).forEach((term, selector) -> {
            String path = functionPaths.path(selector).from("");
            // A false sb:more stays, to overrule other signs.
            if (!term.equals("sb:items")
                    && !term.equals("sb:more")
                    && !others.isEmpty()
                    && !body.texts(selector).isEmpty()) {
                others.removeIf(sign -> body.spellingsOfPath(sign.path()).contains(path));
            }
        });
        return others;
    }

    private void note(ParsedBody body, ReplyList replyList, List<Sign> signs, Map<String, Long> siblings, int page) {
        ListProgress progress = lists.computeIfAbsent(replyList.path(), path -> new ListProgress());
        int size = replyList.items().size();
        siblings.forEach((name, length) -> progress.siblings.merge(name, length, Long::sum));
        progress.latest = signs;
        progress.latestPage = page;
        progress.latestItems = size;
        progress.items += size;
        for (Sign sign : signs) {
            // A count that equals the page's length may be the page's own.
            if (sign.counts() && sign.number() > size) {
                Sign before = progress.counts.put(sign.path(), sign);
                if (before != null && before.number() != sign.number()) {
                    progress.changed = sign;
                }
            }
        }
        if (!progress.counts.isEmpty()) {
            Set<String> onPage = new HashSet<>();
            for (Object item : replyList.items()) {
                String identity = identity(body, item);
                if (identity != null && onPage.add(identity) && !progress.identities.add(identity)) {
                    progress.repeated++;
                }
            }
        }
    }

    private @Nullable String identity(ParsedBody body, Object item) {
        Map<String, Object> fields = body.members(item);
        String id = body.scalar(fields.getOrDefault("id", ""));
        if (!id.isEmpty() && !rows) {
            return body.scalar(fields.getOrDefault("type", "")) + " " + id;
        }
        return identified && !body.isNothing(item) ? body.canonical(item) : null;
    }

    /** The evidence that only the end can give, from the page that the paging takes for the last. */
    public Completeness end(ParsedBody last, int pages) {
        if (lists.isEmpty()) {
            return Completeness.PROVEN;
        }
        Selector totalAt = paging == null ? null : paging.total();
        long total = totalAt == null
                ? -1
                : last.texts(totalAt).stream()
                        .mapToLong(Numerals::wholeNumber)
                        .findFirst()
                        .orElse(-1);
        boolean endsWhenEmpty = pages > 1 || paging instanceof Paging.Offset || paging instanceof Paging.PageNumber;
        long most = lists.values().stream()
                .mapToLong(progress -> progress.items)
                .max()
                .orElse(0);
        Format format = last.format();
        Completeness all = Completeness.PROVEN;
        for (Map.Entry<String, ListProgress> entry : lists.entrySet()) {
            ListProgress progress = entry.getValue();
            // A page without the list has only the wrappers on the way to it, and these hold no items of their own.
            long items = (progress.items == 0 ? most : progress.items) - progress.repeated;
            List<Sign> signs = new ArrayList<>(progress.counts.values());
            if (progress.latestPage == pages) {
                progress.latest.stream()
                        .filter(sign -> !progress.counts.containsKey(sign.path()))
                        .forEach(signs::add);
            }
            signs.removeIf(sign -> countsSibling(sign, entry.getKey(), progress.siblings));
            boolean pastTheEnd = (endsWhenEmpty && progress.latestItems == 0) || (total >= 0 && items >= total);
            for (Sign sign : Sign.ofMore(signs, items, pages, pastTheEnd)) {
                all = all.combine(Completeness.unproven(sign.reason(format, items, entry.getKey(), place)));
            }
            if (progress.changed != null) {
                all = all.combine(Completeness.unproven(
                        Reason.Code.LIST_CHANGED,
                        progress.changed.describe(format)
                                + " changed between pages, so items may have slipped between them",
                        place,
                        "Ask again. With that count as the paging's sb:total, such a list is read once more."));
            }
        }
        return all;
    }
}
