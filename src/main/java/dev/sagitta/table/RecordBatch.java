package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.TypeDifference;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A run of rows of a table, with one {@link Batch} for each column: the unit that Arrow sends. */
public final class RecordBatch implements Iterable<Row> {
  private final Schema schema;
  private final int numRows;
  final BaseBatch[] columns;
  private final Metadata metadata;

  RecordBatch(Schema schema, int numRows, BaseBatch[] columns, Metadata metadata) {
    this.schema = schema;
    this.numRows = numRows;
    this.columns = named(columns, schema);
    this.metadata = metadata;
  }

  /**
   * Returns the columns, each knowing the name of its field, which its errors give. The array is
   * copied only if a name changes.
   */
  private static BaseBatch[] named(BaseBatch[] columns, Schema schema) {
    BaseBatch[] named = columns;
    for (int i = 0; i < columns.length; i++) {
      BaseBatch column = columns[i].named(schema.field(i).name());
      if (column != columns[i]) {
        named = named == columns ? columns.clone() : named;
        named[i] = column;
      }
    }
    return named;
  }

  /**
   * Returns a record batch of these columns.
   *
   * @throws SchemaException unless there is a batch of {@code numRows} rows for each field's type
   * @throws IllegalArgumentException if {@code numRows} is negative
   */
  public static RecordBatch of(Schema schema, int numRows, List<? extends Batch> columns) {
    if (numRows < 0) {
      throw new IllegalArgumentException("expected 0 or more rows, found " + numRows);
    }
    if (columns.size() != schema.size()) {
      throw new SchemaException("expected " + schema.size() + " columns, found " + columns.size());
    }
    BaseBatch[] batches = BaseBatch.arrayOf(columns);
    for (int i = 0; i < batches.length; i++) {
      requireType(schema.field(i), batches[i]);
      requireLength(schema.field(i), numRows, batches[i].length());
    }
    return new RecordBatch(schema, numRows, batches, Metadata.empty());
  }

  static void requireType(Field field, Batch batch) {
    if (!Objects.equals(batch.type(), field.type())) {
      throw new SchemaException(
              "expected a batch of " + TypeDifference.describe(field.type(), batch.type()))
          .at(ErrorPlace.ofColumn(field.name()));
    }
  }

  static void requireLength(Field field, long expected, long found) {
    if (found != expected) {
      throw new SchemaException(
              "expected " + expected + " rows like the other columns, found " + found)
          .at(ErrorPlace.ofColumn(field.name()));
    }
  }

  /** Returns the fields. */
  public Schema schema() {
    return schema;
  }

  /** Returns the number of rows. */
  public int numRows() {
    return numRows;
  }

  /** Returns the number of columns. */
  public int numCols() {
    return columns.length;
  }

  /**
   * Returns the values of the column at a position.
   *
   * @throws IndexOutOfBoundsException if there is no such position
   */
  public Batch column(int index) {
    return columns[index];
  }

  /**
   * Returns the values of the first column with this name.
   *
   * @throws SchemaException if there is none
   */
  public Batch column(String name) {
    return columns[schema.positionOf(name)];
  }

  /**
   * Returns a view of one row.
   *
   * @throws IndexOutOfBoundsException if there is no such row
   */
  public Row row(int index) {
    return new Row(schema, columns, Objects.checkIndex(index, numRows), -1);
  }

  /** Returns the custom metadata of the message that carries this batch. */
  public Metadata metadata() {
    return metadata;
  }

  /** Returns this batch with its message's custom metadata replaced. */
  public RecordBatch withMetadata(Metadata metadata) {
    return new RecordBatch(schema, numRows, columns, requireNonNull(metadata));
  }

  /**
   * Returns a view of a range of rows. Nothing is copied.
   *
   * @param from the first row of the range, counted from 0
   * @param to the row after the last; this is not a length
   * @throws IndexOutOfBoundsException unless {@code 0 <= from <= to <=} the number of rows
   */
  public RecordBatch slice(int from, int to) {
    Objects.checkFromToIndex(from, to, numRows);
    if (to - from == numRows) {
      return this;
    }
    RowEdit edit = RowEdit.range(from, to - from, numRows);
    return part(from, to).asSelection(ToolMetadata.withRows(schema, edit));
  }

  /** Returns this batch, marked as {@linkplain BaseBatch#asSelection chosen from more rows}. */
  private RecordBatch asSelection(Schema described) {
    BaseBatch[] marked = new BaseBatch[columns.length];
    for (int i = 0; i < marked.length; i++) {
      marked[i] = columns[i].asSelection();
    }
    return new RecordBatch(described, numRows, marked, metadata);
  }

  /** Returns a range of rows for a caller that keeps the other rows too, in other batches. */
  RecordBatch part(int from, int to) {
    if (to - from == numRows) {
      return this;
    }
    BaseBatch[] slices = new BaseBatch[columns.length];
    for (int i = 0; i < columns.length; i++) {
      slices[i] = columns[i].part(from, to);
    }
    return new RecordBatch(schema, to - from, slices, metadata);
  }

  /** Returns the columns at these positions, under a schema that describes them. */
  RecordBatch select(Schema selection, int[] positions) {
    BaseBatch[] selected = new BaseBatch[positions.length];
    for (int i = 0; i < positions.length; i++) {
      selected[i] = columns[positions[i]];
    }
    return new RecordBatch(selection, numRows, selected, metadata);
  }

  /** Returns the same columns under a schema with other names or metadata. */
  RecordBatch withSchema(Schema other) {
    return new RecordBatch(other, numRows, columns, metadata);
  }

  /** Returns this batch with a column replaced or appended, under a schema that describes it. */
  RecordBatch withColumn(Schema other, int position, BaseBatch column) {
    BaseBatch[] changed = Arrays.copyOf(columns, other.size());
    changed[position] = column;
    return new RecordBatch(other, numRows, changed, metadata);
  }

  /**
   * Checks the values as thoroughly as {@code validation} says.
   *
   * @throws MalformedDataException at the first fault, naming its column and row
   */
  public void validate(Validation validation) {
    validate(validation, ErrorPlace.unknown());
  }

  void validate(Validation validation, ErrorPlace batch) {
    if (validation == Validation.STRUCTURE) {
      return;
    }
    for (int i = 0; i < columns.length; i++) {
      Field field = schema.field(i);
      try {
        columns[i].validate(validation);
        if (validation == Validation.STRICT && !field.nullable() && columns[i].nullCount() > 0) {
          throw new MalformedDataException(
              "row " + columns[i].nextNull(0, numRows) + " is null, but the field is not nullable");
        }
      } catch (ArrowException e) {
        throw e.orAt(batch.withColumn(field.name()));
      }
    }
  }

  /** Returns a table of this one batch. */
  public Table toTable() {
    return Table.of(schema, List.of(this));
  }

  /**
   * Returns a new cursor before the first row. It reads numbers faster than a loop over rows does.
   */
  public Cursor cursor() {
    return toTable().cursor();
  }

  @Override
  public Iterator<Row> iterator() {
    return new RowIterator(schema, new RecordBatch[] {this}, numRows);
  }

  /** Tells whether another record batch makes an {@linkplain Table#equals equal table}. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RecordBatch that && toTable().equals(that.toTable());
  }

  @Override
  public int hashCode() {
    return toTable().hashCode();
  }

  @Override
  public String toString() {
    return "RecordBatch[" + numRows + " rows, " + schema + "]";
  }
}
