package org.switchback.reply.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.switchback.base.text.NameMemo;
import org.switchback.catalog.Format;
import org.switchback.catalog.JsonSelector;
import org.switchback.reply.body.JsonBody;
import org.switchback.reply.body.ParsedBody;
import org.switchback.reply.body.ReplyFailures;

/** A table with a header, read as an array of objects whose values are texts. */
final class CsvFormat implements ReplyFormat {
    private static final NameMemo<Boolean> MEDIA_TYPE = new NameMemo<>(
            Pattern.compile(".*[/+-](?:csv|(?:tab|comma)-separated-values)").asMatchPredicate()::test);
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t]*\\R");
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int SAMPLED_ROWS = 50;

    /** @param line on which it ends */
    private record Row(List<String> cells, long line) {}

    @Override
    public Format name() {
        return Format.CSV;
    }

    @Override
    public boolean recognizes(RawReply reply) {
        if (reply.declared() == null) {
            return mayBeEmpty(reply.mediaType()) && !reply.startsLikeJsonOrXml();
        }
        // An API that gives CSV often reports its errors in JSON or XML.
        return !reply.startsLikeJsonOrXml() || (reply.text().startsWith("[") && !JsonFormat.isValid(reply));
    }

    @Override
    public boolean mayBeEmpty(String mediaType) {
        return MEDIA_TYPE.get(mediaType);
    }

    @Override
    public ParsedBody parse(RawReply reply) {
        String text = reply.whole();
        Matcher named = SEPARATOR_LINE.matcher(text);
        List<Row> rows = new ArrayList<>();
        // An empty line takes the place of the one that names the separator, so that lines keep their numbers.
        boolean sound = named.lookingAt()
                ? read("\n" + text.substring(named.end()), named.group(1).charAt(0), Integer.MAX_VALUE, rows)
                : read(text, separator(text), Integer.MAX_VALUE, rows);
        if (!sound) {
            throw ReplyFailures.failure("the reply is cut or is not valid CSV: after line "
                    + (rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line())
                    + ", a quoted cell does not end, or goes on after its quotes");
        }
        if (rows.isEmpty()) {
            return JsonBody.ofTable(List.of(), Set.of());
        }
        int header = header(rows);
        List<String> names =
                rows.get(header).cells().stream().map(String::strip).toList();
        Row last = rows.get(rows.size() - 1);
        if (last.cells().size() < names.size() && !text.endsWith("\n") && !text.endsWith("\r")) {
            throw ReplyFailures.failure("the reply is cut: its last line has "
                    + last.cells().size() + " of " + names.size() + " cells, and no line end");
        }
        List<Object> objects = new ArrayList<>(rows.size());
        rows.subList(header + 1, rows.size()).forEach(row -> objects.add(object(names, row)));
        return JsonBody.ofTable(objects, new LinkedHashSet<>(names));
    }

    /** Adds the rows that hold anything. False if a fault ended the reading. */
    private static boolean read(String text, char separator, int most, List<Row> rows) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord cells : parser) {
                if (!cells.stream().allMatch(String::isBlank)) {
                    rows.add(new Row(cells.toList(), parser.getCurrentLineNumber()));
                }
                if (rows.size() >= most) {
                    break;
                }
            }
            return true;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    /** The one that gives the most rows as wide as the header, and then the widest. */
    private static char separator(String text) {
        char best = ',';
        long bestScore = 0;
        for (char separator : SEPARATORS) {
            List<Row> rows = new ArrayList<>();
            read(text, separator, SAMPLED_ROWS, rows);
            int header = header(rows);
            int width = rows.isEmpty() ? 0 : rows.get(header).cells().size();
            long score = width < 2 ? 0 : (long) ofWidth(rows, width) * Short.MAX_VALUE + width;
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return best;
    }

    /** The first row, unless that and the next ones are titles of one cell above a wider table. */
    private static int header(List<Row> rows) {
        for (int i = 0; i < Math.min(rows.size(), SAMPLED_ROWS); i++) {
            List<String> cells = rows.get(i).cells();
            if (!cells.get(0).startsWith("# ") && !cells.stream().skip(1).allMatch(String::isBlank)) {
                int alike = ofWidth(rows.subList(i, rows.size()), cells.size());
                return alike > 1 && alike * 2 > rows.size() - i ? i : 0;
            }
        }
        return 0;
    }

    private static int ofWidth(List<Row> rows, int width) {
        return (int) rows.stream().filter(row -> row.cells().size() == width).count();
    }

    private static Map<String, Object> object(List<String> names, Row row) {
        List<String> cells = row.cells();
        if (!cells.stream().skip(names.size()).allMatch(String::isBlank)) {
            throw ReplyFailures.failure("the reply is not valid CSV: line " + row.line() + " has " + cells.size()
                    + " cells, and the header has " + names.size());
        }
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            Object value = i >= cells.size() || cells.get(i).isEmpty() ? JsonSelector.NULL : cells.get(i);
            object.merge(names.get(i), value, CsvFormat::both);
        }
        return object;
    }

    /** Columns of one name make an array. */
    private static Object both(Object earlier, Object later) {
        List<Object> values = new ArrayList<>(ParsedBody.items(earlier));
        values.addAll(ParsedBody.items(later));
        return values;
    }
}
