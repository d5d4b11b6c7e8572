/**
 * Internal. What one query's replies have stated, and what that proves.
 *
 * <p>A <em>value set</em> holds the known values of {@code relation(term, ?)} in one source. It is <em>closed</em> for a shape,
 * such as an IRI template, once it is proven to hold all values of that shape. Start at {@link
 * org.switchback.execute.facts.Closure}, the only class that closes sets. {@link
 * org.switchback.execute.facts.PageIndexer} fills them from pages, and {@link
 * org.switchback.execute.facts.ConsistencyCheck} has the last word, when the query has ended.
 */
@NullMarked
package org.switchback.execute.facts;

import org.jspecify.annotations.NullMarked;
