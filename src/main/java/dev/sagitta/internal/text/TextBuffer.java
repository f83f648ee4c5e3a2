package dev.sagitta.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.memory.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A buffer of UTF-8. When it is full it either writes its bytes to a stream or, for a preview,
 * drops all further bytes.
 */
public final class TextBuffer {

  /**
   * Spare bytes after the capacity, so that one check for room covers all the digits of a number.
   */
  private static final int SLACK = 32;

  private static final int STREAM_CAPACITY = 1 << 15;
  private static final int RENDER_CAPACITY = 1 << 8;

  /** The two digits of each number below 100, the first in the low byte. */
  private static final short[] DIGIT_PAIRS = new short[100];

  static {
    for (int i = 0; i < DIGIT_PAIRS.length; i++) {
      DIGIT_PAIRS[i] = (short) (('0' + i / 10) | (('0' + i % 10) << Byte.SIZE));
    }
  }

  private final @Nullable OutputStream stream;
  private final int capacity;
  private final byte[] buffer;
  private int size;
  private long drained;

  private TextBuffer(@Nullable OutputStream stream, int capacity) {
    this.stream = stream;
    this.capacity = capacity;
    this.buffer = new byte[capacity + SLACK];
  }

  /** Returns a buffer that passes everything on to a stream. */
  public static TextBuffer to(OutputStream stream) {
    return new TextBuffer(requireNonNull(stream), STREAM_CAPACITY);
  }

  /** Returns a buffer that keeps about this many bytes for {@link #take}, and drops the rest. */
  public static TextBuffer truncatingAt(int bytes) {
    return new TextBuffer(null, bytes);
  }

  /** Something that can write itself as text. */
  @FunctionalInterface
  public interface Content {
    /** Writes the text, and may stop once the buffer {@linkplain TextBuffer#isFull is full}. */
    void writeTo(TextBuffer out) throws IOException;
  }

  /** Returns the whole text of some content. */
  public static String render(Content content) {
    try {
      byte[] text = collect(content);
      return Utf8.decodeReplacing(text, text.length);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the text of a value", e);
    }
  }

  private static byte[] collect(Content content) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    TextBuffer out = new TextBuffer(text, RENDER_CAPACITY);
    try {
      content.writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw new AssertionError(e); // The text goes to an array.
    }
    return text.toByteArray();
  }

  /** Returns as much of the text of some content as this buffer could keep, without writing it. */
  public String preview(Content content) throws IOException {
    if (stream != null) {
      return render(content);
    }
    TextBuffer start = truncatingAt(capacity);
    content.writeTo(start);
    return start.take();
  }

  /** Tells whether bytes are being dropped, so that there is no point in writing more. */
  public boolean isFull() {
    return stream == null && size >= capacity;
  }

  /** Returns how many bytes of a text of this length the buffer could keep. */
  public int bytesWorthWriting(int bytes) {
    return stream == null ? Math.min(bytes, capacity) : bytes;
  }

  /** Returns how many bytes have been written for the stream so far. */
  public long position() {
    return drained + size;
  }

  /** Returns the text that was kept, and empties the buffer. */
  public String take() {
    String text = Utf8.decodeReplacing(buffer, size);
    size = 0;
    return text;
  }

  /** Writes one byte. */
  public void put(int value) throws IOException {
    makeRoom();
    buffer[size++] = (byte) value;
  }

  /** Writes text that is known to be ASCII. */
  public void ascii(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      put(text.charAt(i));
    }
  }

  /** Writes any text. */
  public void text(String text) throws IOException {
    Bytes bytes = Bytes.of(text.getBytes(UTF_8));
    copy(bytes, 0, bytes.length());
  }

  /** Writes a range of bytes. */
  public void copy(Bytes bytes, int from, int to) throws IOException {
    int at = from;
    while (at < to && !isFull()) {
      makeRoom();
      int count = Math.min(to - at, capacity - size);
      bytes.copyTo(at, count, buffer, size);
      size += count;
      at += count;
    }
  }

  /** Writes an integer. */
  public void integer(long value) throws IOException {
    if (value == Long.MIN_VALUE) {
      ascii(Long.toString(value));
      return;
    } else if (value < 0) {
      put('-');
    }
    long magnitude = Math.abs(value);
    int count = 1;
    for (long bound = 10; count < 19 && magnitude >= bound; bound *= 10) {
      count++;
    }
    digits(magnitude, count);
  }

  /** Writes the last {@code count} digits, at most 19, of a number that is not negative. */
  public void digits(long value, int count) throws IOException {
    makeRoom();
    byte[] target = buffer;
    int start = size;
    long rest = value;
    int at = start + count;
    for (int pairs = count / 2; pairs > 0; pairs--) {
      long higher = rest / 100;
      at -= 2;
      LittleEndian.putShort(target, at, DIGIT_PAIRS[(int) (rest - 100 * higher)]);
      rest = higher;
    }
    if (at > start) {
      target[start] = (byte) ('0' + rest % 10);
    }
    size = start + count;
  }

  /** Writes the low byte of a value as two hexadecimal digits. */
  public void hex(int value) throws IOException {
    put(Character.forDigit((value >> 4) & 15, 16));
    put(Character.forDigit(value & 15, 16));
  }

  /** Hands everything to the stream, and flushes that. */
  public void flush() throws IOException {
    OutputStream target = requireNonNull(stream);
    drain(target);
    target.flush();
  }

  private void makeRoom() throws IOException {
    if (size >= capacity) {
      if (stream == null) {
        size = capacity;
      } else {
        drain(stream);
      }
    }
  }

  private void drain(OutputStream target) throws IOException {
    int count = size;
    size = 0;
    drained += count;
    target.write(buffer, 0, count);
  }
}
