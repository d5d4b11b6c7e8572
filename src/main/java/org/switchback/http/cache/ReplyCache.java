package org.switchback.http.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Function;
import org.switchback.catalog.ListRequest;
import org.switchback.catalog.Relation;
import org.switchback.http.Page;
import org.switchback.http.request.Request;
import org.switchback.http.support.Meters;
import org.switchback.reply.spill.ItemSize;

/**
 * Replies kept across queries, within one budget of bytes. A {@link PageSequence} holds the bodies, by first request,
 * for any function that makes that request. A {@link MappedCall} holds the mapped pages, by function and inputs, so
 * that the usual hit is one lookup. It serves only queries that leave the same edges unmapped; others map the bodies again.
 */
public final class ReplyCache {
    /** How long a stale reply stays for the sake of its validator. */
    private static final Duration REVALIDATED_FOR = Duration.ofHours(1);

    /** Telling the eviction policy of a hit costs more than the hit. A sample shows it just as well what is popular. */
    private static final int HITS_PER_SAMPLE = 8;

    /** A page as a query got it. */
    public record MappedPage(Page page, Request request, int status) {}

    /** The first pages of a call, or all of them. It is valid for as long as its sequence is. */
    public record MappedCall(PageSequence sequence, List<MappedPage> pages, Meters meters, long weight) {}

    /** {@code inputs} is the one input itself, or a list of several, which spares each hit a step through memory. */
    private record ViewKey(Function function, Object inputs, ListRequest request, Set<Relation> unused) {
        ViewKey(QueryCall call) {
            this(
                    call.function(),
                    call.inputs().size() == 1 ? call.inputs().get(0) : call.inputs(),
                    call.request(),
                    call.unused());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof ViewKey that
                    && Objects.equals(inputs, that.inputs)
                    && Objects.equals(function, that.function)
                    && request.equals(that.request)
                    && Objects.equals(unused, that.unused);
        }

        @Override
        public int hashCode() {
            return inputs.hashCode() + 31 * (function.hashCode() + request.hashCode() + unused.size());
        }
    }

    private final @Nullable Cache<Object, Object> entries;
    private final long largestEntry;

    public ReplyCache(long bytes) {
        largestEntry = Math.min(bytes / 4, Integer.MAX_VALUE);
        entries = bytes == 0
                ? null
                : Caffeine.newBuilder()
                        .executor(Runnable::run)
                        .maximumWeight(bytes)
                        .weigher((key, entry) -> (int) Math.min(
                                largestEntry,
                                entry instanceof MappedCall mappedCall
                                        ? mappedCall.weight()
                                        : ((PageSequence) entry).weight()))
                        .expireAfter(Expiry.writing((key, entry) -> timeToKeep(entry)))
                        .evictionListener((key, entry, cause) -> {
                            if (entry instanceof PageSequence sequence) {
                                sequence.head(null);
                            }
                        })
                        .build();
    }

    private static Duration timeToKeep(Object entry) {
        PageSequence sequence = entry instanceof MappedCall mappedCall ? mappedCall.sequence() : (PageSequence) entry;
        CachedPage head = entry instanceof PageSequence ? sequence.head() : null;
        Duration fresh = Duration.ofNanos(Math.max(0, sequence.timeLeft()));
        return head != null && head.reply().hasValidator() ? fresh.plus(REVALIDATED_FOR) : fresh;
    }

    public @Nullable MappedCall mapped(QueryCall call) {
        if (entries == null) {
            return null;
        }
        ViewKey key = new ViewKey(call);
        Object entry = ThreadLocalRandom.current().nextInt(HITS_PER_SAMPLE) == 0
                ? entries.getIfPresent(key)
                : entries.policy().getIfPresentQuietly(key);
        return entry instanceof MappedCall mappedCall && mappedCall.sequence().timeLeft() > 0 ? mappedCall : null;
    }

    /**
     * Keeps the pages of a pass so far, if they fit, and returns their weight.
     *
     * @param earlier what it returned for all of them but the last, or 0
     */
    public long keep(QueryCall call, PageSequence sequence, List<MappedPage> pages, long earlier, Meters meters) {
        if (entries == null) {
            return earlier;
        }
        MappedPage last = pages.get(pages.size() - 1);
        long weight = Math.max(earlier, 400) + 200 + last.request().weight();
        weight += weigh(last.page(), largestEntry - weight);
        if (weight > largestEntry || sequence.timeLeft() <= 0) {
            return weight;
        }
        entries.asMap()
                .merge(
                        new ViewKey(call),
                        new MappedCall(sequence, List.copyOf(pages), meters, weight),
                        (old, mappedCall) -> old instanceof MappedCall known
                                        && known.sequence().equals(sequence)
                                        && known.pages().size() >= pages.size()
                                ? old
                                : mappedCall);
        return weight;
    }

    /** Whether mapped pages of this weight are kept. */
    public boolean hasRoomFor(long weight) {
        return weight <= largestEntry;
    }

    /** The first reply of a cached sequence, which may be stale. */
    @Nullable
    CachedPage head(Request first) {
        return entries != null && entries.getIfPresent(first) instanceof PageSequence sequence ? sequence.head() : null;
    }

    /** Caches a new sequence. The one that it replaces is invalidated even if the new one cannot be kept. */
    void keep(CachedPage head) {
        if (entries == null) {
            return;
        }
        PageSequence sequence = head.sequence();
        sequence.head(fits(sequence) ? head : null);
        Object old = sequence.head() == null
                ? entries.asMap().remove(sequence.first())
                : entries.asMap().put(sequence.first(), sequence);
        if (old instanceof PageSequence replaced) {
            replaced.invalidate();
        }
    }

    void grown(PageSequence sequence) {
        if (!fits(sequence)) {
            forget(sequence);
        } else if (entries != null) {
            // Replacing the entry makes Caffeine weigh it again.
            entries.asMap().replace(sequence.first(), sequence, sequence);
        }
    }

    public void forget(PageSequence sequence) {
        sequence.invalidate();
        if (entries != null) {
            entries.asMap().remove(sequence.first(), sequence);
        }
    }

    private boolean fits(PageSequence sequence) {
        return sequence.storable() && sequence.weight() <= largestEntry;
    }

    private static long weigh(Page page, long room) {
        return ItemSize.of(page.roots(), room)
                + page.warnings().stream()
                        .mapToLong(warning -> 48L + warning.length())
                        .sum();
    }
}
