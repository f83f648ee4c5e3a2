package dev.sagitta.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.type.Field;
import dev.sagitta.type.Utf8Type;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/** Text and byte strings of varying length, in the plain, large and view layouts. */
final class BytesAppender extends Appender {
  private static final int SAMPLES = 256;
  private static final int LONGEST_SAMPLE = 256;
  private static final int WORTH_JOINING = 16;
  private static final int JOINED_CHARS = 8192;

  private final boolean text;
  private final boolean views;
  private final int width;

  /** The offsets or the views. */
  private final GrowingBuffer slots;

  private final GrowingBuffer data;
  private int dataSize;

  private char[] joined = {};

  /** Whether joining is worth a try: no longer, once it has met other text. */
  private boolean joinsAscii;

  BytesAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    text = type instanceof Utf8Type;
    views = Layouts.isVariadic(type);
    joinsAscii = !views;
    width = Layouts.byteWidth(type);
    slots = new GrowingBuffer(context);
    data = new GrowingBuffer(context);
  }

  @Override
  void store(Object value) {
    String string = text ? JavaValues.text(value) : null;
    if (string != null) {
      seal(encode(string));
      return;
    }
    Bytes bytes = JavaValues.bytes(value);
    if (bytes == null) {
      throw refuse(value);
    } else if (text && Utf8.firstInvalid(bytes, 0, bytes.length()) >= 0) {
      throw refuse(value, ", which is not valid UTF-8");
    }
    seal(place(bytes));
  }

  /** Writes bytes after the end of the data, and returns how many. */
  private int place(Bytes bytes) {
    bytes.copyTo(0, bytes.length(), data.room((long) dataSize + bytes.length()), dataSize);
    return bytes.length();
  }

  /** Writes text after the end of the data, and returns its size. */
  private int encode(String string) {
    int size = string.length();
    int at = dataSize;
    byte[] target = data.room((long) at + size);
    int seen = 0;
    for (int i = 0; i < size; i++) {
      char c = string.charAt(i);
      seen |= c;
      target[at + i] = (byte) c;
    }
    return seen < 0x80 ? size : encodeBeyondAscii(string, seen);
  }

  private int encodeBeyondAscii(String string, int seen) {
    // The JDK would turn half a surrogate pair into a question mark.
    int at = seen < Character.MIN_SURROGATE ? string.length() : 0;
    while (at < string.length()) {
      int codePoint = string.codePointAt(at);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        throw refuse(string, ", which has an unpaired surrogate at index " + at);
      }
      at += Character.charCount(codePoint);
    }
    return place(Bytes.of(string.getBytes(UTF_8)));
  }

  /** Makes the {@code size} bytes after the end of the data the value of row {@code length}. */
  private void seal(int size) {
    if (views) {
      sealView(size);
    } else {
      slots.set(length + 1, width, (long) dataSize + size);
      dataSize += size;
    }
  }

  private void sealView(int size) {
    byte[] target = slots.room((length + 1L) * width);
    int at = length * width;
    boolean inline = size <= Layouts.MAX_INLINE_BYTES;
    LittleEndian.putInt(target, at, size);
    System.arraycopy(data.room(0), dataSize, target, at + 4, inline ? size : 4);
    if (!inline) {
      LittleEndian.putInt(target, at + 12, dataSize);
      dataSize += size;
    }
  }

  @Override
  void storeBlank() {
    seal(0);
  }

  @Override
  void storeObjects(@Nullable Object[] values, int from, int to) {
    int at = from;
    while (text && at < to) {
      int run = joinsAscii && to - at >= WORTH_JOINING ? storeAscii(values, at, to) : 0;
      if (run > 0) {
        at += run;
      } else if (values[at] instanceof String string) {
        seal(encode(string));
        length++;
        at++;
      } else {
        return;
      }
    }
  }

  /**
   * Appends a run of short strings and nulls if all is ASCII, and returns how many. Joined, they
   * are copied and checked by the JDK's vector code, which beats a loop over each string's
   * characters.
   */
  private int storeAscii(@Nullable Object[] values, int from, int to) {
    int first = length;
    int kept = first;
    joined = joined.length == 0 ? new char[JOINED_CHARS] : joined;
    int size = 0;
    try {
      for (int i = from; i < to; i++) {
        Object value = values[i];
        if (value instanceof String string && string.length() <= JOINED_CHARS - size) {
          string.getChars(0, string.length(), joined, size);
          size += string.length();
        } else if (value == null && field.nullable()) {
          markNull(length);
        } else {
          break;
        }
        slots.set(length + 1, width, (long) dataSize + size);
        length++;
      }
      // Only ASCII fits into one byte for each character.
      ByteBuffer target = ByteBuffer.wrap(data.room((long) dataSize + size), dataSize, size);
      joinsAscii =
          UTF_8.newEncoder().encode(CharBuffer.wrap(joined, 0, size), target, true).isUnderflow();
      kept = joinsAscii ? length : first;
    } finally {
      truncate(kept); // This also moves the end of the data to the last offset.
    }
    return kept - first;
  }

  @Override
  void presize(Object array, int from, int rows) {
    slots.room(Math.min((rows + 1L) * width, context.maxBufferBytes));
    int samples = Math.min(JavaValues.length(array) - from, SAMPLES);
    long sampled = 0;
    for (int i = 0; !views && i < samples; i++) {
      // One huge value must not inflate the guess.
      if (JavaValues.element(array, from + i) instanceof String string) {
        sampled += Math.min(string.length(), LONGEST_SAMPLE);
      }
    }
    long guess = sampled * rows / samples;
    // The first values may be the longest by far, so a wrong guess must be affordable.
    long affordable = Math.min(Runtime.getRuntime().maxMemory() / 16, context.maxBufferBytes);
    data.room(Math.min(guess + guess / 8, affordable));
  }

  @Override
  void drop(int rows) {
    if (!views) {
      dataSize = slots.count(rows, width);
      return;
    }
    for (int row = rows; row < length; row++) {
      int size = slots.count(row, width);
      dataSize -= size > Layouts.MAX_INLINE_BYTES ? size : 0;
    }
    slots.clear((long) rows * width, (length + 1L) * width);
  }

  @Override
  Object storedKey(int row) {
    int first = slots.count(row, width);
    if (!views) {
      return data.key(first, slots.count(row + 1, width) - first);
    }
    return first <= Layouts.MAX_INLINE_BYTES
        ? slots.key(row * width + 4, first)
        : data.key(slots.count(4 * row + 3, Integer.BYTES), first);
  }

  @Override
  long bufferBytes() {
    return (long) length * width + dataSize;
  }

  @Override
  Bytes[] takeBuffers() {
    Bytes first = slots.take((views ? length : length + 1) * width);
    Bytes second = data.take(dataSize);
    dataSize = 0;
    return views && second.length() == 0 ? new Bytes[] {first} : new Bytes[] {first, second};
  }
}
