package dev.sagitta.cdata;

import dev.sagitta.cdata.internal.ArrayImporter;
import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.ffi.Lease;
import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A batch over memory that its producer owns. Closing gives the memory back; from then on, reading
 * the batch or any view of it throws {@link IllegalStateException}, on whichever thread. Where
 * native code is called through JNA, the batch is a copy and stays valid.
 *
 * @param <T> {@link Batch} or {@link RecordBatch}
 */
public final class Imported<T> implements AutoCloseable {
  private final Lease lease;
  private final T value;

  private Imported(Lease lease, T value) {
    this.lease = lease;
    this.value = value;
  }

  static Imported<Batch> batch(CStruct array, Field field, Extension[] extensions) {
    return of(array, List.of(extensions), (importer, moved) -> importer.batch(moved, field));
  }

  static Imported<RecordBatch> recordBatch(CStruct array, Schema schema, Extension[] extensions) {
    return of(array, List.of(extensions), (importer, moved) -> importer.recordBatch(moved, schema));
  }

  /** Takes over an array. If importing fails, it is released. */
  private static <T> Imported<T> of(
      CStruct array, List<Extension> extensions, BiFunction<ArrayImporter, CStruct, T> importing) {
    CStruct moved = array.move();
    Lease lease = NativeAccess.get().lease(moved::dispose);
    try {
      return new Imported<>(lease, importing.apply(new ArrayImporter(lease, extensions), moved));
    } catch (RuntimeException | Error e) {
      lease.close();
      throw e;
    }
  }

  /**
   * Returns the batch.
   *
   * @throws IllegalStateException if this has been closed
   */
  public T get() {
    if (!lease.isOpen()) {
      throw new IllegalStateException("the imported batch has been released");
    }
    return value;
  }

  /**
   * Releases the memory, unless it is released already.
   *
   * @throws IllegalStateException if another thread is in the midst of I/O on one of the buffers;
   *     nothing is released then, and closing can be tried again
   */
  @Override
  public void close() {
    lease.close();
  }
}
