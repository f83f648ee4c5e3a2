package dev.sagitta.cdata;

import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A batch over memory that its producer owns. Closing gives the memory back; from then on, reading
 * the batch or any view of it throws {@link IllegalStateException}, on whichever thread.
 *
 * @param <T> {@link Batch} or {@link RecordBatch}
 */
public final class Imported<T> implements AutoCloseable {
  private final Arena arena;
  private final T value;

  private Imported(Arena arena, T value) {
    this.arena = arena;
    this.value = value;
  }

  /** Takes over an array. If importing fails, it is released. */
  static <T> Imported<T> of(
      CStruct array, List<Extension> extensions, BiFunction<ArrayImporter, CStruct, T> importing) {
    CStruct moved = array.move();
    Arena arena = Arena.ofShared();
    NativeCalls.onClose(arena, moved::dispose);
    try {
      return new Imported<>(arena, importing.apply(new ArrayImporter(arena, extensions), moved));
    } catch (RuntimeException | Error e) {
      arena.close();
      throw e;
    }
  }

  /**
   * Returns the batch.
   *
   * @throws IllegalStateException if this has been closed
   */
  public T get() {
    if (!arena.scope().isAlive()) {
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
  public synchronized void close() {
    if (arena.scope().isAlive()) {
      arena.close();
    }
  }
}
