package dev.sagitta.testing;

import com.google.flatbuffers.FlatBufferBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Schema;

/** A hand-made message, of version V5 unless told otherwise. See {@link Wire}. */
public final class RawMessage {
  final int kind;
  final ToIntFunction<FlatBufferBuilder> table;
  private final byte[] body;
  private long bodyLength;
  private int version = MetadataVersion.V5;
  private String[] metadata = {};

  /** Takes any member of the MessageHeader union, with what writes its table. */
  public RawMessage(int kind, ToIntFunction<FlatBufferBuilder> table, byte[] body) {
    this.kind = kind;
    this.table = table;
    this.body = body;
    this.bodyLength = body.length;
  }

  public static RawMessage schema(RawField... fields) {
    return schema(Endianness.Little, List.of(), fields);
  }

  /** Takes the schema's own metadata as a key, its value, the next key and so on. */
  public static RawMessage schema(int endianness, List<String> metadata, RawField... fields) {
    return new RawMessage(
        MessageHeader.Schema,
        out ->
            Schema.createSchema(
                out,
                (short) endianness,
                RawField.write(out, fields),
                Wire.keyValues(out, metadata.toArray(String[]::new)),
                0),
        Wire.none());
  }

  /** Declares a constant of {@link MetadataVersion}, or any other number. */
  public RawMessage version(int declared) {
    version = declared;
    return this;
  }

  /** Declares a length for the body, and leaves the body as it is. */
  public RawMessage bodyLength(long declared) {
    bodyLength = declared;
    return this;
  }

  public RawMessage metadata(String... keysAndValues) {
    metadata = keysAndValues;
    return this;
  }

  /** Returns the Message FlatBuffer, padded to a multiple of 8 bytes. */
  public byte[] header() {
    FlatBufferBuilder out = new FlatBufferBuilder();
    out.finish(
        Message.createMessage(
            out,
            (short) version,
            (byte) kind,
            table.applyAsInt(out),
            bodyLength,
            Wire.keyValues(out, metadata)));
    byte[] bytes = out.sizedByteArray();
    return Arrays.copyOf(bytes, (bytes.length + 7) & -8);
  }

  public byte[] body() {
    return body.clone();
  }

  /** Returns the message as it stands in a stream. */
  public byte[] framed() {
    byte[] header = header();
    return Wire.concat(Wire.numbers(4, -1, header.length), header, body);
  }

  /** Returns the message as it stood in a stream before Arrow 0.15: with no continuation marker. */
  public byte[] legacyFramed() {
    byte[] header = header();
    return Wire.concat(Wire.numbers(4, header.length + 4), header, new byte[4], body);
  }
}
