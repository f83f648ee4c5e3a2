package dev.sagitta.spark.internal.write;

import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.jspecify.annotations.Nullable;

/** Takes the values of one Spark type from a row or an array, in a form that a builder accepts. */
@FunctionalInterface
interface ValueSource {
  /** Returns a value that is not null. */
  Object get(SpecializedGetters holder, int position);

  default @Nullable Object getOrNull(SpecializedGetters holder, int position) {
    return holder.isNullAt(position) ? null : get(holder, position);
  }
}
