package org.switchback.catalog.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the values of a template's holes are written in an IRI, and read back. */
public final class PercentCoding {
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();
    private static final Pattern ESCAPED_CHARACTER =
            Pattern.compile("%25(?![0-9A-Fa-f]{2})|%(?!25)[0-7][0-9A-F]|%[C-F][0-9A-F](?:%[89AB][0-9A-F]){1,3}");
    private static final Pattern BEFORE_HOST = Pattern.compile("[^/?#]*//");
    private static final Pattern WITHIN_IPV6_HOST = Pattern.compile("[^/?#]*//\\[[0-9A-Fa-f:.]*");

    private PercentCoding() {}

    /** Whether the character can occur in an encoded segment. */
    static boolean inSegment(int c) {
        return c == '%' || unreserved(c);
    }

    public static void appendSegment(StringBuilder iri, String value) {
        for (int i = 0; i < value.length(); i = value.offsetByCodePoints(i, 1)) {
            append(iri, value.codePointAt(i), unreserved(value.codePointAt(i)));
        }
    }

    /** Escapes only what would make the IRI illegal. Escapes that the value already has are kept. */
    public static void appendVerbatim(StringBuilder iri, String value, boolean fragmentTaken) {
        for (int i = 0; i < value.length(); i = value.offsetByCodePoints(i, 1)) {
            int c = value.codePointAt(i);
            append(
                    iri,
                    c,
                    switch (c) {
                        case '%' ->
                            i + 2 < value.length()
                                    && HexFormat.isHexDigit(value.charAt(i + 1))
                                    && HexFormat.isHexDigit(value.charAt(i + 2));
                        case '#' -> !fragmentTaken && iri.indexOf("#") < 0;
                        case '[' -> BEFORE_HOST.matcher(iri).matches();
                        case ']' -> WITHIN_IPV6_HOST.matcher(iri).matches();
                        default -> legalAnywhere(c);
                    });
        }
    }

    /** Text with a broken escape is returned as it is, and so does not encode back to itself. */
    public static String readSegment(String written) {
        try {
            return URLDecoder.decode(written, UTF_8);
        } catch (IllegalArgumentException e) {
            return written;
        }
    }

    /** Undoes every escape. Empty if one is broken, or is no UTF-8. */
    public static Optional<String> decode(String written) {
        try {
            String text = URLDecoder.decode(written.replace("+", "%2B"), UTF_8);
            return text.indexOf('\uFFFD') < 0 ? Optional.of(text) : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Undoes just the escapes that {@link #appendVerbatim} makes in {@code iri} from {@code start} to {@code end}. */
    public static String readVerbatim(String iri, int start, int end, boolean fragmentTaken) {
        int fragment = iri.indexOf('#');
        return ESCAPED_CHARACTER.matcher(iri.substring(start, end)).replaceAll(escape -> {
            String character = readSegment(escape.group());
            int c = character.codePointAt(0);
            boolean forced = c == '#'
                    ? fragmentTaken || (fragment >= 0 && fragment < start + escape.start())
                    : !legalAnywhere(c);
            boolean exact = ESCAPES.formatHex(character.getBytes(UTF_8)).equals(escape.group());
            return Matcher.quoteReplacement(forced && exact ? character : escape.group());
        });
    }

    private static void append(StringBuilder iri, int c, boolean asItIs) {
        if (asItIs) {
            iri.appendCodePoint(c);
        } else {
            iri.append(ESCAPES.formatHex(Character.toString(c).getBytes(UTF_8)));
        }
    }

    private static boolean unreserved(int c) {
        return c < 0x80 && (Character.isLetterOrDigit(c) || "-._~".indexOf(c) >= 0);
    }

    // RFC 3987: the reserved characters but for # [ ], and ucschar but for spaces and invisible marks.
    private static boolean legalAnywhere(int c) {
        if (c < 0x80) {
            return unreserved(c) || ":/?@!$&'()*+,;=".indexOf(c) >= 0;
        }
        boolean ucschar = (c >= 0xA0 && c <= 0xD7FF)
                || (c >= 0xF900 && c <= 0xFDCF)
                || (c >= 0xFDF0 && c <= 0xFFEF)
                || (c >= 0x10000 && c < 0xE0000 && (c & 0xFFFF) <= 0xFFFD);
        return ucschar && !Character.isSpaceChar(c) && Character.getType(c) != Character.FORMAT;
    }
}
