package org.switchback.reply.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.lang.LanguageTag;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.switchback.base.text.NameMemo;
import org.switchback.catalog.Format;
import org.switchback.catalog.RdfOptions;
import org.switchback.reply.body.Excerpts;
import org.switchback.reply.body.JsonBody;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.body.ReplyFailures;
import org.switchback.reply.body.ReplyGraph;

/** Turtle, N-Triples, RDF/XML and JSON-LD. Nothing outside the reply and the catalog is ever read. */
final class RdfFormat implements ReplyFormat {
    private static final NameMemo<Boolean> TEXT_TYPE =
            new NameMemo<>(Pattern.compile(".*[/-](?:turtle|n-?triples|n3)").asMatchPredicate()::test);
    private static final Pattern JSON_START = Pattern.compile("\\{|\\[\\s*+(?:\\{|]\\s*+\\z)");
    /** An IRI in angle brackets holds no space. */
    private static final Pattern XML_START = Pattern.compile("<\\?xml\\s|<!(?:--|DOCTYPE)|<[\\w.:-]++\\s");

    private static final Pattern LANGUAGE = Pattern.compile("\"@language\":\"([^\"]*)\"");
    private static final String NO_BASE = "http://base.invalid/";

    @Override
    public Format name() {
        return Format.RDF;
    }

    @Override
    public boolean recognizes(RawReply reply) {
        if (reply.declared() != null) {
            return true;
        }
        if (mayBeEmpty(reply.mediaType())) {
            return syntax(reply.text()).equals(Lang.TURTLE);
        }
        return reply.rdf() != null
                && reply.rdf().preferred()
                && List.of("application/ld+json", "application/rdf+xml").contains(reply.mediaType());
    }

    @Override
    public boolean mayBeEmpty(String mediaType) {
        return TEXT_TYPE.get(mediaType);
    }

    /** N-Triples is a part of Turtle. */
    private static Lang syntax(String text) {
        if (JSON_START.matcher(text).lookingAt()) {
            return Lang.JSONLD;
        }
        return XML_START.matcher(text).lookingAt() ? Lang.RDFXML : Lang.TURTLE;
    }

    @Override
    public ParsedBody parse(RawReply reply) {
        RdfOptions options = reply.rdf();
        if (options == null && reply.declared() == null) {
            throw ReplyFailures.notUnderstood("the reply is RDF, and the function is written for JSON or XML."
                    + " Declare sb:format \"rdf\", or ask for another format");
        }
        String text = reply.text();
        Lang syntax = syntax(text);
        String base = Objects.requireNonNullElse(reply.url(), NO_BASE);
        RDFParserBuilder parser = RDFParser.fromString(text, syntax)
                .base(base.replace("[", "%5B").replace("]", "%5D").replaceFirst("//%5B(.*?)%5D", "//[$1]"))
                // Otherwise Turtle that is cut before its last dot would pass.
                .strict(syntax.equals(Lang.TURTLE))
                .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
                .checking(false)
                // The same reply gives the same blank nodes each time that it is read.
                .labelToNode(LabelToNode.createScopeByDocumentHash(
                        UUID.nameUUIDFromBytes((base + " " + text).getBytes(UTF_8))));
        List<URI> refused = new ArrayList<>();
        Object json = null;
        Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
        try {
            // Our own parsers go first: they limit the depth, and refuse external entities.
            if (syntax.equals(Lang.RDFXML)) {
                DomBuilder.build(text, reply.maxDepth());
            } else if (syntax.equals(Lang.JSONLD)) {
                json = JsonFormat.read(text, reply.maxDepth());
                String context = options == null ? null : options.context();
                if (text.contains("@language") || (context != null && context.contains("@language"))) {
                    requireSoundTags(text, jsonLd(json, context, refused));
                }
                parser.set(LangJSONLD11.JSONLD_OPTIONS, jsonLd(json, context, refused));
            }
            parser.parse(into(graph));
        } catch (JenaException | AtlasException | JsonLdError e) {
            throw refused.isEmpty()
                    ? ReplyFailures.failure("the reply is cut or is not valid " + syntax.getLabel() + ": "
                            + Excerpts.quote(String.valueOf(e.getMessage())))
                    : ReplyFailures.notUnderstood("the reply needs the JSON-LD context " + refused.get(0)
                            + ", and those are never fetched. Save it, and name the file with sb:context");
        } catch (StackOverflowError e) {
            throw ReplyFailures.tooDeep(reply.maxDepth());
        }
        if (graph.isEmpty() && json != null && holdsMembers(json)) {
            throw ReplyFailures.failure("the reply is JSON that states no triple: " + Excerpts.quote(text)
                    + ". If it is data, give its terms a meaning with sb:context");
        }
        return JsonBody.ofGraph(new ReplyGraph(graph));
    }

    private static boolean holdsMembers(Object json) {
        return ParsedBody.items(json).stream()
                .anyMatch(item -> item instanceof Map<?, ?> object
                        && object.keySet().stream()
                                .anyMatch(name -> !name.toString().startsWith("@")));
    }

    /** The local context stands for each that the reply refers to, and for one that it lacks. */
    private static JsonLdOptions jsonLd(Object json, @Nullable String context, List<URI> refused) throws JsonLdError {
        JsonLdOptions options = new JsonLdOptions((url, ignored) -> {
            if (context == null) {
                refused.add(url);
                throw new JsonLdError(JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED);
            }
            JsonDocument local = JsonDocument.of(new StringReader(context));
            local.setDocumentUrl(url);
            return local;
        });
        if (context != null && !(json instanceof Map<?, ?> object && object.containsKey("@context"))) {
            options.setExpandContext(JsonDocument.of(new StringReader(context)));
        }
        // Else a triple with an ill-formed IRI would be dropped without a word.
        options.setUriValidation(UriValidationPolicy.None);
        return options;
    }

    /** JSON-LD drops a text whose tag is ill-formed. Only the expanded form shows every tag. */
    private static void requireSoundTags(String text, JsonLdOptions options) throws JsonLdError {
        options.setBase(URI.create(NO_BASE));
        Matcher tag = LANGUAGE.matcher(JsonLd.expand(JsonDocument.of(new StringReader(text)))
                .options(options)
                .get()
                .toString());
        while (tag.find()) {
            if (!LanguageTag.isWellFormed(tag.group(1))) {
                throw ReplyFailures.notUnderstood("the reply has the language tag " + Excerpts.quote(tag.group(1))
                        + ", which RDF does not allow. Read it as JSON, with selectors");
            }
        }
    }

    /** Named graphs are read as one. */
    private static StreamRDFBase into(Graph graph) {
        return new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                graph.add(triple);
            }

            @Override
            public void quad(Quad quad) {
                graph.add(quad.asTriple());
            }
        };
    }
}
