package dev.sagitta.cdata;

import dev.sagitta.cdata.internal.ArrayExporter;
import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.ExportedStream;
import dev.sagitta.cdata.internal.SchemaCodec;
import dev.sagitta.cdata.internal.StructKind;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;

/**
 * The C data and C stream interfaces by the addresses of their structs, as JNI layers pass them. It
 * works on every JDK from 17. Before JDK 22, an import copies the data to the heap.
 *
 * <pre>{@code
 * try (CPointers.Struct stream = CPointers.newStream()) {
 *   scanner.export(stream.address());
 *   try (BatchStream batches = CPointers.importStream(stream.address())) { ... }
 * }
 * }</pre>
 *
 * <p>An import takes the struct's contents over, and marks it released even if it fails. An export
 * overwrites the struct with a checked copy of the data, which the consumer releases. Data that is
 * malformed, unsupported or too large is an {@link ArrowException}, and the address 0 an {@link
 * IllegalArgumentException}. No other address can be checked, so a wrong one can crash the JVM.
 */
public final class CPointers {
  private CPointers() {}

  /** The native memory of one struct, which starts out as released. */
  public static final class Struct implements AutoCloseable {
    private final CStruct struct;
    private boolean closed;

    private Struct(StructKind kind) {
      struct = CStruct.allocate(kind);
    }

    /**
     * Returns the struct's address.
     *
     * @throws IllegalStateException if this has been closed
     */
    public synchronized long address() {
      if (closed) {
        throw new IllegalStateException("the " + struct.kind() + " has been freed");
      }
      return struct.address();
    }

    /**
     * Releases the contents, unless they have been released or taken over, and frees the memory.
     */
    @Override
    public synchronized void close() {
      if (!closed) {
        closed = true;
        struct.dispose();
      }
    }
  }

  /** Allocates an {@code ArrowSchema}. */
  public static Struct newSchema() {
    return new Struct(StructKind.SCHEMA);
  }

  /** Allocates an {@code ArrowArray}. */
  public static Struct newArray() {
    return new Struct(StructKind.ARRAY);
  }

  /** Allocates an {@code ArrowArrayStream}. */
  public static Struct newStream() {
    return new Struct(StructKind.STREAM);
  }

  /** Reads an {@code ArrowSchema} as one field. */
  public static Field importField(long schema) {
    return SchemaCodec.readAndRelease(CStruct.at(StructKind.SCHEMA, schema));
  }

  /** Reads an {@code ArrowSchema} of a struct as the schema of record batches. */
  public static Schema importSchema(long schema) {
    return SchemaCodec.readSchemaAndRelease(CStruct.at(StructKind.SCHEMA, schema));
  }

  /** Returns an {@code ArrowArray} of this field as a batch. */
  public static Imported<Batch> importBatch(long array, Field field, Extension... extensions) {
    return Imported.batch(CStruct.at(StructKind.ARRAY, array), field, extensions);
  }

  /** Returns an {@code ArrowArray} of a struct as a record batch. */
  public static Imported<RecordBatch> importRecordBatch(
      long array, Schema schema, Extension... extensions) {
    return Imported.recordBatch(CStruct.at(StructKind.ARRAY, array), schema, extensions);
  }

  /**
   * Returns the record batches of an {@code ArrowArrayStream}.
   *
   * @throws ProducerException if the producer fails to give the schema
   */
  public static BatchStream importStream(long stream, Extension... extensions) {
    return ImportedStream.open(CStruct.at(StructKind.STREAM, stream), extensions);
  }

  /** Fills an {@code ArrowSchema} with a field. */
  public static void exportField(Field field, long out) {
    SchemaCodec.write(field, CStruct.at(StructKind.SCHEMA, out));
  }

  /** Fills an {@code ArrowSchema} with a struct of the schema's fields. */
  public static void exportSchema(Schema schema, long out) {
    exportField(SchemaCodec.asField(schema), out);
  }

  /** Fills an {@code ArrowArray} with a batch. */
  public static void exportBatch(Batch batch, long out) {
    ArrayExporter.export(batch, CStruct.at(StructKind.ARRAY, out));
  }

  /** Fills an {@code ArrowArray} with a struct of the record batch's columns. */
  public static void exportRecordBatch(RecordBatch batch, long out) {
    ArrayExporter.export(batch, CStruct.at(StructKind.ARRAY, out));
  }

  /** Fills an {@code ArrowArrayStream} that copies each batch of a table as it is asked for. */
  public static void exportStream(Table table, long out) {
    exportStream(BatchSource.of(table.withoutLeftOutValues()), out);
  }

  /**
   * Fills an {@code ArrowArrayStream} that reads a source on the consumer's threads. Keep the
   * source open until the consumer has released the stream.
   */
  public static void exportStream(BatchSource<?> batches, long out) {
    ExportedStream.export(batches, CStruct.at(StructKind.STREAM, out));
  }
}
