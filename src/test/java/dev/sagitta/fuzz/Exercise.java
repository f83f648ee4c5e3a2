package dev.sagitta.fuzz;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.utf8View;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.TableWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimestampType;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Does to untrusted bytes everything that a user can. Each step must succeed or throw an {@link
 * ArrowException}; anything else escapes, and so does a broken promise between steps.
 */
final class Exercise {
  /** Keeps work that grows with declared rows, or with decompressed bytes, quick. */
  static final ReadOptions SMALL =
      ReadOptions.defaults().withMaxArrayLength(300).withMaxDecompressedBytes(1 << 18);

  private static final List<Class<?>> FORMS =
      List.of(
          Object.class,
          String.class,
          byte[].class,
          ByteBuffer.class,
          Long.class,
          Float.class,
          BigDecimal.class,
          Boolean.class,
          ZonedDateTime.class,
          List.class);

  private static final List<DataType> CAST_TYPES =
      List.of(utf8View(), float32(), decimal(20, 2), date32(), dictionary(binary()));

  private Exercise() {}

  /** Tells whether the bytes opened. */
  static boolean read(byte[] bytes) {
    List<Table> small = attempt(() -> tables(bytes, SMALL));
    if (small == null) {
      List<Table> any = attempt(() -> tables(bytes, SMALL.withMaxArrayLength(Integer.MAX_VALUE)));
      if (any != null) {
        any.forEach(Exercise::touch);
      }
      return any != null;
    }
    small.forEach(Exercise::touch);
    small.stream().filter(table -> table.numRows() <= 1000).forEach(Exercise::useWholly);
    return true;
  }

  static List<Table> tables(byte[] bytes, ReadOptions options) {
    try (BatchReader reader = BatchReader.open(List.of(ByteBuffer.wrap(bytes)), options)) {
      return reader.readTables();
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }

  /** Returns the step's result, or null if it refuses properly. */
  static <T> T attempt(Supplier<T> step) {
    try {
      return step.get();
    } catch (ArrowException e) {
      require(
          !e.problem().isBlank()
              && !(e.getCause() instanceof RuntimeException
                  && !(e.getCause() instanceof IllegalArgumentException)),
          "a refusal that hides a bug: " + e);
      return null;
    }
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }

  /** What costs no more than the bytes do, whatever lengths they declare. */
  private static void touch(Table table) {
    require(!table.toString().isEmpty(), "a table with no text");
    for (RecordBatch rows : table.batches()) {
      for (int column = 0; column < rows.numCols() && rows.numRows() > 0; column++) {
        Batch batch = rows.column(column);
        for (Class<?> form : FORMS) {
          attempt(() -> batch.get(0, form));
        }
        attempt(() -> batch.get(batch.length() - 1));
        attempt(batch::nullCount);
        attempt(() -> batch.slice(batch.length() - 1, batch.length()).buffers());
      }
    }
    passes(table, Validation.STRICT);
    attempt(() -> TableWriter.sizeOf(table, WriteOptions.stream()));
  }

  private static void useWholly(Table table) {
    for (Column column : table.toColumns().values()) {
      attempt(() -> column.toDoubleArray(0));
      attempt(() -> column.toIntArray(0));
      attempt(column::toStringArray);
      attempt(() -> column.toList(long[].class));
      attempt(() -> column.toList(Object.class).hashCode());
      attempt(column::statistics);
    }
    attempt(() -> TextFormat.table().format(table));
    attempt(() -> TextFormat.jsonLines().format(table));
    attempt(() -> TextFormat.csv().format(table));
    Table doubled = table.concat(table.slice(table.numRows() / 2, table.numRows()));
    attempt(() -> doubled.rechunk(4));
    attempt(() -> table.numCols() == 0 ? table : doubled.sort(table.schema().field(0).name()));
    attempt(() -> tableToIPC(doubled, WriteOptions.file()));
    boolean isValid = passes(table, Validation.FULL);
    reshape(doubled, isValid);
    if (isValid) {
      survivesARewrite(doubled);
    }
  }

  private static void reshape(Table table, boolean isValid) {
    attempt(table::toPlainMaps);
    attempt(table::distinct);
    Table trimmed = attempt(table::withTrimmedDictionaries);
    Table plain = attempt(table::withPlainLayouts);
    require(!isValid || table.equals(trimmed), "trimming changed a valid table");
    require(
        !isValid || plain == null || passes(plain, Validation.FULL), "a cast made invalid data");
    for (int i = 0; i < table.numCols(); i++) {
      Column column = table.column(i);
      DataType type = CAST_TYPES.get((int) ((table.numRows() + i) % CAST_TYPES.size()));
      attempt(() -> column.cast(type, RoundingMode.HALF_UP));
      attempt(() -> column.cast(runEndEncoded(column.type().decoded())));
    }
  }

  private static boolean passes(Table table, Validation validation) {
    return attempt(
            () -> {
              table.validate(validation);
              return table;
            })
        != null;
  }

  /** Valid data has no malformed value, and is still valid and equal once written and read. */
  private static void survivesARewrite(Table valid) {
    try {
      for (Row row : valid) {
        row.toString();
      }
    } catch (ConversionException e) {
      require(e.location() != null, "a conversion error with no place: " + e);
    }
    Table again = tableFromIPC(tableToIPC(valid));
    again.validate();
    if (!again.equals(valid)) {
      require(mayBeRespelled(valid.schema().fields()), "the rewritten table differs");
      require(!again.schema().equals(valid.schema()), "the rewritten rows differ");
      require(Objects.equals(json(again), json(valid)), "a respelled type has other values");
      require(tableFromIPC(tableToIPC(again)).equals(again), "a type is respelled twice");
    }
  }

  /** Writers give extension types and time zones the form that their specifications ask for. */
  private static boolean mayBeRespelled(List<Field> fields) {
    return fields.stream()
        .anyMatch(
            field ->
                field.extensionName() != null
                    || field.type().decoded() instanceof TimestampType
                    || mayBeRespelled(field.type().decoded().children()));
  }

  private static String json(Table table) {
    return attempt(() -> TextFormat.jsonLines().format(table));
  }
}
