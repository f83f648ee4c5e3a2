package dev.sagitta.text.cell;

import dev.sagitta.batch.extension.Extensions;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.io.IOException;

/** Gives the start of values and types as text for a terminal. */
public final class Previews {
  /** Enough for a character with a few combining marks. */
  private static final int BYTES_PER_COLUMN = 16;

  /** Enough for any number, since numbers are not cut as text is. */
  private static final int LEAST_BYTES = 400;

  private final Output kept;
  private final CellWriter cells;

  /** Creates previews that are long enough to fill this width. */
  public Previews(int width) {
    kept = Output.keeping(Math.max(LEAST_BYTES, BYTES_PER_COLUMN * width));
    cells = new CellWriter(kept, Style.PLAIN);
  }

  /** Returns a field's type as a header shows it: an extension type by its name alone. */
  public static String typeOf(Field field) {
    String extension = Extensions.shortName(field);
    return Escaper.neutralise(extension == null ? field.type().toString() : extension);
  }

  /** Tells whether a column holds plain numbers. */
  public static boolean isNumeric(Field field) {
    DataType.Kind kind = field.type().decoded().kind();
    return field.extensionName() == null
        && (kind == DataType.Kind.INT
            || kind == DataType.Kind.FLOAT
            || kind == DataType.Kind.DECIMAL);
  }

  /** Returns a row of a batch. */
  public String of(Batch batch, int index) throws IOException {
    cells.cell(batch, index);
    return take();
  }

  /** Returns a value that is not nested. */
  public String of(Object value) throws IOException {
    cells.object(value, false);
    return take();
  }

  private String take() {
    return kept.isFull() ? kept.take() + "…" : kept.take();
  }
}
