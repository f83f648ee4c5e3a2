package dev.sagitta.archive;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.io.Input;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.value.Values;
import java.nio.charset.Charset;

/**
 * Walks the records of a ZIP archive in order. The directory at its end must list the entries that
 * came before, which proves that none was lost or renamed.
 */
final class ZipRecords {
  private static final int DIRECTORY_ENTRY = 0x02014B50;
  private static final int DIRECTORY_ENTRY_BYTES = 46;
  private static final int ZIP64_END = 0x06064B50;
  private static final int ZIP64_END_START_BYTES = 12;
  private static final int ZIP64_LOCATOR_BYTES = 20;
  private static final int END = 0x06054B50;
  private static final int END_BYTES = 22;

  private final Input archive;
  private long entries;

  /**
   * A sum of hashes of the entries' names and checksums. It is compared with the same sum over the
   * directory, which needs no list of the entries in memory.
   */
  private long digest;

  ZipRecords(Input archive) {
    this.archive = archive;
  }

  /** Tells whether an entry comes next. Otherwise it reads and checks the rest of the archive. */
  boolean hasEntry() {
    int signature = signature();
    if (signature == ZipEntryInput.SIGNATURE) {
      return true;
    } else if (entries == 0 && signature != END) {
      throw new MalformedDataException(
          "expected a ZIP archive, found bytes that start "
              + Values.text(archive.peek(Long.BYTES).toArray()));
    }
    readDirectory();
    return false;
  }

  /** Records an entry that has been read or skipped, for the comparison with the directory. */
  void addEntry(ZipEntryInput entry) {
    entries++;
    digest += digest(entry.name, entry.checksum());
  }

  private static long digest(String name, int checksum) {
    return ((long) name.hashCode() << Integer.SIZE) ^ checksum;
  }

  private void readDirectory() {
    long listed = 0;
    long listedDigest = 0;
    for (; signature() == DIRECTORY_ENTRY; listed++) {
      Bytes entry = take(archive, DIRECTORY_ENTRY_BYTES);
      listedDigest += digest(name(take(archive, unsignedShort(entry, 28))), entry.getInt(16));
      take(archive, unsignedShort(entry, 30) + unsignedShort(entry, 32));
    }
    if (signature() == ZIP64_END) {
      take(archive, unsignedShort(take(archive, ZIP64_END_START_BYTES), 4) + ZIP64_LOCATOR_BYTES);
    }
    if (signature() != END) {
      throw damaged(
          "expected a record after "
              + entries
              + " entries, found bytes that start "
              + Values.text(archive.peek(Integer.BYTES).toArray()));
    }
    take(archive, unsignedShort(take(archive, END_BYTES), 20));
    if (listed != entries || listedDigest != digest) {
      throw damaged(
          "the " + listed + " entries in its directory are not the " + entries + " that it holds");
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

  /**
   * Decodes an entry's name. Many tools write UTF-8 without setting the flag for it, so UTF-8 is
   * tried first, and then ZIP's original code page 437.
   */
  static String name(Bytes bytes) {
    String name = bytes.decodeUtf8(0, bytes.length());
    return name != null ? name : new String(bytes.toArray(), Charset.forName("IBM437"));
  }

  static MalformedDataException truncated() {
    return new MalformedDataException("the ZIP archive is truncated, or was never finished");
  }

  static MalformedDataException damaged(String problem) {
    return new MalformedDataException("the ZIP archive is damaged: " + problem);
  }
}
