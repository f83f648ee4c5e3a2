package dev.sagitta.spark.internal.type;

import dev.sagitta.build.Buffers;
import dev.sagitta.table.Batch;
import dev.sagitta.table.ExtensionTypes;
import dev.sagitta.type.Field;
import java.math.BigInteger;
import java.time.OffsetTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What Spark gets for an extension type whose stored values would mean nothing to its users. */
public enum ExtensionValues {
  BOOLEANS,
  INTEGERS,
  TEXT;

  /** By the class of the values that the library gives. */
  private static final Map<Class<?>, ExtensionValues> BY_CLASS =
      Map.of(
          Boolean.class, BOOLEANS,
          BigInteger.class, INTEGERS,
          UUID.class, TEXT,
          String.class, TEXT,
          OffsetTime.class, TEXT);

  /** Returns what a field's values stand for, or null if Spark is to get the stored ones. */
  public static @Nullable ExtensionValues of(Field field) {
    Class<?> values = ExtensionTypes.valueClass(field);
    return values == null ? null : BY_CLASS.get(values);
  }

  /** Returns a view of stored values whose {@code get} gives those of the field's extension. */
  public static Batch withJavaValues(Field field, Batch stored) {
    return Buffers.wrap(
        field,
        stored.length(),
        stored.nullCount(),
        stored.borrowBuffers(),
        stored.children(),
        List.of());
  }
}
