package dev.sagitta.ipc;

import dev.sagitta.internal.format.Footer;
import dev.sagitta.internal.format.HeaderEncoder;
import dev.sagitta.internal.io.Sink;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import java.io.IOException;
import java.util.List;

/** Lays messages out as a stream or a file: magic, schema, batches, end marker and footer. */
final class Emitter {
  private final Sink sink;
  private final BatchEncoder encoder;
  private final WriteOptions options;
  private final Metadata footerMetadata;
  private final boolean file;
  private final ByteSink dictionaryBlocks = new ByteSink(0);
  private final ByteSink recordBlocks = new ByteSink(0);
  private long position;
  private long rows;

  /** Writes the opening, up to the end of the schema. */
  Emitter(Sink sink, BatchEncoder encoder, Metadata footerMetadata, WriteOptions options)
      throws IOException {
    this.sink = sink;
    this.encoder = encoder;
    this.options = options;
    this.footerMetadata = options.footerMetadataOr(footerMetadata);
    this.file = options.format() == Format.FILE;
    if (file) {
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

  /** Writes a flattened batch, and the dictionaries that it needs unless those come at the end. */
  void batch(RecordBatch batch, BodyEncoder body, boolean withDictionaries) throws IOException {
    writeBlocks(encoder.encode(body, batch.metadata(), withDictionaries));
    rows += batch.numRows();
    report();
  }

  void finish() throws IOException {
    if (file) {
      writeBlocks(encoder.remainingDictionaries());
    }
    write(EncodedMessage.prefix(0));
    if (file) {
      Bytes footer =
          HeaderEncoder.footer(encoder.schema(), dictionaryBlocks, recordBlocks, footerMetadata);
      ByteSink trailer = new ByteSink(Footer.TRAILER_BYTES);
      trailer.putInt(footer.length());
      trailer.putInteger(Footer.MAGIC, Footer.MAGIC_BYTES);
      write(footer);
      write(trailer.toBytes());
    }
    report();
  }

  private void writeBlocks(List<EncodedMessage> messages) throws IOException {
    for (EncodedMessage message : messages) {
      if (file) {
        int headerSize = message.framedHeaderSize();
        HeaderEncoder.addBlock(
            message.isDictionary() ? dictionaryBlocks : recordBlocks,
            position,
            headerSize,
            message.sizeInBytes() - headerSize);
      }
      write(message);
    }
  }

  private void write(EncodedMessage message) throws IOException {
    message.writeTo(sink);
    position += message.sizeInBytes();
  }

  private void write(Bytes bytes) throws IOException {
    sink.write(bytes);
    position += bytes.length();
  }

  private void report() throws IOException {
    sink.flush();
    Progress progress = options.progress();
    if (progress != null) {
      progress.update(position, rows);
    }
  }
}
