package org.switchback.execute.dispatch;

import java.util.Collection;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.switchback.execute.Waiter;

/** A lookup's request to be woken. It may be left with several calls and sets, and fires once, for the first that has news. */
public final class Subscription {
    private @Nullable Waiter waiter;

    public Subscription(Waiter waiter) {
        this.waiter = waiter;
    }

    boolean valid() {
        return waiter != null && waiter.interested();
    }

    public boolean takesAll() {
        return waiter != null && waiter.takesAll();
    }

    boolean holdsUpQuery() {
        return waiter != null && waiter.holdsUpQuery();
    }

    boolean urgent() {
        return waiter != null && waiter.urgent();
    }

    public static void fireAll(Collection<Subscription> subscriptions, Queue<Waiter> ready) {
        for (Subscription subscription : subscriptions) {
            if (subscription.waiter != null) {
                ready.add(subscription.waiter);
                subscription.waiter = null;
            }
        }
        subscriptions.clear();
    }
}
