package org.switchback.catalog;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.switchback.catalog.template.PercentCoding;
import org.switchback.catalog.template.ValueTemplate;
import org.switchback.catalog.template.Wildcards;

/**
 * IRIs with holes: <code>{x}</code> is one percent-encoded segment, <code>{+x}</code> anything. A template <em>makes</em>
 * one spelling for each value, and <em>fits</em> every spelling with the same meaning.
 */
public final class IriTemplate {
    private static final String SEGMENT = "[A-Za-z0-9._~%-]+";
    private static final String ANY_SEGMENT = "[^/?#]+";
    private static final String NOT_WITHIN_AN_ESCAPE = "(?<!%)(?<!%.)(?!%[89AB])";

    private static final String FROM_INPUT = "$input.";

    private final String text;
    private final Map<String, String> namespaces;
    /** The text before each hole, and that after the last. */
    private final List<String> fixed;

    private final List<String> holes;
    private final BitSet verbatim = new BitSet();
    private final boolean hasFragment;
    /** The text before the only hole, if none follows it. Most templates are so. */
    private final @Nullable String stem;
    /** With several holes an IRI may split in several ways: these find the two extremes. */
    private final List<Pattern> splitters;
    /** Likewise, for segments that are escaped in another way. */
    private final List<Pattern> lenientSplitters;

    private final Map<String, Boolean> included = new ConcurrentHashMap<>();

    /**
     * Compiles a template.
     *
     * @param namespaces the prefixes of the catalog file, for holes that are XPath selectors
     * @throws IllegalArgumentException if the braces do not pair up, or hold nothing
     */
    public IriTemplate(String text, Map<String, String> namespaces) {
        this.text = text;
        this.namespaces = namespaces;
        List<String> names = new ArrayList<>();
        ValueTemplate parts = ValueTemplate.of(text, namespaces);
        fixed = parts.fixed();
        for (String hole : parts.holes()) {
            boolean plus = hole.startsWith("+");
            verbatim.set(names.size(), plus);
            names.add(hole.substring(plus ? 1 : 0).strip());
        }
        holes = List.copyOf(names);
        hasFragment = fixed.stream().anyMatch(part -> part.contains("#"));
        stem = holes.size() == 1 && fixed.get(1).isEmpty() ? fixed.get(0) : null;
        splitters = splitters(SEGMENT);
        lenientSplitters = splitters(ANY_SEGMENT);
    }

    private List<Pattern> splitters(String segment) {
        return holes.size() > 1
                ? List.of(splitter(segment, ""), splitter(segment, "?"))
                : List.of(splitter(segment, ""));
    }

    private Pattern splitter(String segment, String reluctance) {
        StringBuilder regex = new StringBuilder(Pattern.quote(fixed.get(0)));
        for (int i = 0; i < holes.size(); i++) {
            regex.append('(')
                    .append(verbatim.get(i) ? ".+" : segment)
                    .append(reluctance)
                    .append(')');
            regex.append(i + 1 < holes.size() ? NOT_WITHIN_AN_ESCAPE : "").append(Pattern.quote(fixed.get(i + 1)));
        }
        return Pattern.compile(regex.toString());
    }

    public String text() {
        return text;
    }

    public Map<String, String> namespaces() {
        return namespaces;
    }

    /** What stands between each pair of braces, without a leading {@code +}. */
    public List<String> holes() {
        return holes;
    }

    /** The variable of the function's input that a hole such as {@code $input.owner} stands for. */
    public static Optional<String> inputVariable(String hole) {
        return hole.startsWith(FROM_INPUT) ? Optional.of(hole.substring(FROM_INPUT.length())) : Optional.empty();
    }

    /** The IRI for these values, one for each hole. Even <code>{+x}</code> escapes characters that no IRI may hold. */
    public String expand(List<String> values) {
        if (stem != null && isWord(values.get(0), 0)) {
            return stem.concat(values.get(0));
        }
        StringBuilder iri = new StringBuilder(text.length() + 32).append(fixed.get(0));
        for (int i = 0; i < holes.size(); i++) {
            if (verbatim.get(i)) {
                PercentCoding.appendVerbatim(iri, values.get(i), hasFragment);
            } else {
                PercentCoding.appendSegment(iri, values.get(i));
            }
            iri.append(fixed.get(i + 1));
        }
        return iri.toString();
    }

    /** Whether some values expand to this very IRI. */
    public boolean makes(String iri) {
        return isPlain(iri) || !exactReadings(iri).isEmpty();
    }

    boolean fits(String iri) {
        return isPlain(iri) || !readings(iri).isEmpty();
    }

