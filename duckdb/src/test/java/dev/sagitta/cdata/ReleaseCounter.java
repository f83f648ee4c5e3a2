package dev.sagitta.cdata;

import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between a struct and its release callback, and counts the calls. */
final class ReleaseCounter {
  private final AtomicInteger calls = new AtomicInteger();
  private final StructLayout layout;
  private final MemorySegment original;

  ReleaseCounter(CStruct struct, Arena arena) throws ReflectiveOperationException {
    layout = struct.layout();
    original = struct.pointer("release");
    MethodHandle release =
        MethodHandles.lookup().bind(this, "release", NativeCalls.RELEASE.toMethodType());
    struct.set("release", Linker.nativeLinker().upcallStub(release, NativeCalls.RELEASE, arena));
  }

  void release(MemorySegment struct) {
    calls.incrementAndGet();
    CStruct.at(layout, struct).set("release", original);
    NativeCalls.callRelease(original, struct);
  }

  int calls() {
    return calls.get();
  }
}
