package org.switchback.execute.facts;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.switchback.catalog.Catalog;
import org.switchback.execute.dispatch.Call;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason.Code;

/**
 * The calls whose items are judged page by page, so that a row need not wait for the end of a long list.
 *
 * <p>A later page may show an item again, so its sets close only with the last page. But if thousands of items have come and
 * none came with other values a second time, each page is taken to tell all about its own. That proof is
 * <em>provisional</em>: whatever would have kept the last page from closing the sets makes the answer unproven after all.
 */
final class LongLists {
    private final Catalog catalog;
    private final int mostOpenSets;

    /** Each with what speaks against the sets that its pages have closed. */
    private final Map<Call, Completeness> provisional = new LinkedHashMap<>();

    /** Those that spread an item over several rows. */
    private final Set<Call> spread = new HashSet<>();

    LongLists(Catalog catalog, int mostOpenSets) {
        this.catalog = catalog;
        this.mostOpenSets = mostOpenSets;
    }

    boolean has(Call call) {
        return !provisional.isEmpty() && provisional.containsKey(call);
    }

    /** Takes the call in if that is due, going by the sets that it has shown so far. */
    boolean admit(Call call, List<ShownSet> shown) {
        if (shown.size() <= mostOpenSets
                || !call.wantedWhole
                || call.probe
                || call.speculative
                || call.request.ordering() != null
                || spread.contains(call)) {
            return false;
        }
        List<ShownSet> ofItems = shown.stream().filter(set -> !set.isOfInput()).toList();
        if (ofItems.isEmpty()) {
            return false;
        }
        if (ofItems.stream().allMatch(ShownSet::isAlwaysAlike)) {
            provisional.put(call, Completeness.PROVEN);
        } else {
            spread.add(call);
        }
        return has(call);
    }

    /** Notes the verdict on what one page has shown of a set. No page may close a set that another speaks against. */
    void judged(ShownSet shown, Closure.Verdict verdict) {
        ValueSet facts = shown.facts();
        boolean again = facts.closedByPage || facts.spoiltByPage;
        facts.closedByPage |= !verdict.scope().isEmpty();
        facts.spoiltByPage |=
                !shown.evidenceAtItems().isProven() || verdict.against().has(Code.REPLIES_DISAGREE);
        if (again
                && facts.closedByPage
                && facts.spoiltByPage
                && !requireNonNull(provisional.get(shown.call())).has(Code.REPLIES_DISAGREE)) {
            doubt(
                    shown.call(),
                    Completeness.unproven(
                            Code.REPLIES_DISAGREE,
                            "two of its pages differ on "
                                    + catalog.shorten(facts.key().relation()) + " of "
                                    + catalog.shorten(facts.key().term()),
                            null,
                            "Ask again, or for a shorter list."));
        }
    }

    /** Notes evidence that reaches down to the items' sets. */
    void doubt(Call call, Completeness against) {
        provisional.merge(call, against, Completeness::combine);
    }

    /** Those that have more pages. */
    List<Call> unfinished() {
        return provisional.keySet().stream().filter(call -> !call.done).toList();
    }

    /** When the query has ended: the calls whose provisional proofs do not stand, and why. */
    Map<Call, Completeness> retracted() {
        Map<Call, Completeness> retracted = new LinkedHashMap<>();
        provisional.forEach((call, against) -> {
            Completeness all = against.combine(call.completeness);
            if (!call.done || call.failure != null) {
                all = all.combine(Completeness.unproven(
                        Code.CALL_FAILED,
                        "it was not read to its end, where a page may have shown more of the same items",
                        null,
                        "Ask again."));
            }
            if (!all.isProven()) {
                retracted.put(call, all);
            }
        });
        return retracted;
    }
}
