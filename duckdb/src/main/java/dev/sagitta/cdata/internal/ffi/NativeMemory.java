package dev.sagitta.cdata.internal.ffi;

import dev.sagitta.error.LimitExceededException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Allocates and reads native memory, taking the caller's word for addresses and sizes. */
public final class NativeMemory {
  /** The null pointer. */
  public static final long NULL = 0;

  /** The size of a pointer. Machines with smaller ones are refused. */
  public static final int POINTER_BYTES = Long.BYTES;

  private NativeMemory() {}

  /** Returns memory that is not zeroed and that any thread may {@link #free}. */
  public static long allocate(long size) {
    long address = NativeAccess.get().malloc(size);
    if (address == NULL) {
      throw new LimitExceededException("there is no native memory for " + size + " more bytes");
    }
    return address;
  }

  /** Frees what {@link #allocate} gave. It does nothing for the null pointer. */
  public static void free(long address) {
    NativeAccess.get().free(address);
  }

  /** Returns the memory at an address, in the machine's byte order. */
  public static ByteBuffer at(long address, int size) {
    ByteBuffer memory = size == 0 ? ByteBuffer.allocate(0) : NativeAccess.get().at(address, size);
    return memory.order(ByteOrder.nativeOrder());
  }

  /** Reads a 32-bit number, which need not be aligned. */
  public static int getInt(long address) {
    return at(address, Integer.BYTES).getInt(0);
  }

  /** Reads a 64-bit number or a pointer, which need not be aligned. */
  public static long getLong(long address) {
    return at(address, Long.BYTES).getLong(0);
  }

  /** Copies memory to the heap. */
  public static byte[] copy(long address, int size) {
    byte[] bytes = new byte[size];
    at(address, size).get(bytes);
    return bytes;
  }

  /** Reads a C string, or returns null for the null pointer. */
  public static @Nullable String string(long address) {
    return address == NULL ? null : NativeAccess.get().string(address);
  }
}
