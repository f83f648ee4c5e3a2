/**
 * What differs between the versions of Spark. Each line of Spark has a source folder of its own.
 */
@NullMarked
package dev.sagitta.spark.internal.version;

import org.jspecify.annotations.NullMarked;
