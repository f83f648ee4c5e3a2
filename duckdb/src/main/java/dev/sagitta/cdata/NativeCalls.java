package dev.sagitta.cdata;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.sagitta.error.LimitExceededException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The calls into C and back. Everything that needs native access is here. */
@SuppressWarnings("restricted")
final class NativeCalls {
  private static final Linker LINKER = Linker.nativeLinker();
  private static final MethodHandle MALLOC =
      libc("malloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG));
  private static final MethodHandle FREE = libc("free", FunctionDescriptor.ofVoid(ADDRESS));

  /** The type of each {@code release}. */
  static final FunctionDescriptor RELEASE = FunctionDescriptor.ofVoid(ADDRESS);

  /** The type of {@code get_schema} and {@code get_next}. */
  static final FunctionDescriptor GET = FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS);

  /** The type of {@code get_last_error}. */
  static final FunctionDescriptor GET_ERROR = FunctionDescriptor.of(ADDRESS, ADDRESS);

  private static final MethodHandle CALL_RELEASE = LINKER.downcallHandle(RELEASE);
  private static final MethodHandle CALL_GET = LINKER.downcallHandle(GET);
  private static final MethodHandle CALL_GET_ERROR = LINKER.downcallHandle(GET_ERROR);

  private NativeCalls() {}

  private static MethodHandle libc(String name, FunctionDescriptor type) {
    return LINKER.downcallHandle(LINKER.defaultLookup().find(name).orElseThrow(), type);
  }

  /** Returns a C function that calls a static method, which must not throw. It is never freed. */
  static MemorySegment callback(MethodHandles.Lookup owner, String name, FunctionDescriptor type) {
    try {
      MethodHandle method = owner.findStatic(owner.lookupClass(), name, type.toMethodType());
      return LINKER.upcallStub(method, type, Arena.global());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no callback " + name, e);
    }
  }

  static boolean isNull(MemorySegment pointer) {
    return pointer.address() == 0;
  }

  /** Returns the memory at a pointer, taking the producer's word for its size. */
  static MemorySegment at(MemorySegment pointer, long size) {
    return pointer.reinterpret(size);
  }

  /** Returns the memory at a pointer, which can be read until the arena is closed. */
  static MemorySegment at(MemorySegment pointer, long size, Arena arena) {
    return pointer.reinterpret(size, arena, null);
  }

  /** Runs an action when the arena is closed, by which time no thread can read its memory. */
  static void onClose(Arena arena, Runnable action) {
    MemorySegment.NULL.reinterpret(arena, unused -> action.run());
  }

  /** Reads a C string, or returns null for a null pointer. */
  static @Nullable String string(MemorySegment pointer) {
    return isNull(pointer) ? null : at(pointer, Long.MAX_VALUE).getString(0);
  }

  /** Returns memory that is not zeroed and that any thread may {@link #free}. */
  static MemorySegment malloc(long size) {
    MemorySegment memory;
    try {
      memory = (MemorySegment) MALLOC.invokeExact(size);
    } catch (Throwable e) {
      throw unchecked(e);
    }
    if (isNull(memory)) {
      throw new LimitExceededException("there is no native memory for " + size + " more bytes");
    }
    return at(memory, size);
  }

  static void free(MemorySegment memory) {
    try {
      FREE.invokeExact(memory);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static void callRelease(MemorySegment function, MemorySegment struct) {
    try {
      CALL_RELEASE.invokeExact(function, struct);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static int callGet(MemorySegment function, MemorySegment stream, MemorySegment out) {
    try {
      return (int) CALL_GET.invokeExact(function, stream, out);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static @Nullable String callGetError(MemorySegment function, MemorySegment stream) {
    try {
      return string((MemorySegment) CALL_GET_ERROR.invokeExact(function, stream));
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  // A method handle declares Throwable, but a downcall throws nothing that is checked.
  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
