package dev.sagitta.cdata.internal.ffi;

import com.sun.jna.CallbackProxy;
import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.sagitta.error.UnsupportedFeatureException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Native access before JDK 22. Pointers cross to C as 64-bit integers. */
final class JnaAccess implements NativeAccess {
  /** JNA frees a C function once its Java object is unreachable, so all are kept here. */
  private final List<JavaFunction> functions = new CopyOnWriteArrayList<>();

  JnaAccess() {
    if (Native.POINTER_SIZE != NativeMemory.POINTER_BYTES) {
      throw new UnsupportedFeatureException("the C data interface needs a 64-bit JVM");
    }
  }

  @Override
  public long malloc(long size) {
    return Native.malloc(size);
  }

  @Override
  public void free(long address) {
    Native.free(address);
  }

  @Override
  public ByteBuffer at(long address, int size) {
    return new Pointer(address).getByteBuffer(0, size);
  }

  @Override
  public String string(long address) {
    return new Pointer(address).getString(0, "UTF-8");
  }

  /** Copies, because JNA cannot stop a buffer from being read after its memory is freed. */
  @Override
  public Lease lease(Runnable giveBack) {
    return new CopyingLease(giveBack);
  }

  @Override
  public void callRelease(long function, long struct) {
    functionAt(function).invokeVoid(new Object[] {struct});
  }

  @Override
  public int callGetter(long function, long stream, long out) {
    return functionAt(function).invokeInt(new Object[] {stream, out});
  }

  @Override
  public long callErrorGetter(long function, long stream) {
    return functionAt(function).invokeLong(new Object[] {stream});
  }

  private static Function functionAt(long address) {
    return Function.getFunction(new Pointer(address));
  }

  @Override
  public long newRelease(LongConsumer body) {
    return newFunction(
        void.class,
        1,
        pointers -> {
          body.accept((Long) pointers[0]);
          return null;
        });
  }

  @Override
  public long newGetter(Getter body) {
    return newFunction(int.class, 2, pointers -> body.get((Long) pointers[0], (Long) pointers[1]));
  }

  @Override
  public long newErrorGetter(LongUnaryOperator body) {
    return newFunction(long.class, 1, pointers -> body.applyAsLong((Long) pointers[0]));
  }

  private long newFunction(Class<?> result, int pointerCount, Body body) {
    JavaFunction function = new JavaFunction(result, pointerCount, body);
    functions.add(function);
    return Pointer.nativeValue(CallbackReference.getFunctionPointer(function));
  }

  @FunctionalInterface
  private interface Body {
    @Nullable Object run(Object[] pointers);
  }

  /** JNA calls a {@code CallbackProxy} without reflection, so this package need not be opened. */
  private record JavaFunction(Class<?> result, int pointerCount, Body body)
      implements CallbackProxy {
    @Override
    public @Nullable Object callback(Object[] pointers) {
      return body.run(pointers);
    }

    @Override
    public Class<?>[] getParameterTypes() {
      Class<?>[] types = new Class<?>[pointerCount];
      Arrays.fill(types, long.class);
      return types;
    }

    @Override
    public Class<?> getReturnType() {
      return result;
    }
  }
}
