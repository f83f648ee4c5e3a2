package dev.sagitta.archive.internal;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.ZipSignatures;
import dev.sagitta.ipc.internal.io.GatheringInput;
import dev.sagitta.ipc.internal.io.Input;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/**
 * The content of the ZIP entry that comes next in an archive, checked against its size and
 * checksum. The JDK's {@code ZipInputStream} would take a truncated archive for a complete one, and
 * cannot read all that {@code zip} writes to a pipe.
 */
public final class ZipEntryInput extends GatheringInput {

  private static final int HEADER_BYTES = 30;

  private static final int DESCRIPTOR_START_BYTES = 12;
  private static final int ENCRYPTED = 1;
  private static final int HAS_DESCRIPTOR = 8;
  private static final int ZIP64_FIELD = 1;
  private static final int ZIP64_FIELD_BYTES = 20;
  private static final long ZIP64_SIZE = 0xFFFF_FFFFL;
  private static final int STEP = 1 << 13;

  final EntryName entryName;

  private final Input archive;
  private final Inflater inflater;
  private final long allowedBytes;
  private final CRC32 checksum = new CRC32();
  private final int flags;
  private final int method;

  // These come from the entry's header, or from the data descriptor if one follows the data.
  private int declaredChecksum;
  private long declaredSize;
  private long declaredCompressedSize;
  private boolean zip64;

  private long size;
  private long compressedSize;
  private int bytesGivenToInflater;
  private boolean ended;
  private @Nullable RuntimeException failure;

  /** Reads an entry's header. More than {@code allowedBytes} of content are an error. */
  public ZipEntryInput(Input archive, Inflater inflater, long allowedBytes) {
    this.archive = archive;
    this.inflater = inflater;
    this.allowedBytes = allowedBytes;
    inflater.reset();
    Bytes header = ZipRecords.take(archive, HEADER_BYTES);
    flags = ZipRecords.unsignedShort(header, 6);
    method = ZipRecords.unsignedShort(header, 8);
    declaredChecksum = header.getInt(14);
    declaredCompressedSize = Integer.toUnsignedLong(header.getInt(18));
    declaredSize = Integer.toUnsignedLong(header.getInt(22));
    Bytes nameField = ZipRecords.take(archive, ZipRecords.unsignedShort(header, 26));
    Bytes extraFields = ZipRecords.take(archive, ZipRecords.unsignedShort(header, 28));
    entryName = new EntryName(nameField, extraFields);
    readZip64Sizes(extraFields);
  }

  private void readZip64Sizes(Bytes fields) {
    int at = ZipRecords.findExtraField(fields, ZIP64_FIELD);
    if (at >= 0 && at + ZIP64_FIELD_BYTES <= fields.length()) {
      zip64 = true;
      declaredSize = declaredSize == ZIP64_SIZE ? fields.getLong(at + 4) : declaredSize;
      declaredCompressedSize =
          declaredCompressedSize == ZIP64_SIZE ? fields.getLong(at + 12) : declaredCompressedSize;
    }
    if (declaredCompressedSize < 0) {
      throw withEntryName(ZipRecords.damaged("the entry's size is negative"));
    }
  }

  @Override
  public String wrapper() {
    return "ZIP";
  }

  /** Returns the name that the archive gives, which may not be safe as a path. */
  public String name() {
    return entryName.text();
  }

  /** Returns how many bytes of content have been read. */
  public long size() {
    return size;
  }

  /** Returns the checksum that the archive declares, once {@link #skipToEnd} has run. */
  int checksum() {
    return declaredChecksum;
  }

  /** Adds this entry's name to the place of an error. */
  public ArrowException withEntryName(ArrowException error) {
    return error.at(error.place().withEntry(name()));
  }

  /**
   * Moves the archive to the end of this entry. An unread entry whose size is known is skipped
   * without being inflated.
   */
  public void skipToEnd() {
    if (failure == null && !ended && size == 0 && (flags & HAS_DESCRIPTOR) == 0) {
      for (long left = declaredCompressedSize; left > 0; left -= STEP) {
        ZipRecords.take(archive, (int) Math.min(left, STEP));
      }
    } else {
      byte[] ignored = new byte[STEP];
      int count = 0;
      while (count >= 0) {
        count = receive(ignored, 0, STEP);
      }
    }
    invalidate();
  }

  /**
   * Makes further reads fail, so that a reader which the caller has kept cannot take bytes of the
   * next entry.
   */
  private void invalidate() {
    failure =
        new IllegalStateException("the bundle has moved on from \"" + name() + "\", or is closed");
  }

