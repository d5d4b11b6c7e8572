package org.switchback.execute.index;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Function;
import org.switchback.catalog.Place;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.catalog.Signature;
import org.switchback.catalog.scope.WholeList;
import org.switchback.plan.Planner;
import org.switchback.proof.Reason;

/** A catalog, indexed for execution. Thread-safe. */
public final class CatalogIndex {
    private final Catalog catalog;
    private final Map<Signature, Function> functions = new HashMap<>();
    private final Map<Signature, SourceIndex> sources = new HashMap<>();
    private final Map<Relation, List<SourceIndex>> holders = new HashMap<>();
    private final Set<Relation> relations;
    private final Map<Relation, List<Place>> places = new HashMap<>();
    private final Set<String> implied = new HashSet<>();
    private final Set<Relation> listedWhole = new HashSet<>();
    private final PlanCache plans;
    private final Spellings spellings;
    private final OptionalFields optionalFields;
    private final boolean several;
    private final boolean asFirstRelease;

    public CatalogIndex(Catalog catalog, Planner planner, boolean asFirstRelease) {
        this.asFirstRelease = asFirstRelease;
        this.catalog = catalog;
        Map<String, List<Function>> bySource = new LinkedHashMap<>();
        for (Function function : catalog.functions()) {
            if (function.operation() == null) {
                throw new SwitchbackException(
                        SwitchbackException.Code.INVALID_CATALOG,
                        catalog.shorten(function.name())
                                + " is only a signature and cannot be called. Give it sb:service, sb:url and sb:input.");
            }
            functions.put(function.signature(), function);
            bySource.computeIfAbsent(function.callable().service().source(), name -> new ArrayList<>())
                    .add(function);
            for (Place place : function.signature().places()) {
                if (place.visible() && place.parentVisible()) {
                    places.computeIfAbsent(place.relation(), relation -> new ArrayList<>())
                            .add(place);
                }
            }
        }
        bySource.values().forEach(members -> {
            SourceIndex source =
                    new SourceIndex(members.get(0).callable().service().name(), members);
            members.forEach(function -> sources.put(function.signature(), source));
            source.relations()
                    .forEach(relation -> holders.computeIfAbsent(relation, key -> new ArrayList<>())
                            .add(source));
        });
        WholeList.among(catalog.functions())
                .forEach(list -> listedWhole.add(list.edge().relation()));

        this.relations = Collections.unmodifiableSet(new TreeSet<>(holders.keySet()));
        this.several = bySource.size() > 1;
        Set<Relation> shared = new HashSet<>(holders.keySet());
        shared.removeIf(relation -> requireNonNull(holders.get(relation)).size() == 1);
        catalog.dependencies()
                .forEach(dependency -> implied.add(dependency.consequence().iri()));
        this.optionalFields = new OptionalFields(catalog.functions());
        this.spellings = new Spellings(catalog);
        this.plans = new PlanCache(catalog, planner, sources, shared, spellings);
    }

    /** Every relation that a function mentions, in both directions. */
    public Set<Relation> relations() {
        return relations;
    }

    /** The sources that have the relation, for whatever terms. */
    public List<SourceIndex> holders(Relation relation) {
        return holders.getOrDefault(relation, List.of());
    }

    /** The sources that may hold {@code relation(from, to)}. Null stands for any term. */
    public List<SourceIndex> holding(Relation relation, @Nullable Node from, @Nullable Node to) {
        List<SourceIndex> holding = new ArrayList<>(1);
        for (SourceIndex source : holders(relation)) {
            if (mayMean(source, relation, from, to)) {
                holding.add(source);
            }
        }
        return holding;
    }

    /** Whether both terms fit the source's relation, or nearly so. Null stands for any term. */
    public boolean mayMean(SourceIndex source, Relation relation, @Nullable Node from, @Nullable Node to) {
        return mayMean(source, relation, from) && (to == null || mayMean(source, relation.inverted(), to));
    }

    private boolean mayMean(SourceIndex source, Relation relation, @Nullable Node term) {
        return term == null
                ? source.relations().contains(relation)
                : mayHold(source, relation, term) || spellings.nearMiss(source, relation, term) != null;
    }

    /** Whether the term fits a start of the relation in the source, and not just nearly. */
    public boolean mayHold(SourceIndex source, Relation relation, Node term) {
        if (term.isLiteral() && !relation.inverse()) {
            return false;
        }
        List<Shape> starts = source.startList(relation);
        for (int i = 0; i < starts.size(); i++) {
            Shape shape = starts.get(i);
            if ((shape instanceof Shape.Iri iri
                            && term.isURI()
                            && iri.template().makes(term.getURI()))
                    || (shape.fits(term) && !spellings.belongsElsewhere(shape, term))) {
                return true;
            }
        }
        return false;
    }

    public @Nullable Reason nearMiss(SourceIndex source, Relation relation, Node term) {
        return mayHold(source, relation, term) ? null : spellings.nearMiss(source, relation, term);
    }

    /** The places at which a reply shows both ends of the relation. */
    public List<Place> showing(Relation relation) {
        return Collections.unmodifiableList(places.getOrDefault(relation, List.of()));
    }

    public SourceIndex sourceOf(Signature function) {
        return requireNonNull(sources.get(function));
    }

    /** Whether the function can be called with the term alone. */
    public boolean accepts(Signature function, Node term) {
        return !function(function).needsFilters()
                && spellings.accepts(function(function).callable().input(), term);
    }

    public OptionalFields optionalFields() {
        return optionalFields;
    }

    public Spellings spellings() {
        return spellings;
    }

    public Function function(Signature signature) {
        return requireNonNull(functions.get(signature));
    }

    /** Whether a dependency implies it, so that its absence may prove other lookups empty. */
    public boolean isImplied(Relation relation) {
        return implied.contains(relation.iri());
    }

    /** See {@link org.switchback.http.UpstreamSettings#withFirstReleaseCalls}. */
    public boolean choosesAsFirstRelease() {
        return asFirstRelease;
    }

    /** Whether it leads to the items of a whole list, which other lookups may rest on. */
    public boolean isListedWhole(Relation relation) {
        return listedWhole.contains(relation);
    }

    public boolean areSeveral() {
        return several;
    }

    public Catalog catalog() {
        return catalog;
    }

    public PlanCache plans() {
        return plans;
    }
}
