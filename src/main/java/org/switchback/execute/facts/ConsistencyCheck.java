package org.switchback.execute.facts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.ListCondition;
import org.switchback.catalog.Relation;
import org.switchback.catalog.scope.WholeList;
import org.switchback.execute.index.CatalogIndex;
import org.switchback.execute.index.SourceIndex;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;
import org.switchback.proof.Reason.Code;

/**
 * Checks, when a query has ended, that one graph fits all that it has read. A reply can void a proof long after a
 * lookup has relied on it, and a row that a {@code LIMIT} has accepted, so this cannot be done along the way.
 */
public final class ConsistencyCheck {
    /** A lookup that proved a value to be missing from a set. */
    private record Absence(ValueSet facts, Node value) {}

    private final CatalogIndex sources;
    private final Map<Node, Reason> aliases = new HashMap<>();
    private final List<Absence> absences = new ArrayList<>();

    ConsistencyCheck(CatalogIndex sources) {
        this.sources = sources;
    }

    void noteAlias(Node term, Reason reason) {
        // The same text may be an alias for one search and a plain name for another, so literals stay with their call.
        if (term.isURI()) {
            aliases.putIfAbsent(term, reason);
        }
    }

    public void noteAbsence(ValueSet facts, Node value) {
        if (value.isURI()) {
            absences.add(new Absence(facts, value));
        }
    }

    /** Why replies would name the term otherwise where it is the start of this relation, or null. */
    public @Nullable Reason aliasOf(SourceIndex source, Relation relation, Node term) {
        Reason learnt = aliases.get(term);
        return learnt != null ? learnt : sources.spellings().otherName(source, relation, term);
    }

    /** One for each set that the answer may depend on and that the replies contradict. */
    List<MissingProof> gaps(FactStore store) {
        Map<ValueSet.Key, Completeness> found = new LinkedHashMap<>();
        Set<Relation> relations = store.relations();
        Set<Relation> opposed = new HashSet<>(relations);
        opposed.removeIf(relation -> !relations.contains(relation.inverted()));
        // No reply has touched the set of a deferred item twice, so only an alias or another set can speak against it.
        store.sets(relation -> relation.inverse() || opposed.contains(relation) || sources.isListedWhole(relation))
                .forEach(facts -> {
                    if (facts.consulted) {
                        checkOwnValues(facts, found);
                        checkWholeLists(facts, store, found);
                    }
                    if (!opposed.isEmpty() && opposed.contains(facts.key().relation())) {
                        checkOtherDirection(facts, store, found);
                    }
                });
        for (Absence absence : absences) {
            ValueSet.Key key = absence.facts().key();
            note(absence.facts(), aliasOf(key.source(), key.relation().inverted(), absence.value()), found);
        }
        List<MissingProof> gaps = new ArrayList<>(found.size());
        found.forEach((key, against) -> gaps.add(MissingProof.lasting(key.relation(), key.term(), against)));
        return gaps;
    }

    private void checkOwnValues(ValueSet facts, Map<ValueSet.Key, Completeness> found) {
        ValueSet.Key key = facts.key();
        // The items name a thing by its real name, so a filter on an alias may miss them.
        for (ListCondition condition : key.request().conditions()) {
            Relation back = new Relation(condition.filter().property(), true);
            condition.values().forEach(value -> note(facts, aliasOf(key.source(), back, value), found));
        }
        if (!facts.disputed().isEmpty()) {
            note(facts, disagreement(key, facts.disputed().iterator().next()), found);
        }
        if (facts.isPartlyClosed() && (key.relation().inverse() || facts.restsOnIdentity)) {
            note(facts, aliasOf(key.source(), key.relation(), key.term()), found);
        }
    }

    private void checkWholeLists(ValueSet facts, FactStore store, Map<ValueSet.Key, Completeness> found) {
        ValueSet.Key key = facts.key();
        for (WholeList list : key.source().wholeLists()) {
            if (list.constant().equals(key.term()) && list.edge().relation().equals(key.relation())) {
                WholeListCheck.missingFrom(facts, list, store)
                        .filter(thing -> aliasOf(key.source(), key.relation().inverted(), thing) == null)
                        .findFirst()
                        .ifPresent(thing -> note(facts, WholeListCheck.lacks(list, thing, sources.catalog()), found));
            }
        }
    }

    private void checkOtherDirection(ValueSet facts, FactStore store, Map<ValueSet.Key, Completeness> found) {
        ValueSet.Key key = facts.key();
        Relation inverse = key.relation().inverted();
        for (Node value : facts.values()) {
            ValueSet other = store.find(new ValueSet.Key(key.source(), inverse, value));
            if (other != null && (facts.consulted || other.consulted) && other.denies(key.term())) {
                // A list that holds the real name does not speak against the own values of an alias.
                if (!other.consulted && aliasOf(key.source(), key.relation(), key.term()) != null) {
                    continue;
                }
                ValueSet blamed = other.consulted ? other : facts;
                if (!found.containsKey(blamed.key())) {
                    note(blamed, disagreement(key, value), found);
                }
            }
        }
    }

    private Reason disagreement(ValueSet.Key key, Node value) {
        String term = sources.catalog().shorten(key.term());
        String other = sources.catalog().shorten(value);
        String property = sources.catalog().shorten(key.relation().iri());
        String triple =
                key.relation().inverse() ? other + " " + property + " " + term : term + " " + property + " " + other;
        return new Reason(
                Code.REPLIES_DISAGREE,
                "two replies of the same service give different values for it: one states " + triple
                        + ", and another leaves that out",
                null,
                "If the data has just changed, ask again without the cache. If one of the lists is only a part, give its edge sb:complete false.");
    }

    private static void note(ValueSet facts, @Nullable Reason reason, Map<ValueSet.Key, Completeness> found) {
        if (reason != null) {
            found.merge(facts.key(), Completeness.unproven(reason), Completeness::combine);
        }
    }
}
