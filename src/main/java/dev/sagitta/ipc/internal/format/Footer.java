package dev.sagitta.ipc.internal.format;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.ipc.internal.flatbuf.FlatVector;
import dev.sagitta.type.Metadata;

/** The decoded Footer table at the end of a file: its schema, and where its messages lie. */
public final class Footer {
  /** "ARROW1" and two bytes of padding, as a little-endian number. */
  public static final long MAGIC = 0x0000_3157_4F52_5241L;

  /** The length of "ARROW1". */
  public static final int MAGIC_BYTES = 6;

  /** The size of what follows the footer: its length and the magic. */
  public static final int TRAILER_BYTES = Integer.BYTES + MAGIC_BYTES;

  /**
   * No footer is smaller than this, because it holds at least its own table and that of a schema.
   */
  private static final int MIN_BYTES = 20;

  private final FlatTable schema;
  private final Blocks dictionaries;
  private final Blocks recordBatches;
  private final Metadata metadata;
  private final boolean hasVersion;
  private final int version;

  /** Decodes the footer that starts at {@code position} in its file. */
  public Footer(Bytes flatBuffer, long position, long maxMetadataBytes) {
    FlatTable table = FlatTable.root(flatBuffer);
    // Old writers left the footer's version out, some of them after V4 had come.
    hasVersion = table.has(Slots.FOOTER_VERSION);
    version = Message.checkVersion(table.getShort(Slots.FOOTER_VERSION, Slots.V4));
    FlatTable found = table.getTable(Slots.FOOTER_SCHEMA);
    if (found == null) {
      throw new MalformedDataException("the file's footer has no schema");
    }
    schema = found;
    dictionaries =
        new Blocks(table.getVector(Slots.FOOTER_DICTIONARIES, Slots.BLOCK_BYTES), position);
    recordBatches =
        new Blocks(table.getVector(Slots.FOOTER_RECORD_BATCHES, Slots.BLOCK_BYTES), position);
    metadata = new MetadataBudget(maxMetadataBytes).keyValues(table, Slots.FOOTER_METADATA);
  }

  /** Tells whether {@code bytes} has "ARROW1" at {@code at}. */
  public static boolean hasMagic(Bytes bytes, int at) {
    // Two ints that overlap cover the six bytes.
    return bytes.length() - at >= MAGIC_BYTES
        && bytes.getInt(at) == (int) MAGIC
        && bytes.getInt(at + 2) == (int) (MAGIC >> 16);
  }

  /**
   * Tells whether the bytes before {@code at} could be the trailer of a file of this size, with or
   * without line breaks after it.
   */
  public static boolean endsFile(Bytes bytes, int at, long size) {
    int end = at;
    while (end > TRAILER_BYTES && Framing.isLineBreak(bytes.getByte(end - 1))) {
      end--;
    }
    int length = bytes.getInt(end - TRAILER_BYTES);
    return hasMagic(bytes, end - MAGIC_BYTES) && length >= MIN_BYTES && length < size;
  }

  /** Tells whether the footer names its version. If not, only the file's messages can tell it. */
  public boolean hasVersion() {
    return hasVersion;
  }

  /** Returns the metadata version: 4 or 5. */
  public int version() {
    return version + 1;
  }

  /** Returns the Schema table. */
  public FlatTable schema() {
    return schema;
  }

  /** Returns where the dictionary batches lie. */
  public Blocks dictionaries() {
    return dictionaries;
  }

  /** Returns where the record batches lie. */
  public Blocks recordBatches() {
    return recordBatches;
  }

  /** Returns the custom metadata. */
  public Metadata metadata() {
    return metadata;
  }

  /** A list of messages whose metadata is known to lie between the magic and the footer. */
  public static final class Blocks {
    private final FlatVector blocks;

    private Blocks(FlatVector blocks, long end) {
      this.blocks = blocks;
      long listed = 0;
      for (int i = 0; i < count(); i++) {
        if (offset(i) < MAGIC_BYTES
            || metadataLength(i) < Long.BYTES
            || metadataLength(i) > end - offset(i)) {
          throw new MalformedDataException(
              "the footer puts a message with "
                  + metadataLength(i)
                  + " bytes of metadata at byte "
                  + offset(i)
                  + ", outside the "
                  + end
                  + " bytes before the footer");
        }
        listed += metadataLength(i);
      }
      if (listed / Message.MAX_REPEATS > end) {
        throw new MalformedDataException(
            "the footer lists " + listed + " bytes of message metadata in a file of " + end);
      }
    }

    /** Returns the number of messages. */
    public int count() {
      return blocks.length();
    }

    /** Returns where a message starts in the file. */
    public long offset(int block) {
      return blocks.getLong(block, 0);
    }

    /** Returns where the last of the messages is said to end, or 0 if there are none. */
    public long end() {
      long end = 0;
      for (int i = 0; i < count(); i++) {
        end = Math.max(end, offset(i) + metadataLength(i) + blocks.getLong(i, 2 * Long.BYTES));
      }
      return end;
    }

    /** Returns the size of a message's prefix, metadata and padding. */
    public int metadataLength(int block) {
      return blocks.getInt(block, Long.BYTES);
    }
  }
}
