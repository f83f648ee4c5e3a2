package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.cast.PlainLayouts;
import dev.sagitta.table.internal.compute.RowIndex;
import dev.sagitta.table.internal.compute.Sorter;
import dev.sagitta.table.internal.compute.TopRows;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.TimeZones;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kotlin.internal.LowPriorityInOverloadResolution;
import org.jspecify.annotations.Nullable;

/**
 * Named columns of equal length, held as record batches. A table is an immutable view over Arrow
 * bytes: it is safe to share between threads, and there is nothing to close.
 *
 * <p>An edit keeps custom metadata. What it makes false in that of pandas, Hugging Face datasets,
 * GeoPandas, R or Polars, which those tools would believe, it updates or removes.
 */
public final class Table implements Iterable<Row> {
  private final Schema schema;
  private final RecordBatch[] batches;
  private final Metadata footerMetadata;
  final RowIndex index;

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
    return new Table(schema, BatchAlignment.recordBatches(schema, columns), Metadata.empty());
  }

  /**
   * Returns the rows of one or more tables, as {@link #concat} joins them.
   *
   * @throws SchemaException if their fields differ, or their metadata gives a column different
   *     meanings, such as two coordinate systems
   * @throws IllegalArgumentException if there is no table
   */
  public static Table concatAll(List<Table> tables) {
    return Concatenation.alike(tables);
  }

  /**
   * Returns the rows of one or more tables whose schemas may differ, in a schema that holds every
   * value exactly. Columns are matched by name, and one that a table lacks is null in its rows.
   *
   * @throws SchemaException if columns of one name have no common type, or different meanings
   * @throws ConversionException if a value does not fit the common type, as a large int64 does not
   *     fit float64
   * @throws IllegalArgumentException if there is no table
   */
  public static Table concatUnified(List<Table> tables) {
    return Concatenation.unified(tables);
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

  /**
   * Returns the column at a position.
   *
   * @throws IndexOutOfBoundsException if there is no such position
   */
  public Column column(int position) {
    Column column = columns[position];
    if (column == null) {
      BaseBatch[] parts = new BaseBatch[batches.length];
      for (int i = 0; i < batches.length; i++) {
        parts[i] = batches[i].columns[position];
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

  /** Returns the columns in a new ordered map, under the schema's {@link Schema#uniqueNames()}. */
  public Map<String, Column> toColumns() {
    Map<String, Column> map = new LinkedHashMap<>();
    for (String name : schema.uniqueNames()) {
      map.put(name, column(map.size()));
    }
    return map;
  }

  /** Returns each row as {@link Row#toPlainMap} gives it, in a new list. */
  public List<Map<String, @Nullable Object>> toPlainMaps() {
    return PlainValues.of(this);
  }

  /**
   * Returns a view of one row.
   *
   * @throws IndexOutOfBoundsException if there is no such row
   */
  public Row row(long row) {
    int batch = index.batchOf(row);
    return new Row(schema, batches[batch].columns, index.within(batch, row), row);
  }

  /** Returns the record batches as an unmodifiable list. */
  public List<RecordBatch> batches() {
    return Collections.unmodifiableList(Arrays.asList(batches));
  }

  /**
   * Returns a new cursor before the first row. It reads numbers faster than a loop over rows does.
   */
  public Cursor cursor() {
    return new Cursor(schema, batches().iterator(), false);
  }

  @Override
  public Iterator<Row> iterator() {
    return new RowIterator(schema, batches, numRows());
  }

  /** Returns the rows as a stream, which splits evenly when made parallel. */
  public Stream<Row> stream() {
    return RowPositions.of(index).mapToObj(this::rowAt);
  }

  private Row rowAt(long position) {
    int batch = RowPositions.batch(position);
    int within = RowPositions.within(position);
    return new Row(schema, batches[batch].columns, within, index.start(batch) + within);
  }

  /** Returns this table with its {@linkplain Schema#metadata() schema's metadata} replaced. */
  public Table withMetadata(Metadata metadata) {
    return withSchema(new Schema(schema.fields(), metadata));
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

  /**
   * Returns the columns with these names, in this order. Nothing is copied.
   *
   * @throws SchemaException if no column has one of the names
   */
  public Table select(String... names) {
    return select(Arrays.asList(names));
  }

  /** Does what {@link #select(String...)} does, with a list of names. */
  public Table select(List<String> names) {
    return select(Projection.positionsOf(schema, names));
  }

  /**
   * Returns the columns at these positions, in this order. Nothing is copied.
   *
   * @throws IndexOutOfBoundsException if one of them is not the position of a column
   */
  public Table select(int... positions) {
    return Projection.select(this, positions);
  }

  /**
   * Returns the columns with these names, in this order, each renamed as {@code newNames} says.
   *
   * @throws SchemaException if no column has one of the names, or two would get one new name
   * @throws IllegalArgumentException unless there is one new name for each column
   */
  public Table select(List<String> names, List<String> newNames) {
    return select(Projection.positionsOf(schema, names), newNames);
  }

  /**
   * Returns the columns at these positions, in this order, each renamed as {@code newNames} says.
   *
   * @throws IndexOutOfBoundsException if one of them is not the position of a column
   * @throws SchemaException if two columns would get one new name
   * @throws IllegalArgumentException unless there is one new name for each column
   */
  public Table select(int[] positions, List<String> newNames) {
    return Projection.select(this, positions, newNames);
  }

  /**
   * Returns this table with the first column of this name renamed. Nothing is copied.
   *
   * @throws SchemaException if no column has the name, or another has the new one
   */
  public Table rename(String name, String newName) {
    return Projection.rename(this, schema.positionOf(name), newName);
  }

  /**
   * Returns this table without any column that has one of these names. Nothing is copied.
   *
   * @throws SchemaException if no column has one of them
   */
  public Table drop(String... names) {
    return Projection.drop(this, names);
  }

  /**
   * Returns this table without the columns at these positions. Nothing is copied.
   *
   * @throws IndexOutOfBoundsException if one of them is not the position of a column
   */
  @LowPriorityInOverloadResolution // In Kotlin, one integer then means what it does for a list.
  public Table drop(int... positions) {
    return Projection.drop(this, positions);
  }

  /**
   * Returns this table with a column in the place of the first that has this name, or else at the
   * end. Its batches need not end where the table's do. Nothing is copied.
   *
   * @throws SchemaException if its length is not the table's
   */
  public Table withColumn(String name, Column column) {
    return Projection.withColumn(this, name, column);
  }

  /**
   * Returns this table with the members of a struct column in its place, named as in {@code
   * address.city}. They are null where the struct is.
   *
   * @throws SchemaException if no column has the name, it is not a struct, or a new name is taken
   */
  public Table flatten(String name) {
    int position = schema.positionOf(name);
    Projection.requireFreeNames(schema, position);
    Table flat = Nesting.flatten(this, position);
    return flat.withSchema(ToolMetadata.withChildren(schema, position, flat.schema.fields()));
  }

  /**
   * Returns a row for each item of a list column, or each entry of a map column, with the other
   * columns repeated. A list that is null or empty gives no row.
   *
   * @throws SchemaException if no column has the name, or it is not a list or a map
   */
  public Table unroll(String name) {
    int position = schema.positionOf(name);
    Table longer = Nesting.unroll(this, position);
    Schema repeated = ToolMetadata.withRows(schema, RowEdit.CHOSEN);
    return longer.withSchema(ToolMetadata.withChildren(repeated, position, longer.schema.fields()));
  }

  /**
   * Returns the same values in another schema, as {@link Column#cast(DataType)} converts them.
   * Columns are matched by name, and one that this table lacks is null. Metadata that the schema
   * does not set is kept, as far as it stays true.
   *
   * @throws SchemaException if a column cannot be cast, or the schema lacks it
   * @throws ConversionException at a value that the new type does not hold exactly
   */
  public Table cast(Schema wanted) {
    return cast(wanted, RoundingMode.UNNECESSARY);
  }

  /** Does what {@link #cast(Schema)} does, and rounds each value that is too precise. */
  public Table cast(Schema wanted, RoundingMode rounding) {
    return Casting.castInheriting(this, wanted, rounding);
  }

  /**
   * Returns the same values in the layouts that the oldest readers know: no views, runs or 64-bit
   * offsets, decimals of 128 bits where those hold them, and int32 dictionary indices.
   */
  public Table withPlainLayouts() {
    return cast(PlainLayouts.of(schema));
  }

  /**
   * Returns the same rows in a table whose dictionaries, at any depth and ordered ones too, have
   * only the values that its rows use. A Polars enum, whose metadata lists all its members, becomes
   * a plain category.
   */
  public Table withTrimmedDictionaries() {
    return Trimming.all(this);
  }

  /**
   * Returns an equal table whose unordered dictionaries hold nothing of rows that were left out, as
   * by {@code filter} or {@code head}. Every writer and export does this itself. Call it before you
   * hand {@linkplain Batch#dictionary dictionaries} to other code.
   */
  public Table withoutLeftOutValues() {
    return Trimming.selections(this);
  }

  /**
   * Returns a view of the first rows, or of all if there are fewer. Nothing is copied.
   *
   * @throws IndexOutOfBoundsException if {@code rows} is negative
   */
  public Table head(long rows) {
    return slice(0, Math.min(rows, numRows()));
  }

  /**
   * Returns a view of the last rows, or of all if there are fewer. Nothing is copied.
   *
   * @throws IndexOutOfBoundsException if {@code rows} is negative
   */
  public Table tail(long rows) {
    return slice(numRows() - Math.min(rows, numRows()), numRows());
  }

  /**
   * Returns a view of a range of rows. Nothing is copied.
   *
   * @param from the first row of the range, counted from 0
   * @param to the row after the last; this is not a length
   * @throws IndexOutOfBoundsException unless {@code 0 <= from <= to <=} the number of rows
   */
  public Table slice(long from, long to) {
    return after(RowEdit.range(from, to - from, numRows()), Selection.slice(this, from, to));
  }

  /**
   * Returns this table's rows followed by those of the others, with this table's metadata. Nothing
   * is copied.
   *
   * @throws SchemaException if their fields differ, or their metadata gives a column different
   *     meanings, such as two coordinate systems
   */
  public Table concat(Table... others) {
    List<Table> tables = new ArrayList<>(Arrays.asList(others));
    tables.add(0, this);
    return concatAll(tables);
  }

  /**
   * Returns the same rows in batches of this many. The last may be shorter, as may any whose values
   * one batch cannot hold. Only rows that are joined from several batches are copied.
   *
   * @throws IllegalArgumentException if {@code rows} is less than 1
   * @throws ConversionException if rows are joined whose ordered dictionaries contradict each other
   */
  public Table rechunk(int rows) {
    if (rows < 1) {
      throw new IllegalArgumentException("expected 1 or more rows in a batch, found " + rows);
    }
    return Selection.rechunk(this, rows);
  }

  /**
   * Returns the rows with these numbers, in this order. A number may come more than once.
   *
   * @throws IndexOutOfBoundsException if the table has no row with one of the numbers
   * @throws ConversionException if rows are joined whose ordered dictionaries contradict each other
   */
  @LowPriorityInOverloadResolution // In Kotlin, one integer then means what it does for a list.
  public Table take(int... rows) {
    return take(rows.length, i -> rows[i]);
  }

  /**
   * Returns the rows with these numbers, in this order. A number may come more than once.
   *
   * @throws IndexOutOfBoundsException if the table has no row with one of the numbers
   * @throws ConversionException if rows are joined whose ordered dictionaries contradict each other
   */
  @LowPriorityInOverloadResolution // In Kotlin, one integer then means what it does for a list.
  public Table take(long... rows) {
    return take(rows.length, i -> rows[i]);
  }

  Table take(int count, IntToLongFunction rows) {
    Table taken = Selection.take(this, count, rows);
    return ToolMetadata.isIn(schema) ? after(RowEdit.taking(count, rows, numRows()), taken) : taken;
  }

  /** Returns the rows that a predicate accepts. It is asked once for each, in order. */
  public Table filter(Predicate<? super Row> predicate) {
    return afterFilter(Selection.filter(this, predicate));
  }

  /**
   * Returns the rows for which a condition is true.
   *
   * @throws SchemaException if it names no column, or compares one with a constant of another kind
   */
  public Table filter(Condition condition) {
    return afterFilter(Selection.filter(this, condition));
  }

  /**
   * Returns the rows for which a column of booleans is true. A null counts as false.
   *
   * @throws SchemaException if its length is not the table's
   */
  public Table filter(Column mask) {
    RecordBatch.requireLength(mask.field(), numRows(), mask.length());
    return afterFilter(Selection.filter(this, mask));
  }

  /**
   * Returns the rows for which an array holds true.
   *
   * @throws SchemaException if its length is not the table's
   */
  public Table filter(boolean[] mask) {
    if (mask.length != numRows()) {
      throw new SchemaException("expected a mask of " + numRows() + " rows, found " + mask.length);
    }
    return afterFilter(Selection.filter(this, mask));
  }

  /**
   * Returns so many rows chosen at random, or all if there are fewer. None comes twice, and they
   * keep their order. The same seed chooses the same rows on every platform.
   *
   * @throws IllegalArgumentException if {@code rows} is negative
   */
  public Table sample(int rows, long seed) {
    return afterFilter(Selection.sample(this, rows, seed));
  }

  /**
   * Returns the first of each set of rows that are equal in these columns, or in all columns if
   * none is named. Values are equal as {@link Column#equals} has it, and so are nulls.
   *
   * @throws SchemaException if no column has one of the names
   */
  public Table distinct(String... names) {
    return take(Grouping.groupsOf(names.length == 0 ? this : select(names)).firstRows());
  }

  /**
   * Groups the rows that are equal in these columns, to be {@linkplain Grouping#aggregate
   * aggregated}.
   *
   * @throws SchemaException if no column has one of the names
   * @throws IllegalArgumentException if no column is named
   */
  public Grouping groupBy(String... names) {
    return new Grouping(this, select(names));
  }

  /**
   * Returns one row of aggregates of all rows, even if there are none.
   *
   * @throws SchemaException if no column has the name that an aggregate gives, or two aggregates
   *     have one name
   * @throws ConversionException if a column has no sum, or a sum does not fit its type
   */
  public Table aggregate(Aggregate... aggregates) {
    return Aggregation.ofAll(this, aggregates);
  }

  /**
   * Returns this table's rows paired with those of another. They keep this table's order, and the
   * matches of one row the other's. Keys of different layouts or widths match by value, and a null
   * matches nothing. A key that has one name in both tables is one column of the result.
   *
   * @throws SchemaException if a key is not there, two keys have no common type, or two columns
   *     would have one name
   * @throws LimitExceededException if the result is too large for the heap
   */
  public Table join(Table right, Join join) {
    return Joining.join(this, right, join);
  }

  /**
   * Returns the {@link #distinct} rows that another table has too. Columns are matched by name, and
   * a null equals a null.
   *
   * @throws SchemaException if the tables have other columns, or two columns have no common type
   */
  public Table intersect(Table other) {
    return Joining.compare(this, other, true);
  }

  /**
   * Returns the {@link #distinct} rows that {@link #intersect} leaves out, and throws what that
   * throws.
   */
  public Table except(Table other) {
    return Joining.compare(this, other, false);
  }

  /**
   * Turns a wide table into a long one, as the reverse of {@link Grouping#pivot}. Each row gives a
   * row for each of some columns, with its other columns, that column's name and its value, even a
   * null.
   *
   * @throws SchemaException if the columns are not there or have no common type, or a new name is
   *     taken
   * @throws LimitExceededException if the result is too large for the heap
   */
  public Table unpivot(List<String> columns, String namesTo, String valuesTo) {
    return Reshaping.unpivot(this, namesTo, valuesTo, columns);
  }

  /**
   * Returns the rows sorted by these columns, ascending and with nulls last.
   *
   * @throws SchemaException if no column has one of the names
   */
  public Table sort(String... names) {
    return sort(SortKey.allAscending(names));
  }

  /**
   * Returns the rows sorted by the first key, its ties by the next, and so on. Rows that tie on
   * every key keep their order.
   *
   * <p>Every type has an order. Floats follow {@link Double#compare}, so NaN is the greatest. Text
   * goes by code point, binary values by unsigned byte, nested values part by part, and an ordered
   * dictionary by the place of its values in the dictionary.
   *
   * @throws LimitExceededException if the heap lacks the 24 bytes for each row that sorting takes
   * @throws SchemaException if no column has the name of one of the keys
   * @throws ConversionException if rows are joined whose ordered dictionaries contradict each other
   */
  public Table sort(SortKey... keys) {
    return take(Sorter.sortedRows(numRows(), SortKey.resolve(keys, this)));
  }

  /** Returns what {@code sort(names).head(rows)} does, and so the least rows, in one pass. */
  public Table top(int rows, String... names) {
    return top(rows, SortKey.allAscending(names));
  }

  /**
   * Returns what {@code sort(keys).head(rows)} does, in one pass and with memory for only those
   * rows.
   */
  public Table top(int rows, SortKey... keys) {
    // For a large share of the rows, sorting is faster.
    return keys.length == 0 || rows < 0 || rows >= numRows() / 8
        ? sort(keys).head(rows)
        : take(TopRows.of(rows, SortKey.resolve(keys, this)));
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
    if (validation == Validation.STRICT) {
      TimeZones.validate(schema.fields());
    }
    for (int i = 0; i < batches.length; i++) {
      batches[i].validate(validation, ErrorPlace.unknown().withBatch(i));
    }
  }

  /**
   * Tells whether another table has an equal schema, metadata included, and {@linkplain
   * Column#equals equal columns}. Batch boundaries and the metadata of footers and messages play no
   * part.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Table that)
        || numRows() != that.numRows()
        || !schema.equals(that.schema)) {
      return false;
    }
    for (int i = 0; i < numCols(); i++) {
      if (!column(i).equals(that.column(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = Long.hashCode(numRows());
    for (int i = 0; i < numCols(); i++) {
      hash = 31 * hash + column(i).hashCode();
    }
    return hash;
  }

  /** Returns the table's shape and schema. */
  @Override
  public String toString() {
    return "Table[" + numRows() + " rows x " + numCols() + " columns, " + schema + "]";
  }

  /** Returns the position of a column that this table handed out, or -1 for any other. */
  @SuppressWarnings("ReferenceEquality") // Comparing the values would take long.
  int positionOf(Column column) {
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] == column) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the result of an edit of this table's rows, with metadata that is true of it. */
  private Table after(RowEdit edit, Table result) {
    return ToolMetadata.isIn(schema)
        ? result.withSchema(ToolMetadata.withRows(schema, edit))
        : result;
  }

  private Table afterFilter(Table result) {
    long rows = numRows();
    return after(result.numRows() == rows ? RowEdit.range(0, rows, rows) : RowEdit.CHOSEN, result);
  }

  /** Returns a table of other batches that keeps this one's footer metadata. */
  Table with(Schema newSchema, List<RecordBatch> newBatches) {
    return new Table(newSchema, newBatches.toArray(new RecordBatch[0]), footerMetadata);
  }

  Table withSchema(Schema newSchema) {
    List<RecordBatch> relabelled = new ArrayList<>();
    for (RecordBatch batch : batches) {
      relabelled.add(batch.withSchema(newSchema));
    }
    return with(newSchema, relabelled);
  }
}
