package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Byte strings of one length. */
final class FixedSizeBinaryBatch extends FixedWidthBatch {
  FixedSizeBinaryBatch(FieldNode node, Bytes values) {
    super(node, values, PackedIntegers.EMPTY);
  }

  @Override
  public byte[] value(int index) {
    return bytes(index).toArray();
  }

  @Override
  public byte @Nullable [] getBytes(int index) {
    return isMarkedNull(index) ? null : value(index);
  }

  @Override
  public Object convert(int index, Class<?> type) {
    return type == ByteBuffer.class ? bytes(index).asBuffer() : super.convert(index, type);
  }

  @Override
  public int sortWordCount(int index) {
    return SortWords.count(width);
  }

  @Override
  public long sortWord(int index, int depth) {
    return SortWords.of(bytes(index), depth);
  }

  @Override
  public int equalRowsFrom(int index) {
    return width == 0 && validity == null ? length() - index : 1;
  }
}
