/** Reads Parquet's variants where they are stored, shredded or not, and writes them as JSON. */
@NullMarked
package dev.sagitta.table.internal.variant;

import org.jspecify.annotations.NullMarked;
