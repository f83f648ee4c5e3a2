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
  // These three numbers are the same on Linux, macOS and Windows.
  private static final int EIO = 5;
  private static final int ENOMEM = 12;
  private static final int EINVAL = 22;

  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final MemorySegment GET_SCHEMA = Native.callback(LOOKUP, "getSchema", Native.GET);
  private static final MemorySegment GET_NEXT = Native.callback(LOOKUP, "getNext", Native.GET);
  private static final MemorySegment GET_LAST_ERROR =
      Native.callback(LOOKUP, "getLastError", Native.GET_ERROR);
  private static final MemorySegment RELEASE = Native.callback(LOOKUP, "release", Native.RELEASE);

  /** The streams that are not yet released, by the number in their {@code private_data}. */
  private static final Map<Long, ExportedStream> LIVE = new ConcurrentHashMap<>();

  private static final AtomicLong LAST_NUMBER = new AtomicLong();

  private final Schema schema;
  private final Iterator<RecordBatch> batches;
  private volatile MemorySegment lastError = MemorySegment.NULL;

  private ExportedStream(Schema schema, Iterator<RecordBatch> batches) {
    this.schema = schema;
    this.batches = batches;
  }

  static void export(Schema schema, Iterator<RecordBatch> batches, CStruct out) {
    long number = LAST_NUMBER.incrementAndGet();
    out.set("get_schema", GET_SCHEMA);
    out.set("get_next", GET_NEXT);
    out.set("get_last_error", GET_LAST_ERROR);
    out.set("release", RELEASE);
    out.set("private_data", MemorySegment.ofAddress(number));
    LIVE.put(number, new ExportedStream(schema, batches));
  }

  private static long number(MemorySegment stream) {
    return CStruct.at(CData.STREAM, stream).pointer("private_data").address();
  }

  @SuppressWarnings("unused") // Called from C.
  private static int getSchema(MemorySegment stream, MemorySegment out) {
    return serve(
        stream,
        self -> CSchemas.write(CSchemas.asField(self.schema), CStruct.at(CData.SCHEMA, out)));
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
    ExportedStream self = LIVE.get(number(stream));
    if (self == null) {
      return EINVAL;
    }
    self.lastError = MemorySegment.NULL;
    try {
      call.accept(self);
      return 0;
    } catch (Throwable e) {
      return self.record(e);
    }
  }

  private int record(Throwable failure) {
    try {
      boolean explains = failure instanceof ArrowException;
      lastError =
          Arena.ofAuto()
              .allocateFrom(explains ? String.valueOf(failure.getMessage()) : failure.toString());
      return explains ? EINVAL : EIO;
    } catch (Throwable noMemoryForMessage) {
      return ENOMEM;
    }
  }

  @SuppressWarnings("unused") // Called from C.
  private static MemorySegment getLastError(MemorySegment stream) {
    ExportedStream self = LIVE.get(number(stream));
    return self == null ? MemorySegment.NULL : self.lastError;
  }

  @SuppressWarnings("unused") // Called from C.
  private static void release(MemorySegment stream) {
    LIVE.remove(number(stream));
    CStruct.at(CData.STREAM, stream).set("release", MemorySegment.NULL);
  }
}
