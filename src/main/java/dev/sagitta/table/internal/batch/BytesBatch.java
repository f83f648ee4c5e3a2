package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.value.Uuids;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.Layouts;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Text or byte strings of varying length. The two differ only in what {@code get} gives. */
public abstract class BytesBatch extends BaseBatch {
  final boolean isText;

  BytesBatch(FieldNode node) {
    super(node);
    isText = node.type.kind() == DataType.Kind.UTF8;
  }

  /** Returns a batch over the buffers that follow the validity bitmap. */
  public static BytesBatch of(FieldNode node, Bytes[] data) {
    return (BytesBatch) create(node, data);
  }

  // Returns Object so that the bytecode verifier does not load both classes on a cold start.
  private static Object create(FieldNode node, Bytes[] data) {
    return node.width == Layouts.VIEW_BYTES
        ? (Object) new BinaryViewBatch(node, data[0], Arrays.copyOfRange(data, 1, data.length))
        : (Object) new BinaryBatch(node, data[0], data[1]);
  }

  /** Returns the size of the data buffers. */
  public abstract long dataSize();

  /** Returns the text of a row that is not null, or null if its bytes are not UTF-8. */
  abstract @Nullable String decode(int index);

  @Override
  public final Object value(int index) {
    return isText ? string(index) : bytes(index).toArray();
  }

  @Override
  public final @Nullable String getString(int index) {
    if (!isText) {
      return super.getString(index);
    }
    return isMarkedNull(index) ? null : string(index);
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
    return isMarkedNull(index) ? null : bytes(index).toArray();
  }

  @Override
  public final Object convert(int index, Class<?> type) {
    if (type == ByteBuffer.class) {
      return bytes(index).asBuffer();
    } else if (isText && type == UUID.class) {
      return uuid(index);
    }
    return type == byte[].class ? bytes(index).toArray() : super.convert(index, type);
  }

  private UUID uuid(int index) {
    UUID id = Uuids.parse(string(index));
    if (id == null) {
      throw unconvertible(index, "the text is not a UUID of 8-4-4-4-12 hexadecimal digits");
    }
    return id;
  }

  final ArrowException notUtf8(int index) {
    return node.malformed(
        "the text at row " + node.row(index) + " is not valid UTF-8; getBytes gives its bytes");
  }

  @Override
  public int sortWordCount(int index) {
    return SortWords.count(bytes(index).length());
  }

  @Override
  public long sortWord(int index, int depth) {
    return SortWords.of(bytes(index), depth);
  }
}
