package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;

import dev.sagitta.build.Buffers;
import dev.sagitta.cdata.internal.ffi.Lease;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.BufferLayout;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Makes batches of {@code ArrowArray}s, over the producer's memory or over copies of it. */
public final class ArrayImporter {
  /** The most that a Java array or buffer holds. */
  private static final int MAX_SIZE = Integer.MAX_VALUE - 8;

  private final Lease lease;
  private final List<Extension> extensions;

  /** Creates an importer that takes all buffers from a lease. */
  public ArrayImporter(Lease lease, List<Extension> extensions) {
    this.lease = lease;
    this.extensions = extensions;
  }

  /** Returns an array of a struct as a record batch. */
  public RecordBatch recordBatch(CStruct array, Schema schema) {
    Batch rows = batch(array, new Field("", new StructType(schema.fields())), "");
    if (rows.nullCount() > 0) {
      throw new MalformedDataException(
          "a record batch cannot have null rows, found " + rows.nullCount());
    }
    return RecordBatch.of(schema, rows.length(), rows.children());
  }

  /** Returns an array as a batch. */
  public Batch batch(CStruct array, Field field) {
    return batch(array, field, field.name());
  }

  private Batch batch(CStruct array, Field field, String path) {
    try {
      array.requireLive();
      if (!(field.type() instanceof DictionaryType type)) {
        return withoutDictionary(array, field, path);
      }
      CStruct values = array.dictionary();
      if (values == null) {
        throw new MalformedDataException("the ArrowArray of " + type + " has no dictionary");
      }
      return Buffers.wrapDictionary(
          field,
          withoutDictionary(array, new Field("", type.indexType()), path),
          batch(values, new Field("", type.valueType()), path),
          extensions);
    } catch (ArrowException e) {
      // An outermost array often has no name.
      throw path.isEmpty() ? e : e.orAt(ErrorPlace.ofColumn(path));
    }
  }

  /**
   * Imports an array from the start of its buffers, then slices away the slots before its offset.
   */
  private Batch withoutDictionary(CStruct array, Field field, String path) {
    long length = array.get("length");
    long offset = length == 0 ? 0 : array.get("offset");
    long nulls = array.get("null_count");
    if (length < 0 || offset < 0 || nulls < -1 || nulls > length) {
      throw new MalformedDataException(
          "an array cannot have "
              + length
              + " rows, the offset "
              + offset
              + " and "
              + nulls
              + " nulls");
    }
    if (length > MAX_SIZE - offset) {
      throw new LimitExceededException(
          length + " rows at the offset " + offset + " are more than a batch holds");
    }
    int slots = (int) (offset + length);
    // The producer's count leaves out the slots before the offset, so it must be made again.
    int nullCount = offset > 0 && nulls > 0 ? -1 : (int) nulls;
    List<ByteBuffer> buffers = buffers(array, field.type(), slots, nulls);
    List<Batch> children = children(array, field.type().children(), path);
    return Buffers.wrap(field, slots, nullCount, buffers, children, extensions)
        .slice((int) offset, slots);
  }

  private List<ByteBuffer> buffers(CStruct array, DataType type, int slots, long nulls) {
    long[] pointers = array.pointers("buffers");
    long[] sizes = BufferSizes.of(type, slots, pointers);
    // With no nulls the validity bitmap is not needed, and its pointer may be null.
    if (BufferLayout.of(type).hasValidity() && (nulls == 0 || (nulls < 0 && pointers[0] == NULL))) {
      sizes[0] = 0;
    }
    List<ByteBuffer> buffers = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      buffers.add(buffer(pointers[i], sizes[i]));
    }
    return buffers;
  }

  private ByteBuffer buffer(long pointer, long size) {
    BufferSizes.requireMemory(pointer, size);
    if (size > MAX_SIZE) {
      throw new LimitExceededException(
          "a buffer of " + size + " bytes is more than Java addresses; ask for smaller batches");
    }
    return size == 0 ? ByteBuffer.allocate(0) : lease.buffer(pointer, (int) size);
  }

  private List<Batch> children(CStruct array, List<Field> fields, String path) {
    long count = array.get("n_children");
    if (count != fields.size()) {
      throw new MalformedDataException("expected " + fields.size() + " children, found " + count);
    }
    List<Batch> children = new ArrayList<>();
    for (CStruct child : array.children()) {
      Field field = fields.get(children.size());
      children.add(batch(child, field, path.isEmpty() ? field.name() : path + "." + field.name()));
    }
    return children;
  }
}
