package dev.sagitta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.util.Collections;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.KeyValue;

/**
 * The pieces of Arrow data that a test makes by hand, with {@link RawField}, {@link RawBatch},
 * {@link RawMessage} and {@link RawFile}. Those use the official FlatBuffers classes and none of
 * Sagitta's, and check nothing, so they can make odd and wrong input too.
 *
 * <pre>{@code
 * byte[] bytes =
 *     stream(RawMessage.schema(RawField.int32("a")), new RawBatch(2).ints(4, 7, null).message());
 * }</pre>
 */
public final class Wire {
  private Wire() {}

  /** Returns the framed messages and an end marker. */
  public static byte[] stream(RawMessage... messages) {
    return concat(
        concat(Stream.of(messages).map(RawMessage::framed).toArray(byte[][]::new)), end());
  }

  /** Returns an end marker. */
  public static byte[] end() {
    return numbers(4, -1, 0);
  }

  /** Returns a buffer of no bytes. */
  public static byte[] none() {
    return new byte[0];
  }

  /** Returns the parts one after another. */
  public static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  /** Returns {@code count} copies of a part, one after another. */
  public static byte[] times(int count, byte[] part) {
    return concat(Collections.nCopies(count, part).toArray(byte[][]::new));
  }

  /** Returns little-endian integers of {@code width} bytes each. */
  public static byte[] numbers(int width, long... values) {
    byte[] bytes = new byte[width * values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (values[i / width] >> Math.min(8 * (i % width), 63));
    }
    return bytes;
  }

  /** Returns the bitmap of a text such as "1101", whose first character is the first row's. */
  public static byte[] bits(String rows) {
    byte[] bytes = new byte[(rows.length() + 7) / 8];
    for (int i = 0; i < rows.length(); i++) {
      bytes[i / 8] |= (byte) ((rows.charAt(i) - '0') << (i % 8));
    }
    return bytes;
  }

  /** Returns the UTF-8 bytes of a text. */
  public static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }

  /** Returns a buffer of a compressed body: the size that it declares, then its frames. */
  public static byte[] prefixed(long declaredSize, byte[] frames) {
    return concat(numbers(8, declaredSize), frames);
  }

  /** Writes the pairs of a key, its value, the next key and so on; 0 stands for none. */
  static int keyValues(FlatBufferBuilder out, String... texts) {
    int[] pairs = new int[texts.length / 2];
    for (int i = 0; i < pairs.length; i++) {
      int key = out.createString(texts[2 * i]);
      pairs[i] = KeyValue.createKeyValue(out, key, out.createString(texts[2 * i + 1]));
    }
    return pairs.length == 0 ? 0 : out.createVectorOfTables(pairs);
  }

  /** Writes a vector of structs of {@code width} bytes, on an 8-byte boundary or 4 bytes off. */
  static int structs(FlatBufferBuilder out, byte[] bytes, int width, boolean aligned) {
    out.prep(8, bytes.length);
    if (!aligned) {
      out.addInt(0);
    }
    out.startVector(width, bytes.length / width, 4);
    for (int i = bytes.length - 1; i >= 0; i--) {
      out.addByte(bytes[i]);
    }
    return out.endVector();
  }
}
