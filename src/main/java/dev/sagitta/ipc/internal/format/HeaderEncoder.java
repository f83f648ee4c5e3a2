package dev.sagitta.ipc.internal.format;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.flatbuf.FlatBuilder;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;

/** Encodes Message and Footer tables: always version V5, and a multiple of 8 bytes long. */
public final class HeaderEncoder {
  /** Enough for a usual schema and metadata. A footer with more still grows as it needs. */
  private static final int USUAL_FOOTER_BYTES = 2048;

  private HeaderEncoder() {}

  /** Returns a schema message. Each dictionary field must have its id. */
  public static Bytes schema(Schema schema, Metadata metadata) {
    FlatBuilder out = new FlatBuilder();
    return message(out, Slots.HEADER_SCHEMA, SchemaEncoder.encode(out, schema), 0, metadata);
  }

  /** Returns a record batch message. */
  public static Bytes recordBatch(BodyLayout body, Metadata metadata) {
    FlatBuilder out = new FlatBuilder();
    return message(out, Slots.HEADER_RECORD_BATCH, body.encode(out), body.size(), metadata);
  }

  /** Returns a dictionary batch message. */
  public static Bytes dictionary(long id, boolean delta, BodyLayout body) {
    FlatBuilder out = new FlatBuilder();
    int data = body.encode(out);
    int header =
        out.startTable()
            .addLong(Slots.DICTIONARY_ID, id)
            .addReference(Slots.DICTIONARY_DATA, data)
            .addBoolean(Slots.DICTIONARY_IS_DELTA, delta)
            .endTable();
    return message(out, Slots.HEADER_DICTIONARY, header, body.size(), Metadata.empty());
  }

  private static Bytes message(
      FlatBuilder out, int headerType, int header, long bodyLength, Metadata metadata) {
    int pairs = SchemaEncoder.keyValues(out, metadata);
    return out.finish(
        out.startTable()
            .addLong(Slots.MESSAGE_BODY_LENGTH, bodyLength)
            .addReference(Slots.MESSAGE_HEADER, header)
            .addReference(Slots.MESSAGE_METADATA, pairs)
            .addShort(Slots.MESSAGE_VERSION, Slots.V5)
            .addByte(Slots.MESSAGE_HEADER_TYPE, headerType)
            .endTable());
  }

  /** Appends the block of one message to a list of them, for the footer. */
  public static void addBlock(ByteSink blocks, long offset, int metadataLength, long bodyLength) {
    blocks.putLong(offset);
    blocks.putInt(metadataLength);
    blocks.putInt(0);
    blocks.putLong(bodyLength);
  }

  /** Adds a distance to the offset of each block in a list. */
  public static void moveBlocks(ByteSink blocks, long distance) {
    Bytes old = blocks.view(blocks.size());
    for (int at = 0; at < old.length(); at += Slots.BLOCK_BYTES) {
      blocks.setElement(at / Long.BYTES, Long.BYTES, old.getLong(at) + distance);
    }
  }

  /** Returns a file's footer. */
  public static Bytes footer(
      Schema schema, ByteSink dictionaryBlocks, ByteSink recordBlocks, Metadata metadata) {
    // The lists of blocks can take megabytes, and growing around them would copy them several
    // times.
    long blockBytes = (long) dictionaryBlocks.size() + recordBlocks.size();
    FlatBuilder out = new FlatBuilder(blockBytes + USUAL_FOOTER_BYTES);
    int fields = SchemaEncoder.encode(out, schema);
    int dictionaries = out.structs(dictionaryBlocks.toBytes(), Slots.BLOCK_BYTES);
    int recordBatches = out.structs(recordBlocks.toBytes(), Slots.BLOCK_BYTES);
    int pairs = SchemaEncoder.keyValues(out, metadata);
    return out.finish(
        out.startTable()
            .addReference(Slots.FOOTER_SCHEMA, fields)
            .addReference(Slots.FOOTER_DICTIONARIES, dictionaries)
            .addReference(Slots.FOOTER_RECORD_BATCHES, recordBatches)
            .addReference(Slots.FOOTER_METADATA, pairs)
            .addShort(Slots.FOOTER_VERSION, Slots.V5)
            .endTable());
  }
}
