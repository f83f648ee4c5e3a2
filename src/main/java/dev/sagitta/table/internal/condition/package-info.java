/** Tests of rows, a block at a time, for the conditions that {@code filter} takes. */
@NullMarked
package dev.sagitta.table.internal.condition;

import org.jspecify.annotations.NullMarked;
