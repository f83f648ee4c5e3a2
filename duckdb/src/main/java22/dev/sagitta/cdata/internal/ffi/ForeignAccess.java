package dev.sagitta.cdata.internal.ffi;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.sagitta.error.UnsupportedFeatureException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/** Native access from JDK 22 on. Pointers cross to C as 64-bit integers. */
@SuppressWarnings("restricted")
final class ForeignAccess implements NativeAccess {
  private static final FunctionDescriptor RELEASE = FunctionDescriptor.ofVoid(JAVA_LONG);
  private static final FunctionDescriptor GETTER =
      FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG);
  private static final FunctionDescriptor ERROR_GETTER =
      FunctionDescriptor.of(JAVA_LONG, JAVA_LONG);

  private final Linker linker = Linker.nativeLinker();
  private final MethodHandle malloc = libc("malloc", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));
  private final MethodHandle free = libc("free", FunctionDescriptor.ofVoid(JAVA_LONG));
  private final MethodHandle callRelease = linker.downcallHandle(RELEASE);
  private final MethodHandle callGetter = linker.downcallHandle(GETTER);
  private final MethodHandle callErrorGetter = linker.downcallHandle(ERROR_GETTER);

  ForeignAccess() {
    if (ADDRESS.byteSize() != NativeMemory.POINTER_BYTES) {
      throw new UnsupportedFeatureException("the C data interface needs a 64-bit JVM");
    }
  }

  private MethodHandle libc(String name, FunctionDescriptor type) {
    return linker.downcallHandle(linker.defaultLookup().find(name).orElseThrow(), type);
  }

  @Override
  public long malloc(long size) {
    try {
      return (long) malloc.invokeExact(size);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void free(long address) {
    try {
      free.invokeExact(address);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public ByteBuffer at(long address, int size) {
    return MemorySegment.ofAddress(address).reinterpret(size).asByteBuffer();
  }

  @Override
  public String string(long address) {
    return MemorySegment.ofAddress(address).reinterpret(Long.MAX_VALUE).getString(0);
  }

  @Override
  public Lease lease(Runnable giveBack) {
    Arena arena = Arena.ofShared();
    // An arena runs this action as it closes, by which time no thread can read its memory.
    MemorySegment.NULL.reinterpret(arena, unused -> giveBack.run());
    return new ArenaLease(arena);
  }

  private record ArenaLease(Arena arena) implements Lease {
    @Override
    public ByteBuffer buffer(long address, int size) {
      return MemorySegment.ofAddress(address).reinterpret(size, arena, null).asByteBuffer();
    }

    @Override
    public boolean isOpen() {
      return arena.scope().isAlive();
    }

    @Override
    public synchronized void close() {
      if (isOpen()) {
        arena.close();
      }
    }
  }

  @Override
  public void callRelease(long function, long struct) {
    try {
      callRelease.invokeExact(MemorySegment.ofAddress(function), struct);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public int callGetter(long function, long stream, long out) {
    try {
      return (int) callGetter.invokeExact(MemorySegment.ofAddress(function), stream, out);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public long callErrorGetter(long function, long stream) {
    try {
      return (long) callErrorGetter.invokeExact(MemorySegment.ofAddress(function), stream);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public long newRelease(LongConsumer body) {
    return newFunction(RELEASE, LongConsumer.class, "accept", body);
  }

  @Override
  public long newGetter(Getter body) {
    return newFunction(GETTER, Getter.class, "get", body);
  }

  @Override
  public long newErrorGetter(LongUnaryOperator body) {
    return newFunction(ERROR_GETTER, LongUnaryOperator.class, "applyAsLong", body);
  }

  private <T> long newFunction(FunctionDescriptor type, Class<T> owner, String method, T body) {
    try {
      MethodHandle handle = MethodHandles.lookup().findVirtual(owner, method, type.toMethodType());
      return linker.upcallStub(handle.bindTo(body), type, Arena.global()).address();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no method " + method + " in " + owner, e);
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
