package org.switchback.proof;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Either proven, or a set of reasons for doubt. Immutable; no operation takes a reason away. */
public final class Completeness {
    public static final Completeness PROVEN = new Completeness(List.of());

    private final List<Reason> reasons;

    private Completeness(List<Reason> reasons) {
        this.reasons = reasons;
    }

    public static Completeness unproven(Reason reason) {
        return new Completeness(List.of(reason));
    }

    public static Completeness unproven(Reason.Code code, String sentence, @Nullable String place, String mend) {
        return unproven(new Reason(code, sentence, place, mend));
    }

    /** For programs that give a reason as text, and null for none. */
    public static Completeness ofSentence(@Nullable String sentence) {
        return sentence == null ? PROVEN : unproven(Reason.Code.OTHER, sentence, null, "");
    }

    public boolean isProven() {
        return reasons.isEmpty();
    }

    /** In the order in which they were found, each once. */
    public List<Reason> reasons() {
        return reasons;
    }

    /** The first reason's sentence, or null if it is proven. */
    public @Nullable String firstSentence() {
        return reasons.isEmpty() ? null : reasons.get(0).sentence();
    }

    public boolean has(Reason.Code code) {
        return !isProven() && reasons.stream().anyMatch(reason -> reason.code() == code);
    }

    /** Proven only if both are. */
    public Completeness combine(Completeness other) {
        if (isProven() || other.isProven()) {
            return isProven() ? other : this;
        }
        Set<Reason> both = new LinkedHashSet<>(reasons);
        return both.addAll(other.reasons) ? new Completeness(List.copyOf(both)) : this;
    }

    /** See {@link Reason#reworded}. */
    public Completeness reworded(UnaryOperator<String> change) {
        return isProven()
                ? this
                : new Completeness(reasons.stream()
                        .map(reason -> reason.reworded(change))
                        .distinct()
                        .toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Completeness that
                && reasons.size() == that.reasons.size()
                && reasons.containsAll(that.reasons);
    }

    @Override
    public int hashCode() {
        return reasons.stream().mapToInt(Reason::hashCode).sum();
    }

    @Override
    public String toString() {
        return isProven() ? "proven" : reasons.toString();
    }
}
