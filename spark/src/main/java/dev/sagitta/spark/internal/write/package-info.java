/** What a task does to write a file. */
@NullMarked
package dev.sagitta.spark.internal.write;

import org.jspecify.annotations.NullMarked;
