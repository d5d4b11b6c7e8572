package org.switchback.http.support;

import java.time.Duration;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;

/** Why a request failed. It names no function, because several may share the request. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** What may be done about it. */
    public enum Remedy {
        NONE,
        /** The service did not act on the request. */
        RESEND,
        /** A circuit breaker kept the request back. Only a call that is already being retried tries again. */
        HELD_BACK,
        /** The service may have acted on the request. */
        RESEND_IF_STATELESS,
        /** Likewise, but a pooled connection that the other side had closed is the likely cause. */
        NEW_CONNECTION,
        /** A cursor may have moved on: the call must begin again. */
        START_OVER,
        START_OVER_ON_NEW_CONNECTIONS
    }

    private final Code code;
    private int status;
    private final String reason;
    private final Remedy remedy;
    private final @Nullable Duration retryAfter;

    /** The reason continues "The call ... failed: ", without a full stop. */
    public Failure(Code code, String reason, Remedy remedy, @Nullable Duration retryAfter) {
        super(reason, null, false, false);
        this.code = code;
        this.reason = reason;
        this.remedy = remedy;
        this.retryAfter = retryAfter;
    }

    public Failure(Code code, String reason) {
        this(code, reason, Remedy.NONE, null);
    }

    public static Failure ofService(String reason, Remedy remedy) {
        return new Failure(Code.SERVICE_FAILED, reason, remedy, null);
    }

    /** A status that asking again would not change. */
    public static Failure ofStatus(int status, String reason) {
        Failure failure = ofService(reason, Remedy.NONE);
        failure.status = status;
        return failure;
    }

    /** See {@link #ofStatus}; 0 for any other failure. */
    public int status() {
        return status;
    }

    public static Failure cancelled() {
        return new Failure(Code.DEADLINE_PASSED, "the query has ended");
    }

    public static Failure of(Throwable thrown) {
        Throwable cause =
                thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (cause instanceof Failure failure) {
            return failure;
        }
        if (cause instanceof SwitchbackException known) {
            return new Failure(known.code(), known.getMessage().replaceFirst("\\.$", ""));
        }
        if (cause instanceof OutOfMemoryError) {
            return new Failure(Code.LIMIT_REACHED, "its reply did not fit in memory. Give Java more heap (-Xmx)");
        }
        return new Failure(Code.SERVICE_FAILED, cause.toString());
    }

    public Failure with(Remedy other) {
        return new Failure(code, reason, other, retryAfter);
    }

    public Failure adding(String words) {
        return new Failure(code, reason + words, Remedy.NONE, retryAfter);
    }

    public Code code() {
        return code;
    }

    public String reason() {
        return reason;
    }

    public Remedy remedy() {
        return remedy;
    }

    public @Nullable Duration retryAfter() {
        return retryAfter;
    }
}
