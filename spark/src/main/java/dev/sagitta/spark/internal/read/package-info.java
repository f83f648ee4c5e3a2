/** What a task does to read its files, and the inference of their schema. */
@NullMarked
package dev.sagitta.spark.internal.read;

import org.jspecify.annotations.NullMarked;
