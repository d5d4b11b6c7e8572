package org.switchback.execute;

/** Whoever needs a lookup to go on. */
public interface Waiter {
    /** False once the result is no longer needed. Calls that nobody needs are not sent. */
    boolean interested();

    /** Whether it justifies another page of a list that it only shares with others. */
    boolean urgent();

    /** Called once, when the lookup may have something new. */
    void wake();

    /** Whether it will take every value, since no {@code LIMIT} or test for existence can stop it. */
    default boolean takesAll() {
        return false;
    }

    /** Whether the query cannot end before it is woken. Ask only between two steps of evaluation. */
    default boolean holdsUpQuery() {
        return false;
    }
}
