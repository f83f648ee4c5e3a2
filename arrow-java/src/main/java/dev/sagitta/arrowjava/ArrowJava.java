package dev.sagitta.arrowjava;

import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.ipc.MessageEncoder;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.jspecify.annotations.Nullable;

/**
 * Converts between Sagitta and arrow-java. Data is copied once, so neither side's objects depend on
 * the other's.
 *
 * <pre>{@code
 * Table table = ArrowJava.toTable(reader);
 * try (ArrowReader again = ArrowJava.toReader(table, allocator)) { ... }
 * }</pre>
 *
 * <p>On the way to arrow-java, a decimal of 32 or 64 bits gets 128, and a dictionary within another
 * is decoded. For any other type that it lacks, a call throws an {@link
 * UnsupportedFeatureException} that names the column.
 */
public final class ArrowJava {
  private static final DictionaryProvider NO_DICTIONARIES =
      new DictionaryProvider.MapDictionaryProvider();

  private ArrowJava() {}

  /**
   * Converts a schema whose dictionary fields have the types of their values, as one from IPC or
   * Flight has.
   *
   * @throws SchemaException if a dictionary field has the type of its indices, as in a {@code
   *     VectorSchemaRoot}
   */
  public static Schema toSchema(org.apache.arrow.vector.types.pojo.Schema schema) {
    return toSchema(schema, NO_DICTIONARIES);
  }

  /** Converts a schema whose dictionaries tell the types of their values. */
  public static Schema toSchema(
      org.apache.arrow.vector.types.pojo.Schema schema, DictionaryProvider dictionaries) {
    return new Importer(schema, dictionaries).schema();
  }

  /**
   * Copies the rows of vectors that have no dictionaries.
   *
   * @throws SchemaException if one has a dictionary
   */
  public static Table toTable(VectorSchemaRoot root) {
    return toTable(root, NO_DICTIONARIES);
  }

  /**
   * Copies the rows of some vectors, with their dictionaries.
   *
   * @throws SchemaException if a dictionary is missing
   */
  public static Table toTable(VectorSchemaRoot root, DictionaryProvider dictionaries) {
    return new Importer(root.getSchema(), dictionaries).copy(root).toTable();
  }

  /** Copies the remaining batches of a reader, which stays open. */
  public static Table toTable(ArrowReader reader) throws IOException {
    BatchSource<IOException> source = batches(reader);
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
      batches.add(batch);
    }
    return Table.of(source.schema(), batches);
  }

  /**
   * Returns a source that copies each batch of a reader as it is asked for. The reader stays the
   * caller's to close.
   */
  public static BatchSource<IOException> batches(ArrowReader reader) throws IOException {
    Importer importer = new Importer(reader.getVectorSchemaRoot().getSchema(), reader);
    return new BatchSource<>() {
      @Override
      public Schema schema() {
        return importer.schema();
      }

      @Override
      public @Nullable RecordBatch read() throws IOException {
        return reader.loadNextBatch() ? importer.copy(reader.getVectorSchemaRoot()) : null;
      }
    };
  }

  /**
   * Converts a schema. Its dictionary fields have the types of their values, as in one from IPC or
   * Flight.
   */
  public static org.apache.arrow.vector.types.pojo.Schema fromSchema(Schema schema) {
    return ExportingReader.schemaOf(new MessageEncoder(KnownTypes.of(schema)));
  }

  /** Copies a record batch into vectors, which the caller must close. */
  public static Vectors toVectors(RecordBatch batch, BufferAllocator allocator) {
    ExportingReader reader = new ExportingReader(BatchSource.of(batch.toTable()), allocator);
    try {
      reader.loadNextBatch();
      return new Vectors(reader.getVectorSchemaRoot(), reader);
    } catch (IOException | RuntimeException e) {
      reader.close();
      throw e instanceof IOException failure
          ? new UncheckedIOException(failure)
          : (RuntimeException) e;
    }
  }

  /** Returns a reader of a table's batches, which the caller must close. */
  public static ArrowReader toReader(Table table, BufferAllocator allocator) {
    // Trimmed as a whole, batches that share a dictionary still do.
    return toReader(BatchSource.of(table.withoutLeftOutValues()), allocator);
  }

  /**
   * Returns a reader that copies each batch of a source as it is asked for. Closing it leaves the
   * source open.
   */
  public static ArrowReader toReader(BatchSource<?> source, BufferAllocator allocator) {
    return new ExportingReader(source, allocator);
  }
}
