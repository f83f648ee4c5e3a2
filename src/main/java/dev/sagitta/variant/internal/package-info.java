/** Parquet's variant encoding: its binary values, their shredded form in Arrow, and JSON. */
@NullMarked
package dev.sagitta.variant.internal;

import org.jspecify.annotations.NullMarked;
