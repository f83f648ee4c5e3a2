package dev.sagitta.jdbc.internal;

import org.jspecify.annotations.Nullable;

/** The type of a result's column, or of the items of an array. */
public final class SqlType {
  /** The precision of a decimal that was declared with none, such as a bare {@code NUMERIC}. */
  static final int UNKNOWN_PRECISION = 0;

  final SqlKind kind;

  /** What the database calls the type. */
  final String name;

  /** The digits of a decimal. */
  final int precision;

  /** The digits after the point, of a decimal or of the seconds of a time. */
  final int scale;

  private final @Nullable SqlType item;

  private SqlType(SqlKind kind, String name, int precision, int scale, @Nullable SqlType item) {
    this.kind = kind;
    this.name = name;
    this.precision = precision;
    this.scale = scale;
    this.item = item;
  }

  static SqlType of(SqlKind kind, String name, int precision, int scale) {
    return new SqlType(kind, name, precision, scale, null);
  }

  static SqlType arrayOf(SqlType item, String name) {
    return new SqlType(SqlKind.ARRAY, name, 0, 0, item);
  }

  /** Returns the type of an array's items, which not every driver tells. */
  SqlType item() {
    return item != null ? item : of(SqlKind.UNKNOWN, name, 0, 0);
  }
}
