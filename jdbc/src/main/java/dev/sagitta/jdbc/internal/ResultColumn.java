package dev.sagitta.jdbc.internal;

import static dev.sagitta.jdbc.internal.RowReader.CHUNK_ROWS;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.ColumnBuilder;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Field;
import java.lang.reflect.Array;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One column of a result: its field, how its cells are read, and the batch that they go into. */
public final class ResultColumn {
  private static final String REMEDY = "give the column a type with JdbcOptions.withType";

  /** The kind of array in which cells wait for the builder. Primitive arrays spare the boxing. */
  enum Form {
    BOOLEANS(boolean.class),
    INTS(int.class),
    LONGS(long.class),
    DOUBLES(double.class),
    OBJECTS(Object.class);

    private final Class<?> element;

    Form(Class<?> element) {
      this.element = element;
    }

    static Form of(SqlKind kind) {
      return switch (kind) {
        case BOOLEAN -> BOOLEANS;
        case INT32 -> INTS;
        case INT64 -> LONGS;
        case FLOAT64 -> DOUBLES;
        default -> OBJECTS;
      };
    }

    Object newArray(int length) {
      return Array.newInstance(element, length);
    }
  }

  final Form form;
  final Getter getter;
  final boolean variesInSize;

  /** The cells that the builder does not have yet, in an array of the column's form. */
  Object chunk;

  /** For a chunk of primitives, false for each null. */
  final boolean[] valid = new boolean[CHUNK_ROWS];

  private final Field field;
  private final ColumnBuilder builder;

  /**
   * Prepares to read a column.
   *
   * @param wanted the field that the caller chose, or null for the one that suits the type
   */
  public ResultColumn(Dialect dialect, SqlType type, String label, @Nullable Field wanted)
      throws SQLException {
    Field target = wanted != null ? wanted : ArrowTypes.fieldOf(label, type);
    if (target == null) {
      throw new SQLFeatureNotSupportedException(
          "column \"%s\": %s has no Arrow type; cast it in the query, or %s, such as utf8()"
              .formatted(label, type.name, REMEDY));
    }
    String loss = wanted == null ? dialect.lossIn(type) : null;
    if (loss != null) {
      throw new SQLFeatureNotSupportedException(
          "column \"%s\": %s, or to accept that, %s".formatted(label, loss, REMEDY));
    }
    Getters getters = new Getters(dialect, wanted != null);
    this.form = getters.areExact(type) ? Form.of(type.kind) : Form.OBJECTS;
    this.getter = getters.of(type, target);
    this.variesInSize = ArrowTypes.kindOf(target).variesInSize();
    this.chunk = form.newArray(CHUNK_ROWS);
    this.field = target;
    this.builder = new ColumnBuilder(target, BuildOptions.defaults());
  }

  /** Returns the field of every batch. */
  public Field field() {
    return field;
  }

  /** Passes the first {@code count} cells of the chunk to the builder. */
  void appendChunk(int count) throws SQLException {
    Object cells = chunk;
    if (count < CHUNK_ROWS) {
      cells = form.newArray(count);
      System.arraycopy(chunk, 0, cells, 0, count);
    }
    try {
      if (form == Form.OBJECTS) {
        builder.appendArray(cells);
        // A new array is faster to fill than a reused one, since the garbage collector must record
        // every store into an array that has grown old.
        chunk = new Object[CHUNK_ROWS];
      } else {
        builder.appendArray(cells, count < CHUNK_ROWS ? Arrays.copyOf(valid, count) : valid);
      }
    } catch (ArrowException e) {
      throw refusal(e.getMessage(), e);
    }
  }

  Batch flush() throws SQLException {
    try {
      return builder.flush();
    } catch (ArrowException e) {
      throw new SQLDataException("column \"" + field.name() + "\": " + e.problem(), e);
    }
  }

  static SQLException refusal(String problem, ArrowException cause) {
    return new SQLDataException(problem + "; " + REMEDY, cause);
  }
}
