package dev.sagitta.table.internal.variant;

import static dev.sagitta.table.internal.variant.KeyDictionary.slice;
import static dev.sagitta.table.internal.variant.KeyDictionary.unsigned;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Utf8;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value in the binary encoding. Its first byte has a basic type in the low two bits, and above
 * them a primitive's type, a short string's length, or the widths of a nested value's numbers. A
 * nested value goes on with a count, an object's field ids, offsets, and the values.
 */
public final class EncodedNode extends VariantNode {
  public static final int BASIC_PRIMITIVE = 0;
  public static final int BASIC_SHORT_STRING = 1;
  public static final int BASIC_OBJECT = 2;
  public static final int BASIC_ARRAY = 3;
  public static final int BASIC_TYPE_BITS = 2;

  // These are the parts of a nested value's header, once the basic type is shifted out.
  public static final int WIDTH_BITS = 2;
  public static final int LARGE_ARRAY = 1 << WIDTH_BITS;
  public static final int LARGE_OBJECT = 1 << (2 * WIDTH_BITS);
  private static final int TWO_BITS = 3;

  private final KeyDictionary keys;
  private final int type;

  /** How many bytes the value takes, its header included. */
  private final long byteCount;

  /** A primitive's bytes after its header and any length, or the values within a nested value. */
  private final Bytes payload;

  private Bytes ids = Bytes.EMPTY;
  private Bytes offsets = Bytes.EMPTY;
  private int idWidth;
  private int offsetWidth;
  private int count;

  /** Reads the header of the value that these bytes start with. */
  EncodedNode(KeyDictionary keys, Bytes bytes, int depth) {
    super(depth);
    this.keys = keys;
    int first = (int) unsigned(bytes, 0, 1);
    int basicType = first & TWO_BITS;
    int header = first >> BASIC_TYPE_BITS;
    long start = 1;
    long size;
    if (basicType == BASIC_SHORT_STRING) {
      type = Primitives.STRING;
      size = header;
    } else if (basicType != BASIC_PRIMITIVE) {
      type = basicType == BASIC_OBJECT ? OBJECT : ARRAY;
      start = readIndex(bytes, header);
      size = offset(count);
    } else if (Primitives.hasLength(header)) {
      type = header;
      start += Integer.BYTES;
      size = unsigned(bytes, 1, Integer.BYTES);
    } else {
      type = header;
      size = Primitives.size(header);
    }
    payload = slice(bytes, start, size);
    byteCount = start + size;
  }

  /** Finds a nested value's ids and offsets, and returns where its values start. */
  private long readIndex(Bytes bytes, int header) {
    int countWidth =
        (header & (type == OBJECT ? LARGE_OBJECT : LARGE_ARRAY)) == 0 ? 1 : Integer.BYTES;
    long declared = unsigned(bytes, 1, countWidth);
    idWidth = type == OBJECT ? ((header >> WIDTH_BITS) & TWO_BITS) + 1 : 0;
    offsetWidth = (header & TWO_BITS) + 1;
    ids = slice(bytes, 1 + countWidth, declared * idWidth);
    offsets = slice(bytes, 1L + countWidth + ids.length(), (declared + 1) * offsetWidth);
    count = (int) declared;
    return 1L + countWidth + ids.length() + offsets.length();
  }

  private long offset(int index) {
    return unsigned(offsets, (long) index * offsetWidth, offsetWidth);
  }

  @Override
  public int type() {
    return type == OBJECT || type == ARRAY ? type : Primitives.requireKnown(type);
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public Bytes payload() {
    return payload;
  }

  @Override
  public VariantNode element(int index) {
    long start = offset(index);
    return new EncodedNode(keys, slice(payload, start, offset(index + 1) - start), depth + 1);
  }

  /**
   * Returns a field's value. The values may lie in any order, so the next offset is not its end.
   */
  private EncodedNode value(int index) {
    long start = offset(index);
    return new EncodedNode(
        keys, slice(payload, start, Math.max(payload.length() - start, 0)), depth + 1);
  }

  private long id(int index) {
    return unsigned(ids, (long) index * idWidth, idWidth);
  }

  @Override
  public @Nullable VariantNode field(String name) {
    if (Utf8.firstUnpairedSurrogate(name) >= 0) {
      return null;
    }
    byte[] wanted = name.getBytes(UTF_8);
    int low = 0;
    int high = count - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(keys.key(id(middle)), wanted);
      if (order == 0) {
        return value(middle);
      }
      low = order < 0 ? middle + 1 : low;
      high = order < 0 ? high : middle - 1;
    }
    // The binary search misses a field if its writer sorted by UTF-16, or not at all.
    for (int i = 0; i < count; i++) {
      if (compare(keys.key(id(i)), wanted) == 0) {
        return value(i);
      }
    }
    return null;
  }

  private static int compare(Bytes key, byte[] wanted) {
    int common = Math.min(key.length(), wanted.length);
    for (int i = 0; i < common; i++) {
      if (key.byteWithin(i) != wanted[i]) {
        return (key.byteWithin(i) & 0xFF) - (wanted[i] & 0xFF);
      }
    }
    return key.length() - wanted.length;
  }

  @Override
  void addFields(Map<String, VariantNode> fields) {
    // If fields could share their bytes, each level of nesting could double the size of the value.
    long valueBytes = 0;
    long keyBytes = 0;
    for (int i = 0; i < count; i++) {
      EncodedNode value = value(i);
      String name = keys.name(id(i));
      if (fields.put(name, value) != null) {
        throw malformed("an object has the field " + quoted(name) + " twice");
      }
      valueBytes += value.byteCount;
      keyBytes += keys.key(id(i)).length();
      if (valueBytes > payload.length() || keyBytes > keys.byteCount()) {
        throw malformed("the fields of an object overlap");
      }
    }
  }
}
