package org.switchback.http.secret;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.switchback.http.Redaction;

/** The values that must never be shown, and how to spot them however a service has escaped them. Thread-safe. */
public final class Secrets {
    private static final String MASK = "***";
    private static final int SHORTEST_ANYWHERE = 4;
    private static final int TOKENS_REMEMBERED = 32;

    private final Set<String> configured = new LinkedHashSet<>();
    private final Deque<String> tokens = new ArrayDeque<>();
    private final Set<String> credentials = new HashSet<>();
    /** Those of the configured values that data may repeat. */
    private final Set<String> identifiers = new HashSet<>();

    private @Nullable Pattern compiled;
    private @Nullable Echoes echoes;

    public synchronized void add(String secret) {
        if (!secret.isBlank() && credentials.add(secret.strip())) {
            configured.add(secret.strip());
            identifiers.remove(secret.strip());
            changed();
        }
    }

    /** For a value that merely may be secret. A version or a page size is not, and masking it would garble messages. */
    public synchronized void addUnlessTrivial(String value) {
        if (value.strip().length() >= SHORTEST_ANYWHERE
                && (configured.add(value.strip()) || identifiers.remove(value.strip()))) {
            changed();
        }
    }

    /** For a value such as a tenant's id. Messages and recordings hide it, but data keeps it, unless it is a secret too. */
    public synchronized void addIdentifier(String value) {
        if (value.strip().length() >= SHORTEST_ANYWHERE && configured.add(value.strip())) {
            identifiers.add(value.strip());
            changed();
        }
    }

    public synchronized boolean isIdentifier(String value) {
        return identifiers.contains(value);
    }

    public synchronized void addToken(String token) {
        if (tokens.size() == TOKENS_REMEMBERED) {
            tokens.removeFirst();
        }
        tokens.addLast(token);
        changed();
    }

    private void changed() {
        compiled = null;
        echoes = null;
    }

    /** Whether replies come from a recording, which has a stand-in for each secret. */
    public synchronized boolean areStandIns() {
        return configured.contains(Redaction.STAND_IN);
    }

    /** For the secrets known so far. */
    public synchronized Echoes echoes() {
        if (echoes == null) {
            echoes = new Echoes(
                    longestFirst(configured.stream().filter(value -> !identifiers.contains(value))),
                    credentials,
                    List.copyOf(tokens));
        }
        return echoes;
    }

    public boolean areNone() {
        return pattern() == null;
    }

    public String mask(String text) {
        return replace(text, MASK);
    }

    /** Whether the text may have lost something to {@link #mask}. */
    public static boolean isMasked(String text) {
        return text.contains(MASK);
    }

    String replace(String text, String standIn) {
        Pattern pattern = pattern();
        return pattern == null ? text : pattern.matcher(text).replaceAll(standIn);
    }

    public boolean appearIn(String text) {
        Pattern pattern = pattern();
        return pattern != null && pattern.matcher(text).find();
    }

    /** Every secret, and every spelling of one in the text, longest first. */
    public List<String> formsIn(String text) {
        Set<String> forms = new LinkedHashSet<>(values());
        Pattern pattern = pattern();
        if (pattern != null) {
            pattern.matcher(text).results().forEach(match -> forms.add(match.group()));
        }
        return longestFirst(forms.stream());
    }

    private synchronized List<String> values() {
        return longestFirst(Stream.concat(configured.stream(), tokens.stream()));
    }

    private static List<String> longestFirst(Stream<String> values) {
        return values.sorted(Comparator.comparingInt(String::length).reversed()).toList();
    }

    private synchronized @Nullable Pattern pattern() {
        if (compiled == null && !(configured.isEmpty() && tokens.isEmpty())) {
            compiled = Pattern.compile(values().stream().map(Secrets::spellings).collect(Collectors.joining("|")));
        }
        return compiled;
    }

    static String anySpelling(String secret) {
        return secret.codePoints().mapToObj(Secrets::spellings).collect(Collectors.joining());
    }

    private static String spellings(String secret) {
        String anywhere = anySpelling(secret);
        return secret.length() >= SHORTEST_ANYWHERE ? anywhere : "(?<![A-Za-z0-9])" + anywhere + "(?![A-Za-z0-9])";
    }

    /** Itself, percent-encoded once or twice, or escaped as in JSON or XML. */
    private static String spellings(int character) {
        String plain = Character.toString(character);
        if (character < 128 && Character.isLetterOrDigit(character)) {
            return plain;
        }
        StringBuilder percent = new StringBuilder();
        for (byte part : plain.getBytes(StandardCharsets.UTF_8)) {
            percent.append(String.format("%%(?:25)?%02x", part));
        }
        StringBuilder json = new StringBuilder();
        plain.chars().forEach(unit -> json.append(String.format("\\\\u%04x", unit)));
        String xml = "&#0*" + character + ";|&#x0*" + Integer.toHexString(character) + ";"
                + ("&<>\"'".contains(plain) ? "|&(?:amp|lt|gt|quot|apos);" : "");
        return "(?:(?i:" + percent + "|" + json + "|" + xml + ")|\\\\?" + Pattern.quote(plain)
                + (character == ' ' ? "|\\+)" : character == '+' ? "| )" : ")");
    }
}
