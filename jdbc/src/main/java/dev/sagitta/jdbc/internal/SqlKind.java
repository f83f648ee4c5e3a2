package dev.sagitta.jdbc.internal;

import java.sql.Types;

/** What an SQL type holds, whatever a database calls it. */
enum SqlKind {
  NULL(Types.NULL, "varchar"),
  BOOLEAN(Types.BOOLEAN, "boolean"),
  INT8(Types.TINYINT, "smallint"),
  INT16(Types.SMALLINT, "smallint"),
  INT32(Types.INTEGER, "integer"),
  INT64(Types.BIGINT, "bigint"),
  UINT8(Types.SMALLINT, "smallint"),
  UINT16(Types.INTEGER, "integer"),
  UINT32(Types.BIGINT, "bigint"),
  UINT64(Types.NUMERIC, "numeric"),
  FLOAT32(Types.REAL, "real"),
  FLOAT64(Types.DOUBLE, "double precision"),
  DECIMAL(Types.NUMERIC, "numeric"),
  TEXT(Types.VARCHAR, "varchar"),
  JSON(Types.OTHER, "json"),
  BINARY(Types.VARBINARY, "bytea"),
  UUID(Types.OTHER, "uuid"),
  DATE(Types.DATE, "date"),
  TIME(Types.TIME, "time"),
  TIME_WITH_ZONE(Types.TIME_WITH_TIMEZONE, "timetz"),
  TIMESTAMP(Types.TIMESTAMP, "timestamp"),
  TIMESTAMP_WITH_ZONE(Types.TIMESTAMP_WITH_TIMEZONE, "timestamptz"),
  ARRAY(Types.ARRAY, "array"),
  UNKNOWN(Types.OTHER, "unknown");

  /** The constant of {@link Types} that a null of this kind is bound as. */
  final int code;

  /** The item type that an array of this kind is bound as, in PostgreSQL's words. */
  final String itemName;

  SqlKind(int code, String itemName) {
    this.code = code;
    this.itemName = itemName;
  }

  /** Returns the kind that a constant of {@link Types} stands for. */
  static SqlKind ofCode(int code, int precision, boolean signed) {
    return switch (code) {
      case Types.NULL -> NULL;
      case Types.BOOLEAN -> BOOLEAN;
      case Types.BIT -> precision <= 1 ? BOOLEAN : UNKNOWN;
      case Types.TINYINT -> signed ? INT8 : UINT8;
      case Types.SMALLINT -> signed ? INT16 : UINT16;
      case Types.INTEGER -> signed ? INT32 : UINT32;
      case Types.BIGINT -> signed ? INT64 : UINT64;
      case Types.REAL -> FLOAT32;
      case Types.FLOAT, Types.DOUBLE -> FLOAT64;
      case Types.NUMERIC, Types.DECIMAL -> DECIMAL;
      case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB, Types.SQLXML -> TEXT;
      case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> TEXT;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> BINARY;
      case Types.DATE -> DATE;
      case Types.TIME -> TIME;
      case Types.TIME_WITH_TIMEZONE -> TIME_WITH_ZONE;
      case Types.TIMESTAMP -> TIMESTAMP;
      case Types.TIMESTAMP_WITH_TIMEZONE -> TIMESTAMP_WITH_ZONE;
      case Types.ARRAY -> ARRAY;
      default -> UNKNOWN;
    };
  }

  /** Tells whether one value of this kind may be large. */
  boolean variesInSize() {
    return this == TEXT || this == JSON || this == BINARY || this == ARRAY;
  }

  /** Tells whether every driver knows this kind's code, and passes its values on unchanged. */
  boolean hasPlainCode() {
    return code != Types.OTHER && this != NULL && !isTemporal();
  }

  /** Tells whether values of this kind are dates, times or timestamps. */
  boolean isTemporal() {
    return compareTo(DATE) >= 0 && compareTo(TIMESTAMP_WITH_ZONE) <= 0;
  }
}
