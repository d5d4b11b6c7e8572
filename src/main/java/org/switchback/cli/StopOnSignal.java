package org.switchback.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** On Ctrl-C or SIGTERM, stops a query and keeps Java running until the command has written what it has. */
final class StopOnSignal implements AutoCloseable {
    // The waits are bounded, since the reader of the output may itself be stuck, as a pager is.
    private static final Duration FOR_ROWS = Duration.ofSeconds(30);
    private static final Duration FOR_STATUS = Duration.ofSeconds(2);

    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook;

    /** @param partial whether the rows found are still to be written */
    StopOnSignal(Runnable stop, boolean partial) {
        hook = new Thread(() -> stopAndWait(stop, partial ? FOR_ROWS : FOR_STATUS), "switchback-stop");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void stopAndWait(Runnable stop, Duration patience) {
        stop.run();
        try {
            var unused = finished.await(patience.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook is running, and ends now.
        }
    }
}
