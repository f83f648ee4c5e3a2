package dev.sagitta.build;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** Booleans, one bit each. */
final class BoolAppender extends Appender {
  private final GrowingBuffer bits;

  BoolAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    bits = new GrowingBuffer(context);
  }

  @Override
  void store(Object value) {
    if (!(value instanceof Boolean flag)) {
      throw refuse(value);
    }
    bits.setBits(length, flag ? 1 : 0);
  }

  @Override
  void storeObjects(@Nullable Object[] values, int from, int to) {
    int at = from;
    while (at < to) {
      int count = Math.min(GrowingBuffer.WORD_BITS, to - at);
      long word = 0;
      for (int i = 0; i < count; i++) {
        Object value = values[at + i];
        if (value instanceof Boolean flag) {
          word |= (long) (flag ? 1 : 0) << i;
        } else if (value == null && field.nullable()) {
          markNull(length + i);
        } else {
          bits.setBits(length, word);
          length += i;
          return;
        }
      }
      bits.setBits(length, word);
      length += count;
      at += count;
    }
  }

  @Override
  void storePrimitives(Object array, int from, int to) {
    if (array instanceof boolean[] flags) {
      int at = from;
      while (at < to) {
        int count = Math.min(GrowingBuffer.WORD_BITS, to - at);
        bits.setBits(length, GrowingBuffer.pack(flags, at, count));
        length += count;
        at += count;
      }
    }
  }

  @Override
  void blank(int first, long marked) {
    int at = first >>> 3;
    byte[] target = bits.room((long) at + Long.BYTES);
    LittleEndian.putLong(target, at, LittleEndian.getLong(target, at) & ~(marked << (first & 7)));
  }

  @Override
  void drop(int rows) {
    bits.clearBits(rows, length);
  }

  @Override
  Object storedKey(int row) {
    return bits.bit(row);
  }

  @Override
  long bufferBytes() {
    return Bitmap.byteCount(length);
  }

  @Override
  Bytes[] takeBuffers() {
    return new Bytes[] {bits.take(Bitmap.byteCount(length))};
  }
}
