package org.switchback.fuseki;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.StringSubstitutor;
import org.apache.jena.atlas.lib.IRILib;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.Statement;
import org.switchback.Limit;
import org.switchback.base.Spelling;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;

/** What a configuration says about one {@code sb:Dataset}. A misspelt term is an error: it may be a limit. */
final class DatasetTerms {
    static final String NAMESPACE = "https://w3id.org/switchback/ns#";

    static final List<String> KNOWN = Stream.concat(
                    Stream.of(
                            "catalog",
                            "dataset",
                            "mock",
                            "redis",
                            "replicas",
                            "cacheDir",
                            "diskBytes",
                            "allowOrigin",
                            "allowHost",
                            "allowService",
                            "require"),
                    Arrays.stream(Limit.values()).map(Limit::term))
            .toList();

    private final Resource root;
    private final Map<String, List<RDFNode>> values = new HashMap<>();

    DatasetTerms(Resource root) {
        this.root = root;
        for (Statement statement : root.listProperties().toList()) {
            String property = statement.getPredicate().getURI();
            if (property.startsWith(NAMESPACE)) {
                String term = property.substring(NAMESPACE.length());
                if (!KNOWN.contains(term)) {
                    throw wrong(
                            term,
                            "is not a term. Did you mean sb:"
                                    + Spelling.nearest(term, KNOWN, 1).get(0) + "?");
                }
                values.computeIfAbsent(term, key -> new ArrayList<>()).add(statement.getObject());
            }
        }
    }

    Optional<RDFNode> node(String term) {
        List<RDFNode> nodes = values.getOrDefault(term, List.of());
        if (nodes.size() > 1) {
            throw wrong(term, "has " + nodes.size() + " values. Keep one.");
        }
        return nodes.stream().findFirst();
    }

    Optional<String> text(String term) {
        return node(term).map(node -> text(term, node));
    }

    List<String> texts(String term) {
        return values.getOrDefault(term, List.of()).stream()
                .map(node -> text(term, node))
                .sorted()
                .toList();
    }

    /** A file's IRI as a path. So is a string, if it names something beside the file that names the dataset. */
    String location(String text) {
        if (text.startsWith("file:")) {
            return path(text).toString();
        }
        if (root.isURIResource() && root.getURI().startsWith("file:") && !text.contains(":")) {
            Path beside = path(root.getURI().replaceFirst("#.*", "")).resolveSibling(text);
            return Files.exists(beside) ? beside.toString() : text;
        }
        return text;
    }

    /** The same for a folder that may not exist yet. */
    Path folder(String text) {
        if (text.startsWith("file:")) {
            return path(text);
        }
        return root.isURIResource() && root.getURI().startsWith("file:")
                ? path(root.getURI().replaceFirst("#.*", "")).resolveSibling(text)
                : Path.of(text);
    }

    SwitchbackException wrong(String term, String problem) {
        return new SwitchbackException(Code.INVALID_INPUT, name(term) + " " + problem);
    }

    String name(String term) {
        return "sb:" + term + " of " + (root.isURIResource() ? "<" + root.getURI() + ">" : "the sb:Dataset");
    }

    private static Path path(String iri) {
        return Path.of(IRILib.IRIToFilename(iri));
    }

    private String text(String term, RDFNode node) {
        if (node.isAnon()) {
            throw wrong(term, "is a blank node. Give a string, a number or an IRI.");
        }
        if (node.isURIResource()) {
            return node.asResource().getURI();
        }
        try {
            return new StringSubstitutor(System.getenv())
                    .setDisableSubstitutionInValues(true)
                    .setEnableUndefinedVariableException(true)
                    .replace(node.asLiteral().getLexicalForm());
        } catch (IllegalArgumentException e) {
            throw wrong(term, "needs an environment variable that is not set. " + e.getMessage());
        }
    }
}
