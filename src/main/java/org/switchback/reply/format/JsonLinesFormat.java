package org.switchback.reply.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.switchback.base.SwitchbackException;
import org.switchback.base.text.NameMemo;
import org.switchback.catalog.Format;
import org.switchback.reply.body.JsonBody;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.body.ReplyFailures;

/** One JSON value on each line, read as an array. */
final class JsonLinesFormat implements ReplyFormat {
    private static final NameMemo<Boolean> MEDIA_TYPE = new NameMemo<>(
            Pattern.compile(".*[/+-](?:ndjson|jsonl|jsonlines|json-lines)").asMatchPredicate()::test);

    @Override
    public Format name() {
        return Format.JSONL;
    }

    @Override
    public boolean recognizes(RawReply reply) {
        // Unless the catalog says otherwise, what is plain JSON is read as that, whatever its media type.
        return !reply.text().startsWith("<")
                && (reply.declared() != null || (mayBeEmpty(reply.mediaType()) && !JsonFormat.isValid(reply)));
    }

    @Override
    public boolean mayBeEmpty(String mediaType) {
        return MEDIA_TYPE.get(mediaType);
    }

    @Override
    public ParsedBody parse(RawReply reply) {
        List<Object> values = new ArrayList<>();
        int number = 0;
        for (String line : reply.whole().lines().toList()) {
            number++;
            try {
                if (!line.isBlank()) {
                    values.add(JsonFormat.read(line, reply.maxDepth()));
                }
            } catch (SwitchbackException e) {
                throw e.code() == SwitchbackException.Code.LIMIT_REACHED
                        ? e
                        : ReplyFailures.failure("the reply is cut, or its line " + number + " is not one JSON value");
            }
        }
        return new JsonBody(values);
    }
}
