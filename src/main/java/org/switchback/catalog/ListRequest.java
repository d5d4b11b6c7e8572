package org.switchback.catalog;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a call asks of one of its function's lists: conditions on the items, and an order. It is part of the call's identity,
 * so that a narrowed reply never stands for the whole list. Such a reply is read for that one list only.
 *
 * @param edge the position of the list among the function's edges
 */
public record ListRequest(
        int edge, List<ListCondition> conditions, @Nullable Ordering ordering) {
    /** The function's plain call. */
    public static final ListRequest WHOLE = new ListRequest(-1, List.of(), null);

    public record Ordering(String property, boolean descending) {}

    public static ListRequest of(int edge, List<ListCondition> conditions, @Nullable Ordering ordering) {
        return conditions.isEmpty() && ordering == null
                ? WHOLE
                : new ListRequest(edge, List.copyOf(conditions), ordering);
    }

    // It is part of every key, and mostly the whole list.
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof ListRequest that
                        && edge == that.edge
                        && conditions.equals(that.conditions)
                        && Objects.equals(ordering, that.ordering));
    }

    @Override
    public int hashCode() {
        return isWhole() ? 0 : Objects.hash(edge, conditions, ordering);
    }

    public boolean isWhole() {
        return edge < 0;
    }

    /** Whether something could be left out of it, should the API refuse it. */
    public boolean hasOptionalParts() {
        return !isWhole()
                && (ordering != null
                        || conditions.stream()
                                .anyMatch(condition -> !condition.filter().required()));
    }

    /** The wider request, in no order, that has only some of the conditions. */
    public ListRequest keeping(Predicate<ListCondition> kept) {
        return of(edge, conditions.stream().filter(kept).toList(), null);
    }
}
