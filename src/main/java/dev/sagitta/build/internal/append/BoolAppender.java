package dev.sagitta.build.internal.append;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** Appends booleans, one bit each. */
final class BoolAppender extends Appender {
  private final BitmapBuilder bits;

  BoolAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    bits = new BitmapBuilder(context);
  }

  @Override
  void store(Object value) {
    if (!(value instanceof Boolean flag)) {
      throw refusal(value);
    }
    bits.setAll(length, flag ? 1 : 0);
  }

  @Override
  void appendObjects(@Nullable Object[] values, int from, int to) {
    int at = from;
    while (at < to) {
      int count = Math.min(Bitmap.WORD_BITS, to - at);
      long word = 0;
      for (int i = 0; i < count; i++) {
        Object value = values[at + i];
        if (value instanceof Boolean flag) {
          word |= (long) (flag ? 1 : 0) << i;
        } else if (!markIfNull(value, length + i)) {
          bits.setAll(length, word);
          length += i;
          return;
        }
      }
      bits.setAll(length, word);
      length += count;
      at += count;
    }
  }

  @Override
  void appendPrimitives(Object array, int from, int to) {
    if (array instanceof boolean[] flags) {
      int at = from;
      while (at < to) {
        int count = Math.min(Bitmap.WORD_BITS, to - at);
        bits.setAll(length, BitmapBuilder.pack(flags, at, count));
        length += count;
        at += count;
      }
    }
  }

  @Override
  void zeroRows(int first, long rows) {
    bits.clearAll(first, rows);
  }

  @Override
  void discardFrom(int rows) {
    bits.truncate(rows, length);
  }

  @Override
  long bufferBytes() {
    return Bitmap.byteCount(length);
  }

  @Override
  Bytes[] viewBuffers() {
    return new Bytes[] {bits.view(length)};
  }

  @Override
  void reset() {
    bits.reset();
  }
}
