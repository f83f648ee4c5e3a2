package dev.sagitta.ipc.internal.format;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Layout;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Layouts;

/**
 * The decoded PrimitiveArray table of a Feather V1 file. It gives one range of the file, which
 * holds a validity bitmap if there are nulls, then offsets if the values vary in length, and then
 * the values.
 */
public final class FeatherArray {
  private static final int SLOT_TYPE = 0;
  private static final int SLOT_ENCODING = 1;
  private static final int SLOT_OFFSET = 2;
  private static final int SLOT_LENGTH = 3;
  private static final int SLOT_NULL_COUNT = 4;
  private static final int SLOT_SIZE = 5;

  // The integer types follow INT8 and UINT8 in order of width.
  private static final int BOOL = 0;
  private static final int INT8 = 1;
  private static final int UINT8 = 5;
  private static final int FLOAT = 9;
  private static final int DOUBLE = 10;
  private static final int UTF8 = 11;
  private static final int BINARY = 12;
  private static final int TIMESTAMP = 14;
  private static final int TIME = 16;
  private static final int LARGE_UTF8 = 17;
  private static final int LARGE_BINARY = 18;

  /** Where the array starts in the file. */
  public final long offset;

  /** How many bytes all its buffers take. */
  public final long size;

  final long length;
  private final int typeCode;
  private final long nullCount;
  private final boolean isPadded;

  /** Decodes an array, which must end by {@code limit}. */
  FeatherArray(FlatTable table, boolean isPadded, long limit) {
    this.isPadded = isPadded;
    typeCode = table.getUnsignedByte(SLOT_TYPE);
    offset = table.getLong(SLOT_OFFSET);
    length = table.getLong(SLOT_LENGTH);
    nullCount = table.getLong(SLOT_NULL_COUNT);
    size = table.getLong(SLOT_SIZE);
    if (table.getUnsignedByte(SLOT_ENCODING) != 0) {
      throw new UnsupportedFeatureException("only Feather V1's plain encoding is supported");
    } else if ((offset | size) < 0 || size > limit - offset) {
      throw new MalformedDataException(
          "the array of "
              + size
              + " bytes at byte "
              + offset
              + " lies outside the "
              + limit
              + " bytes before the footer");
    } else if (nullCount < 0 || nullCount > length) {
      throw new MalformedDataException(
          "an array cannot have " + nullCount + " nulls in " + length + " rows");
    }
  }

  /** Returns the type of the stored values. */
  DataType type() {
    if (typeCode >= INT8 && typeCode < FLOAT) {
      boolean signed = typeCode < UINT8;
      return new IntType(Byte.SIZE << (typeCode - (signed ? INT8 : UINT8)), signed);
    }
    return switch (typeCode) {
      case BOOL -> new BoolType();
      case FLOAT -> new FloatType(Float.SIZE);
      case DOUBLE -> new FloatType(Double.SIZE);
      case UTF8 -> new Utf8Type(Layout.PLAIN);
      case BINARY -> new BinaryType(Layout.PLAIN);
      case LARGE_UTF8 -> new Utf8Type(Layout.LARGE);
      case LARGE_BINARY -> new BinaryType(Layout.LARGE);
      default -> throw new UnsupportedFeatureException("unknown Feather V1 type " + typeCode);
    };
  }

  /** Returns a date, time or timestamp type, after checking that the values can be its counts. */
  DataType counting(DataType temporal) {
    // The codes from TIMESTAMP to TIME repeat what the column says, and so name no width.
    boolean namesWidth = typeCode < TIMESTAMP || typeCode > TIME;
    IntType counts = new IntType(Byte.SIZE * Layouts.byteWidth(temporal), true);
    if (namesWidth && !type().equals(counts)) {
      throw new MalformedDataException(
          "expected " + counts + " for " + temporal + ", found " + type());
    }
    return temporal;
  }

  /** Appends the array's node and buffers as a RecordBatch table has them. */
  void describe(ByteSink nodes, ByteSink buffers, long bodyStart) {
    nodes.putLong(length);
    nodes.putLong(nullCount);
    // A longer array is refused when its node is read, and must not overflow the sizes before that.
    long rows = Math.min(length, Integer.MAX_VALUE);
    long used = addBuffer(buffers, bodyStart, 0, nullCount == 0 ? 0 : (rows + 7) / Byte.SIZE);
    if (typeCode == UTF8 || typeCode == BINARY) {
      used = addBuffer(buffers, bodyStart, used, (rows + 1) * Integer.BYTES);
    } else if (typeCode == LARGE_UTF8 || typeCode == LARGE_BINARY) {
      used = addBuffer(buffers, bodyStart, used, (rows + 1) * Long.BYTES);
    }
    addBuffer(buffers, bodyStart, used, size - used);
  }

  /**
   * Appends the buffer that follows the first {@code used} bytes, and returns where the next
   * starts. A buffer is cut at the array's end, so that the decoder of its batch finds it too
   * short.
   */
  private long addBuffer(ByteSink buffers, long bodyStart, long used, long bytes) {
    buffers.putLong(offset - bodyStart + used);
    buffers.putLong(Math.min(bytes, size - used));
    return Math.min(used + (isPadded ? (bytes + 7) & -8 : bytes), size);
  }
}
