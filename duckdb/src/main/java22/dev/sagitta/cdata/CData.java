package dev.sagitta.cdata;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.sagitta.cdata.internal.ArrayExporter;
import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.ExportedStream;
import dev.sagitta.cdata.internal.SchemaCodec;
import dev.sagitta.cdata.internal.StructKind;
import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;

/**
 * Hands Arrow data to and from native code through the C data and C stream interfaces. It needs JDK
 * 22 or later, where {@link CPointers} works on any.
 *
 * <p>Each method takes the memory of one struct: allocate it with {@code
 * arena.allocate(CData.ARRAY)} and the like, or wrap the address of one that native code allocated
 * with {@code MemorySegment.ofAddress}. A null pointer or heap memory is an {@link
 * IllegalArgumentException}. The pointers in a struct cannot be checked, so a producer must keep to
 * the specification.
 *
 * <p>An import takes the struct over: it is marked released afterwards, also if the import fails.
 * An export overwrites the struct with a checked copy of the data, which the consumer releases. The
 * copy holds no value of a row that was left out, as {@link Table#withoutLeftOutValues} says.
 */
public final class CData {
  static {
    if (Runtime.version().feature() < 22) {
      throw new NoClassDefFoundError(
          "CData needs java.lang.foreign of JDK 22 or later; CPointers works on this JDK");
    }
  }

  /** The layout of {@code struct ArrowSchema}. */
  public static final StructLayout SCHEMA =
      MemoryLayout.structLayout(
              ADDRESS.withName("format"),
              ADDRESS.withName("name"),
              ADDRESS.withName("metadata"),
              JAVA_LONG.withName("flags"),
              JAVA_LONG.withName("n_children"),
              ADDRESS.withName("children"),
              ADDRESS.withName("dictionary"),
              ADDRESS.withName("release"),
              ADDRESS.withName("private_data"))
          .withName("ArrowSchema");

  /** The layout of {@code struct ArrowArray}. */
  public static final StructLayout ARRAY =
      MemoryLayout.structLayout(
              JAVA_LONG.withName("length"),
              JAVA_LONG.withName("null_count"),
              JAVA_LONG.withName("offset"),
              JAVA_LONG.withName("n_buffers"),
              JAVA_LONG.withName("n_children"),
              ADDRESS.withName("buffers"),
              ADDRESS.withName("children"),
              ADDRESS.withName("dictionary"),
              ADDRESS.withName("release"),
              ADDRESS.withName("private_data"))
          .withName("ArrowArray");

  /** The layout of {@code struct ArrowArrayStream}. */
  public static final StructLayout STREAM =
      MemoryLayout.structLayout(
              ADDRESS.withName("get_schema"),
              ADDRESS.withName("get_next"),
              ADDRESS.withName("get_last_error"),
              ADDRESS.withName("release"),
              ADDRESS.withName("private_data"))
          .withName("ArrowArrayStream");

  private CData() {}

  /**
   * Reads an {@code ArrowSchema} as one field.
   *
   * @throws MalformedDataException if the struct is released or breaks the specification
   * @throws UnsupportedFeatureException if it describes a type that Sagitta does not know
   * @throws LimitExceededException if its types are nested more than 256 deep
   */
  public static Field importField(MemorySegment schema) {
    return SchemaCodec.readAndRelease(struct(StructKind.SCHEMA, schema));
  }

  /**
   * Reads an {@code ArrowSchema} of a struct as the schema of record batches.
   *
   * @throws MalformedDataException if the struct is released or breaks the specification
   * @throws UnsupportedFeatureException if it describes a type that Sagitta does not know
   * @throws LimitExceededException if its types are nested more than 256 deep
   * @throws SchemaException if its type is not a struct
   */
  public static Schema importSchema(MemorySegment schema) {
    return SchemaCodec.readSchemaAndRelease(struct(StructKind.SCHEMA, schema));
  }

  /**
   * Returns an {@code ArrowArray} of this field as a batch, with no copy.
   *
   * @throws MalformedDataException if the struct is released or does not have the layout of the
   *     field
   * @throws LimitExceededException if it has more rows or a larger buffer than a batch holds
   */
  public static Imported<Batch> importBatch(
      MemorySegment array, Field field, Extension... extensions) {
    return Imported.batch(struct(StructKind.ARRAY, array), field, extensions);
  }

