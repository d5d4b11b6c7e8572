package org.switchback.execute.index;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Edge;
import org.switchback.catalog.Function;
import org.switchback.catalog.Input;
import org.switchback.catalog.IriTemplate;
import org.switchback.catalog.LetterCase;
import org.switchback.catalog.Relation;
import org.switchback.catalog.Shape;
import org.switchback.catalog.scope.Kinds;
import org.switchback.proof.Reason;
import org.switchback.proof.Reason.Code;

/** Tells, from the catalog alone, when a term is another spelling of one that the services use. Thread-safe. */
public final class Spellings {
    private final Catalog catalog;
    /** Those with a namespace of their own. One such as <code>{+url}</code> fits every IRI, and so tells nothing. */
    private final Set<IriTemplate> templates = new LinkedHashSet<>();

    private final List<Input> caseless = new ArrayList<>();

    Spellings(Catalog catalog) {
        this.catalog = catalog;
        for (Function function : catalog.functions()) {
            Input input = function.callable().input();
            index(input.shape(), function.edges());
            if (input.letterCase() != LetterCase.AS_WRITTEN && input.shape() instanceof Shape.Iri) {
                caseless.add(input);
            }
        }
    }

    private void index(Shape shape, List<Edge> edges) {
        if (shape instanceof Shape.Iri iri && !iri.template().text().startsWith("{")) {
            templates.add(iri.template());
        }
        edges.forEach(edge -> index(edge.shape(), edge.children()));
    }

    /** Whether the term may be sent. An IRI that one template makes is not sent to another that only its meaning fits. */
    public boolean accepts(Input input, Node term) {
        return input.takes(term) && !belongsElsewhere(input.shape(), term);
    }

    /** Whether an IRI that fits the shape does so by its meaning only, while another template makes it to the letter. */
    boolean belongsElsewhere(Shape shape, Node term) {
        return shape instanceof Shape.Iri own
                && !own.template().makes(term.getURI())
                && templates.stream()
                        .anyMatch(other -> other.makes(term.getURI()) && !new Shape.Iri(other).covers(own));
    }

    /** Whether terms of one shape may fit the other, or nearly so. */
    public boolean mayMeet(Shape one, Shape other) {
        if (one.overlaps(other)) {
            return true;
        }
        return one instanceof Shape.Iri first
                && other instanceof Shape.Iri second
                && IriTemplate.variants(first.template().text()).stream()
                        .anyMatch(text -> second.overlaps(new Shape.Iri(
                                new IriTemplate(text, first.template().namespaces()))));
    }

    /** Why a function's input is an alias although no reply has said so, or null. */
    public @Nullable Reason otherCase(Input input, Node term) {
        Node folded = input.folded(term);
        return folded.equals(term) ? null : alias(term, folded, "the service ignores case", null);
    }

    /** Why lists would name the term otherwise where it is the start of this relation, or null. */
    public @Nullable Reason otherName(SourceIndex source, Relation relation, Node term) {
        if (!term.isURI()) {
            return null;
        }
        for (Input input : caseless) {
            Reason reason = otherCase(input, term);
            if (reason != null) {
                return reason;
            }
        }
        for (Kinds.Form form : source.kinds().forms(relation.inverted())) {
            if (form.listed() && form.value().shape() instanceof Shape.Iri listed) {
                String made = listed.template().respell(term.getURI());
                if (!made.equals(term.getURI())) {
                    return alias(
                            term,
                            NodeFactory.createURI(made),
                            "they differ in escaping only",
                            form.value().place());
                }
            }
        }
        return null;
    }

    private Reason alias(Node term, Node real, String why, @Nullable String place) {
        return new Reason(
                Code.ALIAS,
                catalog.shorten(term) + " is another spelling of " + catalog.shorten(real) + " (" + why
                        + "), and replies name it that way",
                place,
                "Ask about " + catalog.shorten(real) + ".");
    }

    /** Why the source may mean this IRI although it does not fit, or null: it misses by its scheme or a last slash. */
    @Nullable
    Reason nearMiss(SourceIndex source, Relation relation, Node term) {
        if (!term.isURI()) {
            return null;
        }
        for (String variant : IriTemplate.variants(term.getURI())) {
            Node fitting = NodeFactory.createURI(variant);
            for (Shape shape : source.startsOf(relation)) {
                if (shape instanceof Shape.Iri iri
                        && iri.fits(fitting)
                        && templates.stream()
                                .noneMatch(other -> other.makes(term.getURI()) && !new Shape.Iri(other).covers(iri))) {
                    return new Reason(
                            Code.TEMPLATE_MISMATCH,
                            catalog.shorten(term) + " nearly fits the template \"" + iri.template() + "\"",
                            null,
                            "Write " + catalog.shorten(fitting)
                                    + ", or make the catalog's templates agree with the IRIs in the replies.");
                }
            }
        }
        return null;
    }
}
