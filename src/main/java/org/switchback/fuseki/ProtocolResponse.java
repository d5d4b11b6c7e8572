package org.switchback.fuseki;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;

/**
 * The status and headers of a response, and its body if it is an error. All are fixed before any byte is sent.
 *
 * @param label for the log and the metrics: the answer's status, or the kind of error
 * @param error the body, if this is an error
 * @param retryAfter in seconds, or 0
 */
record ProtocolResponse(
        int status,
        String label,
        String contentType,
        @Nullable String error,
        long retryAfter) {
    static ProtocolResponse result(String label, String contentType) {
        return new ProtocolResponse(200, label, contentType, null, 0);
    }

    static ProtocolResponse error(int status, String label, String message, long retryAfter) {
        return new ProtocolResponse(status, label, "text/plain;charset=utf-8", message, retryAfter);
    }

    static ProtocolResponse of(HttpRefusal refusal) {
        return error(refusal.status, refusal.status == 403 ? "forbidden" : "invalid_input", refusal.reason, 0);
    }

    static ProtocolResponse of(SwitchbackException failure) {
        int status = switch (failure.code()) {
            case INVALID_INPUT, UNSUPPORTED, NO_PLAN -> 400;
            case UNPROVEN, LIMIT_REACHED, GAVE_UP -> 422;
            case INVALID_CATALOG -> 500;
            case SERVICE_FAILED -> 502;
            case DEADLINE_PASSED, BUSY -> 503;
        };
        // "unproven" is the status of an answer that was given, so the refusal to give one has a word of its own.
        String label = failure.code() == SwitchbackException.Code.UNPROVEN
                ? "not_complete"
                : failure.code().name().toLowerCase(Locale.ROOT);
        long seconds = failure.retryAfter()
                .map(wait -> Math.max(1, wait.plusMillis(999).toSeconds()))
                .orElse(0L);
        return error(status, label, failure.getMessage(), seconds);
    }

    /** The length goes first, so that a client can tell if the connection breaks. */
    void send(HttpServletResponse response, ResultBuffer result) throws IOException {
        response.setStatus(status);
        response.setContentType(contentType);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-store");
        if (retryAfter > 0) {
            response.setHeader("Retry-After", Long.toString(retryAfter));
        }
        if (error == null) {
            response.setContentLengthLong(result.size());
            result.sendTo(response.getOutputStream());
        } else {
            byte[] body = (error + "\n").getBytes(StandardCharsets.UTF_8);
            response.setContentLength(body.length);
            response.getOutputStream().write(body);
        }
    }
}
