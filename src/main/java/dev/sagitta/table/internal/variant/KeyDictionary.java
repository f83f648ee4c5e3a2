package dev.sagitta.table.internal.variant;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A variant's metadata: the names of the fields of all its objects, which refer to them by id. */
public final class KeyDictionary {
  public static final int VERSION = 1;

  /** Where the header's two bits for the width of the size and the offsets start. */
  public static final int WIDTH_SHIFT = 6;

  /**
   * The order of UTF-8 bytes, in which objects list their fields. That of {@code String} differs.
   */
  public static final Comparator<String> ORDER = KeyDictionary::compareCodePoints;

  private static final int VERSION_MASK = 0x0F;
  private static final int LONG_NAME_BYTES = 64;

  private final Bytes bytes;
  private final int width;
  private final long size;

  /** Long names are decoded once, because any number of objects can use one for a byte each. */
  private final Map<Long, String> longNames = new ConcurrentHashMap<>();

  KeyDictionary(Bytes bytes) {
    this.bytes = bytes;
    int header = (int) unsigned(bytes, 0, 1);
    if ((header & VERSION_MASK) != VERSION) {
      throw new UnsupportedFeatureException(
          "expected version "
              + VERSION
              + " of a variant's metadata, found "
              + (header & VERSION_MASK));
    }
    width = (header >> WIDTH_SHIFT) + 1;
    size = unsigned(bytes, 1, width);
  }

  /** Returns the size of the metadata. */
  int byteCount() {
    return bytes.length();
  }

  Bytes key(long id) {
    if (id >= size) {
      throw VariantNode.malformed(
          "a field has the id " + id + ", but the metadata has " + size + " names");
    }
    long offsets = 1L + width;
    long start = unsigned(bytes, offsets + id * width, width);
    long end = unsigned(bytes, offsets + (id + 1) * width, width);
    return slice(bytes, offsets + (size + 1) * width + start, end - start);
  }

  String name(long id) {
    Bytes key = key(id);
    return key.length() < LONG_NAME_BYTES
        ? Primitives.text(key)
        : longNames.computeIfAbsent(id, unused -> Primitives.text(key));
  }

  /** Reads a little-endian number of one to four bytes. */
  static long unsigned(Bytes bytes, long at, int width) {
    requireWithin(bytes, at, width);
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (bytes.byteWithin((int) at + i) & 0xFFL) << (Byte.SIZE * i);
    }
    return value;
  }

  static Bytes slice(Bytes bytes, long at, long count) {
    requireWithin(bytes, at, count);
    return bytes.slice((int) at, (int) count);
  }

  private static void requireWithin(Bytes bytes, long at, long count) {
    if (count < 0 || count > bytes.length() - at) {
      throw VariantNode.malformed(
          "expected " + count + " bytes at byte " + at + " of a part that has " + bytes.length());
    }
  }

  private static int compareCodePoints(String left, String right) {
    int common = Math.min(left.length(), right.length());
    for (int i = 0; i < common; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
