/**
 * One class for each data type and layout, made through {@link
 * dev.sagitta.table.internal.batch.Batches}, and what they need to slice, copy and compare their
 * rows. Not part of the API: callers see them as {@link dev.sagitta.table.Batch}.
 */
@NullMarked
package dev.sagitta.table.internal.batch;

import org.jspecify.annotations.NullMarked;
