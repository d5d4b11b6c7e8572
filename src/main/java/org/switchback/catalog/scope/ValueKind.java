package org.switchback.catalog.scope;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.Catalog;
import org.switchback.catalog.Shape;

/**
 * A shape of value that a relation can have.
 *
 * @param place the {@code file:line} of an edge that says so
 */
public record ValueKind(Shape shape, @Nullable String place) {
    /** The kind that holds one term. */
    public static ValueKind of(Node term) {
        return new ValueKind(new Shape.Constant(term), null);
    }

    public boolean isCoveredBy(List<Shape> lists) {
        for (int i = 0; i < lists.size(); i++) {
            if (lists.get(i).covers(shape)) {
                return true;
            }
        }
        return false;
    }

    public String describe(Catalog catalog) {
        if (shape instanceof Shape.Iri iri) {
            return "IRIs like \"" + iri.template() + "\"";
        } else if (shape instanceof Shape.Constant constant) {
            return catalog.shorten(constant.term());
        } else if (shape instanceof Shape.Literal literal) {
            return literal.language() != null
                    ? literal.variesInLanguage()
                            ? "literals in any language"
                            : "literals in language " + literal.language()
                    : "literals"
                            + (literal.datatype() == null ? "" : " of type " + catalog.shorten(literal.datatype()));
        }
        return shape instanceof Shape.Blank ? "blank nodes" : "things that no reply identifies";
    }
}
