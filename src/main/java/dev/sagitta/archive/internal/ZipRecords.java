package dev.sagitta.archive.internal;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.value.Values;
import dev.sagitta.ipc.internal.format.ZipSignatures;
import dev.sagitta.ipc.internal.io.Input;

/**
 * Walks the records of a ZIP archive in order. The directory at its end must list the entries that
 * came before, which proves that none was lost or renamed.
 */
public final class ZipRecords {

  private static final int DIRECTORY_ENTRY_BYTES = 46;

  private static final int ZIP64_END_START_BYTES = 12;
  private static final int ZIP64_LOCATOR_BYTES = 20;

  private static final int END_BYTES = 22;
  private static final int EXTRA_FIELD_HEADER_BYTES = 4;

  private final Input archive;

  private final EntryDigest seen = new EntryDigest();

  /** Starts at the first byte of an archive. */
  public ZipRecords(Input archive) {
    this.archive = archive;
  }

  /** Tells whether an entry comes next. If none does, reads and checks the rest of the archive. */
  public boolean hasEntry() {
    if (seen.entries() == 0) {
      readStart();
    }
    if (signature() == ZipSignatures.ENTRY) {
      return true;
    }
    readDirectory();
    return false;
  }

  private void readStart() {
    while (ZipSignatures.isSplitMarker(signature())) {
      take(archive, Integer.BYTES);
    }
    if (!ZipSignatures.isFirstRecord(signature())) {
      throw new MalformedDataException(
          "expected a ZIP archive, found bytes that start "
              + Values.text(archive.peek(Long.BYTES).toArray()));
    }
  }

  /** Records an entry that has been read or skipped, for the comparison with the directory. */
  public void addEntry(ZipEntryInput entry) {
    seen.add(entry.entryName, entry.checksum());
  }

  private void readDirectory() {
    EntryDigest listed = new EntryDigest();
    while (signature() == ZipSignatures.DIRECTORY_ENTRY) {
      Bytes entry = take(archive, DIRECTORY_ENTRY_BYTES);
      Bytes nameField = take(archive, unsignedShort(entry, 28));
      Bytes extraFields = take(archive, unsignedShort(entry, 30));
      listed.add(new EntryName(nameField, extraFields), entry.getInt(16));
      take(archive, unsignedShort(entry, 32)); // The comment is not needed.
    }
    if (signature() == ZipSignatures.ZIP64_END) {
      take(archive, unsignedShort(take(archive, ZIP64_END_START_BYTES), 4) + ZIP64_LOCATOR_BYTES);
    }
    if (signature() != ZipSignatures.END) {
      throw damaged(
          "expected a record after "
              + seen.entries()
              + " entries, found bytes that start "
              + Values.text(archive.peek(Integer.BYTES).toArray()));
    }
    take(archive, unsignedShort(take(archive, END_BYTES), 20));
    if (!listed.matches(seen)) {
      throw damaged(
          "the "
              + listed.entries()
              + " entries in its directory are not the "
              + seen.entries()
              + " that it holds");
    }
  }

  private int signature() {
    Bytes start = archive.peek(Integer.BYTES);
    if (start.length() < Integer.BYTES) {
      throw truncated();
    }
    return start.getInt(0);
  }

  /** Returns the next bytes of an archive, which must have that many. */
  static Bytes take(Input archive, int count) {
    Bytes bytes = archive.next(count).readAll();
    if (bytes.length() < count) {
      throw truncated();
    }
    return bytes;
  }

  static int unsignedShort(Bytes bytes, int at) {
    return bytes.getShort(at) & 0xFFFF;
  }

  /** Returns where the extra field with this tag starts, or -1 if there is none. */
  static int findExtraField(Bytes fields, int tag) {
    for (int at = 0;
        at + EXTRA_FIELD_HEADER_BYTES <= fields.length();
        at = endOfExtraField(fields, at)) {
      if (unsignedShort(fields, at) == tag) {
        return at;
      }
    }
    return -1;
  }

  /** Returns where an extra field says that it ends, which may be past the end of the bytes. */
  static int endOfExtraField(Bytes fields, int start) {
    return start + EXTRA_FIELD_HEADER_BYTES + unsignedShort(fields, start + 2);
  }

  static ArrowException truncated() {
    return new MalformedDataException("the ZIP archive is truncated, or was never finished")
        .because(ErrorReason.TRUNCATED);
  }

  static MalformedDataException damaged(String problem) {
    return new MalformedDataException("the ZIP archive is damaged: " + problem);
  }
}