  @Override
  protected int receive(byte[] target, int offset, int count) {
    if (failure != null) {
      throw failure;
    }
    try {
      return ended ? -1 : unpack(target, offset, count);
    } catch (RuntimeException e) {
      failure = e instanceof ArrowException error ? withEntryName(error) : e;
      throw e;
    }
  }

  private int unpack(byte[] target, int offset, int count) {
    if ((flags & ENCRYPTED) != 0) {
      throw new UnsupportedFeatureException("encrypted entries are not supported");
    } else if (method != ZipEntry.STORED && method != ZipEntry.DEFLATED) {
      throw new UnsupportedFeatureException(
          "expected a stored or deflated entry, found ZIP method " + method);
    }
    int unpacked =
        method == ZipEntry.STORED ? copy(target, offset, count) : inflate(target, offset, count);
    if (unpacked == 0) {
      verify();
      ended = true;
      return -1;
    }
    checksum.update(target, offset, unpacked);
    size += unpacked;
    if (size > allowedBytes) {
      throw new LimitExceededException(
              "the bundle inflates to more than its limit, of which "
                  + allowedBytes
                  + " bytes were left for this entry")
          .because(ErrorReason.MAX_BUNDLE_BYTES)
          .advise("raise it with ReadOptions.withMaxBundleBytes");
    }
    return unpacked;
  }

  private int copy(byte[] target, int offset, int count) {
    int most = Math.min(count, STEP);
    int copied =
        (flags & HAS_DESCRIPTOR) == 0
            ? (int) Math.min(most, declaredCompressedSize - compressedSize)
            : bytesBeforeDescriptor(most);
    ZipRecords.take(archive, copied).copyTo(0, copied, target, offset);
    compressedSize += copied;
    return copied;
  }

  /**
   * Returns how many of the next bytes, up to {@code most}, are certain to be content. A stored
   * entry that was written to a pipe has no size in its header, so its end is found by looking for
   * a data descriptor with the right size and checksum.
   */
  private int bytesBeforeDescriptor(int most) {
    Bytes ahead = archive.peek(most + DESCRIPTOR_START_BYTES);
    for (int at = 0; at < most && at + DESCRIPTOR_START_BYTES <= ahead.length(); at++) {
      if (ahead.getInt(at) == ZipSignatures.DATA_DESCRIPTOR
          && ahead.getInt(at + 8) == (int) (size + at)
          && (at > 0 || ahead.getInt(4) == (int) checksum.getValue())) {
        return at;
      }
    }
    return most;
  }

  private int inflate(byte[] target, int offset, int count) {
    try {
      int inflated = inflater.inflate(target, offset, count);
      while (inflated == 0 && !inflater.finished()) {
        consumeInflatedInput();
        Bytes packed = archive.peek(STEP).inArray();
        if (packed.length() == 0) {
          throw ZipRecords.truncated();
        }
        bytesGivenToInflater = packed.length();
        inflater.setInput(packed.array(), packed.arrayOffset(), packed.length());
        inflated = inflater.inflate(target, offset, count);
      }
      if (inflated == 0) {
        consumeInflatedInput();
      }
      return inflated;
    } catch (DataFormatException e) {
      throw ZipRecords.damaged("the entry cannot be inflated: " + e.getMessage());
    }
  }

  private void consumeInflatedInput() {
    compressedSize += archive.next(bytesGivenToInflater - inflater.getRemaining()).size();
  }

  private void verify() {
    if ((flags & HAS_DESCRIPTOR) != 0) {
      readDescriptor();
    }
    if (size != declaredSize || compressedSize != declaredCompressedSize) {
      throw ZipRecords.damaged(
          "expected "
              + declaredSize
              + " bytes packed in "
              + declaredCompressedSize
              + ", found "
              + size
              + " in "
              + compressedSize);
    } else if ((int) checksum.getValue() != declaredChecksum) {
      throw ZipRecords.damaged("the entry does not match its checksum");
    }
  }

  private void readDescriptor() {
    declaredChecksum = ZipRecords.take(archive, Integer.BYTES).getInt(0);
    if (declaredChecksum == ZipSignatures.DATA_DESCRIPTOR) {
      declaredChecksum = ZipRecords.take(archive, Integer.BYTES).getInt(0);
    }
    boolean wide = zip64 || Math.max(size, compressedSize) >= ZIP64_SIZE;
    Bytes sizes = ZipRecords.take(archive, 2 * (wide ? Long.BYTES : Integer.BYTES));
    declaredCompressedSize = wide ? sizes.getLong(0) : Integer.toUnsignedLong(sizes.getInt(0));
    declaredSize = wide ? sizes.getLong(8) : Integer.toUnsignedLong(sizes.getInt(4));
  }
}
