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

/** One {@code ArrowSchema}, {@code ArrowArray} or {@code ArrowArrayStream}, member by member. */
record CStruct(StructLayout layout, MemorySegment memory) {
  /** Takes a struct that a caller names, which may be a bare address. */
  static CStruct at(StructLayout layout, MemorySegment pointer) {
    if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
      throw new UnsupportedFeatureException("the C data interface needs a little-endian machine");
    }
    if (!pointer.isNative() || Native.isNull(pointer)) {
      throw new IllegalArgumentException(
          "expected the address of an " + layout.name().orElseThrow() + ", found " + pointer);
    }
    long size = layout.byteSize();
    return new CStruct(
        layout, pointer.byteSize() == 0 ? Native.at(pointer, size) : pointer.asSlice(0, size));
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
    if (count < 0 || count > Integer.MAX_VALUE || (count > 0 && Native.isNull(array))) {
      throw new MalformedDataException(
          "an " + name() + " declares " + count + " " + member + " that it does not have");
    }
    MemorySegment slots = Native.at(array, count * ADDRESS.byteSize());
    List<MemorySegment> pointers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      pointers.add(slots.getAtIndex(ADDRESS, i));
    }
    return pointers;
  }

  List<CStruct> children() {
    List<CStruct> children = new ArrayList<>();
    for (MemorySegment child : pointers("children")) {
      if (Native.isNull(child)) {
        throw new MalformedDataException("a child of an " + name() + " is a null pointer");
      }
      children.add(at(layout, child));
    }
    return children;
  }

  @Nullable CStruct dictionary() {
    MemorySegment dictionary = pointer("dictionary");
    return Native.isNull(dictionary) ? null : at(layout, dictionary);
  }

  boolean isReleased() {
    return Native.isNull(pointer("release"));
  }

  void requireLive() {
    if (isReleased()) {
      throw new MalformedDataException("the " + name() + " has been released or moved");
    }
  }

  /** Calls the producer's release callback, unless that has been done. */
  void release() {
    if (!isReleased()) {
      Native.callRelease(pointer("release"), memory);
    }
  }

  /** Takes over the contents and marks this struct released. The result needs {@link #dispose}. */
  CStruct move() {
    requireLive();
    CStruct moved = new CStruct(layout, Native.malloc(layout.byteSize()).copyFrom(memory));
    set("release", MemorySegment.NULL);
    return moved;
  }

  /** Releases and frees a struct that {@link #move} gave. */
  void dispose() {
    release();
    Native.free(memory);
  }

  private String name() {
    return layout.name().orElseThrow();
  }
}
