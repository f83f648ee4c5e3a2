package dev.sagitta;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.ColumnBuilder;
import dev.sagitta.build.Mapper;
import dev.sagitta.build.RecordBatchBuilder;
import dev.sagitta.build.TableBuilder;
import dev.sagitta.build.internal.infer.InferredColumns;
import dev.sagitta.build.internal.infer.NullFilling;
import dev.sagitta.build.internal.mapping.Records;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.ipc.internal.write.TableOutput;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.cast.Unification;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The entry points, made for static import.
 *
 * <pre>{@code
 * Table flights = tableFromIPC(Path.of("flights.arrow"));
 * double[] delays = flights.column("delay").toDoubleArray(Double.NaN);
 * byte[] bytes = tableToIPC(flights.select("origin", "delay"));
 * }</pre>
 *
 * <p>Reading detects the format and any compression from the bytes, and joins streams that follow
 * one another. A table that is read from memory is a view over it, so those bytes must not change
 * afterwards. Bad data is an {@link ArrowException}. To work batch by batch, use {@link
 * BatchReader} and {@link BatchWriter}.
 */
public final class Arrow {
  private Arrow() {}

  /**
   * Reads a table over an array, without copying it.
   *
   * @throws SchemaException if the input holds streams with different schemas
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(byte[] bytes) {
    return tableFromIPC(bytes, ReadOptions.defaults());
  }

  /**
   * Does what {@link #tableFromIPC(byte[])} does, with options.
   *
   * @throws SchemaException if the input holds streams with different schemas, or lacks a selected
   *     column
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(byte[] bytes, ReadOptions options) {
    return tableFromIPC(ByteBuffer.wrap(bytes), options);
  }

  /**
   * Reads a table over the remaining bytes of a buffer, which is left as it is.
   *
   * @throws SchemaException if the input holds streams with different schemas
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(ByteBuffer buffer) {
    return tableFromIPC(buffer, ReadOptions.defaults());
  }

  /**
   * Does what {@link #tableFromIPC(ByteBuffer)} does, with options.
   *
   * @throws SchemaException if the input holds streams with different schemas, or lacks a selected
   *     column
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(ByteBuffer buffer, ReadOptions options) {
    return tableFromIPC(List.of(buffer), options);
  }

  /**
   * Reads a table over consecutive buffers, which may be cut anywhere and are left as they are.
   *
   * @throws SchemaException if the input holds streams with different schemas
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(List<ByteBuffer> buffers) {
    return tableFromIPC(buffers, ReadOptions.defaults());
  }

  /**
   * Does what {@link #tableFromIPC(List)} does, with options.
   *
   * @throws SchemaException if the input holds streams with different schemas, or lacks a selected
   *     column
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(List<ByteBuffer> buffers, ReadOptions options) {
    try (BatchReader reader = BatchReader.open(buffers, options)) {
      return reader.readTable();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a table from a stream, which is read to its end and left open.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws SchemaException if the input holds streams with different schemas
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(InputStream in) throws IOException {
    return tableFromIPC(in, ReadOptions.defaults());
  }

  /**
   * Does what {@link #tableFromIPC(InputStream)} does, with options.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws SchemaException if the input holds streams with different schemas, or lacks a selected
   *     column
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(InputStream in, ReadOptions options) throws IOException {
    try (BatchReader reader = BatchReader.open(in, options)) {
      return reader.readTable();
    }
  }

  /**
   * Reads a table from a file into the heap. For a file that is too large for that, use a {@link
   * BatchReader} or {@link ReadOptions#withMapAbove}.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws SchemaException if the input holds streams with different schemas
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(Path path) throws IOException {
    return tableFromIPC(path, ReadOptions.defaults());
  }

  /**
   * Does what {@link #tableFromIPC(Path)} does, with options.
   *
   * @throws IOException if reading fails or the thread is interrupted
   * @throws SchemaException if the input holds streams with different schemas, or lacks a selected
   *     column
   * @throws ArrowException if the data is malformed, uses an unsupported feature or exceeds a limit
   */
  public static Table tableFromIPC(Path path, ReadOptions options) throws IOException {
    try (BatchReader reader = BatchReader.open(path, options)) {
      return reader.readTable();
    }
  }

  /** Does what {@link #tableFromIPC(Path)} does, for a {@code File}. */
  public static Table tableFromIPC(File file) throws IOException {
    return tableFromIPC(file.toPath());
  }

