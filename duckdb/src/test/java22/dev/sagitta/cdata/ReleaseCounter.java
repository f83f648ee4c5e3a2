package dev.sagitta.cdata;

import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.ffi.NativeAccess;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between a struct and its release callback, and counts the calls. */
final class ReleaseCounter {
  private final AtomicInteger calls = new AtomicInteger();

  ReleaseCounter(CStruct struct) {
    long original = struct.get("release");
    long counting =
        NativeAccess.get()
            .newRelease(
                address -> {
                  calls.incrementAndGet();
                  CStruct moved = CStruct.at(struct.kind(), address);
                  moved.set("release", original);
                  moved.release();
                });
    struct.set("release", counting);
  }

  int calls() {
    return calls.get();
  }
}
