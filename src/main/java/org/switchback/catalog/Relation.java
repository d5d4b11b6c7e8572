package org.switchback.catalog;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A property, read from subject to object, or backwards if {@code inverse}. */
public record Relation(String iri, boolean inverse) implements Comparable<Relation> {
    private static final Comparator<Relation> ORDER =
            Comparator.comparing(Relation::iri).thenComparing(Relation::inverse);

    public Relation inverted() {
        return new Relation(iri, !inverse);
    }

    // Every lookup hashes relations, and a record's own methods are slow until they have been compiled.
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Relation that && inverse == that.inverse && iri.equals(that.iri));
    }

    @Override
    public int hashCode() {
        return 31 * iri.hashCode() + Boolean.hashCode(inverse);
    }

    @Override
    public int compareTo(Relation other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return inverse ? "^" + iri : iri;
    }
}
