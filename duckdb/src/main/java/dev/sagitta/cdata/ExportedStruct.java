package dev.sagitta.cdata;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.error.UnsupportedFeatureException;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An {@code ArrowSchema} or {@code ArrowArray} that is being filled for a consumer.
 *
 * <p>It owns blocks of native memory, chained from {@code private_data}, and no Java object. So any
 * thread can release it, wherever it has been moved, and a child can outlive its parent.
 */
final class ExportedStruct {
  /**
   * Each block starts with a pointer to the previous one, padded to keep {@code malloc}'s
   * alignment.
   */
  private static final int HEADER = 16;

  /** Zeros after each block, which end a string and let a consumer read whole words. */
  private static final int PADDING = 8;

  private static final MemorySegment RELEASE_SCHEMA =
      NativeCalls.callback(MethodHandles.lookup(), "releaseSchema", NativeCalls.RELEASE);
  private static final MemorySegment RELEASE_ARRAY =
      NativeCalls.callback(MethodHandles.lookup(), "releaseArray", NativeCalls.RELEASE);

  private final CStruct struct;

  private ExportedStruct(CStruct struct) {
    this.struct = struct;
  }

  /**
   * Clears a struct and passes it to {@code filler}. If that throws, the struct is left released.
   */
  static void fill(CStruct out, Consumer<ExportedStruct> filler) {
    out.memory().fill((byte) 0);
    out.set("release", out.layout().equals(CData.SCHEMA) ? RELEASE_SCHEMA : RELEASE_ARRAY);
    try {
      filler.accept(new ExportedStruct(out));
    } catch (RuntimeException | Error e) {
      release(out);
      throw e;
    }
  }

  void set(String member, long number) {
    struct.set(member, number);
  }

  void set(String member, MemorySegment pointer) {
    struct.set(member, pointer);
  }

  void setString(String member, String text) {
    if (text.indexOf(0) >= 0) {
      throw new UnsupportedFeatureException(
          "the " + member + " \"" + text.replace("\0", "\\0") + "\" cannot be a C string");
    }
    set(member, copyOf(ByteBuffer.wrap(text.getBytes(UTF_8))));
  }

  /** Sets the C array {@code member} and its count, {@code n_member}. */
  void setPointers(String member, List<MemorySegment> pointers) {
    MemorySegment array = allocate(pointers.size() * ADDRESS.byteSize());
    for (int i = 0; i < pointers.size(); i++) {
      array.setAtIndex(ADDRESS, i, pointers.get(i));
    }
    set(member, array);
    set("n_" + member, pointers.size());
  }

  /** Returns children that count as released until they are filled. */
  List<CStruct> addChildren(int count) {
    List<CStruct> children = Stream.generate(this::allocateStruct).limit(count).toList();
    setPointers("children", children.stream().map(CStruct::memory).toList());
    return children;
  }

  /** Returns a dictionary that counts as released until it is filled. */
  CStruct addDictionary() {
    CStruct dictionary = allocateStruct();
    set("dictionary", dictionary.memory());
    return dictionary;
  }

  MemorySegment copyOf(ByteBuffer bytes) {
    return allocate(bytes.remaining()).copyFrom(MemorySegment.ofBuffer(bytes));
  }

  private CStruct allocateStruct() {
    return new CStruct(struct.layout(), allocate(struct.layout().byteSize()).fill((byte) 0));
  }

  private MemorySegment allocate(long size) {
    MemorySegment block = NativeCalls.malloc(HEADER + size + PADDING);
    block.set(ADDRESS, 0, struct.pointer("private_data"));
    set("private_data", block);
    block.asSlice(HEADER + size).fill((byte) 0);
    return block.asSlice(HEADER, size);
  }

  @SuppressWarnings("unused") // Called from C.
  private static void releaseSchema(MemorySegment schema) {
    release(CStruct.at(CData.SCHEMA, schema));
  }

  @SuppressWarnings("unused") // Called from C.
  private static void releaseArray(MemorySegment array) {
    release(CStruct.at(CData.ARRAY, array));
  }

  private static void release(CStruct struct) {
    if (struct.isReleased()) {
      return;
    }
    List<CStruct> parts = struct.children();
    CStruct dictionary = struct.dictionary();
    if (dictionary != null) {
      parts.add(dictionary);
    }
    // Each part was filled by this class, or the consumer moved it and it counts as released.
    // So it can be released directly, without a call through its C callback.
    parts.forEach(ExportedStruct::release);
    MemorySegment block = struct.pointer("private_data");
    while (!NativeCalls.isNull(block)) {
      MemorySegment previous = NativeCalls.at(block, HEADER).get(ADDRESS, 0);
      NativeCalls.free(block);
      block = previous;
    }
    struct.set("release", MemorySegment.NULL);
  }
}
