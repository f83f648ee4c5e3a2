/** The data source {@code arrow} for Apache Spark. */
@NullMarked
package dev.sagitta.spark;

import org.jspecify.annotations.NullMarked;
