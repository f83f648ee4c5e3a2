package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;
import static dev.sagitta.cdata.internal.ffi.NativeMemory.POINTER_BYTES;

import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads and sets the members of an {@code ArrowSchema}, {@code ArrowArray} or {@code
 * ArrowArrayStream}.
 */
public final class CStruct {
  private final StructKind kind;
  private final long address;
  private final ByteBuffer memory;

  /** Takes the struct at an address, to be read and written through a buffer over it. */
  public CStruct(StructKind kind, long address, ByteBuffer memory) {
    if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
      throw new UnsupportedFeatureException("the C data interface needs a little-endian machine");
    }
    this.kind = kind;
    this.address = address;
    this.memory = memory.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the struct at an address. */
  public static CStruct at(StructKind kind, long address) {
    if (address == NULL) {
      throw new IllegalArgumentException("expected the address of an " + kind + ", found null");
    }
    return new CStruct(kind, address, NativeMemory.at(address, kind.size()));
  }

  /** Returns a new struct that counts as released. The caller must {@link #dispose} of it. */
  public static CStruct allocate(StructKind kind) {
    return at(kind, NativeMemory.allocate(kind.size())).clear();
  }

  /** Returns which struct this is. */
  public StructKind kind() {
    return kind;
  }

  /** Returns where the struct lies. */
  public long address() {
    return address;
  }

  /** Returns a number or a pointer. */
  public long get(String member) {
    return memory.getLong(kind.offset(member));
  }

  /** Sets a number or a pointer. */
  public void set(String member, long value) {
    memory.putLong(kind.offset(member), value);
  }

  /** Sets every member to zero. */
  public CStruct clear() {
    memory.put(0, new byte[kind.size()]);
    return this;
  }

  /** Returns the pointers in the C array {@code member}, of which {@code n_member} is the count. */
  long[] pointers(String member) {
    long count = get("n_" + member);
    long array = get(member);
    if (count < 0 || count > Integer.MAX_VALUE / POINTER_BYTES || (count > 0 && array == NULL)) {
      throw new MalformedDataException(
          "an " + kind + " declares " + count + " " + member + " that it does not have");
    }
    long[] pointers = new long[(int) count];
    NativeMemory.at(array, pointers.length * POINTER_BYTES).asLongBuffer().get(pointers);
    return pointers;
  }

  /** Returns the children of a schema or an array. */
  public List<CStruct> children() {
    List<CStruct> children = new ArrayList<>();
    for (long child : pointers("children")) {
      if (child == NULL) {
        throw new MalformedDataException("a child of an " + kind + " is a null pointer");
      }
      children.add(at(kind, child));
    }
    return children;
  }

  /** Returns the dictionary of a schema or an array, if it has one. */
  public @Nullable CStruct dictionary() {
    long dictionary = get("dictionary");
    return dictionary == NULL ? null : at(kind, dictionary);
  }

  /** Tells whether the struct has been released or moved. */
  public boolean isReleased() {
    return get("release") == NULL;
  }

  void requireLive() {
    if (isReleased()) {
      throw new MalformedDataException("the " + kind + " has been released or moved");
    }
  }

  /** Calls the producer's release callback, unless the struct is released already. */
  public void release() {
    try {
      if (!isReleased()) {
        NativeAccess.get().callRelease(get("release"), address);
      }
    } finally {
      // The buffer may be all that keeps the garbage collector from freeing the struct.
      Reference.reachabilityFence(memory);
    }
  }

  /**
   * Moves the contents to a new struct and marks this one released. The caller must {@link
   * #dispose} of the new one.
   */
  public CStruct move() {
    requireLive();
    CStruct moved = allocate(kind);
    moved.memory.put(0, memory, 0, kind.size());
    set("release", NULL);
    return moved;
  }

  /** Releases and frees a struct that {@link #allocate} or {@link #move} gave. */
  public void dispose() {
    release();
    NativeMemory.free(address);
  }
}
