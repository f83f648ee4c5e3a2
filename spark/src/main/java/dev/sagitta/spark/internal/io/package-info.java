/** What reading and writing share: Hadoop's files, Spark's Zstandard, options and errors. */
@NullMarked
package dev.sagitta.spark.internal.io;

import org.jspecify.annotations.NullMarked;