  /** Does what {@link #tableFromIPC(Path, ReadOptions)} does, for a {@code File}. */
  public static Table tableFromIPC(File file, ReadOptions options) throws IOException {
    return tableFromIPC(file.toPath(), options);
  }

  /** Does what {@link #tableFromIPC(URI, ReadOptions)} does, with the default options. */
  public static Table tableFromIPC(URI address) throws IOException {
    return tableFromIPC(address, ReadOptions.defaults());
  }

  /**
   * Reads a table from an {@code http} or {@code https} address, as {@link BatchReader#open(URI,
   * ReadOptions)} fetches it.
   *
   * @throws IOException if a request fails, or the thread is interrupted
   * @throws IllegalArgumentException if the address has another scheme
   * @throws ArrowException if the data changes meanwhile, is malformed, or exceeds a limit
   */
  public static Table tableFromIPC(URI address, ReadOptions options) throws IOException {
    try (BatchReader reader = BatchReader.open(address, options)) {
      return reader.readTable();
    }
  }

  /**
   * Returns a table as an uncompressed stream.
   *
   * @throws LimitExceededException if the bytes do not fit in one array, or in the heap
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static byte[] tableToIPC(Table table) {
    return tableToIPC(table, WriteOptions.stream());
  }

  /**
   * Returns a table in the format and compression of the options.
   *
   * @throws LimitExceededException if the bytes do not fit in one array, or in the heap
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static byte[] tableToIPC(Table table, WriteOptions options) {
    return TableOutput.toBytes(table, options);
  }

  /**
   * Writes a table in the stream format, uncompressed. The output is flushed and left open.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static void tableToIPC(Table table, OutputStream out) throws IOException {
    tableToIPC(table, out, WriteOptions.stream());
  }

  /**
   * Writes a table to a stream, which is flushed and left open.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static void tableToIPC(Table table, OutputStream out, WriteOptions options)
      throws IOException {
    TableOutput.write(table, out, options);
  }

  /**
   * Writes a table to a file, all at once: after a failure, the old file is still whole. The table
   * may have been read from the same path.
   *
   * @throws IOException if writing fails or the thread is interrupted
   * @throws ArrowException if a batch is malformed, its dictionaries cannot be merged, or memory
   *     runs out
   */
  public static void tableToIPC(Table table, Path path, WriteOptions options) throws IOException {
    TableOutput.write(table, path, options);
  }

  /** Does what {@link #tableToIPC(Table, Path, WriteOptions)} does, for a {@code File}. */
  public static void tableToIPC(Table table, File file, WriteOptions options) throws IOException {
    tableToIPC(table, file.toPath(), options);
  }

