package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;
import static dev.sagitta.cdata.internal.ffi.NativeMemory.POINTER_BYTES;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.error.UnsupportedFeatureException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * An {@code ArrowSchema} or {@code ArrowArray} that is being filled for a consumer.
 *
 * <p>All that it owns is a list of native blocks, which starts at {@code private_data}. As no Java
 * object is involved, any thread can release it, wherever it has been moved, and a child can
 * outlive its parent.
 */
final class ExportedStruct {
  /**
   * Each block starts with a pointer to the previous one, padded to keep {@code malloc}'s
   * alignment.
   */
  private static final int HEADER = 16;

  /** Zeros after each block, which end a string and let a consumer read whole words. */
  private static final int PADDING = 8;

  private static final long RELEASE_SCHEMA = newRelease(StructKind.SCHEMA);
  private static final long RELEASE_ARRAY = newRelease(StructKind.ARRAY);

  private final CStruct struct;

  private ExportedStruct(CStruct struct) {
    this.struct = struct;
  }

  /**
   * Clears a struct and passes it to {@code filler}. If that throws, the struct is left released.
   */
  static void fill(CStruct out, Consumer<ExportedStruct> filler) {
    out.clear();
    out.set("release", out.kind() == StructKind.SCHEMA ? RELEASE_SCHEMA : RELEASE_ARRAY);
    try {
      filler.accept(new ExportedStruct(out));
    } catch (RuntimeException | Error e) {
      release(out);
      throw e;
    }
  }

  void set(String member, long value) {
    struct.set(member, value);
  }

  void setString(String member, String text) {
    if (text.indexOf(0) >= 0) {
      throw new UnsupportedFeatureException(
          "the " + member + " \"" + text.replace("\0", "\\0") + "\" cannot be a C string");
    }
    set(member, copyOf(ByteBuffer.wrap(text.getBytes(UTF_8))));
  }

  /** Sets the C array {@code member} and its count, {@code n_member}. */
  void setPointers(String member, List<Long> pointers) {
    int size = pointers.size() * POINTER_BYTES;
    long array = allocate(size);
    pointers.forEach(NativeMemory.at(array, size)::putLong);
    set(member, array);
    set("n_" + member, pointers.size());
  }

  /** Returns children that count as released until they are filled. */
  List<CStruct> addChildren(int count) {
    List<CStruct> children = Stream.generate(this::allocateStruct).limit(count).toList();
    setPointers("children", children.stream().map(CStruct::address).toList());
    return children;
  }

  /** Returns a dictionary that counts as released until it is filled. */
  CStruct addDictionary() {
    CStruct dictionary = allocateStruct();
    set("dictionary", dictionary.address());
    return dictionary;
  }

  /** Copies bytes to a new block, and returns their address. */
  long copyOf(ByteBuffer bytes) {
    long copy = allocate(bytes.remaining());
    NativeMemory.at(copy, bytes.remaining()).put(bytes.duplicate());
    return copy;
  }

  private CStruct allocateStruct() {
    return CStruct.at(struct.kind(), allocate(struct.kind().size())).clear();
  }

  private long allocate(int size) {
    long block = NativeMemory.allocate((long) HEADER + size + PADDING);
    NativeMemory.at(block, HEADER).putLong(struct.get("private_data"));
    set("private_data", block);
    NativeMemory.at(block + HEADER + size, PADDING).put(new byte[PADDING]);
    return block + HEADER;
  }

  private static long newRelease(StructKind kind) {
    return NativeAccess.get().newRelease(address -> release(CStruct.at(kind, address)));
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
    long block = struct.get("private_data");
    while (block != NULL) {
      long previous = NativeMemory.getLong(block);
      NativeMemory.free(block);
      block = previous;
    }
    struct.set("release", NULL);
  }
}
