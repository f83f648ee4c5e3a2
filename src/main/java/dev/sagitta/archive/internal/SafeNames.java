package dev.sagitta.archive.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The names that a bundle may hold: paths that stay inside the folder they are extracted to. */
public final class SafeNames {
  private static final int MAX_BYTES = 0xFFFF;

  private SafeNames() {}

  /** Returns what is wrong with a name, or null if it is safe. */
  public static @Nullable String problemOf(String name) {
    String parts = "/" + name + "/";
    byte[] encoded = name.getBytes(UTF_8);
    if (parts.contains("//")
        || parts.contains("/./")
        || parts.contains("/../")
        || name.indexOf(':') == 1 // Windows would take "C:" for a drive.
        || name.contains("\\")
        || name.contains("\0")) {
      return "expected a relative name such as \"folder/table.arrow\", found \"" + name + "\"";
    } else if (encoded.length > MAX_BYTES || !new String(encoded, UTF_8).equals(name)) {
      return "expected a name of valid Unicode in at most " + MAX_BYTES + " bytes";
    }
    return null;
  }

  /** Returns the same path without "./" and doubled slashes, which some tools write. */
  public static String simplify(String name) {
    StringJoiner simple = new StringJoiner("/", name.startsWith("/") ? "/" : "", "");
    for (String part : name.split("/", -1)) {
      if (!part.isEmpty() && !part.equals(".")) {
        simple.add(part);
      }
    }
    return simple.toString();
  }
}
