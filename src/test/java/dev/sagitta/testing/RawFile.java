package dev.sagitta.testing;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;

/** A hand-made file. Only what is added lies between its magic and its footer. See {@link Wire}. */
public final class RawFile {
  private final RawMessage schema;
  private final ByteArrayOutputStream content = new ByteArrayOutputStream();
  private final ByteArrayOutputStream dictionaries = new ByteArrayOutputStream();
  private final ByteArrayOutputStream batches = new ByteArrayOutputStream();
  private String[] metadata = {};
  private short version = MetadataVersion.V5;

  /** Takes the schema for the footer. */
  public RawFile(RawMessage schema) {
    this.schema = schema;
    content.writeBytes(Wire.text("ARROW1\0\0"));
  }

  /** Appends bytes that the footer does not list. */
  public RawFile add(byte[] bytes) {
    content.writeBytes(bytes);
    return this;
  }

  /** Appends framed messages, and lists all but a schema in the footer. */
  public RawFile add(RawMessage... messages) {
    for (RawMessage message : messages) {
      if (message.kind != MessageHeader.Schema) {
        (message.kind == MessageHeader.DictionaryBatch ? dictionaries : batches)
            .writeBytes(
                Wire.numbers(
                    8, content.size(), 8 + message.header().length, message.body().length));
      }
      add(message.framed());
    }
    return this;
  }

  /** Lists a record batch in the footer, whatever lies there. */
  public RawFile listBatch(long offset, int metadataLength, long bodyLength) {
    batches.writeBytes(Wire.numbers(8, offset, metadataLength, bodyLength));
    return this;
  }

  public RawFile metadata(String... keysAndValues) {
    metadata = keysAndValues;
    return this;
  }

  /** Leaves the version out of the footer, as old writers did. */
  public RawFile withoutVersion() {
    version = MetadataVersion.V1; // FlatBuffers does not store a default value.
    return this;
  }

  /** Returns the file, with a footer from which an empty list of blocks is absent. */
  public byte[] toBytes() {
    FlatBufferBuilder out = new FlatBufferBuilder();
    out.finish(
        Footer.createFooter(
            out,
            version,
            schema.table.applyAsInt(out),
            blocks(out, dictionaries),
            blocks(out, batches),
            Wire.keyValues(out, metadata)));
    byte[] footer = out.sizedByteArray();
    return Wire.concat(
        content.toByteArray(), footer, Wire.numbers(4, footer.length), Wire.text("ARROW1"));
  }

  private static int blocks(FlatBufferBuilder out, ByteArrayOutputStream blocks) {
    return blocks.size() == 0 ? 0 : Wire.structs(out, blocks.toByteArray(), 24, true);
  }
}
