package dev.sagitta.cdata;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Serves record batches as an {@code ArrowArrayStream}, to whichever thread calls it. */
final class ExportedStream {
  // These errno values are the same on Linux, macOS and Windows.
  private static final int EIO = 5;
  private static final int ENOMEM = 12;
  private static final int EINVAL = 22;

  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final MemorySegment GET_SCHEMA =
      NativeCalls.callback(LOOKUP, "getSchema", NativeCalls.GET);
  private static final MemorySegment GET_NEXT =
      NativeCalls.callback(LOOKUP, "getNext", NativeCalls.GET);
  private static final MemorySegment GET_LAST_ERROR =
      NativeCalls.callback(LOOKUP, "getLastError", NativeCalls.GET_ERROR);
  private static final MemorySegment RELEASE =
      NativeCalls.callback(LOOKUP, "release", NativeCalls.RELEASE);

  /** The streams that are not yet released, by the id in their {@code private_data}. */
  private static final Map<Long, ExportedStream> LIVE = new ConcurrentHashMap<>();

  private static final AtomicLong LAST_ID = new AtomicLong();

  private final Schema schema;
  private final Iterator<RecordBatch> batches;
  private volatile MemorySegment lastError = MemorySegment.NULL;

  private ExportedStream(Schema schema, Iterator<RecordBatch> batches) {
    this.schema = schema;
    this.batches = batches;
  }

  static void export(Schema schema, Iterator<RecordBatch> batches, CStruct out) {
    long id = LAST_ID.incrementAndGet();
    out.set("get_schema", GET_SCHEMA);
    out.set("get_next", GET_NEXT);
    out.set("get_last_error", GET_LAST_ERROR);
    out.set("release", RELEASE);
    out.set("private_data", MemorySegment.ofAddress(id));
    LIVE.put(id, new ExportedStream(schema, batches));
  }

  private static long id(MemorySegment stream) {
    return CStruct.at(CData.STREAM, stream).pointer("private_data").address();
  }

  @SuppressWarnings("unused") // Called from C.
  private static int getSchema(MemorySegment stream, MemorySegment out) {
    return serve(
        stream,
        self -> SchemaCodec.write(SchemaCodec.asField(self.schema), CStruct.at(CData.SCHEMA, out)));
  }

  @SuppressWarnings("unused") // Called from C.
  private static int getNext(MemorySegment stream, MemorySegment out) {
    return serve(stream, self -> self.writeNext(CStruct.at(CData.ARRAY, out)));
  }

  private void writeNext(CStruct out) {
    out.memory().fill((byte) 0);
    if (batches.hasNext()) {
      RecordBatch batch = batches.next();
      schema.requireSameFields(batch.schema());
      ArrayExporter.export(batch, out);
    }
  }

  /** Turns whatever is thrown into an error code, since C cannot unwind and the JVM would abort. */
  private static int serve(MemorySegment stream, Consumer<ExportedStream> call) {
    ExportedStream self = LIVE.get(id(stream));
    if (self == null) {
      return EINVAL;
    }
    self.lastError = MemorySegment.NULL;
    try {
      call.accept(self);
      return 0;
    } catch (Throwable e) {
      return self.reportFailure(e);
    }
  }

  /** Keeps the message for {@code get_last_error}, and returns the error code. */
  private int reportFailure(Throwable failure) {
    try {
      boolean badData = failure instanceof ArrowException;
      lastError =
          Arena.ofAuto()
              .allocateFrom(badData ? String.valueOf(failure.getMessage()) : failure.toString());
      return badData ? EINVAL : EIO;
    } catch (Throwable noMemoryForMessage) {
      return ENOMEM;
    }
  }

  @SuppressWarnings("unused") // Called from C.
  private static MemorySegment getLastError(MemorySegment stream) {
    ExportedStream self = LIVE.get(id(stream));
    return self == null ? MemorySegment.NULL : self.lastError;
  }

  @SuppressWarnings("unused") // Called from C.
  private static void release(MemorySegment stream) {
    LIVE.remove(id(stream));
    CStruct.at(CData.STREAM, stream).set("release", MemorySegment.NULL);
  }
}
