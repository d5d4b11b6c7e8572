package org.switchback.reply.evidence;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.switchback.reply.body.Excerpts;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.selection.FieldName;
import org.switchback.reply.selection.FunctionPaths;
import org.switchback.reply.value.Numerals;

/** Finds the errors that a service reports inside a successful reply. */
public final class ErrorFinder {
    private static final int DEEPEST = 4;
    private static final int LONGEST_MESSAGE = 300;
    private static final Set<String> SINGULAR =
            Set.of("error", "errormessage", "errormsg", "errmsg", "errorcode", "errcode", "odataerror");
    private static final Set<String> PLURAL = Set.of("errors", "errormessages", "errorlist");
    private static final Set<String> XML_ONLY = Set.of("fault", "errorresponse", "exceptionreport", "diagnostics");
    private static final Set<String> NONE = Set.of(
            "", "0", "00", "000", "0000", "200", "false", "null", "none", "ok", "success", "noerror", "noerrors");
    private static final List<String> MESSAGES =
            List.of("message", "Message", "faultstring", "Reason", "detail", "title", "description", "info", "msg");

    private static final Set<String> NOTICES = Set.of("message", "msg", "detail", "note", "information", "warning");
    private static final Set<String> BESIDE_A_NOTICE =
            Set.of("code", "status", "statuscode", "documentationurl", "requestid");

    private final ParsedBody body;
    private final FunctionPaths functionPaths;
    private final boolean hasData;
    private final Predicate<String> isInput;

    /**
     * @param hasData whether the function's edges found any on this page
     * @param isInput tells the input's names from other text
     */
    public ErrorFinder(ParsedBody body, FunctionPaths functionPaths, boolean hasData, Predicate<String> isInput) {
        this.body = body;
        this.functionPaths = functionPaths;
        this.hasData = hasData;
        this.isInput = isInput;
    }

    /** The service's error message in quotes, or null if the value at the path reports no error. */
    public @Nullable String in(Object value, String path) {
        return in(value, path, 0);
    }

