/**
 * Tables, columns, batches and rows. All are immutable views, safe to share between threads, with
 * nothing to close.
 */
@NullMarked
package dev.sagitta.table;

import org.jspecify.annotations.NullMarked;
