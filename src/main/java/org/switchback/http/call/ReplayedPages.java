package org.switchback.http.call;

import java.util.concurrent.CompletableFuture;
import org.switchback.http.Page;
import org.switchback.http.Pages;
import org.switchback.http.Redaction;
import org.switchback.proof.Completeness;
import org.switchback.proof.Reason;

/** The pages of a call that a recording answers. */
public record ReplayedPages(Pages pages) implements Pages {
    private static final Completeness REDACTED = Completeness.unproven(
            Reason.Code.BAD_VALUE,
            "an item was left out, because the recording has a secret taken out of it",
            null,
            "Ask the service itself, without --mock.");

    @Override
    public CompletableFuture<Page> next() {
        return pages.next().thenApply(ReplayedPages::withoutStandIns);
    }

    @Override
    public void readAhead(int concurrency) {
        pages.readAhead(concurrency);
    }

    /** A term with a stand-in is not what the service said. */
    private static Page withoutStandIns(Page page) {
        return page.withRoots(
                root -> WithheldValues.without(root, text -> text.contains(Redaction.STAND_IN), REDACTED));
    }
}
