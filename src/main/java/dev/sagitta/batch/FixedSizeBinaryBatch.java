package dev.sagitta.batch;

import dev.sagitta.internal.memory.Bytes;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Byte strings of one length. */
final class FixedSizeBinaryBatch extends FixedWidthBatch {
  FixedSizeBinaryBatch(Node node, Bytes values) {
    super(node, values);
  }

  @Override
  byte[] value(int index) {
    return values.slice(index * width, width).toArray();
  }

  @Override
  public byte @Nullable [] getBytes(int index) {
    return isMasked(index) ? null : value(index);
  }

  @Override
  Object convert(int index, Class<?> type) {
    return type == ByteBuffer.class
        ? values.slice(index * width, width).asBuffer()
        : super.convert(index, type);
  }
}
