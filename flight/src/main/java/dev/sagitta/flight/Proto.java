package dev.sagitta.flight;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.MessageDecoder;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields of a protocol buffer that a server sent. Those of bytes are views of it. */
final class Proto {
  private final byte[] bytes;
  private final Map<Integer, Long> numbers = new HashMap<>();
  private final Map<Integer, List<ByteBuffer>> parts = new HashMap<>();

  Proto(byte[] bytes) {
    this.bytes = bytes;
    CodedInputStream in = CodedInputStream.newInstance(bytes);
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        int field = WireFormat.getTagFieldNumber(tag);
        switch (WireFormat.getTagWireType(tag)) {
          case WireFormat.WIRETYPE_VARINT -> numbers.put(field, in.readInt64());
          case WireFormat.WIRETYPE_FIXED64 -> numbers.put(field, in.readFixed64());
          case WireFormat.WIRETYPE_LENGTH_DELIMITED -> {
            int size = in.readRawVarint32();
            in.skipRawBytes(size);
            parts
                .computeIfAbsent(field, key -> new ArrayList<>(1))
                .add(ByteBuffer.wrap(bytes, in.getTotalBytesRead() - size, size).slice());
          }
          default -> in.skipField(tag);
        }
      }
    } catch (IOException e) {
      throw new MalformedDataException(
          "the server sent a damaged protocol buffer: " + e.getMessage());
    }
  }

  /**
   * Returns the message in an {@code Any}, or this one if it is none, as not every server wraps its
   * answers.
   */
  Proto unpacked() {
    return text(1).startsWith("type.googleapis.com/") ? message(2) : this;
  }

  byte[] toBytes() {
    return bytes;
  }

  boolean has(int field) {
    return numbers.containsKey(field) || parts.containsKey(field);
  }

  long number(int field) {
    return numbers.getOrDefault(field, 0L);
  }

  double real(int field) {
    return Double.longBitsToDouble(number(field));
  }

  ByteBuffer view(int field) {
    List<ByteBuffer> all = parts.get(field);
    return all == null ? ByteBuffer.allocate(0) : all.get(all.size() - 1);
  }

  byte[] bytes(int field) {
    return copyOf(view(field));
  }

  private static byte[] copyOf(ByteBuffer view) {
    return Arrays.copyOfRange(
        view.array(), view.arrayOffset(), view.arrayOffset() + view.remaining());
  }

  String text(int field) {
    return new String(bytes(field), UTF_8);
  }

  Proto message(int field) {
    return new Proto(bytes(field));
  }

  List<String> texts(int field) {
    return each(field, part -> new String(part, UTF_8));
  }

  List<Proto> messages(int field) {
    return each(field, Proto::new);
  }

  <T> List<T> each(int field, Function<byte[], T> reading) {
    List<T> values = new ArrayList<>();
    parts.getOrDefault(field, List.of()).forEach(part -> values.add(reading.apply(copyOf(part))));
    return Collections.unmodifiableList(values);
  }

  @Nullable Instant time(int field) {
    try {
      return has(field)
          ? Instant.ofEpochSecond(message(field).number(1), message(field).number(2))
          : null;
    } catch (DateTimeException | ArithmeticException e) {
      throw new MalformedDataException("the server sent a time that is out of range");
    }
  }

  /** Returns the schema in a field of bytes, or null if that is empty. */
  @Nullable Schema schema(int field, ReadOptions options) {
    MessageDecoder decoder = new MessageDecoder(options);
    decoder.decode(view(field));
    return decoder.schema();
  }
}
