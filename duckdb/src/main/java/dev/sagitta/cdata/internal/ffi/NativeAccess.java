package dev.sagitta.cdata.internal.ffi;

import dev.sagitta.error.UnsupportedFeatureException;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * All that this module needs of native code. A pointer is its address, and 0 is the null pointer.
 * The three kinds of function are those that the structs of the C data interface hold.
 */
public interface NativeAccess {
  /** The type of {@code get_schema} and {@code get_next}. */
  @FunctionalInterface
  interface Getter {
    /** Fills the struct at {@code out}, and returns 0 or an error code. */
    int get(long stream, long out);
  }

  /**
   * Returns the implementation that suits this JVM.
   *
   * @throws UnsupportedFeatureException if there is none
   */
  static NativeAccess get() {
    return AccessLoader.get();
  }

  /** Returns memory that is not zeroed and that any thread may free, or 0 if there is none. */
  long malloc(long size);

  /** Frees what {@link #malloc} gave. */
  void free(long address);

  /** Returns the memory at an address. Nothing stops it from being read after it is freed. */
  ByteBuffer at(long address, int size);

  /** Reads the UTF-8 string at an address, up to its zero byte. */
  String string(long address);

  /** Starts a lease of a producer's memory, which {@code giveBack} ends. */
  Lease lease(Runnable giveBack);

  /** Calls a {@code release} function. */
  void callRelease(long function, long struct);

  /** Calls a {@code get_schema} or {@code get_next} function. */
  int callGetter(long function, long stream, long out);

  /** Calls a {@code get_last_error} function. */
  long callErrorGetter(long function, long stream);

  /** Returns a {@code release} function, which is never freed. Its body must not throw. */
  long newRelease(LongConsumer body);

  /** Does what {@link #newRelease} does, for {@code get_schema} or {@code get_next}. */
  long newGetter(Getter body);

  /** Does what {@link #newRelease} does, for {@code get_last_error}. */
  long newErrorGetter(LongUnaryOperator body);
}
