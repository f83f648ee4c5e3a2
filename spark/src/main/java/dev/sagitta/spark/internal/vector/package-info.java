/** Spark's column vectors over Sagitta's batches. */
@NullMarked
package dev.sagitta.spark.internal.vector;

import org.jspecify.annotations.NullMarked;
