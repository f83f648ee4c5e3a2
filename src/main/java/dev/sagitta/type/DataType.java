package dev.sagitta.type;

import dev.sagitta.type.internal.Fields;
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
   * Returns this type with other children, and with everything else kept.
   *
   * @throws IllegalArgumentException if the type cannot have such children, or so many; only a
   *     struct may change their number
   */
  default DataType withChildren(List<Field> children) {
    if (kind() != Kind.STRUCT && children.size() != children().size()) {
      throw new IllegalArgumentException(
          "expected " + children().size() + " children for " + this + ", found " + children.size());
    }
    return Fields.withChildren(this, children);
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
