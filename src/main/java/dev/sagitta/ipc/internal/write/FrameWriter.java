package dev.sagitta.ipc.internal.write;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.Progress;
import dev.sagitta.ipc.internal.format.EndPromise;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.format.HeaderEncoder;
import dev.sagitta.ipc.internal.io.RewritableOutput;
import dev.sagitta.ipc.internal.io.Sink;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import java.io.IOException;
import java.util.List;

/**
 * Writes framed messages as a stream or a file: the magic, schema, batches, end marker and footer.
 * It writes each message when it is told to; {@link IncrementalWriter} decides when a file's
 * dictionaries are due.
 */
final class FrameWriter {
  private final Sink sink;
  private final BatchEncoder encoder;
  private final WriteSettings settings;
  private final Metadata footerMetadata;
  private final boolean isFile;
  private final ByteSink dictionaryBlocks = new ByteSink(0);
  private final ByteSink recordBlocks = new ByteSink(0);
  private long position;
  private long rows;
  private boolean hasBatches;

  /**
   * Writes the opening, up to the end of the encoder's schema.
   *
   * @param batches how many record batches will be written, or {@link EndPromise#UNKNOWN_BATCHES}
   */
  FrameWriter(
      Sink sink, BatchEncoder encoder, Metadata footerMetadata, int batches, WriteSettings settings)
      throws IOException {
    this.sink = sink;
    this.encoder = encoder;
    this.settings = settings;
    this.footerMetadata = settings.footerMetadataOr(footerMetadata);
    this.isFile = settings.isFile;
    OutgoingMessage schema = encoder.schemaMessage(this.footerMetadata);
    if (isFile) {
      ByteSink magic = new ByteSink(Long.BYTES);
      magic.putLong(Footer.MAGIC);
      write(magic.toBytes());
      write(schema);
    } else {
      Bytes header =
          EndPromise.addTo(schema.header(), batches == 0 && needsOneBatch() ? 1 : batches);
      write(Framing.prefix(header.length()));
      write(header);
    }
    sink.flush();
  }

  /** DuckDB-Wasm refuses a stream that has dictionary fields and no batch. */
  private boolean needsOneBatch() {
    return !encoder.dictionaries().isEmpty();
  }

  long position() {
    return position;
  }

  boolean hasBatches() {
    return hasBatches;
  }

  /** Writes a flattened batch, after the dictionaries that it needs if those are wanted. */
  void write(RecordBatch batch, BodyEncoder body, boolean withDictionaries) throws IOException {
    writeListed(encoder.encode(body, batch.metadata(), withDictionaries));
    hasBatches = true;
    rows += batch.numRows();
    flushAndReport();
  }

  /**
   * Puts other dictionary batches in the place of a file's, all of which lie between its schema and
   * its first record batch.
   *
   * @param file the file that the sink writes to, and that nothing else has been written to since
   */
  void replaceDictionaries(List<OutgoingMessage> messages, RewritableOutput file)
      throws IOException {
    long start = dictionaryBlocks.view(Long.BYTES).getLong(0);
    long oldEnd = recordBlocks.view(Long.BYTES).getLong(0);
    long newEnd = start;
    for (OutgoingMessage message : messages) {
      newEnd += message.framedSize();
    }
    long batchBytes = position - oldEnd;
    long origin = file.position() - position;
    file.moveTail(origin + oldEnd, origin + newEnd);
    HeaderEncoder.moveBlocks(recordBlocks, newEnd - oldEnd);

    file.seek(origin + start);
    position = start;
    dictionaryBlocks.reset();
    writeListed(messages);
    sink.flush();
    position += batchBytes;
    file.seek(origin + position);
  }

  /** Writes the end marker and, for a file, the dictionaries that are still due and the footer. */
  void finish() throws IOException {
    if (isFile) {
      writeListed(encoder.remainingDictionaries());
    } else if (!hasBatches && needsOneBatch()) {
      writeListed(encoder.encode(encoder.emptyBatch()));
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
    Progress progress = settings.progress;
    if (progress != null) {
      progress.update(position, rows);
    }
  }
}
