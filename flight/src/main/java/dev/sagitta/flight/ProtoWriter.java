package dev.sagitta.flight;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Writes a protocol buffer. A null value leaves its field out. */
final class ProtoWriter {
  private static final int BUFFER_BYTES = 128;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CodedOutputStream out = CodedOutputStream.newInstance(bytes, BUFFER_BYTES);

  /** Something that is written to a coded stream. */
  interface Part {
    void writeTo(CodedOutputStream out) throws IOException;
  }

  ProtoWriter add(Part part) {
    try {
      part.writeTo(out);
      out.flush();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ProtoWriter bytes(int field, byte @Nullable [] value) {
    return value == null ? this : add(to -> to.writeByteArray(field, value));
  }

  ProtoWriter text(int field, @Nullable String value) {
    if (value != null && !UTF_8.newEncoder().canEncode(value)) {
      throw new IllegalArgumentException("the text has half of a surrogate pair");
    }
    return bytes(field, value == null ? null : value.getBytes(UTF_8));
  }

  ProtoWriter texts(int field, Iterable<String> values) {
    values.forEach(value -> text(field, value));
    return this;
  }

  ProtoWriter number(int field, long value) {
    return add(to -> to.writeInt64(field, value));
  }

  ProtoWriter message(int field, ProtoWriter value) {
    return bytes(field, value.toBytes());
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }

  /** Returns this message in the {@code Any} that Flight SQL wraps it in. */
  byte[] packedAs(String type) {
    return new ProtoWriter()
        .text(1, "type.googleapis.com/arrow.flight.protocol.sql." + type)
        .message(2, this)
        .toBytes();
  }
}
