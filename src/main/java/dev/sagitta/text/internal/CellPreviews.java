package dev.sagitta.text.internal;

import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.extension.Extensions;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.io.IOException;

/** Formats values and types for a terminal. Only the start of a long value is formatted. */
public final class CellPreviews {

  /** The bytes kept for each terminal column, enough for a character with a few combining marks. */
  private static final int BYTES_PER_COLUMN = 16;

  /** The fewest bytes kept of a value. Any number fits in them, because numbers are not cut. */
  private static final int MIN_BYTES = 400;

  private final TextBuffer buffer;
  private final CellWriter cells;

  /** Creates previews that are long enough to fill this width. */
  public CellPreviews(int width) {
    buffer = TextBuffer.truncatingAt(Math.max(MIN_BYTES, BYTES_PER_COLUMN * width));
    cells = new CellWriter(buffer, new TextSettings(CellStyle.PLAIN));
  }

  /** Returns a field's type as a header shows it: an extension type by its name alone. */
  public static String typeOf(Field field) {
    String extension = Extensions.shortName(field);
    return Escaper.escapeControls(extension == null ? field.type().toString() : extension);
  }

  /** Tells whether a column holds plain numbers. */
  public static boolean isNumeric(Field field) {
    DataType.Kind kind = field.type().decoded().kind();
    return field.extensionName() == null
        && (kind == DataType.Kind.INT
            || kind == DataType.Kind.FLOAT
            || kind == DataType.Kind.DECIMAL);
  }

  /** Returns the preview of the value at an index of a batch. */
  public String of(BaseBatch batch, int index, Notation notation) throws IOException {
    cells.cell(batch, index, notation);
    return take();
  }

  /** Returns the preview of a Java value that is not nested. */
  public String of(Object value) throws IOException {
    cells.object(value, false);
    return take();
  }

  private String take() {
    return buffer.isFull() ? buffer.take() + "…" : buffer.take();
  }
}
