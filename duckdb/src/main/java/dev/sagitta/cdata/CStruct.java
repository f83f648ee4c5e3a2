package dev.sagitta.cdata;

import static java.lang.foreign.MemoryLayout.PathElement.groupElement;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads and sets the members of an {@code ArrowSchema}, {@code ArrowArray} or {@code
 * ArrowArrayStream}.
 */
record CStruct(StructLayout layout, MemorySegment memory) {
  /** Returns the struct at a pointer, which may be a bare address with no size. */
  static CStruct at(StructLayout layout, MemorySegment pointer) {
    if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
      throw new UnsupportedFeatureException("the C data interface needs a little-endian machine");
    }
    if (!pointer.isNative() || NativeCalls.isNull(pointer)) {
      throw new IllegalArgumentException(
          "expected the address of an " + layout.name().orElseThrow() + ", found " + pointer);
    }
    long size = layout.byteSize();
    return new CStruct(
        layout, pointer.byteSize() == 0 ? NativeCalls.at(pointer, size) : pointer.asSlice(0, size));
  }

  long number(String member) {
    return memory.get(JAVA_LONG, offset(member));
  }

  MemorySegment pointer(String member) {
    return memory.get(ADDRESS, offset(member));
  }

  void set(String member, long number) {
    memory.set(JAVA_LONG, offset(member), number);
  }

  void set(String member, MemorySegment pointer) {
    memory.set(ADDRESS, offset(member), pointer);
  }

  private long offset(String member) {
    return layout.byteOffset(groupElement(member));
  }

  /** Returns the pointers in the C array {@code member}, of which {@code n_member} is the count. */
  List<MemorySegment> pointers(String member) {
    long count = number("n_" + member);
    MemorySegment array = pointer(member);
    if (count < 0 || count > Integer.MAX_VALUE || (count > 0 && NativeCalls.isNull(array))) {
      throw new MalformedDataException(
          "an " + name() + " declares " + count + " " + member + " that it does not have");
    }
    MemorySegment slots = NativeCalls.at(array, count * ADDRESS.byteSize());
    List<MemorySegment> pointers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      pointers.add(slots.getAtIndex(ADDRESS, i));
    }
    return pointers;
  }

  List<CStruct> children() {
    List<CStruct> children = new ArrayList<>();
    for (MemorySegment child : pointers("children")) {
      if (NativeCalls.isNull(child)) {
        throw new MalformedDataException("a child of an " + name() + " is a null pointer");
      }
      children.add(at(layout, child));
    }
    return children;
  }

  @Nullable CStruct dictionary() {
    MemorySegment dictionary = pointer("dictionary");
    return NativeCalls.isNull(dictionary) ? null : at(layout, dictionary);
  }

  boolean isReleased() {
    return NativeCalls.isNull(pointer("release"));
  }

  void requireLive() {
    if (isReleased()) {
      throw new MalformedDataException("the " + name() + " has been released or moved");
    }
  }

  /** Calls the producer's release callback, unless the struct is released already. */
  void release() {
    if (!isReleased()) {
      NativeCalls.callRelease(pointer("release"), memory);
    }
  }

  /**
   * Moves the contents to a new struct and marks this one released. The caller must {@link
   * #dispose} of the new one.
   */
  CStruct move() {
    requireLive();
    CStruct moved = new CStruct(layout, NativeCalls.malloc(layout.byteSize()).copyFrom(memory));
    set("release", MemorySegment.NULL);
    return moved;
  }

  /** Releases and frees a struct that {@link #move} gave. */
  void dispose() {
    release();
    NativeCalls.free(memory);
  }

  private String name() {
    return layout.name().orElseThrow();
  }
}
