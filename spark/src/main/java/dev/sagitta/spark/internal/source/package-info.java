/** The interfaces through which Spark plans a read or a write. */
@NullMarked
package dev.sagitta.spark.internal.source;

import org.jspecify.annotations.NullMarked;
