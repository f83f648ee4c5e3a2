package dev.sagitta.testing;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;

/** A hand-made batch, whose arrays are added in depth-first order. See {@link Wire}. */
public final class RawBatch {
  private final long rows;
  private final ByteArrayOutputStream nodes = new ByteArrayOutputStream();
  private final List<byte[]> buffers = new ArrayList<>();
  private long[] variadicCounts = {};
  private Integer codec;
  private int method;
  private boolean aligned = true;

  public RawBatch(long rows) {
    this.rows = rows;
  }

  /** Adds a field node and its buffers. */
  public RawBatch array(long length, long nulls, byte[]... own) {
    nodes.writeBytes(Wire.numbers(8, length, nulls));
    Collections.addAll(buffers, own);
    return this;
  }

  /** Adds an array of integers or dictionary indices of {@code width} bytes, and nulls. */
  public RawBatch ints(int width, Integer... values) {
    long[] numbers = Stream.of(values).mapToLong(value -> value == null ? 0 : value).toArray();
    return masked(values, Wire.numbers(width, numbers));
  }

  /** Adds an array of plain UTF-8 text, and nulls. */
  public RawBatch strings(String... values) {
    long[] offsets = new long[values.length + 1];
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (int i = 0; i < values.length; i++) {
      data.writeBytes(Wire.text(Objects.toString(values[i], "")));
      offsets[i + 1] = data.size();
    }
    return masked(values, Wire.numbers(4, offsets), data.toByteArray());
  }

  /** Adds an array of lists or maps with no nulls. Its child comes next. */
  public RawBatch lists(long... offsets) {
    return array(offsets.length - 1, 0, Wire.none(), Wire.numbers(4, offsets));
  }

  private RawBatch masked(Object[] values, byte[]... data) {
    String valid =
        Stream.of(values).map(value -> value == null ? "0" : "1").collect(Collectors.joining());
    long nulls = valid.replace("1", "").length();
    array(values.length, nulls, nulls == 0 ? Wire.none() : Wire.bits(valid));
    Collections.addAll(buffers, data);
    return this;
  }

  public RawBatch variadicCounts(long... counts) {
    variadicCounts = counts;
    return this;
  }

  /** Declares a codec and a method, and leaves the buffers as they are. */
  public RawBatch compression(int codecTag, int methodTag) {
    codec = codecTag;
    method = methodTag;
    return this;
  }

  /** Replaces each buffer that has been added. */
  public RawBatch mapBuffers(UnaryOperator<byte[]> change) {
    buffers.replaceAll(change);
    return this;
  }

  /** Puts one stray byte before each buffer in place of padding, and misaligns the vectors. */
  public RawBatch misaligned() {
    aligned = false;
    return this;
  }

  /** Returns this as a record batch. */
  public RawMessage message() {
    return message(MessageHeader.RecordBatch, 0, false);
  }

  /** Returns this as the first values of a dictionary, or as their replacement. */
  public RawMessage dictionary(long id) {
    return message(MessageHeader.DictionaryBatch, id, false);
  }

  /** Returns this as more values of a dictionary. */
  public RawMessage delta(long id) {
    return message(MessageHeader.DictionaryBatch, id, true);
  }

  private RawMessage message(byte kind, long id, boolean delta) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    ByteArrayOutputStream places = new ByteArrayOutputStream();
    for (byte[] buffer : buffers) {
      body.writeBytes(new byte[aligned ? 0 : 1]);
      places.writeBytes(Wire.numbers(8, body.size(), buffer.length));
      body.writeBytes(buffer);
      body.writeBytes(new byte[aligned ? -buffer.length & 7 : 0]);
    }
    return new RawMessage(
        kind,
        out -> {
          int batch = table(out, places.toByteArray());
          return kind == MessageHeader.RecordBatch
              ? batch
              : DictionaryBatch.createDictionaryBatch(out, id, batch, delta);
        },
        body.toByteArray());
  }

  private int table(FlatBufferBuilder out, byte[] places) {
    return RecordBatch.createRecordBatch(
        out,
        rows,
        Wire.structs(out, nodes.toByteArray(), 16, aligned),
        Wire.structs(out, places, 16, aligned),
        codec == null
            ? 0
            : BodyCompression.createBodyCompression(out, codec.byteValue(), (byte) method),
        variadicCounts.length == 0
            ? 0
            : Wire.structs(out, Wire.numbers(8, variadicCounts), 8, aligned));
  }
}
