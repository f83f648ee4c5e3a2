package dev.sagitta.type;

import java.util.Collections;
import java.util.List;

/**
 * The type of a column's values. Make one with {@link Types}. Switch over {@link #kind()} or, from
 * Java 21, over the records themselves. An extension type is a storage type plus metadata on the
 * {@link Field}.
 */
public sealed interface DataType
    permits NullType,
        BoolType,
        IntType,
        FloatType,
        DecimalType,
        DateType,
        TimeType,
        TimestampType,
        DurationType,
        IntervalType,
        BinaryType,
        Utf8Type,
        FixedSizeBinaryType,
        ListType,
        FixedSizeListType,
        StructType,
        MapType,
        UnionType,
        RunEndType,
        DictionaryType {

  /** Returns the constant that identifies this type's record class, for use in a switch. */
  Kind kind();

  /** Returns the fields of a nested type's child arrays, in order. A dictionary has none. */
  default List<Field> children() {
    return Collections.emptyList();
  }

  /**
   * Returns the type of the values without their dictionary or run-end encoding. A type that has
   * neither returns itself.
   */
  default DataType decoded() {
    return this;
  }

  /** One constant for each record that implements {@link DataType}. */
  enum Kind {
    /** {@link NullType}. */
    NULL,
    /** {@link BoolType}. */
    BOOL,
    /** {@link IntType}. */
    INT,
    /** {@link FloatType}. */
    FLOAT,
    /** {@link DecimalType}. */
    DECIMAL,
    /** {@link DateType}. */
    DATE,
    /** {@link TimeType}. */
    TIME,
    /** {@link TimestampType}. */
    TIMESTAMP,
    /** {@link DurationType}. */
    DURATION,
    /** {@link IntervalType}. */
    INTERVAL,
    /** {@link BinaryType}. */
    BINARY,
    /** {@link Utf8Type}. */
    UTF8,
    /** {@link FixedSizeBinaryType}. */
    FIXED_SIZE_BINARY,
    /** {@link ListType}. */
    LIST,
    /** {@link FixedSizeListType}. */
    FIXED_SIZE_LIST,
    /** {@link StructType}. */
    STRUCT,
    /** {@link MapType}. */
    MAP,
    /** {@link UnionType}. */
    UNION,
    /** {@link RunEndType}. */
    RUN_END,
    /** {@link DictionaryType}. */
    DICTIONARY
  }
}