    /** The IRI as this template would write it. One that does not fit comes back as it is. */
    public String respell(String iri) {
        List<List<String>> readings = makes(iri) ? List.of() : lenientReadings(iri);
        return readings.isEmpty() ? iri : expand(readings.get(0));
    }

    /** The IRIs that differ from this one only in {@code http} against {@code https}, or in a last slash. */
    public static List<String> variants(String iri) {
        if (!iri.startsWith("http://") && !iri.startsWith("https://")) {
            return List.of();
        }
        String otherScheme = iri.startsWith("https")
                ? "http" + iri.substring("https".length())
                : "https" + iri.substring("http".length());
        return List.of(otherScheme, withOtherEnd(iri), withOtherEnd(otherScheme));
    }

    private static String withOtherEnd(String iri) {
        return iri.endsWith("/") ? iri.substring(0, iri.length() - 1) : iri + "/";
    }

    /** The decoded values that the IRI stands for: none if it does not fit, and two lists if it is ambiguous. */
    List<List<String>> readings(String iri) {
        List<List<String>> exact = exactReadings(iri);
        if (exact.isEmpty()) {
            return lenientReadings(iri);
        }
        // Under {+x} escapes stay as they are, and would be escaped again when sent, so the decoded reading is
        // preferred. A template that starts with its hole stands for a whole IRI, and is not decoded.
        boolean keepsEscapes = !verbatim.isEmpty() && !fixed.get(0).isEmpty() && iri.indexOf('%') >= 0;
        List<List<String>> decoded = keepsEscapes && exact.size() == 1 ? lenientReadings(iri) : List.of();
        return decoded.size() == 1 ? decoded : exact;
    }

    private List<List<String>> lenientReadings(String iri) {
        List<List<String>> readings = new ArrayList<>(0);
        for (Pattern splitter : iri.startsWith(fixed.get(0)) ? lenientSplitters : List.<Pattern>of()) {
            Matcher parts = splitter.matcher(iri);
            List<String> values = new ArrayList<>(holes.size());
            if (parts.matches()) {
                for (int i = 1; i <= holes.size(); i++) {
                    PercentCoding.decode(parts.group(i)).ifPresent(values::add);
                }
                if (values.size() == holes.size() && !readings.contains(values)) {
                    readings.add(values);
                }
            }
        }
        return readings;
    }

    private List<List<String>> exactReadings(String iri) {
        if (isPlain(iri)) {
            return List.of(List.of(iri.substring(fixed.get(0).length())));
        }
        if (!iri.startsWith(fixed.get(0))) {
            return List.of();
        }
        List<List<String>> readings = new ArrayList<>(2);
        for (Pattern splitter : splitters) {
            Matcher parts = splitter.matcher(iri);
            if (!parts.matches()) {
                break;
            }
            List<String> values = new ArrayList<>(holes.size());
            for (int i = 0; i < holes.size(); i++) {
                values.add(
                        verbatim.get(i)
                                ? PercentCoding.readVerbatim(iri, parts.start(i + 1), parts.end(i + 1), hasFragment)
                                : PercentCoding.readSegment(parts.group(i + 1)));
            }
            if (!readings.contains(values) && expand(values).equals(iri)) {
                readings.add(values);
            }
        }
        return readings;
    }

    /** The usual id, which every lookup tests, needs no regular expression and no decoding. */
    boolean isPlain(String iri) {
        return stem != null && iri.startsWith(stem) && isWord(iri, stem.length());
    }

    private static boolean isWord(String text, int start) {
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!((c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '-' || c == '_')) {
                return false;
            }
        }
        return start < text.length();
    }

    /** False only if no IRI fits both templates. */
    boolean overlaps(IriTemplate other) {
        String start = fixed.get(0);
        String otherStart = other.fixed.get(0);
        return text.equals(other.text)
                || ((start.startsWith(otherStart) || otherStart.startsWith(start))
                        && Wildcards.intersect(symbols(), other.symbols()));
    }

    /** Whether it makes every IRI that the other does. */
    boolean includes(IriTemplate other) {
        return included.computeIfAbsent(other.text, key -> Wildcards.includes(symbols(), other.symbols()));
    }

    private int[] symbols() {
        IntStream.Builder symbols = IntStream.builder();
        for (int i = 0; i < fixed.size(); i++) {
            fixed.get(i).chars().forEach(symbols);
            if (i < holes.size()) {
                symbols.add(verbatim.get(i) ? Wildcards.ANYTHING : Wildcards.SEGMENT);
            }
        }
        return symbols.build().toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof IriTemplate template
                        && text.equals(template.text)
                        && namespaces.equals(template.namespaces));
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
