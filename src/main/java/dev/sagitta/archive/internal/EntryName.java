package dev.sagitta.archive.internal;

import dev.sagitta.internal.memory.Bytes;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The name of a ZIP entry, as its header or its line in the directory gives it. */
final class EntryName {
  private static final int UNICODE_PATH_FIELD = 0x7075;
  private static final int UNICODE_PATH_VERSION = 1;

  /** The field's tag, size, version and checksum come before the name. */
  private static final int UNICODE_PATH_START = 9;

  /** The bytes from 128 up in code page 437. Android's charset of that name differs in four. */
  private static final String CODE_PAGE_437 =
      "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
          + "áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
          + "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
          + "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0";

  /** What the header's own name field says. */
  final String plain;

  /** What Info-ZIP's Unicode Path extra field says, or null if there is no valid one. */
  final @Nullable String unicode;

  EntryName(Bytes nameField, Bytes extraFields) {
    plain = withSlashes(decode(nameField));
    String path = unicodePath(nameField, extraFields);
    unicode = path == null ? null : withSlashes(path);
  }

  /** Returns the name to show, with "/" after each folder. */
  String text() {
    return unicode == null ? plain : unicode;
  }

  /** The format asks for "/" between folders, but some tools on Windows write backslashes. */
  private static String withSlashes(String name) {
    return name.replace('\\', '/');
  }

  /**
   * Many tools write UTF-8 without setting the flag for it, so UTF-8 is tried first, and then ZIP's
   * original code page 437.
   */
  private static String decode(Bytes name) {
    String text = name.decodeUtf8(0, name.length());
    if (text != null) {
      return text;
    }
    StringBuilder legacy = new StringBuilder();
    for (byte code : name.toArray()) {
      legacy.append(code >= 0 ? (char) code : CODE_PAGE_437.charAt(code & 0x7F));
    }
    return legacy.toString();
  }

  /**
   * The field holds a checksum of the plain name. If that does not match, a tool has renamed the
   * entry and left the field behind, so the field is ignored.
   */
  private static @Nullable String unicodePath(Bytes nameField, Bytes extraFields) {
    int at = ZipRecords.findExtraField(extraFields, UNICODE_PATH_FIELD);
    if (at < 0) {
      return null;
    }
    int start = at + UNICODE_PATH_START;
    int end = ZipRecords.endOfExtraField(extraFields, at);
    CRC32 checksum = new CRC32();
    checksum.update(nameField.toArray());
    boolean valid =
        start < end
            && end <= extraFields.length()
            && extraFields.getByte(at + 4) == UNICODE_PATH_VERSION
            && extraFields.getInt(at + 5) == (int) checksum.getValue();
    return valid ? extraFields.decodeUtf8(start, end - start) : null;
  }
}
