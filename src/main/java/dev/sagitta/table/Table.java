package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Named columns of equal length, held as record batches. A table is an immutable view over Arrow
 * bytes: it is safe to share between threads, and there is nothing to close.
 */
public final class Table implements Iterable<Row> {
  private final Schema schema;
  private final RecordBatch[] batches;
  private final Metadata footerMetadata;
  private final RowIndex index;

  // Made on first use. A column's fields are final, so threads may race to fill these slots.
  private final @Nullable Column[] columns;

  Table(Schema schema, RecordBatch[] batches, Metadata footerMetadata) {
    this.schema = schema;
    this.batches = batches;
    this.footerMetadata = footerMetadata;
    int[] lengths = new int[batches.length];
    for (int i = 0; i < batches.length; i++) {
      lengths[i] = batches[i].numRows();
    }
    this.index = new RowIndex(lengths);
    this.columns = new Column[schema.size()];
  }

  /**
   * Returns a table of these record batches, in order. Nothing is copied.
   *
   * @throws SchemaException if one of them has other fields than the schema
   */
  public static Table of(Schema schema, List<RecordBatch> batches) {
    for (RecordBatch batch : batches) {
      schema.requireSameFields(batch.schema());
    }
    return new Table(schema, batches.toArray(new RecordBatch[0]), Metadata.empty());
  }

  /**
   * Returns a table of these columns, whose batches need not end at the same rows. Nothing is
   * copied.
   *
   * @throws SchemaException if their lengths differ
   */
  public static Table of(List<Column> columns) {
    List<Field> fields = new ArrayList<>();
    for (Column column : columns) {
      RecordBatch.requireLength(column.field(), columns.get(0).length(), column.length());
      fields.add(column.field());
    }
    Schema schema = new Schema(fields);
    return new Table(schema, Alignment.recordBatches(schema, columns), Metadata.empty());
  }

  /** Returns the fields and the custom metadata. */
  public Schema schema() {
    return schema;
  }

  /** Returns the number of rows. */
  public long numRows() {
    return index.rows();
  }

  /** Returns the number of columns. */
  public int numCols() {
    return columns.length;
  }

  /** Returns the column at a position. */
  public Column column(int position) {
    Column column = columns[position];
    if (column == null) {
      Batch[] parts = new Batch[batches.length];
      for (int i = 0; i < batches.length; i++) {
        parts[i] = batches[i].column(position);
      }
      column = new Column(schema.field(position), parts);
      columns[position] = column;
    }
    return column;
  }

  /**
   * Returns the first column with this name.
   *
   * @throws SchemaException if there is none; its message lists the columns that exist
   */
  public Column column(String name) {
    return column(schema.positionOf(name));
  }

  /** Returns a view of one row. */
  public Row row(long row) {
    int batch = index.batchOf(row);
    return batches[batch].row((int) (row - index.start(batch)), row);
  }

  /** Returns the record batches as an unmodifiable list. */
  public List<RecordBatch> batches() {
    return Collections.unmodifiableList(Arrays.asList(batches));
  }

  @Override
  public Iterator<Row> iterator() {
    return new RowIterator(batches);
  }

  /**
   * Returns the custom metadata of a file's footer, or of the message that opens a stream. It is
   * rarely used; most metadata is {@linkplain Schema#metadata() the schema's}.
   */
  public Metadata footerMetadata() {
    return footerMetadata;
  }

  /** Returns this table with its {@linkplain #footerMetadata() footer metadata} replaced. */
  public Table withFooterMetadata(Metadata metadata) {
    return new Table(schema, batches, requireNonNull(metadata));
  }

  /** Returns the columns with these names, in this order. Nothing is copied. */
  public Table select(String... names) {
    int[] positions = new int[names.length];
    for (int i = 0; i < names.length; i++) {
      positions[i] = schema.positionOf(names[i]);
    }
    return select(positions);
  }

  /** Returns the columns at these positions, in this order. Nothing is copied. */
  public Table select(int... positions) {
    List<Field> fields = new ArrayList<>();
    for (int position : positions) {
      fields.add(schema.field(position));
    }
    Schema selection = new Schema(fields, schema.metadata());
    RecordBatch[] selected = new RecordBatch[batches.length];
    for (int i = 0; i < batches.length; i++) {
      selected[i] = batches[i].select(selection, positions);
    }
    return new Table(selection, selected, footerMetadata);
  }

  /** Returns a view of the rows from {@code from} up to {@code to}. Nothing is copied. */
  public Table slice(long from, long to) {
    index.checkRange(from, to);
    List<RecordBatch> parts = new ArrayList<>();
    long row = from;
    while (row < to) {
      int batch = index.batchOf(row);
      parts.add(batches[batch].slice(index.clamp(batch, row), index.clamp(batch, to)));
      row = index.start(batch + 1);
    }
    return new Table(schema, parts.toArray(new RecordBatch[0]), footerMetadata);
  }

  /**
   * Checks every value, as {@link Validation#FULL} describes.
   *
   * @throws MalformedDataException at the first fault, naming its column, batch and row
   */
  public void validate() {
    validate(Validation.FULL);
  }

  /**
   * Checks the values as thoroughly as {@code validation} says.
   *
   * @throws MalformedDataException at the first fault, naming its column, batch and row
   */
  public void validate(Validation validation) {
    for (int i = 0; i < batches.length; i++) {
      batches[i].validate(validation, ", batch " + i);
    }
  }

  /** Returns the table's shape and schema. */
  @Override
  public String toString() {
    return "Table[" + numRows() + " rows x " + numCols() + " columns, " + schema + "]";
  }
}
