package org.switchback.execute.lookup;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Relation;
import org.switchback.execute.dispatch.Dispatcher;
import org.switchback.execute.facts.FactStore;
import org.switchback.execute.facts.ReplyLog;
import org.switchback.execute.index.CatalogIndex;
import org.switchback.http.Caller;

/**
 * What all lookups of one query share.
 *
 * @param exploration null unless the query may make calls beyond plans
 */
public record LookupContext(
        CatalogIndex sources,
        ReplyLog replies,
        Dispatcher dispatcher,
        ListChoices choices,
        FilteredCalls filteredCalls,
        @Nullable Exploration exploration) {
    public static LookupContext of(CatalogIndex sources, Caller caller, Predicate<Relation> needed, int explore) {
        Predicate<Relation> indexed =
                explore > 0 ? relation -> true : needed.or(sources::isImplied).or(sources::isListedWhole);
        // Rows that go on before a list has ended make other batches, and a replay must make those that were recorded.
        int longList = caller.inRounds() ? Integer.MAX_VALUE : caller.longList();
        ReplyLog replies = new ReplyLog(sources, new FactStore.Settings(indexed, explore > 0, longList));
        return new LookupContext(
                sources,
                replies,
                new Dispatcher(
                        caller, replies, function -> sources.optionalFields().unused(function, indexed)),
                new ListChoices(replies),
                new FilteredCalls(),
                explore > 0 ? new Exploration(sources, replies.finished(), explore) : null);
    }
}
