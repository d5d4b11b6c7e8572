package org.switchback.reply.selection;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Format;
import org.switchback.catalog.Function;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Paging;
import org.switchback.catalog.Selector;
import org.switchback.reply.body.FieldPath;
import org.switchback.reply.body.ParsedBody;

/** Where a function's selectors lead in replies of one format. Worked out once. */
public final class FunctionPaths {
    private static final Cache<Function, Map<Format, FunctionPaths>> COMPILED =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private final Format format;
    private final List<CompiledEdge> edges;
    private final Set<String> read = new HashSet<>();
    private final Map<Selector, FieldPath> paths = new ConcurrentHashMap<>();
    private final FieldPath none;
    private final @Nullable String pagedList;

    private FunctionPaths(Function function, Format format) {
        this.format = format;
        none = FieldPath.of(null, format);
        Operation operation = function.callable();
        Selector items = operation.paging() == null ? null : operation.paging().items();
        String base =
                operation.batch() == null ? "" : path(operation.batch().items()).from("");
        edges = CompiledEdge.of(function.edges(), List.of(base, ""), format);
        boolean exact = path(items).isExact()
                && edges.stream().allMatch(compiledEdge -> compiledEdge.path().isExact());
        pagedList = items == null || !exact ? null : path(items).from("");
        edges.forEach(this::noteReads);
    }

    public static FunctionPaths of(Function function, Format format) {
        // No entry is evicted for lack of use, so the cache need not hear of this one.
        Map<Format, FunctionPaths> formats = COMPILED.policy().getIfPresentQuietly(function);
        FunctionPaths known = formats == null ? null : formats.get(format);
        return known != null
                ? known
                : COMPILED.get(function, key -> new ConcurrentHashMap<>())
                        .computeIfAbsent(format, key -> new FunctionPaths(function, format));
    }

    private void noteReads(CompiledEdge compiledEdge) {
        noteRead(compiledEdge.path(), compiledEdge.base());
        for (Selector selector : compiledEdge.edge().itemSelectors()) {
            noteRead(path(selector), compiledEdge.baseOf(path(selector)));
        }
        compiledEdge.children().forEach(this::noteReads);
    }

    private void noteRead(FieldPath path, String base) {
        String at = path.absolute() ? "" : base;
        for (FieldPath.FieldStep step : path.steps()) {
            at = FieldPath.join(at, step.name());
            read.add(at);
            if (step.filtered().text().matches("(?s).*['\"]next['\"].*")) {
                // A link that is picked by its relation.
                read.add(at + "/next");
            }
        }
    }

    public List<CompiledEdge> edges() {
        return edges;
    }

    public FieldPath path(@Nullable Selector selector) {
        return selector == null ? none : paths.computeIfAbsent(selector, key -> FieldPath.of(key, format));
    }

    /** Whether an edge reads the field at the path, or something inside it. */
    public boolean reads(ParsedBody body, String path) {
        return !Collections.disjoint(read, body.spellingsOfPath(path));
    }

    /** Whether the paging's {@code sb:items} leads to or through the path. Null if it has none. */
    public @Nullable Boolean leadsToPagedList(ParsedBody body, String path) {
        String list = pagedList;
        return list == null
                ? null
                : body.spellingsOfPath(path).stream().anyMatch(start -> FieldPath.startsWith(list, start));
    }

    /** Whether the path leads to, into or around what the paging's {@code sb:items} selects. Null if it has none. */
    public @Nullable Boolean meetsPagedList(ParsedBody body, String path) {
        String list = pagedList;
        return list == null
                ? null
                : body.spellingsOfPath(path).stream()
                        .anyMatch(other -> FieldPath.startsWith(list, other) || FieldPath.startsWith(other, list));
    }

    /** The paging's selectors by their terms, such as {@code sb:total}. */
    public static Map<String, Selector> selectors(@Nullable Paging paging) {
        Map<String, Selector> selectors = new LinkedHashMap<>();
        if (paging instanceof Paging.NextUrl next) {
            selectors.put("sb:select", next.select());
        } else if (paging instanceof Paging.Cursor cursor) {
            selectors.put("sb:select", cursor.select());
        }
        if (paging != null && paging.items() != null) {
            selectors.put("sb:items", paging.items());
        }
        if (paging != null && paging.total() != null) {
            selectors.put("sb:total", paging.total());
        }
        if (paging != null && paging.more() != null) {
            selectors.put("sb:more", paging.more());
        }
        if (paging instanceof Paging.PageNumber number && number.totalPages() != null) {
            selectors.put("sb:totalPages", number.totalPages());
        }
        return selectors;
    }
}
