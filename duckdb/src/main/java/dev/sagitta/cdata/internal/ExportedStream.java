package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Serves record batches as an {@code ArrowArrayStream}, to whichever thread calls it. */
public final class ExportedStream {
  // These errno values are the same on Linux, macOS and Windows.
  private static final int EIO = 5;
  private static final int ENOMEM = 12;
  private static final int EINVAL = 22;

  private static final long GET_SCHEMA = NativeAccess.get().newGetter(ExportedStream::getSchema);
  private static final long GET_NEXT = NativeAccess.get().newGetter(ExportedStream::getNext);
  private static final long GET_LAST_ERROR =
      NativeAccess.get().newErrorGetter(ExportedStream::getLastError);
  private static final long RELEASE = NativeAccess.get().newRelease(ExportedStream::release);

  /** The streams that are not yet released, by the id in their {@code private_data}. */
  private static final Map<Long, ExportedStream> LIVE = new ConcurrentHashMap<>();

  private static final AtomicLong LAST_ID = new AtomicLong();

  private final Schema schema;
  private final BatchSource<?> batches;

  /** The address of the last call's error message, which this stream owns. */
  private final AtomicLong lastError = new AtomicLong(NULL);

  /** The work of one of the stream's callbacks. */
  @FunctionalInterface
  private interface Call {
    void run(ExportedStream stream) throws Exception;
  }

  private ExportedStream(BatchSource<?> batches) {
    this.schema = batches.schema();
    this.batches = batches;
  }

  /** Fills a struct with a stream that copies each batch as it is asked for. */
  public static void export(BatchSource<?> batches, CStruct out) {
    ExportedStream stream = new ExportedStream(batches);
    long id = LAST_ID.incrementAndGet();
    out.set("get_schema", GET_SCHEMA);
    out.set("get_next", GET_NEXT);
    out.set("get_last_error", GET_LAST_ERROR);
    out.set("release", RELEASE);
    out.set("private_data", id);
    LIVE.put(id, stream);
  }

  private static long id(long stream) {
    return CStruct.at(StructKind.STREAM, stream).get("private_data");
  }

  private static int getSchema(long stream, long out) {
    return serve(
        stream,
        self ->
            SchemaCodec.write(
                SchemaCodec.asField(self.schema), CStruct.at(StructKind.SCHEMA, out)));
  }

  private static int getNext(long stream, long out) {
    return serve(stream, self -> self.writeNext(CStruct.at(StructKind.ARRAY, out)));
  }

  private void writeNext(CStruct out) throws Exception {
    out.clear();
    RecordBatch batch = batches.read();
    while (batch == null && batches.nextStream()) {
      batch = batches.read();
    }
    if (batch != null) {
      schema.requireSameFields(batch.schema());
      ArrayExporter.export(batch, out);
    }
  }

  /** Turns whatever is thrown into an error code, since C cannot unwind and the JVM would abort. */
  private static int serve(long stream, Call call) {
    ExportedStream self = LIVE.get(id(stream));
    if (self == null) {
      return EINVAL;
    }
    self.replaceError(NULL);
    try {
      call.run(self);
      return 0;
    } catch (Throwable e) {
      return self.reportFailure(e);
    }
  }

  /** Keeps the message for {@code get_last_error}, and returns the error code. */
  private int reportFailure(Throwable failure) {
    try {
      boolean badData = failure instanceof ArrowException;
      String message = badData ? String.valueOf(failure.getMessage()) : failure.toString();
      byte[] bytes = (message + '\0').getBytes(UTF_8);
      long address = NativeMemory.allocate(bytes.length);
      NativeMemory.at(address, bytes.length).put(bytes);
      replaceError(address);
      return badData ? EINVAL : EIO;
    } catch (Throwable noMemoryForMessage) {
      return ENOMEM;
    }
  }

  private void replaceError(long message) {
    NativeMemory.free(lastError.getAndSet(message));
  }

  private static long getLastError(long stream) {
    ExportedStream self = LIVE.get(id(stream));
    return self == null ? NULL : self.lastError.get();
  }

  private static void release(long stream) {
    ExportedStream self = LIVE.remove(id(stream));
    if (self != null) {
      self.replaceError(NULL);
    }
    CStruct.at(StructKind.STREAM, stream).set("release", NULL);
  }
}