    private @Nullable String in(Object value, String path, int depth) {
        // Some services wrap their one error in an array.
        Map<String, Object> fields =
                body.members(!hasData && value instanceof List<?> array && array.size() == 1 ? array.get(0) : value);
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            FieldName name = FieldName.of(field.getKey());
            Object member = field.getValue();
            boolean xml = body.isTop(member) || body.mayBeList(member);
            boolean singular = SINGULAR.contains(name.letters());
            if (singular || PLURAL.contains(name.letters()) || (xml && XML_ONLY.contains(name.letters()))) {
                // A job's "error" and a game's number of "errors" are data.
                boolean own = (singular || Numerals.wholeNumber(body.scalar(member)) >= 0) && isRecord(fields);
                if (!own && reports(member, 0) && !functionPaths.reads(body, path + "/" + field.getKey())) {
                    return words(fields.containsKey("message") && member instanceof Boolean ? value : member);
                }
            } else if (name.letters().equals("shards") && failedShards(member) > 0) {
                return '"' + (failedShards(member) + " of its shards failed") + '"';
            } else if (depth < DEEPEST
                    && !(member instanceof List)
                    && wraps(name, member, path + "/" + field.getKey())) {
                String inner = in(member, path + "/" + field.getKey(), depth + 1);
                if (inner != null) {
                    return inner;
                }
            }
        }
        return !hasData && saysFailed(fields) && !isRecord(fields) ? words(value) : null;
    }

    /** The words of a reply that is nothing but a notice, such as {@code {"message": "Slow down"}}, or else null. */
    public @Nullable String notice() {
        if (hasData || body.root() instanceof List) {
            return null;
        }
        Map<String, Object> fields = body.members(body.root());
        List<String> names =
                fields.keySet().stream().map(key -> FieldName.of(key).letters()).toList();
        boolean onlyWords = names.stream().anyMatch(NOTICES::contains)
                && names.stream().allMatch(name -> NOTICES.contains(name) || BESIDE_A_NOTICE.contains(name))
                && fields.entrySet().stream()
                        .noneMatch(field -> functionPaths.reads(body, "/" + field.getKey())
                                || !body.members(field.getValue()).isEmpty());
        return onlyWords && reports(body.root(), 0) ? words(body.root()) : null;
    }

    /** Whether the value is part of the envelope: by its name, or because it has a list that an edge reads. */
    private boolean wraps(FieldName name, Object value, String path) {
        return name.isWrapper()
                || name.letters().equals("meta")
                || (body.mayBeList(value) && name.letters().matches(".+(?:response|result)"))
                || body.isTop(value)
                || (functionPaths.reads(body, path)
                        && body.members(value).entrySet().stream()
                                .anyMatch(field -> field.getValue() instanceof List
                                        && functionPaths.reads(body, path + "/" + field.getKey())));
    }

    private long failedShards(Object shards) {
        return Numerals.wholeNumber(text(body.members(shards), "failed"));
    }

    private boolean saysFailed(Map<String, Object> fields) {
        return text(fields, "ok").equals("false")
                || text(fields, "success").equals("false")
                || text(fields, "status").equals("error")
                || text(fields, "status").equals("fail")
                || text(fields, "stat").equals("fail");
    }

    private boolean isRecord(Map<String, Object> fields) {
        return !fields.containsKey("jsonrpc")
                && !text(fields, "ok").equals("false")
                && fields.entrySet().stream()
                        .anyMatch(field -> FieldName.of(field.getKey()).role() == FieldName.Meaning.IDENTITY
                                && ((hasData && hasOwnValues(fields))
                                        || ((hasData || fields.size() > 2)
                                                && isInput.test(body.scalar(field.getValue())))));
    }

    /** An envelope may have an id too, that of the request, but its data lies in a list or a wrapper. */
    private static boolean hasOwnValues(Map<String, Object> fields) {
        List<String> data = fields.keySet().stream()
                .filter(key -> FieldName.of(key).role() == FieldName.Meaning.DATA)
                .toList();
        return data.size() != 1 || !(FieldName.of(data.get(0)).isWrapper() || fields.get(data.get(0)) instanceof List);
    }

    private boolean reports(Object value, int depth) {
        if (value instanceof List<?> array) {
            return depth > DEEPEST || array.stream().anyMatch(item -> reports(item, depth + 1));
        }
        Map<String, Object> fields = body.members(value);
        if (fields.isEmpty()) {
            String text = body.scalar(value).strip().toLowerCase(Locale.ROOT);
            // A fraction is a margin of error.
            return !NONE.contains(text.replaceAll("[ _]", "")) && !text.matches("-?\\d*\\.\\d+");
        }
        return !text(fields, "code").equals("0")
                && !text(fields, "nil").equals("true")
                && (depth > DEEPEST || fields.values().stream().anyMatch(member -> reports(member, depth + 1)));
    }

    private String text(Map<String, Object> fields, String name) {
        return body.scalar(fields.getOrDefault(name, "")).toLowerCase(Locale.ROOT);
    }

    private String words(Object error) {
        Object at = error;
        String text = "";
        for (int depth = 0; depth <= 2 * DEEPEST && text.isBlank(); depth++) {
            at = ParsedBody.items(at).isEmpty() ? "" : ParsedBody.items(at).get(0);
            text = body.scalar(at);
            Map<String, Object> fields = body.members(at);
            at = MESSAGES.stream()
                    .filter(fields::containsKey)
                    .findFirst()
                    .map(fields::get)
                    .or(() -> fields.values().stream()
                            .filter(part -> reports(part, 0))
                            .findFirst())
                    .orElse(at);
        }
        // Cut between words, since half a secret could not be masked.
        String line = text.length() > LONGEST_MESSAGE
                ? text.substring(0, text.lastIndexOf(' ', LONGEST_MESSAGE) + 1) + "..."
                : text;
        return '"' + Excerpts.printable(line) + '"';
    }
}
