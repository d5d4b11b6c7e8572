package org.switchback.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/**
 * What a function takes.
 *
 * @param shape an IRI, a constant, or a literal with its datatype or language
 * @param variable the name under which a literal fills the request
 * @param outsidePath the variables that do not fill the URL's path, where dots would lead elsewhere
 * @param pattern what each value must match to be sent
 * @param letterCase the spelling of a record's own name, if the API ignores case
 * @param echo selects the name under which the reply knows the input
 * @param escape how the API's query language escapes a value, if the catalog says
 */
public record Input(
        Shape shape,
        @Nullable String variable,
        Set<String> outsidePath,
        @Nullable Pattern pattern,
        LetterCase letterCase,
        @Nullable Selector echo,
        @Nullable Escape escape) {
    private static final Pattern DOT_SEGMENT = Pattern.compile("(?:^|/)(?:\\.|%2[eE]){1,2}(?:/|\\z)");

    public Input(
            Shape shape,
            @Nullable String variable,
            Set<String> outsidePath,
            @Nullable Pattern pattern,
            LetterCase letterCase,
            @Nullable Selector echo) {
        this(shape, variable, outsidePath, pattern, letterCase, echo, null);
    }

    public Input(Shape shape, @Nullable String variable, Set<String> outsidePath, @Nullable Pattern pattern) {
        this(shape, variable, outsidePath, pattern, LetterCase.AS_WRITTEN, null);
    }

    public Input(Shape shape, @Nullable String variable, Set<String> outsidePath) {
        this(shape, variable, outsidePath, null);
    }

    public Input(Shape shape, @Nullable String variable) {
        this(shape, variable, Set.of());
    }

    /** The names that the request may use. */
    public List<String> variableNames() {
        if (shape instanceof Shape.Iri iri) {
            return iri.template().holes();
        }
        return variable == null ? List.of() : List.of(variable);
    }

    /**
     * The decoded values for a request about the term. Empty if the term does not fit, or cannot be sent: an empty value, one against the pattern,
     * {@code .} or {@code ..} as a segment of the path, or an IRI that splits into values in more than one way.
     */
    public Optional<Map<String, String>> variables(Node term) {
        if (shape instanceof Shape.Iri iri) {
            List<List<String>> readings = term.isURI() ? iri.template().readings(term.getURI()) : List.of();
            return readings.size() == 1 ? named(readings.get(0)) : Optional.empty();
        }
        if (shape instanceof Shape.Literal literal) {
            return literal.fitsExactly(term) ? named(List.of(term.getLiteralLexicalForm())) : Optional.empty();
        }
        return shape.fits(term) ? Optional.of(Map.of()) : Optional.empty();
    }

    /** Whether it has {@link #variables} for the term. */
    public boolean takes(Node term) {
        boolean plain = pattern == null
                && shape instanceof Shape.Iri iri
                && term.isURI()
                && iri.template().isPlain(term.getURI());
        return plain || variables(term).isPresent();
    }

    /** The term as {@code sb:case} spells it. One that does not fit comes back as it is. */
    public Node folded(Node term) {
        if (letterCase == LetterCase.AS_WRITTEN) {
            return term;
        }
        List<String> values = List.copyOf(variables(term).orElse(Map.of()).values());
        List<String> folded = values.stream().map(letterCase::fold).toList();
        if (folded.equals(values)) {
            return term;
        }
        return shape instanceof Shape.Iri iri
                ? NodeFactory.createURI(iri.template().expand(folded))
                : NodeFactory.createLiteral(folded.get(0), term.getLiteralLanguage(), term.getLiteralDatatype());
    }

    private Optional<Map<String, String>> named(List<String> values) {
        Map<String, String> variables = new LinkedHashMap<>(2);
        List<String> names = variableNames();
        for (int i = 0; i < names.size(); i++) {
            String value = values.get(i);
            if (value.isEmpty()
                    || (pattern != null && !pattern.matcher(value).find())
                    || (!outsidePath.contains(names.get(i))
                            && (value.indexOf('.') >= 0 || value.indexOf('%') >= 0)
                            && DOT_SEGMENT.matcher(value).find())) {
                return Optional.empty();
            }
            variables.put(names.get(i), value);
        }
        return Optional.of(variables);
    }
}
