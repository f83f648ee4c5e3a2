package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.internal.Layouts;
import java.util.Arrays;
import java.util.List;

/** Makes arrays in which every row is null. */
public final class NullBatches {
  private NullBatches() {}

  /** Returns an array of any type with this many nulls. */
  public static BaseBatch of(DataType type, int length) {
    return switch (type.kind()) {
      case NULL -> Batches.of(type, length, 0, Bytes.EMPTY, new Bytes[0]);
      case DICTIONARY -> dictionary((DictionaryType) type, length);
      case RUN_END -> oneRun((RunEndType) type, length);
      case UNION -> unionOfNulls((UnionType) type, length);
      default -> withClearValidity(type, length);
    };
  }

  private static BaseBatch withClearValidity(DataType type, int length) {
    long size = type.kind() == DataType.Kind.FIXED_SIZE_BINARY ? length : length + 1L;
    Bytes zeros =
        Bytes.of(Heap.bytes(Math.max(size * Layouts.byteWidth(type), Bitmap.byteCount(length))));
    Bytes[] data = new Bytes[Layouts.dataBufferCount(type)];
    Arrays.fill(data, zeros);
    long childRowsPerRow =
        type instanceof FixedSizeListType list ? list.size() : type instanceof StructType ? 1 : 0;
    return Batches.of(
        type,
        length,
        length,
        zeros,
        data,
        children(type, Heap.arrayLength(childRowsPerRow * length, 0)));
  }

  private static BaseBatch dictionary(DictionaryType type, int length) {
    return Batches.dictionary(
        type, of(type.indexType(), length), Dictionary.of(of(type.valueType(), 0)));
  }

  private static BaseBatch oneRun(RunEndType type, int length) {
    Layouts.requireRunEndsFit((IntType) type.runEnds().type(), length);
    int runs = Math.min(length, 1);
    ByteSink end = new ByteSink(Long.BYTES);
    end.putLong(length);
    BaseBatch ends =
        Batches.of(type.runEnds().type(), runs, 0, Bytes.EMPTY, new Bytes[] {end.toBytes()});
    return Batches.of(
        type, length, 0, Bytes.EMPTY, new Bytes[0], ends, of(type.values().type(), runs));
  }

  /** A union has no validity bitmap, so every row selects a null in the first child. */
  private static BaseBatch unionOfNulls(UnionType type, int length) {
    byte[] ids = Heap.bytes(length);
    Arrays.fill(ids, type.typeIds().isEmpty() ? 0 : type.typeIds().get(0).byteValue());
    Bytes offsets = Bytes.of(Heap.bytes(type.dense() ? 4L * length : 0));
    BaseBatch[] children = children(type, type.dense() ? Math.min(length, 1) : length);
    return Batches.of(type, length, 0, Bytes.EMPTY, new Bytes[] {Bytes.of(ids), offsets}, children);
  }

  private static BaseBatch[] children(DataType type, int length) {
    List<Field> fields = type.children();
    BaseBatch[] children = new BaseBatch[fields.size()];
    for (int i = 0; i < children.length; i++) {
      children[i] = of(fields.get(i).type(), length);
    }
    return children;
  }
}