  /**
   * Returns a column of the elements of a primitive or object array, which are copied. The type is
   * inferred from their class.
   *
   * @throws IllegalArgumentException if {@code array} is not an array
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromArray(Object array) {
    return columnFromArray(array, BuildOptions.defaults());
  }

  /**
   * Does what {@link #columnFromArray(Object)} does, with options.
   *
   * @throws IllegalArgumentException if {@code array} is not an array
   * @throws SchemaException if the options give types to named columns, as for a table
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromArray(Object array, BuildOptions options) {
    return InferredColumns.buildAlone(array, null, options);
  }

  /**
   * Returns a column of this type from a primitive or object array.
   *
   * @throws IllegalArgumentException if {@code array} is not an array
   * @throws ConversionException if a value cannot be stored exactly in the type
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromArray(Object array, DataType type) {
    return columnBuilder(type).appendArray(array).build();
  }

  /**
   * Returns a column with this field's name, type, nullability and metadata from an array.
   *
   * @throws IllegalArgumentException if {@code array} is not an array
   * @throws ConversionException if a value cannot be stored exactly in the type
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromArray(Object array, Field field) {
    return columnBuilder(field).appendArray(array).build();
  }

  /**
   * Does what {@link #columnFromArray(Object)} does, with a null where {@code valid} is false.
   *
   * @throws IllegalArgumentException if {@code array} is not an array
   * @throws SchemaException if {@code valid} and the array differ in length
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromArray(Object array, boolean @Nullable [] valid) {
    return InferredColumns.buildAlone(array, valid, BuildOptions.defaults());
  }

  /**
   * Returns a column of this type from an array, with a null where {@code valid} is false.
   *
   * @throws IllegalArgumentException if {@code array} is not an array
   * @throws SchemaException if {@code valid} and the array differ in length
   * @throws ConversionException if a value cannot be stored exactly in the type
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromArray(Object array, boolean @Nullable [] valid, DataType type) {
    return columnBuilder(type).appendArray(array, valid).build();
  }

  /**
   * Returns a column of these values. The type is inferred from their classes, so they are copied
   * only once all have been seen: an iterator that refills one object needs the type given.
   *
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromValues(Iterable<?> values) {
    return columnFromValues(values, BuildOptions.defaults());
  }

  /**
   * Does what {@link #columnFromValues(Iterable)} does, with options.
   *
   * @throws SchemaException if the options give types to named columns, as for a table
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromValues(Iterable<?> values, BuildOptions options) {
    return InferredColumns.buildAlone(values, null, options);
  }

  /**
   * Returns a column of this type, walking the values once.
   *
   * @throws ConversionException if a value cannot be stored exactly in the type
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromValues(Iterable<?> values, DataType type) {
    return columnBuilder(type).appendAll(values).build();
  }

  /**
   * Returns a column with this field's name, type, nullability and metadata.
   *
   * @throws ConversionException if a value cannot be stored exactly in the type
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Column columnFromValues(Iterable<?> values, Field field) {
    return columnBuilder(field).appendAll(values).build();
  }

  /**
   * Returns a table with a column for each array or {@code Iterable}, in the map's order.
   *
   * @throws IllegalArgumentException if a value of the map is neither an array, an {@code Iterable}
   *     nor a column
   * @throws SchemaException if the columns differ in length
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Table tableFromArrays(Map<String, ?> arrays) {
    return tableFromArrays(arrays, BuildOptions.defaults());
  }

  /**
   * Does what {@link #tableFromArrays(Map)} does, with options such as some columns' types.
   *
   * @throws IllegalArgumentException if a value of the map is neither an array, an {@code Iterable}
   *     nor a column
   * @throws SchemaException if the columns differ in length, or the options name a column that is
   *     not there
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Table tableFromArrays(Map<String, ?> arrays, BuildOptions options) {
    return tableBuilder(options).columns(arrays).build();
  }

  /**
   * Returns a table of these columns under these names, in the map's order. Their batches need not
   * end at the same rows. Nothing is copied.
   *
   * @throws SchemaException if the columns differ in length
   */
  public static Table tableFromColumns(Map<String, Column> columns) {
    return tableFromArrays(columns);
  }

  /**
   * Returns a table with a row for each map and a column for each key. A missing key is null.
   *
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Table tableFromRows(Iterable<? extends Map<String, ?>> rows) {
    return tableFromRows(rows, BuildOptions.defaults());
  }

  /**
   * Does what {@link #tableFromRows(Iterable)} does, with options such as some columns' types.
   *
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static Table tableFromRows(Iterable<? extends Map<String, ?>> rows, BuildOptions options) {
    return Records.fromRows(rows, PlainReaders.addedTo(options));
  }

  /**
   * Returns a table with a row for each record or JavaBean and a column for each component. The
   * values decide the units of times and the scales of decimals. Where there is no reflection,
   * declare a {@link Mapper}.
   *
   * @throws UnsupportedFeatureException if the class is no record, JavaBean or sealed class, or
   *     reflection cannot reach it
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static <T> Table tableFromRecords(Iterable<? extends T> records, Class<T> type) {
    return tableFromRecords(records, type, BuildOptions.defaults());
  }

  /**
   * Does what {@link #tableFromRecords(Iterable, Class)} does, with options.
   *
   * @throws UnsupportedFeatureException if the class is no record, JavaBean or sealed class, or
   *     reflection cannot reach it
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public static <T> Table tableFromRecords(
      Iterable<? extends T> records, Class<T> type, BuildOptions options) {
    return Records.fromRecords(records, type, options);
  }

  /**
   * Returns a schema for a record class that depends on no values, so that every page of records
   * can be {@linkplain RecordBatchBuilder#appendRows built against it}. Times are in nanoseconds,
   * which reach from the year 1678 to 2261, points in time are in UTC, and a {@code BigDecimal} has
   * 20 digits before the point and 18 after it.
   *
   * @throws SchemaException if a component's class does not tell its type, as {@code Object} does
   *     not
   * @throws UnsupportedFeatureException if the class is no record, JavaBean or sealed class, or
   *     reflection cannot reach it
   */
  public static Schema schemaOf(Class<?> type) {
    return schemaOf(type, BuildOptions.defaults());
  }

