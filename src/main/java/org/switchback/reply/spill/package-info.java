/**
 * Internal. Moves the mapped items of a long list out of the heap, to a temporary file that lasts as long as their query.
 * Start at {@link org.switchback.reply.spill.SpilledItems}.
 */
@NullMarked
package org.switchback.reply.spill;

import org.jspecify.annotations.NullMarked;
