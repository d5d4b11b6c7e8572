package org.switchback.reply.evidence;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.switchback.base.text.NameMemo;
import org.switchback.reply.selection.FieldName;
import org.switchback.reply.selection.FieldName.Meaning;

/** A value in a header, with what it may say about the reply's list. */
record HeaderField(Meaning meaning, String name, String value) {
    private static final Pattern HEADER_PREFIX = Pattern.compile("^(?:x-)?(?:pagination-|paging-|wp-|ms-|api-)?");
    private static final Pattern RANGE = Pattern.compile("(?!bytes)[^/]*/\\s*(\\d{1,18})\\s*");
    private static final Pattern OF_A_QUOTA = Pattern.compile("rate-?limit|quota");
    private static final Pattern JSON_FIELD = Pattern.compile("\"(\\w+)\"\\s*:\\s*\"?([^\",}\\s]*)");

    private static final NameMemo<Meaning> MEANINGS =
            new NameMemo<>(header -> OF_A_QUOTA.matcher(header).find() ? Meaning.DATA : meaning(header));

    /** @param header in lower case */
    static List<HeaderField> in(String header, List<String> values) {
        String value = values.isEmpty() ? "" : values.get(values.size() - 1).strip();
        if (header.equals("content-range")) {
            Matcher range = RANGE.matcher(value);
            return range.matches() ? List.of(new HeaderField(Meaning.TOTAL, header, range.group(1))) : List.of();
        }
        if (value.startsWith("{") && header.contains("pagin")) {
            return JSON_FIELD
                    .matcher(value)
                    .results()
                    .map(field ->
                            new HeaderField(meaning(field.group(1)), header + ": " + field.group(1), field.group(2)))
                    .toList();
        }
        Meaning meaning = MEANINGS.get(header);
        return meaning == Meaning.DATA ? List.of() : List.of(new HeaderField(meaning, header, value));
    }

    private static Meaning meaning(String header) {
        String name = HEADER_PREFIX.matcher(header).replaceFirst("");
        Meaning meaning = FieldName.of(name).role();
        if (meaning == Meaning.DATA) {
            // The first word may be the vendor's name.
            Meaning rest = FieldName.of(name.substring(name.indexOf('-') + 1)).role();
            return rest.isPlain() ? rest : meaning;
        }
        return meaning == Meaning.BARE_PAGES ? Meaning.PAGES : meaning;
    }
}
