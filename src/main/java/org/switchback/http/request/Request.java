package org.switchback.http.request;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * What is asked, and the key under which its reply is shared.
 *
 * @param defaults stands for the service, its credentials and the configured headers and parameters
 * @param url without the configured parameters
 * @param headers those whose holes were filled for this request
 * @param bodyWithNulls the body with a null for each member that it leaves out, if there is one
 */
public record Request(
        RequestDefaults defaults,
        String method,
        String url,
        @Nullable String body,
        Map<String, String> headers,
        @Nullable String bodyWithNulls) {
    public Request(
            RequestDefaults defaults, String method, String url, @Nullable String body, Map<String, String> headers) {
        this(defaults, method, url, body, headers, null);
    }

    public Request(RequestDefaults defaults, String method, String url, @Nullable String body) {
        this(defaults, method, url, body, Map.of());
    }

    /** All that the catalog sends to this address. Other origins get no header that it configures. */
    public Headers headersFor(HttpUrl address) {
        Headers configured = defaults.headers(address);
        if (headers.isEmpty() || !defaults.isOwnOrigin(address)) {
            return configured;
        }
        Headers.Builder all = configured.newBuilder();
        headers.forEach((name, value) -> all.removeAll(name).addUnsafeNonAscii(name, value));
        return all.build();
    }

    /** The filled headers in the order of their names, for a key. Not yet masked. */
    public List<String> headerLines() {
        return headers.entrySet().stream()
                .map(header -> header.getKey() + ":" + header.getValue())
                .sorted()
                .toList();
    }

    public Request to(HttpUrl other) {
        return new Request(defaults, method, defaults.withoutSecrets(other).toString(), body, headers);
    }

    /** The URL that is sent, with the configured parameters. */
    public HttpUrl address() {
        return defaults.address(HttpUrl.get(url));
    }

    // Every request is hashed several times, and a record's own methods are slow until they have been compiled.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Request that
                && url.equals(that.url)
                && method.equals(that.method)
                && defaults.equals(that.defaults)
                && Objects.equals(body, that.body)
                && headers.equals(that.headers)
                && Objects.equals(bodyWithNulls, that.bodyWithNulls);
    }

    @Override
    public int hashCode() {
        return url.hashCode() + 31 * (Objects.hashCode(body) + (headers.isEmpty() ? 0 : headers.hashCode()));
    }

    public int weight() {
        return 120
                + url.length()
                + (body == null ? 0 : body.length())
                + (headers.isEmpty() ? 0 : headers.toString().length());
    }

    /** Not yet masked. */
    @Override
    public String toString() {
        return method + " " + address() + (body == null ? "" : " " + body);
    }
}
