package dev.sagitta.internal.write;

import dev.sagitta.internal.format.Footer;
import dev.sagitta.internal.format.Framing;
import dev.sagitta.internal.format.HeaderEncoder;
import dev.sagitta.internal.io.ProgressListener;
import dev.sagitta.internal.io.Sink;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.List;

/**
 * Writes framed messages as a stream or a file: the magic, schema, batches, end marker and footer.
 */
public final class FrameWriter {
  private final Sink sink;
  private final BatchEncoder encoder;
  private final WriteSettings settings;
  private final Metadata footerMetadata;
  private final boolean isFile;
  private final boolean dictionariesLast;
  private final ByteSink dictionaryBlocks = new ByteSink(0);
  private final ByteSink recordBlocks = new ByteSink(0);
  private long position;
  private long rows;

  /** Writes the opening, up to the end of the schema, for batches that are given one at a time. */
  public FrameWriter(Sink sink, Schema schema, WriteSettings settings) throws IOException {
    this(sink, new BatchEncoder(schema, settings), Metadata.empty(), settings);
  }

  /** Writes the opening, up to the end of the encoder's schema. */
  FrameWriter(Sink sink, BatchEncoder encoder, Metadata footerMetadata, WriteSettings settings)
      throws IOException {
    this.sink = sink;
    this.encoder = encoder;
    this.settings = settings;
    this.footerMetadata = settings.footerMetadataOr(footerMetadata);
    this.isFile = settings.isFile;
    this.dictionariesLast = encoder.needsDictionariesLast();
    if (isFile) {
      ByteSink magic = new ByteSink(Long.BYTES);
      magic.putLong(Footer.MAGIC);
      write(magic.toBytes());
    }
    write(encoder.schemaMessage(this.footerMetadata));
    sink.flush();
  }

  long position() {
    return position;
  }

  /**
   * Writes a batch, after the dictionaries that it needs unless those come at the end of the file.
   */
  public void writeBatch(RecordBatch batch) throws IOException {
    writeBatch(batch, encoder.flatten(batch, false), !dictionariesLast);
  }

  /** Writes a flattened batch, and the dictionaries that it needs unless those come at the end. */
  void writeBatch(RecordBatch batch, BodyEncoder body, boolean withDictionaries)
      throws IOException {
    writeListed(encoder.encode(body, batch.metadata(), withDictionaries));
    rows += batch.numRows();
    flushAndReport();
  }

  /** Writes the end marker and, for a file, the dictionaries that are still due and the footer. */
  public void finish() throws IOException {
    if (isFile) {
      writeListed(encoder.remainingDictionaries());
    }
    write(Framing.endMarker());
    if (isFile) {
      Bytes footer =
          HeaderEncoder.footer(encoder.schema(), dictionaryBlocks, recordBlocks, footerMetadata);
      ByteSink trailer = new ByteSink(Footer.TRAILER_BYTES);
      trailer.putInt(footer.length());
      trailer.putInteger(Footer.MAGIC, Footer.MAGIC_BYTES);
      write(footer);
      write(trailer.toBytes());
    }
    flushAndReport();
  }

  /** Writes messages, and lists where they lie if there will be a footer. */
  private void writeListed(List<OutgoingMessage> messages) throws IOException {
    for (OutgoingMessage message : messages) {
      if (isFile) {

        HeaderEncoder.addBlock(
            message.isDictionary() ? dictionaryBlocks : recordBlocks,
            position,
            message.framedHeaderSize(),
            message.bodySize());
      }
      write(message);
    }
  }

  private void write(OutgoingMessage message) throws IOException {
    for (Bytes piece : message.framed()) {
      write(piece);
    }
  }

  private void write(Bytes bytes) throws IOException {
    sink.write(bytes);
    position += bytes.length();
  }

  private void flushAndReport() throws IOException {
    sink.flush();
    ProgressListener progress = settings.progress;
    if (progress != null) {
      progress.update(position, rows);
    }
  }
}
