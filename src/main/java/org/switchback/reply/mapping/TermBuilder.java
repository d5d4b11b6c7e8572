package org.switchback.reply.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.switchback.base.text.LoneSurrogates;
import org.switchback.catalog.Edge;
import org.switchback.catalog.IriTemplate;
import org.switchback.catalog.Selector;
import org.switchback.catalog.Shape;
import org.switchback.catalog.selector.Scope;
import org.switchback.catalog.template.ValueTemplate;
import org.switchback.reply.body.Excerpts;
import org.switchback.reply.body.FieldPath;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.evidence.ItemIdentity;
import org.switchback.reply.selection.CompiledEdge;
import org.switchback.reply.value.Literals;

/**
 * Makes RDF terms of the items that one edge selects, as the edge's shape says: literal, IRI, constant or blank node.
 */
final class TermBuilder {
    private final BranchBuilder.Context context;
    private final ParsedBody body;
    private final CompiledEdge compiledEdge;
    private final Edge edge;
    private final BlankLabels labels;
    private final BranchFaults faults;
    /** Set if the template has one hole, for a field of the item. */
    private final @Nullable FieldPath soleHole;

    TermBuilder(BranchBuilder.Context context, CompiledEdge compiledEdge, BlankLabels labels, BranchFaults faults) {
        this.context = context;
        this.body = context.body();
        this.compiledEdge = compiledEdge;
        this.edge = compiledEdge.edge();
        this.labels = labels;
        this.faults = faults;
        List<Selector> holes = compiledEdge.holes();
        this.soleHole = holes.size() == 1 && !isOwnValue(holes.get(0))
                ? context.functionPaths().path(holes.get(0))
                : null;
    }

    /** The one literal of an edge that takes a sound scalar from its parent just as it stands. Null in any other case. */
    static @Nullable Node plainLiteral(CompiledEdge compiledEdge, Object parent) {
        Object scalar = compiledEdge.takesFieldAsIs() ? compiledEdge.path().scalarIn(parent) : null;
        Edge edge = compiledEdge.edge();
        return scalar == null || LoneSurrogates.areIn(scalar.toString())
                ? null
                : Literals.of(
                        (Shape.Literal) edge.shape(),
                        edge.format(),
                        edge.format().letterCase().fold(scalar.toString()),
                        scalar);
    }

    /** Gives {@code out} each term of the item: none if it is left out, and null for a hidden node. */
    void build(Scope item, Consumer<@Nullable Node> out) {
        Shape shape = edge.shape();
        ValueTemplate template = edge.format().text();
        if (shape instanceof Shape.Literal literal && template != null) {
            readHoles(item, "sb:text", values -> {
                String text = template.expand(values);
                readLiteral(literal, item, text, text, out);
            });
        } else if (shape instanceof Shape.Literal literal) {
            readValues(
                    item,
                    (text, value) -> readLiteral(
                            literal, item, edge.format().letterCase().fold(text), value, out));
        } else if (shape instanceof Shape.Iri iri) {
            Object id = soleHole == null ? null : soleHole.scalarIn(item.value());
            if (id != null && !LoneSurrogates.areIn(id.toString())) {
                readIri(iri.template(), List.of(edge.format().letterCase().fold(id.toString())), out);
            } else {
                readHoles(item, "sb:iri", values -> readIri(iri.template(), values, out));
            }
        } else if (shape instanceof Shape.Constant constant) {
            out.accept(constant.term());
        } else {
            out.accept(
                    shape instanceof Shape.Blank
                            ? labels.next(edge.relation(), body.canonical(item.value()), hasId(item.value()))
                            : null);
        }
    }

    /**
     * Gives the reader each text that {@code sb:value} and {@code sb:pattern} make of an item, with the value it came
     * from.
     */
    private void readValues(Scope item, BiConsumer<String, Object> reader) {
        List<Object> values =
                edge.value() == null ? List.of(item.value()) : ParsedBody.spread(body.selectIn(edge.value(), item));
        boolean any = false;
        for (Object value : values) {
            String text = body.text(value);
            if (text == null ? body.isNothing(value) : text.isBlank()) {
                continue;
            }
            any = true;
            if (text == null) {
                faults.leaveOut("object", "it is an object where a single value is wanted; select one of its fields");
            } else if (edge.pattern() == null) {
                reader.accept(text, value);
            } else {
                Matcher match = edge.pattern().matcher(text);
                String part = match.find() ? match.group(Math.min(1, match.groupCount())) : null;
                if (part == null || part.isBlank()) {
                    faults.leaveOut(
                            "pattern", Excerpts.quote(text) + " does not match sb:pattern \"" + edge.pattern() + "\"");
                } else {
                    reader.accept(part, part);
                }
            }
        }
        if (any) {
            return;
        }
        if (edge.value() != null) {
            faults.checkSpelling("sb:value", edge.value(), item);
        }
        if (edge.value() != null && (edge.select() != null || edge.shape() instanceof Shape.Iri)) {
            faults.leaveOut("value", "it lacks \"" + edge.value() + "\", which sb:value names");
        } else if (edge.value() == null && !body.fields(item.value(), Map.of()).isEmpty() && !isNil(item.value())) {
            faults.leaveOut("object", "it is an element without text; select one of its attributes or children");
        }
    }

