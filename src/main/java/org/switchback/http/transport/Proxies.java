package org.switchback.http.transport;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;
import org.switchback.http.client.Response;
import org.switchback.http.secret.Secrets;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Failure.Remedy;

/** The proxies that the environment names. Java's own proxy properties come first, where they are set. */
public final class Proxies {
    private static final String AUTHORIZATION = "Proxy-Authorization";
    private static final String GIVE_LOGIN = ". Give its user and password there, as in http://user:password@host:port";
    private static final Pattern ERROR_PARAMETER = Pattern.compile(";\\s*error=");

    /** {@code url} is null if the variable cannot be used, which matters only once a request needs it. */
    private record Choice(
            String variable,
            @Nullable HttpUrl url,
            @Nullable String authorization) {}

    private final Map<String, Choice> byScheme = new HashMap<>();
    private final String exceptions;
    private final Secrets secrets;

    public Proxies(Map<String, String> environment, Secrets secrets) {
        this.secrets = secrets;
        exceptions = environment.getOrDefault(variable(environment, "no_proxy"), "");
        for (String scheme : List.of("http", "https")) {
            String variable = variable(environment, scheme + "_proxy");
            String value = environment.getOrDefault(variable, "").strip();
            if (!value.isEmpty()) {
                byScheme.put(scheme, read(variable, value, secrets));
            }
        }
    }

    /** The lower-case name comes first, as in curl. */
    private static String variable(Map<String, String> environment, String name) {
        return environment.getOrDefault(name, "").isBlank() ? name.toUpperCase(Locale.ROOT) : name;
    }

    private static Choice read(String variable, String value, Secrets secrets) {
        // HttpUrl would take the backslash of a Windows domain and user for a slash.
        HttpUrl url = HttpUrl.parse((value.contains("://") ? value : "http://" + value).replace("\\", "%5C"));
        // After an unescaped / ? or # in a password, part of the password would pass for the host and port.
        if (url == null || url.isHttps() || value.replaceFirst("^\\w+://", "").matches(".*[/?#].*@.*")) {
            return new Choice(variable, null, null);
        }
        boolean anonymous = url.username().isEmpty() && url.password().isEmpty();
        return new Choice(variable, url, anonymous ? null : basic(url, secrets));
    }

    /** No service is sent this password. So if it is a plain word, data that holds that word does so by chance. */
    private static String basic(HttpUrl proxy, Secrets secrets) {
        String header = Credentials.basic(proxy.username(), proxy.password(), StandardCharsets.UTF_8);
        secrets.add(header.substring(header.indexOf(' ') + 1));
        secrets.addUnlessTrivial(proxy.password().isEmpty() ? proxy.username() : proxy.password());
        return header;
    }

    private @Nullable Choice choose(HttpUrl target) {
        return !System.getProperty(target.scheme() + ".proxyHost", "").isEmpty()
                        || !System.getProperty("socksProxyHost", "").isEmpty()
                        || NoProxy.covers(exceptions, target)
                ? null
                : byScheme.get(target.scheme());
    }

    void configure(OkHttpClient.Builder client) {
        if (byScheme.isEmpty()) {
            return;
        }
        client
                // OkHttp asks before it opens a tunnel, and again if the proxy refuses.
                .proxyAuthenticator((route, response) -> route != null
                                && response.request().method().equals("CONNECT")
                                && response.request().header(AUTHORIZATION) == null
                        ? authorized(response.request(), route.address().url())
                        : null)
                .addNetworkInterceptor(chain -> {
                    // What is sent inside a tunnel reaches the service, which must not see the proxy's password.
                    okhttp3.Request request = chain.request();
                    okhttp3.Request authorized = request.isHttps() ? null : authorized(request, request.url());
                    return chain.proceed(authorized == null ? request : authorized);
                });
    }

    private okhttp3.@Nullable Request authorized(okhttp3.Request request, HttpUrl target) {
        Choice choice = choose(target);
        return choice == null || choice.authorization() == null
                ? null
                : request.newBuilder()
                        .header(AUTHORIZATION, choice.authorization())
                        .build();
    }

    /** Throws if the request would need a proxy that cannot be used. To go round it might break a rule of the network. */
    void requireUsable(HttpUrl target) {
        Choice choice = byScheme.isEmpty() ? null : choose(target);
        if (choice != null && choice.url() == null) {
            throw Failure.ofService(
                    choice.variable()
                            + " must be a URL such as http://proxy.example.org:3128, with any user and password percent-encoded. Mend it, or list "
                            + target.host() + " in NO_PROXY",
                    Remedy.NONE);
        }
    }

    /** Names the proxy in the failure of a request that went through one. */
    Failure explain(Failure failure, HttpUrl target) {
        Choice choice = choose(target);
        if (choice == null || choice.url() == null || failure.remedy() == Remedy.NONE) {
            return failure;
        }
        String through = " through " + name(choice.variable(), choice.url());
        return failure.reason().contains("Failed to authenticate with proxy")
                ? failure.adding(through + GIVE_LOGIN)
                : failure.adding(through).with(failure.remedy());
    }

    /**
     * Throws if the proxy marks a refusal as its own, by RFC 9209 or as Squid does. Outside a tunnel, its 403 or 404 would
     * pass for the service's "nothing known".
     */
    void requireFromService(Response response) {
        HttpUrl target = response.sent().url();
        Choice choice = response.status() < 400 || response.isTransient() || target.isHttps() ? null : choose(target);
        if (choice == null || choice.url() == null) {
            return;
        }
        boolean wantsLogin = response.status() == 407;
        if (wantsLogin
                || response.headers().get("X-Squid-Error") != null
                || response.headers().values("Proxy-Status").stream().anyMatch(ERROR_PARAMETER.asPredicate())) {
            throw Failure.ofService(
                    response.describe(secrets) + ", which came from " + name(choice.variable(), choice.url())
                            + (wantsLogin
                                    ? GIVE_LOGIN
                                    : ". Let it pass " + target.host() + ", or list that in NO_PROXY"),
                    Remedy.NONE);
        }
    }

    private static String name(String variable, HttpUrl proxy) {
        return "the proxy " + proxy.host() + ":" + proxy.port() + " of " + variable;
    }

    /** The client for one target. OkHttp would not ask a ProxySelector about a host with an underscore, and go direct. */
    OkHttpClient adapt(OkHttpClient client, HttpUrl target) {
        Choice choice = byScheme.isEmpty() ? null : choose(target);
        HttpUrl url = choice == null ? null : choice.url();
        return url == null
                ? client
                : client.newBuilder()
                        .proxy(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(url.host(), url.port())))
                        .build();
    }
}
