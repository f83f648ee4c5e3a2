/**
 * What reading and writing share: Hadoop's files, Spark's Zstandard, and the parsing of options.
 */
@NullMarked
package dev.sagitta.spark.internal.io;

import org.jspecify.annotations.NullMarked;
