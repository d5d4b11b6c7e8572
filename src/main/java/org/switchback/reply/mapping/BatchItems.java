package org.switchback.reply.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Function;
import org.switchback.catalog.LetterCase;
import org.switchback.catalog.Operation;
import org.switchback.catalog.selector.Match;
import org.switchback.catalog.selector.Scope;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.proof.Reason.Code;
import org.switchback.reply.body.Excerpts;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.selection.CompiledEdge;
import org.switchback.reply.selection.FieldName;

/** Assigns the items of a batch reply to the inputs by {@code sb:key}, and tells whose lists are then unproven. */
public final class BatchItems {
    private final Operation operation;
    private final Operation.Batch batch;
    private final List<Set<String>> spellings;
    private final int[] found;

    private @Nullable String unmatched;
    private boolean keyless;
    private boolean refused;
    private int listed;
    private int nulls;

    BatchItems(Function function, Operation.Batch batch, List<Set<String>> spellings) {

        this.operation = function.callable();
        this.batch = batch;
        this.spellings = spellings;
        found = new int[spellings.size()];
    }

    public static List<Scope> items(ParsedBody body, Operation.Batch batch) {
        List<Match> found = new ArrayList<>();
        if (batch.items() != null) {
            found.addAll(body.matchesIn(batch.items(), body.scope()));
        } else if (!ParsedBody.items(body.root()).isEmpty()) {
            Match.of(body.root()).spread(1, found);
        }
        boolean rows = CompiledEdge.readsByPosition(batch.key(), 0)
                || batch.key().text().equals("$key");
        List<Match> items = new ArrayList<>(found.size());
        found.forEach(match -> match.spread(rows ? 0 : Integer.MAX_VALUE, items));
        return items.stream().map(match -> body.scope().child(match, 0)).toList();
    }

    /** Notes a page that says "nothing known". */
    void readNothing() {
        refused = listed == 0 && spellings.size() > 1;
    }

    /** The items of a page, for each input. */
    List<List<Scope>> read(ParsedBody body, List<Scope> items) {
        LetterCase letterCase = operation.input().letterCase();
        Map<String, Set<Integer>> inputsByKey = new HashMap<>();
        List<List<Scope>> places = new ArrayList<>(spellings.size());
        for (int input = 0; input < spellings.size(); input++) {
            places.add(new ArrayList<>(1));
            for (String spelling : spellings.get(input)) {
                inputsByKey
                        .computeIfAbsent(letterCase.fold(spelling), key -> new HashSet<>())
                        .add(input);
            }
        }
        listed += items.size();
        for (Scope item : items) {
            // Some APIs put a null where they know nothing.
            if (body.isNothing(item.value())) {
                nulls++;
                continue;
            }
            List<String> keys = body.textsOf(body.selectIn(batch.key(), item));
            Set<Integer> owners = new HashSet<>();
            keys.forEach(key -> owners.addAll(inputsByKey.getOrDefault(letterCase.fold(key), Set.of())));
            for (int input : owners) {
                places.get(input).add(item);
                found[input]++;
            }
            if (owners.isEmpty()) {
                noteUnmatched(keys);
            }
        }

        return places;
    }

    private void noteUnmatched(List<String> keys) {
        keyless |= keys.isEmpty();

        if (unmatched == null) {
            unmatched = keys.isEmpty()
                    ? "an item of the batch lacks its key \"" + batch.key() + "\""
                    : "an item of the batch has the key " + Excerpts.quote(keys.get(0)) + ", which was not asked for";
        }
    }

    /** How many items the pages have listed, nulls and unmatched items included. */
    int listed() {
        return listed;
    }

    /** Whether the key is an id and the input's one record has come, so that unread pages can add nothing for it. */
    boolean isSettled(int input) {
        String key = batch.key().text();
        FieldName name = FieldName.of(key.substring(key.indexOf(':') + 1));
        return found[input] == 1 && name.role() == FieldName.Meaning.IDENTITY && !hasLists();
    }

    /** Null unless an item matched no input while some input has no item. */
    @Nullable
    String unmatchedWarning() {
        return unmatched != null && batch.complete() && misses() > 0
                ? unmatched + ", so it may belong to an input that seems to have none"
                : null;
    }

    /** Why the input may be an alias, or null: it has no item, and an item has come under a key that nobody asked for. */
    @Nullable
    Reason alias(int input) {
        return found[input] > 0 || keyless || unmatchedWarning() == null
                ? null
                : new Reason(
                        Code.ALIAS,
                        unmatched + ", so the service may know it by that name",
                        operation.place(),
                        "Ask about it under its present name.");
    }

    boolean hasItem(int input) {
        return found[input] > 0;
    }

    /** The reasons why the input's lists may be incomplete. Call it after the last page. */
    Completeness doubt(int input) {
        if (found[input] > 0) {
            return unmatched != null && (hasLists() || (keyless && misses() == 0))
                    ? ambiguous(unmatched + ", so it may belong to any input")
                    : Completeness.PROVEN;
        }
        if (!batch.complete()) {
            return Completeness.unproven(
                    Code.DECLARED_INCOMPLETE,
                    "the batch has no item for it, and the catalog says that this proves nothing",
                    operation.place(),
                    "Add a function after the batch that looks up one input.");
        }
        String warning = unmatchedWarning();
        if (warning != null) {
            return ambiguous(warning);
        }
        if (refused) {
            return ambiguous("the service said \"nothing known\" for a whole batch, perhaps because of one input");
        }
        return mayHideAlias()
                ? ambiguous("the batch has no item for it, but it may be another name for an input that has one")
                : Completeness.PROVEN;
    }

    /**
     * A service that takes old ids lists a record once, however many of its names were asked for, so an old id beside its
     * successor looks just like an unknown one. Not so where it answers each input in turn, or lists several items for one.
     */
    private boolean mayHideAlias() {
        boolean nullForEachMiss = listed == found.length && nulls == misses();
        return !batch.assertedComplete() && misses() < found.length && !nullForEachMiss && !hasLists();
    }

    private boolean hasLists() {
        return Arrays.stream(found).anyMatch(count -> count > 1);
    }

    private long misses() {
        return Arrays.stream(found).filter(count -> count == 0).count();
    }

    private Completeness ambiguous(String sentence) {
        return Completeness.unproven(
                Code.AMBIGUOUS_BATCH,
                sentence,
                operation.place(),
                "Check sb:key, or write sb:complete false on the batch and add a single lookup after it.");
    }
}
