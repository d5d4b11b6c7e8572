package org.switchback.reply;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.catalog.Format;
import org.switchback.catalog.Operation;
import org.switchback.catalog.RdfOptions;
import org.switchback.catalog.Selector;
import org.switchback.catalog.selector.Scope;
import org.switchback.reply.body.BodyInCall;
import org.switchback.reply.body.BodyProvider;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.format.RawReply;
import org.switchback.reply.format.ReplyFormats;

/** The parsed body of a reply. Immutable and thread-safe. */
public abstract sealed class Document extends BodyProvider {
    private static final class Parsed extends Document {
        private final ParsedBody body;
        private final @Nullable Format declared;
        private final @Nullable RdfOptions rdf;

        Parsed(ParsedBody body, @Nullable Format declared, @Nullable RdfOptions rdf) {
            this.declared = declared;
            this.rdf = rdf;
            this.body = body;
        }

        @Override
        protected ParsedBody body() {
            return body;
        }
    }

    /**
     * Parses a whole body. Content types are too often wrong to tell JSON from XML, so unless the catalog declares the
     * format, the first character decides between those.
     *
     * @throws SwitchbackException SERVICE_FAILED if the body is empty, cut, malformed or HTML; LIMIT_REACHED if it is
     *     nested deeper than {@code maxDepth}
     */
    public static Document parse(byte[] body, @Nullable String contentType, @Nullable Format declared, int maxDepth) {
        return parse(body, contentType, declared, null, null, maxDepth);
    }

    /** The same for a reply to an operation, which came from {@code url}. */
    public static Document parse(
            byte[] body, @Nullable String contentType, Operation operation, String url, int maxDepth) {
        return parse(body, contentType, operation.format(), operation.rdf(), url, maxDepth);
    }

    private static Document parse(
            byte[] body,
            @Nullable String contentType,
            @Nullable Format declared,
            @Nullable RdfOptions rdf,
            @Nullable String url,
            int maxDepth) {
        String type = contentType == null ? "" : contentType.toLowerCase(Locale.ROOT);
        String mediaType = StringUtils.substringBefore(type, ';').strip();
        String text;
        try {
            text = BodyText.decode(body, type);
        } catch (SwitchbackException e) {
            throw ReplyFormats.explained(e, mediaType);
        }
        return new Parsed(
                ReplyFormats.parse(new RawReply(text, mediaType, declared, rdf, url, maxDepth)), declared, rdf);
    }

    /** Whether the operation would parse it just so. Functions that share a request may read its reply differently. */
    public boolean isParsedFor(Operation operation) {
        Parsed parsed = (Parsed) this;
        return parsed.declared == operation.format() && Objects.equals(parsed.rdf, operation.rdf());
    }

    /**
     * The same body, for selectors that use {@code $header} or {@code $input}.
     *
     * @param headers of the reply, by lower-case name
     * @param input gives the variables of the call's input
     */
    public Document inCall(Map<String, List<String>> headers, Supplier<Map<String, String>> input) {
        Parsed parsed = (Parsed) this;
        return new Parsed(BodyInCall.of(body(), new Scope.Call(headers, input)), parsed.declared, parsed.rdf);
    }

    /** The selected scalars as text, without the blank ones. */
    public List<String> texts(Selector selector) {
        return body().texts(selector);
    }

    /** How many items are selected, nulls in a list included. Without a selector, the reply itself is the list. */
    public int count(@Nullable Selector selector) {
        return (selector == null ? ParsedBody.items(body().root()) : body().select(selector, body().root())).size();
    }

    /**
     * Whether the selector finds a value that is set: {@code "error": false} is not. A service may reply in both formats, so a selector that is
     * written for the other one finds nothing.
     */
    public boolean matches(Selector selector) {
        return selector.problem(body().format()).isEmpty()
                && ParsedBody.spread(body().select(selector, body().root())).stream()
                        .anyMatch(value -> body().isMark(value, selector));
    }
}
