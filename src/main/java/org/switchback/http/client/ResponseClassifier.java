package org.switchback.http.client;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.catalog.Operation;
import org.switchback.catalog.Selector;
import org.switchback.catalog.Service;
import org.switchback.http.UpstreamSettings;
import org.switchback.http.secret.Secrets;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Failure.Remedy;
import org.switchback.http.support.Meters;
import org.switchback.reply.Document;
import org.switchback.reply.body.ReplyFailures;

/** Decides what a response means: a document, "nothing known", a confirmation of an earlier reply, or a failure. */
public final class ResponseClassifier implements Interceptor {

    private final Service service;
    private final UpstreamSettings settings;
    private final Secrets secrets;
    private final Meters meters;
    private final TapReporter tap;

    public ResponseClassifier(
            Service service, UpstreamSettings settings, Secrets secrets, Meters meters, TapReporter tap) {
        this.service = service;
        this.settings = settings;
        this.secrets = secrets;
        this.meters = meters;
        this.tap = tap;
    }

    @Override
    public CompletableFuture<Response> intercept(Message message, Chain chain) {
        PageRequest pageRequest = message.context().pageRequest();
        CacheableReply stale = message.stale();
        CacheableReply asked = stale != null && HttpCaching.confirmable(pageRequest, stale) ? stale : null;
        return chain.proceed(asked == null ? message.withoutStale() : message).thenApply(response -> {
            if (response.status() == 304
                    && asked != null
                    && asked.url().equals(response.sent().request().url())) {
                Headers headers = HttpCaching.confirmed(asked, response.headers());
                return response.withContent(
                        new Response.Content(reply(response, asked.status(), headers, asked.body()), null));
            }
            try {
                Response.Content content = classify(response, pageRequest);
                tap.report(response);
                return response.withContent(content);
            } catch (Failure failure) {
                if (failure.remedy() == Remedy.NONE) {
                    meters.failed();
                    tap.report(response);
                }
                throw failure;
            }
        });
    }

    private Response.Content classify(Response response, PageRequest pageRequest) {

        Duration retryAfter = RetryAfter.of(response);
        Operation operation = pageRequest.endpoint().operation();
        boolean empty = operation.emptyOn().contains(response.status());
        if (retryAfter != null || (response.isTransient() && !(empty && pageRequest.firstPage()))) {
            // A redirect before the refusal may have moved a cursor.
            boolean refused = (response.status() == 429 || response.status() == 403)
                    && response.sent().request().equals(pageRequest.request());
            throw new Failure(
                    Code.SERVICE_FAILED,
                    response.describe(secrets),
                    refused ? Remedy.RESEND : Remedy.RESEND_IF_STATELESS,
                    retryAfter);
        }
        boolean pastTheEnd =
                operation.paging() != null && operation.paging().endOn().contains(response.status());
        if (pageRequest.firstPage() ? empty : pastTheEnd) {
            return new Response.Content(reply(response, null), null);
        }
        if (empty || !response.successful()) {
            throw Failure.ofStatus(response.status(), response.describe(secrets));
        }
        Document document = parse(response, pageRequest);
        if (isMarked(response, document, service.retryAt())) {
            throw new Failure(
                    Code.SERVICE_FAILED,
                    response.describe(secrets) + ", which sb:retryAt marks as throttled",
                    response.redirects().isEmpty() ? Remedy.RESEND : Remedy.RESEND_IF_STATELESS,
                    RetryAfter.ofThrottled(response));
        }
        if (isMarked(response, document, service.emptyAt())) {
            if (pageRequest.firstPage()) {
                return new Response.Content(reply(response, null), null);
            }
            throw Failure.ofService(
                    response.describe(secrets)
                            + ", which sb:emptyAt marks as \"nothing known\" in the middle of a list",
                    Remedy.NONE);
        }
        if (isMarked(response, document, service.errorAt())) {
            throw Failure.ofService(response.describe(secrets) + ", which sb:errorAt marks as an error", Remedy.NONE);
        }
        return new Response.Content(reply(response, response.body()), document);
    }

    private static boolean isMarked(Response response, Document document, List<Selector> marks) {
        return !marks.isEmpty()
                && marks.stream().anyMatch(document.inCall(response.headers().toMultimap(), Map::of)::matches);
    }

    private Document parse(Response response, PageRequest pageRequest) {
        try {
            return Document.parse(
                    response.body(),
                    response.headers().get("Content-Type"),
                    pageRequest.endpoint().operation(),
                    response.sent().request().url(),
                    settings.maxReplyDepth());
        } catch (SwitchbackException e) {
            String reason = Failure.of(e).reason();
            if (e.code() == Code.LIMIT_REACHED) {
                throw new Failure(
                        e.code(),
                        response.sent() + " answered with a reply nested more than " + settings.maxReplyDepth()
                                + " deep. Raise --max-reply-depth");
            }
            throw Failure.ofService(
                    response.sent() + " answered " + response.status() + ", but " + reason,
                    ReplyFailures.isNotUnderstood(e) ? Remedy.NONE : Remedy.RESEND_IF_STATELESS);
        }
    }

    private CacheableReply reply(Response response, byte @Nullable [] body) {
        return reply(response, response.status(), response.headers(), body);
    }

    private CacheableReply reply(Response response, int status, Headers headers, byte @Nullable [] body) {
        Message sent = response.sent();
        String link = LinkHeader.next(headers.values("Link"));
        HttpUrl target = link == null ? null : sent.url().resolve(link);
        return new CacheableReply(
                sent.request().url(),
                response.movedTo(),
                status,
                KeptHeaders.of(headers.toMultimap()),
                body,
                target == null ? link : sent.request().to(target).url(),
                HttpCaching.lifetime(service, headers, response.redirects()));
    }
}
