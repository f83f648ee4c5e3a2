/**
 * JSON-like values in Parquet's variant encoding. {@link dev.sagitta.variant.Variants} reads and
 * builds the columns, and {@link dev.sagitta.variant.Variant} is one value.
 */
@NullMarked
package dev.sagitta.variant;

import org.jspecify.annotations.NullMarked;
