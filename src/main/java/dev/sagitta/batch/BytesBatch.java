package dev.sagitta.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DataType;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Text or byte strings of varying length. The two differ only in what {@code get} gives. */
abstract class BytesBatch extends BaseBatch {
  final boolean text;

  BytesBatch(Node node) {
    super(node);
    text = node.type.kind() == DataType.Kind.UTF8;
  }

  /** Returns the bytes of a row that is not null. */
  abstract Bytes bytes(int index);

  /** Returns the size of the data buffers. */
  abstract long dataSize();

  /** Returns the text of a row that is not null, or null if its bytes are not UTF-8. */
  abstract @Nullable String decode(int index);

  @Override
  final Object value(int index) {
    return text ? string(index) : bytes(index).toArray();
  }

  @Override
  public final @Nullable String getString(int index) {
    if (!text) {
      return super.getString(index);
    }
    return isMasked(index) ? null : string(index);
  }

  private String string(int index) {
    String string = decode(index);
    if (string == null) {
      throw notUtf8(index);
    }
    return string;
  }

  @Override
  public final byte @Nullable [] getBytes(int index) {
    return isMasked(index) ? null : bytes(index).toArray();
  }

  @Override
  final Object convert(int index, Class<?> type) {
    if (type == ByteBuffer.class) {
      return bytes(index).asBuffer();
    }
    return type == byte[].class ? bytes(index).toArray() : super.convert(index, type);
  }

  @Override
  final void fingerprintValue(int index, ByteSink out) {
    Bytes value = bytes(index);
    out.putInt(value.length());
    out.put(value, 0, value.length());
  }

  final ArrowException notUtf8(int index) {
    return node.malformed(
        "the text at row " + node.row(index) + " is not valid UTF-8; getBytes gives its bytes");
  }
}
