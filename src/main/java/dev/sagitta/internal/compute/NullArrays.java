package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.ArrayFactory;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.Layouts;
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
import java.util.Arrays;
import java.util.List;

/** Makes arrays in which every row is null. */
public final class NullArrays {
  private final ArrayFactory factory;

  /** Creates an instance that makes its arrays with this factory. */
  public NullArrays(ArrayFactory factory) {
    this.factory = factory;
  }

  /** Returns an array of any type with this many nulls. */
  public Array of(DataType type, int length) {
    return switch (type.kind()) {
      case NULL -> factory.create(type, length, 0, Bytes.EMPTY, new Bytes[0]);
      case DICTIONARY -> dictionary((DictionaryType) type, length);
      case RUN_END -> oneRun((RunEndType) type, length);
      case UNION -> unionOfNulls((UnionType) type, length);
      default -> withClearValidity(type, length);
    };
  }

  private Array withClearValidity(DataType type, int length) {
    long size = type.kind() == DataType.Kind.FIXED_SIZE_BINARY ? length : length + 1L;
    Bytes zeros =
        Bytes.of(Heap.bytes(Math.max(size * Layouts.byteWidth(type), Bitmap.byteCount(length))));
    Bytes[] data = new Bytes[Layouts.dataBufferCount(type)];
    Arrays.fill(data, zeros);
    long childRowsPerRow =
        type instanceof FixedSizeListType list ? list.size() : type instanceof StructType ? 1 : 0;
    return factory.create(
        type,
        length,
        length,
        zeros,
        data,
        children(type, Heap.arrayLength(childRowsPerRow * length, 0)));
  }

  private Array dictionary(DictionaryType type, int length) {
    return factory.createEncoded(
        type, of(type.indexType(), length), Dictionary.of(of(type.valueType(), 0)));
  }

  private Array oneRun(RunEndType type, int length) {
    Layouts.requireRunEndsFit((IntType) type.runEnds().type(), length);
    int runs = Math.min(length, 1);
    ByteSink end = new ByteSink(Long.BYTES);
    end.putLong(length);
    Array ends =
        factory.create(type.runEnds().type(), runs, 0, Bytes.EMPTY, new Bytes[] {end.toBytes()});
    return factory.create(
        type, length, 0, Bytes.EMPTY, new Bytes[0], ends, of(type.values().type(), runs));
  }

  /** A union has no validity bitmap, so every row selects a null in the first child. */
  private Array unionOfNulls(UnionType type, int length) {
    byte[] ids = Heap.bytes(length);
    Arrays.fill(ids, type.typeIds().isEmpty() ? 0 : type.typeIds().get(0).byteValue());
    Bytes offsets = Bytes.of(Heap.bytes(type.dense() ? 4L * length : 0));
    Array[] children = children(type, type.dense() ? Math.min(length, 1) : length);
    return factory.create(
        type, length, 0, Bytes.EMPTY, new Bytes[] {Bytes.of(ids), offsets}, children);
  }

  private Array[] children(DataType type, int length) {
    List<Field> fields = type.children();
    Array[] children = new Array[fields.size()];
    for (int i = 0; i < children.length; i++) {
      children[i] = of(fields.get(i).type(), length);
    }
    return children;
  }
}
