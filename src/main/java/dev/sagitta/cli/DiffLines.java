package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.cli.ValueComparison.Mismatch;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.text.internal.CellPreviews;
import dev.sagitta.text.internal.DisplayWidth;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Words the lines of {@code diff}, so that two values that differ never look alike. */
final class DiffLines {
  /** An excerpt of a long value starts this many bytes before the difference, if it has room. */
  private static final int CONTEXT_BYTES = 8;

  private static final int MAX_BYTES_PER_CHARACTER = 4;

  private final int cellWidth;
  private final CellPreviews previews;

  DiffLines(int cellWidth) {
    this.cellWidth = cellWidth;
    this.previews = new CellPreviews(cellWidth);
  }

  /** Returns the line for something that is one thing in A and another in B, or null in either. */
  static String of(String subject, @Nullable Object inA, @Nullable Object inB) {
    return subject
        + (": " + (inA == null ? "missing" : inA) + " in A")
        + (", " + (inB == null ? "missing" : inB) + " in B");
  }

  /** Returns the line for the parts in which two values differ, when the whole ones look alike. */
  String ofParts(String subject, Mismatch mismatch) throws IOException {
    String place = mismatch.path.isEmpty() ? subject : subject + " at " + mismatch.path;
    CellValue ours = mismatch.ours;
    CellValue theirs = mismatch.theirs;
    if (ours == null || theirs == null) {
      return of(place, ours == null ? null : shown(ours), theirs == null ? null : shown(theirs));
    } else if (!shown(ours).equals(shown(theirs))) {
      return of(place, shown(ours), shown(theirs));
    } else if (ours.isByteString() && theirs.isByteString()) {
      return ofByteStrings(place, ours, theirs);
    } else if (!asStored(ours).equals(asStored(theirs))) {
      return of(place, asStored(ours), asStored(theirs));
    }
    return of(place, withType(ours), withType(theirs));
  }

  /** Returns a value as it is printed, cut to the width of a cell. Text is in quotation marks. */
  String shown(CellValue value, Notation notation) throws IOException {
    String text = previews.of(value.batch, value.row, notation);
    if (value.type().decoded().kind() == DataType.Kind.UTF8
        && !value.isNull()
        && !text.startsWith("\"")) {
      return '"' + DisplayWidth.cut(text, cellWidth) + '"';
    }
    return CellPreviews.isNumeric(new Field("", value.type()))
        ? text
        : DisplayWidth.cut(text, cellWidth);
  }

  private String shown(CellValue value) throws IOException {
    return shown(value, Notation.NONE);
  }

  /** Returns a value without its extension type, and a narrow float with the digits of a double. */
  private String asStored(CellValue value) throws IOException {
    return value.batch.kind() == DataType.Kind.FLOAT
        ? previews.of(value.stored().getDouble(value.row))
        : previews.of(value.stored(), value.row, Notation.NONE);
  }

  private String withType(CellValue value) throws IOException {
    return shown(value)
        + (value.batch.kind() == DataType.Kind.UNION
            ? " with the type id " + value.stored().getTypeId(value.row)
            : " as " + value.type());
  }

  private String ofByteStrings(String place, CellValue ours, CellValue theirs) throws IOException {
    Bytes a = ours.stored().bytes(ours.row);
    Bytes b = theirs.stored().bytes(theirs.row);
    int same = 0;
    while (same < Math.min(a.length(), b.length()) && a.getByte(same) == b.getByte(same)) {
      same++;
    }
    int from = Math.max(same - Math.min(CONTEXT_BYTES, cellWidth / 4), 0);
    if (ours.batch.kind() == DataType.Kind.UTF8 && theirs.batch.kind() == DataType.Kind.UTF8) {
      while (from > 0 && from < a.length() && (a.getByte(from) & 0xC0) == 0x80) {
        from--; // This byte continues a character.
      }
      if (!textFrom(a, from).equals(textFrom(b, from))) {
        return of(place + " from byte " + from, textFrom(a, from), textFrom(b, from));
      }
    }
    return of(place + " from byte " + same, hexFrom(a, same), hexFrom(b, same));
  }

  private String textFrom(Bytes text, int from) {
    byte[] excerpt = excerpt(text, from, MAX_BYTES_PER_CHARACTER * (cellWidth + 1));
    return '"' + DisplayWidth.cut(new String(excerpt, UTF_8), cellWidth) + '"';
  }

  private @Nullable String hexFrom(Bytes bytes, int from) throws IOException {
    String more = bytes.length() - from > CONTEXT_BYTES ? "…" : "";
    return from == bytes.length() ? null : previews.of(excerpt(bytes, from, CONTEXT_BYTES)) + more;
  }

  private static byte[] excerpt(Bytes bytes, int from, int most) {
    return bytes.slice(from, Math.min(bytes.length() - from, most)).toArray();
  }
}
