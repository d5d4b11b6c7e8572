package org.switchback.http.client;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.switchback.http.request.Request;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Failure.Remedy;

/** Follows redirects, each as a request of its own. */
public final class RedirectInterceptor implements Interceptor {
    private static final int MOST = 10;
    private static final Set<Integer> STATUSES = Set.of(301, 302, 303, 307, 308);

    private final TapReporter tap;

    public RedirectInterceptor(TapReporter tap) {
        this.tap = tap;
    }

    @Override
    public CompletableFuture<Response> intercept(Message message, Chain chain) {
        return follow(message, chain, List.of());
    }

    private CompletableFuture<Response> follow(Message message, Chain chain, List<Response> followed) {
        Request request = message.request();
        return chain.proceed(message).thenCompose(response -> {
            String location =
                    STATUSES.contains(response.status()) ? response.headers().get("Location") : null;
            if (location == null) {
                return CompletableFuture.completedFuture(response.withRedirects(followed));
            }
            tap.report(response);
            HttpUrl target = response.sent().url().resolve(location);
            if (target == null) {
                throw Failure.ofService(
                        response.sent() + " redirects to " + location + ", which is no http or https URL", Remedy.NONE);
            }
            if (followed.size() == MOST) {
                throw Failure.ofService(
                        response.sent() + " is still redirecting after " + MOST + " redirects", Remedy.NONE);
            }
            // A request that has moved for good keeps its body, which holds the question.
            boolean becomesGet = response.status() == 302 || response.status() == 303;
            Request onward = becomesGet
                    ? new Request(request.defaults(), "GET", request.url(), null, request.headers())
                    : request;
            List<Response> longer =
                    Stream.concat(followed.stream(), Stream.of(response)).toList();
            Request hop = onward.to(target);
            return follow(message.withRequest(hop, hop.address()), chain, longer)
                    .exceptionally(thrown -> {
                        // Whatever became of this hop, the service has acted on the one before.
                        Failure failure = Failure.of(thrown);
                        throw failure.remedy() == Remedy.RESEND || failure.remedy() == Remedy.HELD_BACK
                                ? failure.with(Remedy.RESEND_IF_STATELESS)
                                : failure;
                    });
        });
    }
}
