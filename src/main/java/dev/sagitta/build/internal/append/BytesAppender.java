package dev.sagitta.build.internal.append;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.Field;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Layouts;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/** Appends text and byte strings of varying length, in the plain, large and view layouts. */
final class BytesAppender extends Appender {
  private static final int MAX_SAMPLES = 256;
  private static final int MAX_SAMPLE_CHARS = 256;
  private static final int MIN_JOINED_ROWS = 16;
  private static final int JOINED_CHARS = 8192;

  private static final int VIEW_PREFIX_BYTES = 4;

  private final boolean isText;
  private final boolean hasViews;
  private final int width;

  private final ByteSink offsetsOrViews;

  private final ByteSink data;
  private int dataSize;

  /** A view of both whole buffers, unused rows included, which lasts until one of them grows. */
  private @Nullable BaseBatch wholeBuffers;

  private long wholeBuffersBytes;

  /** Scratch space in which {@link #appendAscii} joins strings. */
  private char[] joined = {};

  /** Whether to try {@link #appendAscii}. It is given up at the first text that is not ASCII. */
  private boolean joinsAscii;

  BytesAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    isText = type instanceof Utf8Type;
    hasViews = Layouts.isVariadic(type);
    joinsAscii = !hasViews;
    width = Layouts.byteWidth(type);
    offsetsOrViews = newBuffer();
    data = newBuffer();
  }

  @Override
  void store(Object value) {
    String string = isText ? Scalars.asText(value) : null;
    if (string != null) {
      endRow(encode(string));
      return;
    }
    Bytes bytes = Scalars.asBytes(value);
    if (bytes == null) {
      throw refusal(value);
    } else if (isText && Utf8.firstInvalid(bytes, 0, bytes.length()) >= 0) {
      throw refusal(value, ", which is not valid UTF-8");
    }
    endRow(copyToData(bytes));
  }

  /** Writes bytes after the end of the data, and returns how many. */
  private int copyToData(Bytes bytes) {
    bytes.copyTo(
        0, bytes.length(), data.ensureCapacity((long) dataSize + bytes.length()), dataSize);
    return bytes.length();
  }

  /** Writes text after the end of the data, and returns its size. */
  private int encode(String string) {
    int size = string.length();
    int at = dataSize;
    byte[] target = data.ensureCapacity((long) at + size);
    int allBits = 0;
    for (int i = 0; i < size; i++) {
      char c = string.charAt(i);
      allBits |= c;
      target[at + i] = (byte) c;
    }
    return allBits < 0x80 ? size : encodeBeyondAscii(string, allBits);
  }

  /** Encodes text that is not ASCII, given the bitwise OR of all its characters. */
  private int encodeBeyondAscii(String string, int allBits) {
    int at = allBits < Character.MIN_SURROGATE ? -1 : Utf8.firstUnpairedSurrogate(string);
    if (at >= 0) {
      throw refusal(string, ", which has an unpaired surrogate at index " + at);
    }
    return copyToData(Bytes.of(string.getBytes(UTF_8)));
  }

  /** Makes the {@code size} bytes after the end of the data the value of row {@code length}. */
  private void endRow(int size) {
    if (hasViews) {
      writeView(size);
    } else {
      offsetsOrViews.setElement(length + 1, width, (long) dataSize + size);
      dataSize += size;
    }
  }

  private void writeView(int size) {
    byte[] target = offsetsOrViews.ensureCapacity((length + 1L) * width);
    int at = length * width;
    boolean inline = size <= Layouts.MAX_INLINE_BYTES;
    LittleEndian.putInt(target, at, size);
    System.arraycopy(
        data.array(),
        dataSize,
        target,
        at + Layouts.VIEW_INLINE_AT,
        inline ? size : VIEW_PREFIX_BYTES);
    if (!inline) {
      LittleEndian.putInt(target, at + Layouts.VIEW_OFFSET_AT, dataSize);
      dataSize += size;
    }
  }

  @Override
  void storePlaceholder() {
    endRow(0);
  }

  @Override
  void appendObjects(@Nullable Object[] values, int from, int to) {
    int at = from;
    while (isText && at < to) {
      int run = joinsAscii && to - at >= MIN_JOINED_ROWS ? appendAscii(values, at, to) : 0;
      if (run > 0) {
        at += run;
      } else if (values[at] instanceof String string) {
        endRow(encode(string));
        length++;
        at++;
      } else {
        return;
      }
    }
  }

  /**
   * Appends consecutive short strings and nulls and returns how many, or appends none if any of
   * them is not ASCII. The strings are joined first, because the JDK's vectorized encoder is faster
   * than a loop over each string's characters.
   */
  private int appendAscii(@Nullable Object[] values, int from, int to) {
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
        } else if (!markIfNull(value, length)) {
          break;
        }
        offsetsOrViews.setElement(length + 1, width, (long) dataSize + size);
        length++;
      }
      ByteBuffer target =
          ByteBuffer.wrap(data.ensureCapacity((long) dataSize + size), dataSize, size);
      // The encoder stops at anything but ASCII. Its result does not tell: Android's holds back
      // half a surrogate pair at the end, and reports success.
      US_ASCII.newEncoder().encode(CharBuffer.wrap(joined, 0, size), target, true);
      joinsAscii = !target.hasRemaining();
      kept = joinsAscii ? length : first;
    } finally {
      truncate(kept); // This also moves the end of the data to the last offset.
    }
    return kept - first;
  }

  @Override
  void reserveBatch(Object array, int from, int rows) {
    offsetsOrViews.ensureCapacity(Math.min((rows + 1L) * width, context.maxBytes()));
    int samples = Math.min(Containers.length(array) - from, MAX_SAMPLES);
    long sampled = 0;
    for (int i = 0; !hasViews && i < samples; i++) {
      // One huge value must not inflate the guess.
      if (Containers.element(array, from + i) instanceof String string) {
        sampled += Math.min(string.length(), MAX_SAMPLE_CHARS);
      }
    }
    long guess = sampled * rows / samples;
    // The samples may be far longer than the rest, so the guess gets only a part of the heap.
    long affordable = Math.min(Runtime.getRuntime().maxMemory() / 16, context.maxBytes());
    data.ensureCapacity(Math.min(guess + guess / 8, affordable));
  }

  @Override
  void discardFrom(int rows) {
    if (!hasViews) {
      dataSize = offsetsOrViews.getCount(rows, width);
      return;
    }
    for (int row = rows; row < length; row++) {
      int size = offsetsOrViews.getCount(row, width);
      dataSize -= size > Layouts.MAX_INLINE_BYTES ? size : 0;
    }
    offsetsOrViews.clear((long) rows * width, (length + 1L) * width);
  }

  @Override
  long bufferBytes() {
    return (long) length * width + dataSize;
  }

  @Override
  Bytes[] viewBuffers() {
    Bytes first = offsetsOrViews.view((hasViews ? length : length + 1) * width);
    Bytes second = data.view(dataSize);
    return hasViews && second.length() == 0 ? new Bytes[] {first} : new Bytes[] {first, second};
  }

  @Override
  BaseBatch viewValues() {
    int firstBytes = offsetsOrViews.array().length;
    int dataBytes = data.array().length;
    if (wholeBuffers == null || (long) firstBytes + dataBytes != wholeBuffersBytes) {
      wholeBuffersBytes = (long) firstBytes + dataBytes;
      int rows = firstBytes / width - (hasViews ? 0 : 1);
      Bytes[] buffers = {offsetsOrViews.view(firstBytes), data.view(dataBytes)};
      wholeBuffers = Batches.of(type, rows, 0, Bytes.EMPTY, buffers);
    }
    return wholeBuffers;
  }

  @Override
  void reset() {
    wholeBuffers = null;
    dataSize = 0;
  }
}
