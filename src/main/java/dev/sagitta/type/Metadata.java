package dev.sagitta.type;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.memory.Utf8;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Custom key-value pairs on a field, schema, batch or file. They keep their order, a key may
 * repeat, and bytes that are not UTF-8 survive a rewrite. Immutable.
 */
public final class Metadata {
  private static final Metadata EMPTY = new Metadata(new byte[0][]);

  private final byte[][] keysAndValues;

  private Metadata(byte[][] keysAndValues) {
    this.keysAndValues = keysAndValues;
  }

  /** Returns the metadata with no entries. */
  public static Metadata empty() {
    return EMPTY;
  }

  /**
   * Returns metadata with one entry.
   *
   * @throws IllegalArgumentException if a key or value has an unpaired surrogate, which UTF-8
   *     cannot encode
   */
  public static Metadata of(String key, String value) {
    return EMPTY.plus(key, value);
  }

  /**
   * Returns metadata with the entries of a map, in its order.
   *
   * @throws IllegalArgumentException if a key or value has an unpaired surrogate, which UTF-8
   *     cannot encode
   */
  public static Metadata of(Map<String, String> entries) {
    List<byte[]> bytes = new ArrayList<>();
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      bytes.add(encode(entry.getKey()));
      bytes.add(encode(entry.getValue()));
    }
    return ofBytes(bytes);
  }

  /**
   * Returns metadata from a copy of raw bytes: the first key, its value, the next key, and so on.
   *
   * @throws IllegalArgumentException if the list has an odd number of elements
   */
  public static Metadata ofBytes(List<byte[]> keysAndValues) {
    Arguments.check(
        keysAndValues.size() % 2 == 0, "an even number of keys and values", keysAndValues.size());
    byte[][] copy = new byte[keysAndValues.size()][];
    int at = 0;
    for (byte[] bytes : keysAndValues) {
      copy[at++] = bytes.clone();
    }
    return new Metadata(copy);
  }

  /** Returns the number of entries. */
  public int size() {
    return keysAndValues.length / 2;
  }

  /** Tells whether there are no entries. */
  public boolean isEmpty() {
    return keysAndValues.length == 0;
  }

  /**
   * Returns an entry's key. Bytes that are not UTF-8 show as U+FFFD; see {@link #keyBytes}.
   *
   * @throws IndexOutOfBoundsException if the index is negative or not below {@link #size}
   */
  public String key(int index) {
    return text(storedBytes(index, 0));
  }

  /**
   * Returns an entry's value. Bytes that are not UTF-8 show as U+FFFD; see {@link #valueBytes}.
   *
   * @throws IndexOutOfBoundsException if the index is negative or not below {@link #size}
   */
  public String value(int index) {
    return text(storedBytes(index, 1));
  }

  private static String text(byte[] bytes) {
    return Utf8.decodeReplacing(bytes, bytes.length);
  }

  /**
   * Returns a copy of the exact bytes of an entry's key.
   *
   * @throws IndexOutOfBoundsException if the index is negative or not below {@link #size}
   */
  public byte[] keyBytes(int index) {
    return storedBytes(index, 0).clone();
  }

  /**
   * Returns a copy of the exact bytes of an entry's value.
   *
   * @throws IndexOutOfBoundsException if the index is negative or not below {@link #size}
   */
  public byte[] valueBytes(int index) {
    return storedBytes(index, 1).clone();
  }

  /** Returns the value of the first entry with this key, or null if there is none. */
  public @Nullable String get(String key) {
    byte[] wanted = key.getBytes(UTF_8);
    for (int i = 0; i < size(); i++) {
      if (hasKey(i, key, wanted)) {
        return value(i);
      }
    }
    return null;
  }

  /** Returns all entries in order, repeated keys included, as a new list. */
  public List<Map.Entry<String, String>> entries() {
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      entries.add(new AbstractMap.SimpleImmutableEntry<>(key(i), value(i)));
    }
    return entries;
  }

  /** Returns a new ordered map with the first value of each key. */
  public Map<String, String> toMap() {
    Map<String, String> map = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      map.putIfAbsent(key(i), value(i));
    }
    return map;
  }

  /**
   * Returns these entries and one more at the end, even if its key is already there.
   *
   * @throws IllegalArgumentException if a key or value has an unpaired surrogate, which UTF-8
   *     cannot encode
   */
  public Metadata plus(String key, String value) {
    byte[][] longer = Arrays.copyOf(keysAndValues, keysAndValues.length + 2);
    longer[longer.length - 2] = encode(key);
    longer[longer.length - 1] = encode(value);
    return new Metadata(longer);
  }

  /** Returns these entries without those that have this key. */
  public Metadata without(String key) {
    byte[] unwanted = key.getBytes(UTF_8);
    List<byte[]> kept = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      if (!hasKey(i, key, unwanted)) {
        kept.add(storedBytes(i, 0));
        kept.add(storedBytes(i, 1));
      }
    }
    return ofBytes(kept);
  }

  // The bytes alone do not decide, because an unpaired surrogate is encoded as a question mark.
  private boolean hasKey(int index, String key, byte[] encodedKey) {
    return Arrays.equals(storedBytes(index, 0), encodedKey) && key(index).equals(key);
  }

  /** Returns an entry's key if {@code part} is 0 and its value if it is 1, without copying. */
  private byte[] storedBytes(int index, int part) {
    return keysAndValues[2 * Objects.checkIndex(index, size()) + part];
  }

  private static byte[] encode(String text) {
    return Arguments.wellFormed(text).getBytes(UTF_8);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Metadata that && Arrays.deepEquals(keysAndValues, that.keysAndValues);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(keysAndValues);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < size(); i++) {
      text.add(key(i) + "=" + value(i));
    }
    return text.toString();
  }
}
