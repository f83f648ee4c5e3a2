package dev.sagitta.table.internal.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An object of the R language, as {@link RSerialization} reads and writes it. Immutable.
 *
 * @param flags its type in the lowest byte, and further bits that R has for it
 * @param atoms the lines of its numbers, or the length and the escaped text of its characters
 * @param items the objects that it holds
 * @param attributes its attributes by name
 */
record RValue(int flags, List<String> atoms, List<RValue> items, Map<String, RValue> attributes) {
  static final int CHARACTERS = 9;
  static final int STRINGS = 16;
  static final int LIST = 19;
  static final RValue NULL = new RValue(254, List.of(), List.of(), Map.of());

  private static final int LATIN1_FLAG = 1 << 14;
  private static final int UTF8_FLAG = 1 << 15;
  private static final int ASCII_FLAG = 1 << 18;

  int type() {
    return flags & 0xFF;
  }

  /** Returns a list with names, or NULL if it would be empty. */
  static RValue ofMembers(Map<String, RValue> members) {
    return members.isEmpty()
        ? NULL
        : new RValue(
            LIST,
            List.of(),
            new ArrayList<>(members.values()),
            Map.of("names", ofStrings(members.keySet())));
  }

  /** Returns the members of a list with names, or of NULL, in a new map. */
  Map<String, RValue> members() {
    Map<String, RValue> members = new LinkedHashMap<>();
    if (!equals(NULL)) {
      List<String> names = attributes.getOrDefault("names", NULL).strings();
      Unreadable.unless(type() == LIST && names.size() == items.size());
      for (int i = 0; i < names.size(); i++) {
        members.putIfAbsent(names.get(i), items.get(i));
      }
    }
    return members;
  }

  static RValue ofStrings(Iterable<String> strings) {
    List<RValue> items = new ArrayList<>();
    for (String string : strings) {
      items.add(ofCharacters(string));
    }
    return new RValue(STRINGS, List.of(), items, Map.of());
  }

  /** Returns the strings of a character vector, and none for any other object. */
  List<String> strings() {
    List<String> strings = new ArrayList<>();
    for (RValue item : type() == STRINGS ? items : List.<RValue>of()) {
      strings.add(Objects.toString(item.characters(), "NA"));
    }
    return strings;
  }

  static RValue ofCharacters(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    StringBuilder escaped = new StringBuilder();
    for (byte b : bytes) {
      if (b > ' ' && b < 0x7F && b != '\\') {
        escaped.append((char) b);
      } else {
        escaped.append('\\').append(b >> 6 & 3).append(b >> 3 & 7).append(b & 7);
      }
    }
    int flags = CHARACTERS | (bytes.length == text.length() ? ASCII_FLAG : UTF8_FLAG);
    List<String> atoms = List.of(Integer.toString(bytes.length), escaped.toString());
    return new RValue(flags, atoms, List.of(), Map.of());
  }

  /** Returns the text of one string, or null for NA. Its escapes are those of C. */
  @Nullable String characters() {
    Unreadable.unless(type() == CHARACTERS);
    if (atoms.size() < 2) {
      return null;
    }
    String escaped = atoms.get(1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    while (at < escaped.length()) {
      int c = escaped.charAt(at++);
      if (c == '\\' && at < escaped.length()) {
        c = escaped.charAt(at++);
        int letter = "abtnvfr".indexOf(c);
        if (letter >= 0) {
          c = 7 + letter; // These have the codes from 7 to 13.
        } else if (c >= '0' && c <= '3') {
          Unreadable.unless(at + 2 <= escaped.length());
          c = (c & 7) << 6 | (escaped.charAt(at) & 7) << 3 | (escaped.charAt(at + 1) & 7);
          at += 2;
        }
      }
      bytes.write(c);
    }
    return new String(bytes.toByteArray(), (flags & LATIN1_FLAG) == 0 ? UTF_8 : ISO_8859_1);
  }
}