  /**
   * Returns an {@code ArrowArray} of a struct as a record batch, with no copy.
   *
   * @throws MalformedDataException if the struct is released or does not have the layout of the
   *     schema, or has null rows
   * @throws LimitExceededException if it has more rows or a larger buffer than a batch holds
   */
  public static Imported<RecordBatch> importRecordBatch(
      MemorySegment array, Schema schema, Extension... extensions) {
    return Imported.recordBatch(struct(StructKind.ARRAY, array), schema, extensions);
  }

  /**
   * Returns the record batches of an {@code ArrowArrayStream}.
   *
   * @throws ProducerException if the producer fails to give the schema
   * @throws ArrowException if the struct is released, or {@link #importSchema} would refuse the
   *     schema
   */
  public static BatchStream importStream(MemorySegment stream, Extension... extensions) {
    return ImportedStream.open(struct(StructKind.STREAM, stream), extensions);
  }

  /**
   * Fills an {@code ArrowSchema} with a field.
   *
   * @throws UnsupportedFeatureException if a name or a time zone holds the character U+0000
   */
  public static void exportField(Field field, MemorySegment out) {
    SchemaCodec.write(field, struct(StructKind.SCHEMA, out));
  }

  /**
   * Fills an {@code ArrowSchema} with a struct of the schema's fields.
   *
   * @throws UnsupportedFeatureException if a name or a time zone holds the character U+0000
   */
  public static void exportSchema(Schema schema, MemorySegment out) {
    exportField(SchemaCodec.asField(schema), out);
  }

  /**
   * Fills an {@code ArrowArray} with a batch.
   *
   * @throws MalformedDataException if the data is not valid
   * @throws LimitExceededException if native memory runs out
   */
  public static void exportBatch(Batch batch, MemorySegment out) {
    ArrayExporter.export(batch, struct(StructKind.ARRAY, out));
  }

  /**
   * Fills an {@code ArrowArray} with a struct of the record batch's columns.
   *
   * @throws MalformedDataException if the data is not valid
   * @throws LimitExceededException if native memory runs out
   */
  public static void exportRecordBatch(RecordBatch batch, MemorySegment out) {
    ArrayExporter.export(batch, struct(StructKind.ARRAY, out));
  }

  /** Fills an {@code ArrowArrayStream} that copies each batch of a table as it is asked for. */
  public static void exportStream(Table table, MemorySegment out) {
    // Trimmed as a whole, batches that share a dictionary still do.
    exportStream(BatchSource.of(table.withoutLeftOutValues()), out);
  }

  /**
   * Fills an {@code ArrowArrayStream} that reads and copies each batch as it is asked for. The
   * source is read on the consumer's threads, and what it throws becomes the stream's error. Keep
   * it open until the consumer has released the stream, and then close it yourself.
   */
  public static void exportStream(BatchSource<?> batches, MemorySegment out) {
    ExportedStream.export(batches, struct(StructKind.STREAM, out));
  }

  /**
   * Releases a struct that nobody will import or consume. It does nothing to one that is released
   * already.
   *
   * @param layout {@link #SCHEMA}, {@link #ARRAY} or {@link #STREAM}
   */
  public static void release(StructLayout layout, MemorySegment struct) {
    struct(kindOf(layout), struct).release();
  }

  private static StructKind kindOf(StructLayout layout) {
    for (StructKind kind : StructKind.values()) {
      if (kind.size() == layout.byteSize()) {
        return kind;
      }
    }
    throw new IllegalArgumentException("expected SCHEMA, ARRAY or STREAM, found " + layout);
  }

  /** Returns the struct at a pointer, which may be a bare address with no size. */
  private static CStruct struct(StructKind kind, MemorySegment pointer) {
    if (!pointer.isNative() || pointer.address() == NativeMemory.NULL) {
      throw new IllegalArgumentException(
          "expected the address of an " + kind + ", found " + pointer);
    }
    // A buffer over the caller's segment keeps its checks, such as that its arena is still open.
    return pointer.byteSize() == 0
        ? CStruct.at(kind, pointer.address())
        : new CStruct(kind, pointer.address(), pointer.asSlice(0, kind.size()).asByteBuffer());
  }
}
