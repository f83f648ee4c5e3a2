package dev.sagitta.ipc;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.format.Footer;
import dev.sagitta.ipc.format.ForeignFormats;
import dev.sagitta.ipc.io.Input;
import dev.sagitta.ipc.io.Source;
import dev.sagitta.ipc.io.Wrapper;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes whole messages that a service hands over one by one, with no I/O and no copying: batches
 * are views over the caller's buffers, whose contents must not change. Give it the schema first.
 * One thread at a time may use it.
 */
public final class MessageDecoder {
  private final ReadOptions options;
  private final Parser parser;

  /** Creates a decoder with the default options. */
  public MessageDecoder() {
    this(ReadOptions.defaults());
  }

  /** Creates a decoder. */
  public MessageDecoder(ReadOptions options) {
    this.options = options;
    this.parser = new Parser(options);
  }

  /** Returns the latest schema, or null before the first. */
  public @Nullable Schema schema() {
    BatchDecoder decoder = parser.decoder();
    return decoder == null ? null : decoder.schema();
  }

  /**
   * Decodes one or more framed messages, as BigQuery, Athena and DuckDB's {@code to_arrow_ipc} send
   * them, or whole streams, as Spark Connect and Snowflake do. Returns the record batches among
   * them. The buffer is left as it is.
   */
  public List<RecordBatch> decode(ByteBuffer messages) {
    Bytes bytes = Bytes.of(messages);
    if (bytes.length() >= Integer.BYTES && ForeignFormats.isForeign(bytes.getInt(0))) {
      throw Footer.hasMagic(bytes, 0) || Wrapper.startsAt(bytes.getInt(0))
          ? new UnsupportedFeatureException(
              "expected messages, found a whole file or compressed input; read it with tableFromIPC")
          : ForeignFormats.refuse(
              bytes.slice(0, Math.min(bytes.length(), ForeignFormats.SAMPLE_BYTES)));
    }
    Input input = Input.of(Source.of(bytes), 0);
    Framer framer = new Framer(options, 0);
    List<RecordBatch> batches = new ArrayList<>();
    Source piece = input.next(framer.wanted());
    for (; piece.size() == framer.wanted(); piece = input.next(framer.wanted())) {
      Frame frame = framer.accept(piece);
      parser.count(piece.size());
      if (frame != null) {
        parser.accept(frame);
        parser.drainTo(batches);
      }
    }
    framer.end(piece);
    return batches;
  }

  /**
   * Decodes an unframed header and its separate body, as Arrow Flight sends them. Returns the
   * record batch, or null if the message was a schema or a dictionary, or has no header as it
   * carries only Flight's own metadata. The buffers are left as they are.
   */
  public @Nullable RecordBatch decode(ByteBuffer header, @Nullable ByteBuffer body) {
    Bytes bodyBytes = body == null ? Bytes.EMPTY : Bytes.of(body);
    if (!header.hasRemaining() && bodyBytes.length() == 0) {
      return null;
    }
    parser.count((long) header.remaining() + bodyBytes.length());
    parser.accept(new Frame(options.message(Bytes.of(header)), Source.of(bodyBytes)));
    List<RecordBatch> batches = new ArrayList<>();
    parser.drainTo(batches);
    return batches.isEmpty() ? null : batches.get(0);
  }
}
