package dev.sagitta.jdbc;

import dev.sagitta.type.Field;
import java.util.Map;

/** The values of {@link JdbcOptions}. */
final class JdbcSettings implements Cloneable {
  /** The fields that the caller chose, by the label of their column. */
  Map<String, Field> fields = Map.of();

  /** Larger batches are slow to collect, because G1 keeps their buffers in regions of their own. */
  int maxBatchRows = 1 << 14;

  /** Returns a copy that may be changed. */
  JdbcSettings copy() {
    try {
      return (JdbcSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
