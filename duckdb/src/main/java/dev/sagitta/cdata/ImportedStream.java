package dev.sagitta.cdata;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads an {@code ArrowArrayStream}, which is released as soon as it ends or fails. */
final class ImportedStream implements BatchStream {
  private final List<Extension> extensions;
  private final Schema schema;
  private @Nullable CStruct stream;
  private @Nullable Imported<RecordBatch> current;
  private @Nullable RuntimeException failure;
  private boolean closed;

  /** Takes over a stream. If its schema cannot be read, the stream is released. */
  ImportedStream(CStruct source, List<Extension> extensions) {
    CStruct moved = source.move();
    try (Arena scratch = Arena.ofConfined()) {
      this.schema =
          SchemaCodec.readSchemaAndRelease(call(moved, "get_schema", CData.SCHEMA, scratch));
    } catch (RuntimeException | Error e) {
      moved.dispose();
      throw e;
    }
    this.stream = moved;
    this.extensions = extensions;
  }

  /** Calls {@code get_schema} or {@code get_next}, and returns the struct that it filled. */
  private static CStruct call(CStruct stream, String callback, StructLayout result, Arena scratch) {
    MemorySegment function = stream.pointer(callback);
    if (NativeCalls.isNull(function)) {
      throw new MalformedDataException("the ArrowArrayStream has no " + callback);
    }
    MemorySegment out = scratch.allocate(result);
    int code = NativeCalls.callGet(function, stream.memory(), out);
    if (code != 0) {
      MemorySegment getLastError = stream.pointer("get_last_error");
      String message =
          NativeCalls.isNull(getLastError)
              ? null
              : NativeCalls.callGetError(getLastError, stream.memory());
      throw new ProducerException(
          message == null || message.isEmpty()
              ? callback + " failed with the code " + code
              : message,
          code);
    }
    return new CStruct(result, out);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public @Nullable RecordBatch read() {
    return next(this::borrow);
  }

  @Override
  public @Nullable RecordBatch readCopy() {
    return next(this::copy);
  }

  private RecordBatch borrow(CStruct array) {
    current =
        Imported.of(array, extensions, (importer, moved) -> importer.recordBatch(moved, schema));
    return current.get();
  }

  private RecordBatch copy(CStruct array) {
    try {
      return new ArrayImporter(null, extensions).recordBatch(array, schema);
    } finally {
      array.release();
    }
  }

  private synchronized @Nullable RecordBatch next(Function<CStruct, RecordBatch> importing) {
    if (closed) {
      throw new IllegalStateException("the stream is closed");
    }
    // A failure is repeated, because going on would skip a batch and ending would look like
    // success.
    if (failure != null) {
      throw failure;
    }
    releaseCurrent();
    if (stream == null) {
      return null;
    }
    try (Arena scratch = Arena.ofConfined()) {
      CStruct array = call(stream, "get_next", CData.ARRAY, scratch);
      if (array.isReleased()) {
        releaseStream();
        return null;
      }
      return importing.apply(array);
    } catch (RuntimeException e) {
      throw fail(e);
    } catch (OutOfMemoryError e) {
      throw fail(new LimitExceededException("the heap has no room for the next batch", e));
    }
  }

  private RuntimeException fail(RuntimeException reason) {
    failure = reason;
    releaseStream();
    return reason;
  }

  @Override
  public synchronized void close() {
    closed = true;
    releaseStream();
    releaseCurrent();
  }

  private void releaseCurrent() {
    if (current != null) {
      current.close();
      current = null;
    }
  }

  private void releaseStream() {
    if (stream != null) {
      stream.dispose();
      stream = null;
    }
  }
}
