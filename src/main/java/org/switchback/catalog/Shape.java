package org.switchback.catalog;

import java.util.Set;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** The terms that can stand at a node of a function. */
public sealed interface Shape {
    /** Whether a reply could put this term here. */
    boolean fits(Node term);

    /** False only if no term can fit both shapes. */
    default boolean overlaps(Shape other) {
        if (this instanceof Hidden || other instanceof Hidden) {
            return true;
        }
        if (this instanceof Constant constant) {
            return other.fits(constant.term());
        }
        if (other instanceof Constant constant) {
            return fits(constant.term());
        }
        if (this instanceof Iri one && other instanceof Iri two) {
            return one.template().overlaps(two.template());
        }
        if (this instanceof Literal one && other instanceof Literal two) {
            if (one.variesInLanguage() || two.variesInLanguage()) {
                return true;
            }
            // Any two datatypes share the plain strings.
            return one.language() != null
                    ? two.allows(one.language())
                    : two.language() == null || one.allows(two.language());
        }
        return this instanceof Blank && other instanceof Blank;
    }

    /**
     * Whether a list of all values of this shape holds all values of the other. Literals are told apart by language, and by
     * datatype only where both declare one.
     */
    default boolean covers(Shape other) {
        if (this == other || this instanceof Hidden || equals(other)) {
            return true;
        }
        if (other instanceof Constant constant) {
            return fits(constant.term());
        }
        if (this instanceof Iri one && other instanceof Iri two) {
            return one.template().includes(two.template());
        }
        if (this instanceof Literal one && one.variesInLanguage()) {
            return other instanceof Literal two && !two.isTyped();
        }
        return this instanceof Literal one
                && other instanceof Literal two
                && String.valueOf(one.language()).equalsIgnoreCase(String.valueOf(two.language()))
                && (!one.isTyped() || !two.isTyped());
    }

    /** IRIs that fit a template, however they are escaped. */
    record Iri(IriTemplate template) implements Shape {
        @Override
        public boolean fits(Node term) {
            return term.isURI() && template.fits(term.getURI());
        }
    }

    /**
     * Literals. With neither a datatype nor a language, they are typed as in the reply. Under {@code xsd:date} a value may
     * be a year or a month, and any datatype may be asked about with a plain string.
     */
    record Literal(@Nullable String datatype, @Nullable String language) implements Shape {
        /** The language of literals that take their tags from the reply, and have none where it gives none. */
        public static final String ANY_LANGUAGE = "*";

        static final String STRING = XSDDatatype.XSD + "#string";
        private static final String DATE = XSDDatatype.XSD + "#date";
        private static final Set<String> PARTIAL_DATES =
                Set.of(XSDDatatype.XSD + "#gYear", XSDDatatype.XSD + "#gYearMonth");

        @Override
        public boolean fits(Node term) {
            if (!term.isLiteral()) {
                return false;
            }
            if (variesInLanguage()) {
                return !term.getLiteralLanguage().isEmpty()
                        || term.getLiteralDatatypeURI().equals(STRING);
            }
            if (datatype == null) {
                return allows(term.getLiteralLanguage());
            }
            String actual = term.getLiteralDatatypeURI();
            return actual.equals(datatype)
                    || actual.equals(STRING)
                    || (datatype.equals(DATE) && PARTIAL_DATES.contains(actual));
        }

        /** Like {@link #fits}, without the allowances for what replies hold. */
        boolean fitsExactly(Node term) {
            return fits(term)
                    && (language != null || term.getLiteralDatatypeURI().equals(datatype == null ? STRING : datatype));
        }

        /** Whether it declares a datatype other than {@code xsd:string}. */
        public boolean isTyped() {
            return datatype != null && !datatype.equals(STRING);
        }

        public boolean variesInLanguage() {
            return ANY_LANGUAGE.equals(language);
        }

        private boolean allows(String tag) {
            return language == null ? datatype == null : language.equalsIgnoreCase(tag);
        }
    }

    record Constant(Node term) implements Shape {
        @Override
        public boolean fits(Node other) {
            return term.equals(other);
        }
    }

    record Blank() implements Shape {
        @Override
        public boolean fits(Node term) {
            return term.isBlank();
        }
    }

    record Hidden() implements Shape {
        @Override
        public boolean fits(Node term) {
            return true;
        }
    }
}