    /** An empty element that says so with xsi:nil or the like, or carries nothing but its language. */
    private boolean isNil(Object element) {
        return body.fields(element, Map.of()).keySet().stream()
                .anyMatch(name -> name.matches("@(\\{.*})?(nil|null|lang|type)"));
    }

    /** Gives the reader the values of the template's holes: once, or for each value of <code>{.}</code>. */
    private void readHoles(Scope item, String term, Consumer<List<String>> reader) {
        for (Selector hole : compiledEdge.holes()) {
            if (isOwnValue(hole)) {
                readValues(item, (text, value) -> fillHoles(item, term, text, reader));
                return;
            }
        }
        fillHoles(item, term, "", reader);
    }

    private void fillHoles(Scope item, String term, String ownValue, Consumer<List<String>> reader) {
        List<String> values = new ArrayList<>(compiledEdge.holes().size());
        for (Selector hole : compiledEdge.holes()) {
            List<String> texts = isOwnValue(hole) ? List.of(ownValue) : texts(hole, item);
            if (texts.size() != 1) {
                faults.checkSpelling("the hole", hole, item);
                if (!isAbsentText(item)) {
                    faults.leaveOut(
                            hole.text(),
                            (texts.isEmpty() ? "it has no value for {" : "it has several values for {") + hole + "} in "
                                    + term);
                }
                return;
            }
            if (!isWhole(texts.get(0))) {
                return;
            }
            values.add(edge.format().letterCase().fold(texts.get(0)));
        }
        reader.accept(values);
    }

    private List<String> texts(Selector hole, Scope item) {
        Object scalar = context.functionPaths().path(hole).scalarIn(item.value());
        if (scalar != null) {
            return List.of(scalar.toString());
        }
        String variable = IriTemplate.inputVariable(hole.text()).orElse(null);
        String given = variable == null ? null : item.call().input().get().get(variable);
        return given != null ? List.of(given) : body.textsOf(body.selectIn(hole, item));
    }

    /** A parent that has none of the fields of an {@code sb:text} has no such value, as with any absent field. */
    private boolean isAbsentText(Scope item) {
        if (edge.format().text() == null || edge.select() != null) {
            return false;
        }
        compiledEdge.holes().forEach(hole -> faults.checkSpelling("the hole", hole, item));
        return compiledEdge.holes().stream()
                .allMatch(hole -> context.functionPaths().path(hole).isOutsideBody()
                        || ParsedBody.spread(body.selectIn(hole, item)).stream().allMatch(body::isNothing));
    }

    private void readIri(IriTemplate template, List<String> values, Consumer<@Nullable Node> out) {
        String written = template.expand(values);
        String iri = isAbsoluteIri(written)
                ? written
                : context.address() == null ? null : context.address().resolve(written);
        if (iri != null) {
            out.accept(NodeFactory.createURI(iri));
        } else {
            faults.leaveOut(
                    "iri",
                    Excerpts.quote(written)
                            + " is not an absolute IRI, and cannot be resolved against the reply's address");
        }
    }

    /** A scheme, a colon, and no character that an IRI must not hold. A regular expression takes several times as long. */
    private static boolean isAbsoluteIri(String text) {
        int colon = text.indexOf(':');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
            boolean ofScheme = letter || (i > 0 && ((c >= '0' && c <= '9') || c == '+' || c == '.' || c == '-'));
            if (!ofScheme && (i < colon || isForbidden(c))) {
                return false;
            }
        }
        return colon > 0;
    }

    private static boolean isForbidden(char c) {
        return switch (c) {
            case '<', '>', '"', '{', '}', '|', '\\', '^', '`' -> true;
            default -> c <= ' ';
        };
    }

    private static boolean isOwnValue(Selector hole) {
        return hole.text().equals(".");
    }

    private void readLiteral(
            Shape.Literal declared, Scope item, String text, Object value, Consumer<@Nullable Node> out) {
        Selector languageAt = edge.format().languageAt();
        Shape.Literal shape = languageAt == null ? declared : Languages.shape(body, languageAt, item, faults);
        if (shape == null || !isWhole(text)) {
            return;
        }
        Node literal = Literals.of(shape, edge.format(), text, value);
        if (literal != null) {
            out.accept(literal);
        } else {
            faults.leaveOut(
                    "datatype",
                    Excerpts.quote(text) + " is not a <" + shape.datatype() + ">",
                    "Say how it is written with sb:dateFormat or sb:pattern, or change sb:datatype.");
        }
    }

    /** JSON can hold half a surrogate pair, which no result format can. */
    private boolean isWhole(String text) {
        boolean cut = LoneSurrogates.areIn(text);
        if (cut) {
            faults.leaveOut(
                    "surrogate",
                    Excerpts.quote(text) + " holds half a character",
                    "Select a field that the service does not cut, or keep the sound part with sb:pattern.");
        }
        return !cut;
    }

    private boolean hasId(Object item) {
        return body.members(item).entrySet().stream()
                .anyMatch(field -> ItemIdentity.isId(field.getKey())
                        && !body.scalar(field.getValue()).isEmpty());
    }
}
