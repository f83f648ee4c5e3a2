package dev.sagitta.ipc.internal.read;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.Layouts;

/** Turns the buffers of a big-endian array into little-endian copies. */
final class ByteSwapper {
  private ByteSwapper() {}

  /** Replaces each of an array's data buffers that holds numbers with a little-endian copy. */
  static void swap(DataType type, Bytes[] data, DecompressionBudget budget) {
    int width = Layouts.byteWidth(type);
    if (type.kind() == DataType.Kind.UNION && data.length == 2) {
      data[1] = reversed(data[1], budget, Integer.BYTES);
    } else if (width < 2 || type.kind() == DataType.Kind.FIXED_SIZE_BINARY) {
      return;
    } else if (Layouts.isVariadic(type)) {
      data[0] = views(data[0], budget);
    } else if (type.kind() == DataType.Kind.INTERVAL) {
      data[0] = width == 16 ? reversed(data[0], budget, 4, 4, 8) : reversed(data[0], budget, 4);
    } else {
      data[0] = reversed(data[0], budget, width);
      if (Layouts.layout(type).isView()) {
        data[1] = reversed(data[1], budget, width);
      }
    }
  }

  /** Reverses consecutive numbers whose widths repeat the given pattern. */
  private static Bytes reversed(Bytes buffer, DecompressionBudget budget, int... widths) {
    byte[] bytes = copy(buffer, budget);
    int at = 0;
    for (int i = 0; widths[i] <= bytes.length - at; i = (i + 1) % widths.length) {
      reverse(bytes, at, widths[i]);
      at += widths[i];
    }
    return Bytes.of(bytes);
  }

  private static Bytes views(Bytes buffer, DecompressionBudget budget) {
    byte[] bytes = copy(buffer, budget);
    for (int at = 0; at <= bytes.length - Layouts.VIEW_BYTES; at += Layouts.VIEW_BYTES) {
      reverse(bytes, at, Integer.BYTES);
      if (LittleEndian.getInt(bytes, at) > Layouts.MAX_INLINE_BYTES) {
        reverse(bytes, at + 8, Integer.BYTES);
        reverse(bytes, at + 12, Integer.BYTES);
      }
    }
    return Bytes.of(bytes);
  }

  private static byte[] copy(Bytes buffer, DecompressionBudget budget) {
    budget.spend(buffer.length());
    return buffer.toArray();
  }

  private static void reverse(byte[] bytes, int at, int width) {
    for (int low = at, high = at + width - 1; low < high; low++, high--) {
      byte held = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = held;
    }
  }
}
