package org.switchback.http.client;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.http.support.Failure;
import org.switchback.http.support.Failure.Remedy;
import org.switchback.http.support.Futures;
import org.switchback.http.support.Meters;
import org.switchback.http.support.Threads;
import org.switchback.http.support.Time;

/** Tries again after a transient failure, with exponential backoff. */
public final class RetryInterceptor implements Interceptor {
    private static final long FIRST_WAIT = Duration.ofMillis(100).toNanos();
    private static final long LONGEST_WAIT = Duration.ofSeconds(20).toNanos();

    private final int retries;
    private final Threads threads;
    private final Meters meters;

    public RetryInterceptor(int retries, Threads threads, Meters meters) {
        this.retries = retries;
        this.threads = threads;
        this.meters = meters;
    }

    @Override
    public CompletableFuture<Response> intercept(Message message, Chain chain) {
        CompletableFuture<Response> result = new CompletableFuture<>();
        attempt(message, chain, message.context().pageRequest().failures(), result);
        return result;
    }

    private void attempt(Message message, Chain chain, int failures, CompletableFuture<Response> result) {
        Futures.when(Futures.attempt(() -> chain.proceed(message)), (response, failure) -> {
            if (failure == null) {
                result.complete(response);
                return;
            }
            if (failure.code() == Code.SERVICE_FAILED
                    && failure.remedy() != Remedy.NONE
                    && failure.remedy() != Remedy.HELD_BACK) {
                meters.failed();
            }
            try {
                recover(message.context(), failure, failures, result, count -> attempt(message, chain, count, result));
            } catch (RuntimeException e) {
                result.completeExceptionally(e);
            }
        });
    }

    private void recover(
            RequestContext context, Failure failure, int failures, CompletableFuture<?> result, IntConsumer again) {
        // A long job that has retries left must outlast an outage as it would with no breaker, and at the same pace.
        boolean heldBack = failure.remedy() == Remedy.HELD_BACK;
        if (failure.remedy() == Remedy.NONE) {
            throw failure;
        } else if (heldBack && (failures == 0 || failures >= retries)) {
            throw failure.with(Remedy.NONE);
        }
        boolean startsOver = context.pageRequest().stateful() && failure.remedy() != Remedy.RESEND && !heldBack;
        // A connection that went stale in our pool is not the service's failure, and uses up no retry.
        if (failure.remedy() == Remedy.NEW_CONNECTION && !context.newConnections()) {
            meters.retried();
            if (startsOver) {
                throw failure.with(Remedy.START_OVER_ON_NEW_CONNECTIONS);
            }
            context.useNewConnections();
            again.accept(failures);
            return;
        }
        if (failures >= retries) {
            throw failure.adding(failures == 0 ? "" : ", at the last of " + (failures + 1) + " attempts");
        }
        Duration asked = heldBack ? null : failure.retryAfter();
        long until = Time.now() + Math.max(backoff(failures), asked == null ? 0 : Time.nanos(asked));
        // Throws if no query could pay for another attempt, so that none waits in vain.
        context.sponsor();
        context.onAbandon(() -> result.completeExceptionally(Failure.cancelled()));
        context.hold(new RequestContext.Hold(
                until, asked != null, () -> failure.adding(", and the query's deadline leaves no time to try again")));
        if (result.isDone()) {
            return;
        }
        Future<?> wait = threads.at(until, () -> {
            meters.retried();
            if (startsOver) {
                result.completeExceptionally(failure.with(Remedy.START_OVER));
            } else {
                again.accept(failures + 1);
            }
        });
        Futures.when(result, (response, why) -> wait.cancel(false));
    }

    /** Three retries span more than a second, the window of most rate limits. */
    private long backoff(int failures) {
        double wait = Math.min((double) LONGEST_WAIT, FIRST_WAIT * Math.pow(3, failures));
        return (long) (wait * threads.jitter());
    }
}
