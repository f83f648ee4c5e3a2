package dev.sagitta.ipc.internal.format;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.internal.value.Values;

/** Recognises inputs that are not Arrow, so that the error can say what they are. */
public final class ForeignFormats {
  /** How many bytes of the input {@link #refuse} should be given, if there are that many. */
  public static final int SAMPLE_BYTES = 48;

  private static final int PARQUET = 0x31524150;
  private static final int ENCRYPTED_PARQUET = 0x45524150;

  private ForeignFormats() {}

  /**
   * Tells whether an input's first four bytes, little-endian, rule out Arrow. A stream from before
   * Arrow 0.15 starts with a length, and no real length is so large that its top byte is a
   * character of text.
   */
  public static boolean isForeign(int start) {
    boolean zip = ZipSignatures.isSplitMarker(start) || ZipSignatures.isFirstRecord(start);
    boolean byteOrderMark = (start & 0xFFFF) == 0xFEFF || (start & 0xFFFF) == 0xFFFE;
    return !Framing.isContinuation(start) && (zip || byteOrderMark || start >>> 24 >= '\t');
  }

  /** Returns the error for an input that starts with these bytes. */
  public static ArrowException refuse(Bytes sample) {
    if (sample.length() == 0) {
      return new MalformedDataException("expected Arrow IPC data, but the input is empty");
    }
    int start = sample.length() < Integer.BYTES ? 0 : sample.getInt(0);
    String text = Utf8.decodeReplacing(sample.toArray(), sample.length());
    if (start == PARQUET || start == ENCRYPTED_PARQUET) {
      return unsupported("a Parquet file")
          .because(ErrorReason.OTHER_TABLE_FORMAT)
          .advise("convert it first, with DuckDB for one");

    } else if (isZip(sample)) {
      return unsupported("a ZIP archive")
          .because(ErrorReason.ZIP_ARCHIVE)
          .advise("the archive package reads the tables in one");
    } else if (text.startsWith("version https://git-lfs")) {
      return malformed("a Git LFS pointer").advise("run git lfs pull to get the file itself");
    } else if (isText(sample)) {
      return refuseText(text.replace("\uFEFF", "").trim());
    }
    return malformed(
        "bytes that start " + Values.text(sample.slice(0, Math.min(sample.length(), 8)).toArray()));
  }

  /** Tells whether some bytes look like text, in UTF-16 or any superset of ASCII. */
  public static boolean isText(Bytes sample) {
    if (sample.length() >= 2
        && (sample.getShort(0) == (short) 0xFEFF || sample.getShort(0) == (short) 0xFFFE)) {
      return true;
    }
    for (int i = 0; i < sample.length(); i++) {
      byte b = sample.getByte(i);
      if (b == -1 || (b >= 0 && b < ' ' && b != '\t' && b != '\n' && b != '\r')) {
        return false;
      }
    }
    return true;
  }

  /** Looks past the markers of a split archive, because text too may start with "PK00". */
  private static boolean isZip(Bytes sample) {
    for (int at = 0; at + Integer.BYTES <= sample.length(); at += Integer.BYTES) {
      if (!ZipSignatures.isSplitMarker(sample.getInt(at))) {
        return ZipSignatures.isFirstRecord(sample.getInt(at));
      }
    }
    return false;
  }

  private static ArrowException refuseText(String line) {
    String start = ", that starts \"" + printable(line) + "\"";
    if (line.startsWith("<")) {
      return malformed("text, probably an HTML or XML error page" + start);
    }
    boolean isJson = line.startsWith("{") || line.startsWith("[");
    return malformed("text, " + (isJson ? "probably JSON" : "such as CSV") + start)
        .because(ErrorReason.OTHER_TABLE_FORMAT);
  }

  private static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      shown.append(c >= ' ' && c <= '~' ? String.valueOf(c) : c == 0 ? "" : c < ' ' ? " " : "?");
    }
    return shown.toString();
  }

  private static ArrowException unsupported(String found) {
    return new UnsupportedFeatureException("expected Arrow IPC data, found " + found);
  }

  private static ArrowException malformed(String found) {
    return new MalformedDataException("expected Arrow IPC data, found " + found);
  }
}
