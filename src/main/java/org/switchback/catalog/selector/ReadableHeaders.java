package org.switchback.catalog.selector;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.switchback.base.text.NameMemo;

/** The headers that stay with a reply, so that {@code $header} can read them. */
public final class ReadableHeaders {
    private static final Pattern OF_THE_CONNECTION = Pattern.compile(
            "connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|content-length|content-encoding");
    private static final Pattern CREDENTIAL =
            Pattern.compile(".*(?:cookie|authenticat|authorization|secret|passw|api-?key|session|[cx]srf|jwt"
                    + "|(?:auth|access|refresh|security|id)-?token).*|(?:x-)?token");

    private static final NameMemo<Boolean> INCLUDED =
            new NameMemo<>(name -> !OF_THE_CONNECTION.matcher(name).matches()
                    && !CREDENTIAL.matcher(name).matches());

    private ReadableHeaders() {}

    /** False for a lower-case name that describes the connection, or may hold a credential. */
    public static boolean include(String name) {
        return INCLUDED.get(name);
    }

    /** The value of a header that came in several lines. A proxy may have repeated one. */
    public static String join(List<String> lines) {
        return lines.stream().distinct().collect(Collectors.joining(", "));
    }
}