  /**
   * Does what {@link #schemaOf(Class)} does, with the types that the options give for some columns.
   *
   * @throws SchemaException if a component's class does not tell its type, or the options name a
   *     column that matches no component
   * @throws UnsupportedFeatureException if the class is no record, JavaBean or sealed class, or
   *     reflection cannot reach it
   */
  public static Schema schemaOf(Class<?> type, BuildOptions options) {
    return Records.schemaOf(type, options);
  }

  /**
   * Returns a Java record for each row. Components match columns by name, {@code flightDate} also
   * matching {@code flight_date}. Where there is no reflection, declare a {@link Mapper}.
   *
   * @throws UnsupportedFeatureException if the class is no record, JavaBean or sealed class, or
   *     reflection cannot reach it
   * @throws SchemaException if a component matches no column, or more than one
   * @throws ConversionException if a value does not fit its component, or the record's constructor
   *     throws
   */
  public static <T> List<T> tableToRecords(Table table, Class<T> type) {
    return Records.toRecords(table, type);
  }

  /** Returns what a function makes of each row, which may be null. */
  public static <T extends @Nullable Object> List<T> tableToObjects(
      Table table, Function<? super Row, ? extends T> mapper) {
    return Records.toObjects(table, mapper);
  }

  /**
   * Returns a table with a column of what a function makes of each row, in the place of the first
   * column with this name or else at the end. Its type is inferred.
   *
   * @throws ConversionException if no type can be inferred, or a value cannot be stored exactly
   */
  public static Table derive(Table table, String name, Function<? super Row, ?> function) {
    return table.withColumn(name, tableBuilder().column(name, table, function).build().column(0));
  }

  /**
   * Does what {@link #derive(Table, String, Function)} does, with this field's name and type.
   *
   * @throws ConversionException if a value cannot be stored exactly in the type
   */
  public static Table derive(Table table, Field field, Function<? super Row, ?> function) {
    Column derived = tableBuilder().column(field, table, function).build().column(0);
    return table.withColumn(field.name(), derived);
  }

  /**
   * Returns a table in which a column has this value in the place of each null.
   *
   * @throws SchemaException if no column has the name
   * @throws ConversionException if the column's type cannot hold the value exactly
   */
  public static Table fillNulls(Table table, String name, Object value) {
    return NullFilling.fill(table, name, value, tableBuilder());
  }

  /**
   * Returns the schema that {@link Table#concatUnified} would give tables of these schemas. Pass it
   * to {@link ReadOptions#withSchema} to read unlike inputs one batch at a time.
   *
   * @throws SchemaException if columns of one name have no common type, or different meanings
   * @throws IllegalArgumentException if there is no schema
   */
  public static Schema unifySchemas(List<Schema> schemas) {
    return Unification.of(schemas);
  }

  /** Starts a table that is given column by column. */
  public static TableBuilder tableBuilder() {
    return tableBuilder(BuildOptions.defaults());
  }

  /** Does what {@link #tableBuilder()} does, with options. */
  public static TableBuilder tableBuilder(BuildOptions options) {
    return new TableBuilder(PlainReaders.addedTo(options));
  }

  /** Starts a column of this type, with an empty name, that is given value by value. */
  public static ColumnBuilder columnBuilder(DataType type) {
    return columnBuilder(new Field("", type));
  }

  /** Starts a column with this field's name, type, nullability and metadata. */
  public static ColumnBuilder columnBuilder(Field field) {
    return columnBuilder(field, BuildOptions.defaults());
  }

  /** Does what {@link #columnBuilder(Field)} does, with options. */
  public static ColumnBuilder columnBuilder(Field field, BuildOptions options) {
    return new ColumnBuilder(field, PlainReaders.addedTo(options));
  }

  /** Starts record batches that are given row by row. */
  public static RecordBatchBuilder recordBatchBuilder(Schema schema) {
    return recordBatchBuilder(schema, BuildOptions.defaults());
  }

  /** Does what {@link #recordBatchBuilder(Schema)} does, with options. */
  public static RecordBatchBuilder recordBatchBuilder(Schema schema, BuildOptions options) {
    return new RecordBatchBuilder(schema, PlainReaders.addedTo(options, schema));
  }
}
