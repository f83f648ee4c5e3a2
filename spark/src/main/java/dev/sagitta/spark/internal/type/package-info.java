/** Which Spark type stands for which Arrow type. */
@NullMarked
package dev.sagitta.spark.internal.type;

import org.jspecify.annotations.NullMarked;
