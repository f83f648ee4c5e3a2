package dev.sagitta.type.internal;

import static dev.sagitta.type.internal.Layouts.VIEW_BYTES;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.Utf8Type;

/** What the Arrow format says about the buffers of each type. */
public final class Layouts {
  /** The size of one view of a string or binary value. */
  public static final int VIEW_BYTES = 16;

  /** The longest value that lies within its view. */
  public static final int MAX_INLINE_BYTES = 12;

  /** Where in a view a short value starts, or the first four bytes of a long one. */
  public static final int VIEW_INLINE_AT = 4;

  /** Where a view has the number of the data buffer that holds a long value. */
  public static final int VIEW_BUFFER_AT = 8;

  /** Where a view has the position of a long value in that buffer. */
  public static final int VIEW_OFFSET_AT = 12;

  private Layouts() {}

  /** Tells whether a type's first buffer is a validity bitmap. */
  public static boolean hasValidity(DataType type) {
    DataType.Kind kind = type.kind();
    return kind != DataType.Kind.NULL
        && kind != DataType.Kind.UNION
        && kind != DataType.Kind.RUN_END;
  }

  /** Tells whether a type's buffers end in any number of data buffers. */
  public static boolean isVariadic(DataType type) {
    return type.kind() != DataType.Kind.LIST && layout(type) == Layout.VIEW;
  }

  /**
   * Tells whether the buffers of a type or of its descendants can hold invalid values: a bad index,
   * view or type id, text that is not UTF-8, a null map key, or a number outside its type's range.
   * Producers may leave such garbage in the child rows beneath a null parent.
   */
  public static boolean mayHoldGarbage(DataType type) {
    boolean garbage =
        switch (type.kind()) {
          case DICTIONARY, UNION, UTF8, MAP, TIME, DATE, DECIMAL -> true;
          default -> layout(type).isView();
        };
    for (Field child : type.children()) {
      garbage |= mayHoldGarbage(child.type());
    }
    return garbage;
  }

  /**
   * Returns the number of buffers after the validity bitmap, not counting variadic data buffers.
   */
  public static int dataBufferCount(DataType type) {
    return switch (type.kind()) {
      case NULL, RUN_END, STRUCT, FIXED_SIZE_LIST -> 0;
      case BINARY, UTF8 -> isVariadic(type) ? 1 : 2;
      case LIST -> layout(type).isView() ? 2 : 1;
      case UNION -> ((UnionType) type).dense() ? 2 : 1;
      default -> 1;
    };
  }

  /** Returns the layout of a string, binary or list type. Every other type counts as plain. */
  public static Layout layout(DataType type) {
    return switch (type.kind()) {
      case BINARY -> ((BinaryType) type).layout();
      case UTF8 -> ((Utf8Type) type).layout();
      case LIST -> ((ListType) type).layout();
      default -> Layout.PLAIN;
    };
  }

  /**
   * Returns the size in bytes of one element of the first buffer after the validity bitmap. It is 0
   * for booleans and for types without such a buffer.
   */
  public static int byteWidth(DataType type) {
    return switch (type.kind()) {
      case NULL, BOOL, STRUCT, FIXED_SIZE_LIST, RUN_END -> 0;
      case INT -> ((IntType) type).bitWidth() / 8;
      case FLOAT -> ((FloatType) type).bitWidth() / 8;
      case DECIMAL -> ((DecimalType) type).bitWidth() / 8;
      case DATE -> ((DateType) type).bitWidth() / 8;
      case TIME -> ((TimeType) type).bitWidth() / 8;
      case TIMESTAMP, DURATION -> 8;
      case INTERVAL -> intervalWidth(((IntervalType) type).unit());
      case FIXED_SIZE_BINARY -> ((FixedSizeBinaryType) type).byteWidth();
      case BINARY, UTF8, LIST, MAP ->
          isVariadic(type) ? VIEW_BYTES : layout(type).isLarge() ? 8 : 4;
      case UNION -> 1;
      case DICTIONARY -> byteWidth(((DictionaryType) type).indexType());
    };
  }

  private static int intervalWidth(IntervalUnit unit) {
    return unit == IntervalUnit.YEAR_MONTH ? 4 : unit == IntervalUnit.DAY_TIME ? 8 : 16;
  }

  /** Returns the largest value of an integer type that a {@code long} holds. */
  public static long maxValue(IntType type) {
    int bits = type.bitWidth();
    return type.signed() || bits == 64 ? Long.MAX_VALUE >>> (64 - bits) : (1L << bits) - 1;
  }

  /** Throws if the number of rows is too large for run ends of this type. */
  public static void requireRunEndsFit(IntType runEnds, int rows) {
    if (rows > maxValue(runEnds)) {
      throw new LimitExceededException(
          "run ends of " + runEnds + " cannot count " + rows + " rows; use smaller batches");
    }
  }
}
