/**
 * One class for each data type and layout, made through {@link dev.sagitta.batch.Batches}. Not part
 * of the API: callers see them as {@link dev.sagitta.table.Batch}.
 */
@NullMarked
package dev.sagitta.batch;

import org.jspecify.annotations.NullMarked;
