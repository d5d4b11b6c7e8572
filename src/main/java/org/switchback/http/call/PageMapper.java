package org.switchback.http.call;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.http.Page;
import org.switchback.http.cache.CachedPage;
import org.switchback.http.cache.QueryCall;
import org.switchback.http.cache.StoredPass;
import org.switchback.http.client.CacheableReply;
import org.switchback.http.client.SealingInterceptor;
import org.switchback.http.paging.Pager;
import org.switchback.http.request.Endpoint;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.reply.Document;
import org.switchback.reply.Item;
import org.switchback.reply.ListTotal;
import org.switchback.reply.ReplyMapper;
import org.switchback.reply.mapping.BaseAddress;
import org.switchback.reply.mapping.ReplyPass;
import org.switchback.reply.mapping.UnusedEdges;

/** Maps the replies of one pass over a list to {@link Page}s, with secrets masked in all warnings and reasons. */
final class PageMapper {
    private final CallEnvironment environment;
    private final QueryCall call;
    private final Endpoint endpoint;
    private final Pager pager;
    private final ReplyPass mapper;
    private List<String> repeated = List.of();
    private Map<Node, Reason> redirected = Map.of();
    private @Nullable ListTotal total;
    private Completeness recorded = Completeness.PROVEN;

    /** A reply that has been read. */
    record Read(Pager.Verdict verdict, ReplyMapper.Mapped mapped) {
        boolean isEmpty() {
            return !hasBranch(branch -> branch.selected() > 0);
        }

        boolean hasError() {
            return hasBranch(branch -> branch.completeness().has(Reason.Code.ERROR_IN_REPLY));
        }

        private boolean hasBranch(Predicate<Item.Branch> test) {
            for (Item root : mapped.roots()) {
                for (Item.Branch branch : root.branches()) {
                    if (test.test(branch)) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    PageMapper(CallEnvironment environment, QueryCall call, Endpoint endpoint, Map<String, List<String>> values) {
        this.environment = environment;
        this.call = call;
        this.endpoint = endpoint;
        this.pager = new Pager(endpoint, values, environment.settings().maxPages());
        this.mapper = new ReplyPass(call.function(), call.inputs(), call.unused());
    }

    /** Says on the last page that this pass repeats a costly one. */
    void warnOfRepeat(int pages) {
        repeated = List.of(environment.catalog().shorten(call.function().name()) + ": its " + pages
                + " pages did not add up, and were read again. With query --resume, no page is paid for twice.");
    }

    Pager pager() {
        return pager;
    }

    /** Maps the next reply. {@code parsed} is its body, if that has been parsed already. */
    Read read(CachedPage cachedPage, @Nullable Document parsed) {
        CacheableReply reply = SealingInterceptor.unsealed(
                cachedPage.reply(), environment.secrets().echoes());
        if (environment.secrets().areStandIns()) {
            recorded = recorded.combine(WithheldValues.ofRecording(reply.body(), call.function()));
        }
        Document document = (parsed == null || !parsed.isParsedFor(endpoint.operation())) && reply.body() != null
                ? Document.parse(
                        reply.body(),
                        reply.contentType(),
                        endpoint.operation(),
                        reply.url(),
                        environment.settings().maxReplyDepth())
                : parsed;
        if (pager.pages() == 0 && reply.movedTo() != null) {
            redirected = RedirectAliases.of(
                    endpoint, call.inputs(), cachedPage.request().url(), reply.movedTo());
        }
        document =
                document == null ? null : ReplyPass.inCall(call.function(), call.inputs(), document, reply.headers());
        ReplyMapper.Mapped mapped = mapper.map(
                document,
                reply.headers(),
                new BaseAddress(reply.url(), environment.secrets().echoes()::appearIn));
        total = document == null ? null : pager.total(document);
        Pager.Verdict verdict = pager.accept(reply, document, mapped.roots(), mapper.reachedCap(), mapper.saysEnded());
        StoredPass stored = cachedPage.sequence().stored();
        return new Read(
                verdict.last() && stored != null && stored.interrupted() ? pager.resumed(verdict) : verdict, mapped);
    }

    /** The reply last read, as a page after which there is more to come. */
    Page page(Read read) {
        return page(read.mapped(), false, Completeness.PROVEN);
    }

    /** The reply last read, as the end of the call. */
    Page lastPage(Read read) {
        return page(mapper.end(), true, read.verdict().completeness().combine(recorded));
    }

    private Page page(ReplyMapper.Mapped mapped, boolean last, Completeness completeness) {
        UnaryOperator<String> mask = environment.secrets()::mask;
        List<String> warnings = new ArrayList<>(mapped.warnings());
        warnings.addAll(last ? repeated : List.of());
        completeness.reasons().forEach(reason -> warnings.add(warning(reason)));
        warnings.replaceAll(mask);
        Map<Node, Reason> aliases = new HashMap<>(redirected);
        aliases.putAll(mapped.aliases());
        aliases.replaceAll((input, reason) -> reason.reworded(mask));
        List<Item> roots = withoutSecrets(SentValues.addTo(mapped.roots(), call));
        return new Page(
                environment.secrets().areNone() ? roots : masked(roots, mask),
                last,
                completeness.reworded(mask),
                warnings.isEmpty() ? List.of() : List.copyOf(warnings),
                pager.pages(),
                aliases.isEmpty() ? Map.of() : Map.copyOf(aliases),
                pager.expectedPages(),
                total);
    }

    private List<Item> withoutSecrets(List<Item> roots) {
        return environment.settings().withholdsSecrets()
                ? WithheldValues.withoutSecrets(
                        roots,
                        environment.secrets().echoes(),
                        endpoint.operation().place())
                : roots;
    }

    private String warning(Reason reason) {
        return environment.catalog().shorten(call.function().name()) + ": " + reason.sentence() + ". " + reason.mend();
    }

    private static List<Item> masked(List<Item> items, UnaryOperator<String> mask) {
        return hasReasons(items)
                ? items.stream().map(item -> masked(item, mask)).toList()
                : items;
    }

    private static Item masked(Item item, UnaryOperator<String> mask) {
        return new Item(
                item.term(),
                item.branches().stream()
                        .map(branch -> UnusedEdges.isStandIn(branch)
                                ? branch
                                : new Item.Branch(
                                        branch.edge(),
                                        masked(branch.items(), mask),
                                        branch.selected(),
                                        branch.completeness().reworded(mask)))
                        .toList());
    }

    private static boolean hasReasons(List<Item> items) {
        for (Item item : items) {
            for (Item.Branch branch : item.branches()) {
                if (!UnusedEdges.isStandIn(branch)
                        && (!branch.completeness().isProven() || hasReasons(branch.items()))) {
                    return true;
                }
            }
        }
        return false;
    }
}
