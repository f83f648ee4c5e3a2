package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;

import dev.sagitta.cdata.internal.ffi.CopyingLease;
import dev.sagitta.cdata.internal.ffi.Lease;
import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads an {@code ArrowArrayStream}, which is released as soon as it ends or fails. */
public final class StreamImporter {
  private final List<Extension> extensions;
  private final Failures failures;
  private final Schema schema;
  private @Nullable CStruct stream;
  private @Nullable Lease current;
  private @Nullable RuntimeException failure;
  private boolean closed;

  /** Makes exceptions of a producer's errors. */
  @FunctionalInterface
  public interface Failures {
    /** Returns the exception for a message and an error code. */
    RuntimeException of(String message, int code);
  }

  /** Takes over a stream. If its schema cannot be read, the stream is released. */
  public static StreamImporter open(CStruct source, List<Extension> extensions, Failures failures) {
    source.requireLive();
    try {
      return new StreamImporter(source, readSchema(source, failures), extensions, failures);
    } catch (RuntimeException | Error e) {
      source.release();
      throw e;
    }
  }

  /** Takes over a stream whose batches have the layout of a schema. */
  public StreamImporter(
      CStruct source, Schema schema, List<Extension> extensions, Failures failures) {
    this.extensions = extensions;
    this.failures = failures;
    this.schema = schema;
    this.stream = source.move();
  }

  /** Returns the schema that a stream declares. */
  public static Schema readSchema(CStruct source, Failures failures) {
    CStruct out = call(source, "get_schema", StructKind.SCHEMA, failures);
    try {
      return SchemaCodec.readSchemaAndRelease(out);
    } finally {
      NativeMemory.free(out.address());
    }
  }

  /** Calls {@code get_schema} or {@code get_next}, and returns the new struct that it filled. */
  private static CStruct call(
      CStruct source, String callback, StructKind result, Failures failures) {
    long function = source.get(callback);
    if (function == NULL) {
      throw new MalformedDataException("the ArrowArrayStream has no " + callback);
    }
    CStruct out = CStruct.allocate(result);
    int code = NativeAccess.get().callGetter(function, source.address(), out.address());
    if (code != 0) {
      // After a failure the struct holds nothing to release.
      NativeMemory.free(out.address());
      String message = lastError(source);
      throw failures.of(
          message == null || message.isEmpty()
              ? callback + " failed with the code " + code
              : message,
          code);
    }
    return out;
  }

  private static @Nullable String lastError(CStruct source) {
    long function = source.get("get_last_error");
    return function == NULL
        ? null
        : NativeMemory.string(NativeAccess.get().callErrorGetter(function, source.address()));
  }

  /** Returns the fields of every batch. */
  public Schema schema() {
    return schema;
  }

  /** Returns the next batch, which lasts until the one after it is asked for; or null. */
  public @Nullable RecordBatch read() {
    return next(this::borrow);
  }

  /** Returns a copy of the next batch, or null. */
  public @Nullable RecordBatch readCopy() {
    return next(this::copy);
  }

  private RecordBatch borrow(CStruct array) {
    current = NativeAccess.get().lease(array::dispose);
    return new ArrayImporter(current, extensions).recordBatch(array, schema);
  }

  private RecordBatch copy(CStruct array) {
    try (Lease lease = new CopyingLease(array::dispose)) {
      return new ArrayImporter(lease, extensions).recordBatch(array, schema);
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
    try {
      CStruct array = call(stream, "get_next", StructKind.ARRAY, failures);
      if (array.isReleased()) {
        array.dispose();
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
    releaseCurrent();
    releaseStream();
    return reason;
  }

  /** Releases the current batch and the stream, unless they are released already. */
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
