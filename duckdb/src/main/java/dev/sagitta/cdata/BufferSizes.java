package dev.sagitta.cdata;

import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.utf8View;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.NullType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.Utf8Type;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Works out how long an array's buffers are, since the C data interface gives only pointers. */
final class BufferSizes {
  private static final int VIEW_BYTES = 16;

  private BufferSizes() {}

  /** Tells whether a type's first buffer is a validity bitmap. */
  static boolean hasValidity(DataType type) {
    return !(type instanceof NullType || type instanceof UnionType || type instanceof RunEndType);
  }

  /** Tells whether a type has any number of data buffers, and then one with their sizes. */
  static boolean isVariadic(DataType type) {
    return type.equals(utf8View()) || type.equals(binaryView());
  }

  /** Returns the size of each buffer of the columnar format, for arrays with this many slots. */
  static long[] of(DataType type, long slots, List<MemorySegment> buffers) {
    long bits = (slots + 7) / 8;
    if (isVariadic(type)) {
      return ofViews(bits, slots, buffers);
    }
    long[] sizes =
        switch (type.kind()) {
          case NULL, RUN_END -> new long[0];
          case STRUCT, FIXED_SIZE_LIST -> new long[] {bits};
          case BOOL -> new long[] {bits, bits};
          case BINARY, UTF8 -> new long[] {bits, offsetsSize(type, slots), 0};
          case LIST, MAP ->
              type instanceof ListType list && list.layout().isView()
                  ? new long[] {bits, slots * offsetWidth(type), slots * offsetWidth(type)}
                  : new long[] {bits, offsetsSize(type, slots)};
          case UNION ->
              ((UnionType) type).dense()
                  ? new long[] {slots, slots * Integer.BYTES}
                  : new long[] {slots};
          default -> new long[] {bits, slots * valueWidth(type)};
        };
    // Some producers give a null array a buffer, which holds nothing.
    if (buffers.size() != sizes.length && !(type instanceof NullType)) {
      throw new MalformedDataException(
          "expected " + sizes.length + " buffers for " + type + ", found " + buffers.size());
    }
    if ((type instanceof BinaryType || type instanceof Utf8Type) && slots > 0) {
      MemorySegment offsets = memory(buffers.get(1), sizes[1]);
      sizes[2] =
          offsetWidth(type) == Long.BYTES
              ? offsets.getAtIndex(JAVA_LONG_UNALIGNED, slots)
              : offsets.getAtIndex(JAVA_INT_UNALIGNED, slots);
    }
    return sizes;
  }

  private static long[] ofViews(long bits, long slots, List<MemorySegment> buffers) {
    int count = buffers.size() - 3;
    if (count < 0) {
      throw new MalformedDataException(
          "expected at least 3 buffers for views, found " + buffers.size());
    }
    MemorySegment declared = memory(buffers.get(2 + count), (long) count * Long.BYTES);
    long[] sizes = new long[2 + count];
    sizes[0] = bits;
    sizes[1] = slots * VIEW_BYTES;
    MemorySegment.copy(declared, JAVA_LONG_UNALIGNED, 0, sizes, 2, count);
    return sizes;
  }

  /** Returns the memory of a buffer, if there can be such a buffer. */
  static MemorySegment memory(MemorySegment pointer, long size) {
    if (size < 0 || (size > 0 && Native.isNull(pointer))) {
      throw new MalformedDataException(
          "a buffer of " + size + " bytes " + (size < 0 ? "cannot exist" : "is a null pointer"));
    }
    return Native.at(pointer, size);
  }

  // An empty array needs no offsets, and some producers give it none.
  private static long offsetsSize(DataType type, long slots) {
    return slots == 0 ? 0 : (slots + 1) * offsetWidth(type);
  }

  private static int offsetWidth(DataType type) {
    boolean large =
        type.equals(largeUtf8())
            || type.equals(largeBinary())
            || (type instanceof ListType list && list.layout().isLarge());
    return large ? Long.BYTES : Integer.BYTES;
  }

  private static int valueWidth(DataType type) {
    return switch (type.kind()) {
      case INT -> ((IntType) type).bitWidth() / Byte.SIZE;
      case FLOAT -> ((FloatType) type).bitWidth() / Byte.SIZE;
      case DECIMAL -> ((DecimalType) type).bitWidth() / Byte.SIZE;
      case DATE -> ((DateType) type).bitWidth() / Byte.SIZE;
      case TIME -> ((TimeType) type).bitWidth() / Byte.SIZE;
      case FIXED_SIZE_BINARY -> ((FixedSizeBinaryType) type).byteWidth();
      case INTERVAL ->
          switch (((IntervalType) type).unit()) {
            case YEAR_MONTH -> 4;
            case DAY_TIME -> 8;
            case MONTH_DAY_NANO -> 16;
          };
      default -> Long.BYTES;
    };
  }
}
