package dev.sagitta.build;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.extension.Extensions;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Layouts;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Makes batches over buffers that are in the Arrow format already, with no copy: the reverse of
 * {@link Batch#buffers()}. The buffers must not change afterwards.
 *
 * <p>Counts, types and sizes are checked here. What the buffers hold is checked as it is read, or
 * all at once by {@link Batch#validate}.
 */
public final class Buffers {
  private Buffers() {}

  /**
   * Returns a batch of any type but a dictionary.
   *
   * @param nullCount how many rows the validity bitmap marks as null, or -1 to have them counted
   * @param buffers the remaining bytes of each, little-endian and in the format's order; the
   *     validity bitmap may be empty if there are no nulls
   * @param children a batch for each of the type's children
   * @param extensions the caller's own extension types, asked before the built-in ones
   * @throws MalformedDataException if a buffer is missing or too short, or a count is impossible
   * @throws SchemaException if the children are not those of the type
   */
  public static Batch wrap(
      Field field,
      int length,
      int nullCount,
      List<ByteBuffer> buffers,
      List<Batch> children,
      List<Extension> extensions) {
    DataType type = field.type();
    if (type instanceof DictionaryType) {
      throw new SchemaException("a batch of " + type + " is made by wrapDictionary");
    }
    if (length < 0 || nullCount < -1 || nullCount > length) {
      throw new MalformedDataException(
          "a batch cannot have " + nullCount + " nulls in " + length + " rows");
    }
    int first = Layouts.hasValidity(type) ? 1 : 0;
    int expected = first + Layouts.dataBufferCount(type);
    if (Layouts.isVariadic(type) ? buffers.size() < expected : buffers.size() != expected) {
      throw new MalformedDataException(
          "expected " + expected + " buffers for " + type + ", found " + buffers.size());
    }
    List<Field> fields = type.children();
    if (children.size() != fields.size()) {
      throw new SchemaException(
          "expected " + fields.size() + " children for " + type + ", found " + children.size());
    }
    for (int i = 0; i < fields.size(); i++) {
      requireType(fields.get(i).type(), children.get(i));
    }
    Bytes[] data = new Bytes[buffers.size() - first];
    for (int i = 0; i < data.length; i++) {
      data[i] = Bytes.of(buffers.get(first + i));
    }
    Bytes validity = first == 0 ? Bytes.EMPTY : Bytes.of(buffers.get(0));
    int masked = first == 0 ? 0 : nullCount;
    BaseBatch storage =
        Batches.of(type, length, masked, validity, data, BaseBatch.arrayOf(children));
    return Extensions.wrap(storage, field, extensions);
  }

  /**
   * Returns a dictionary-encoded batch: the reverse of {@link Batch#indices()} and {@link
   * Batch#dictionary()}.
   *
   * @param extensions the caller's own extension types, asked before the built-in ones
   * @throws SchemaException unless the field is a dictionary of these indices and values
   */
  public static Batch wrapDictionary(
      Field field, Batch indices, Batch values, List<Extension> extensions) {
    if (!(field.type() instanceof DictionaryType type)) {
      throw new SchemaException("expected a dictionary type, found " + field.type());
    }
    requireType(type.indexType(), indices);
    requireType(type.valueType(), values);
    BaseBatch storage =
        Batches.dictionary(type, indices.storage(), Dictionary.of(BaseBatch.of(values).storage()));
    return Extensions.wrap(storage, field, extensions);
  }

  private static void requireType(DataType type, Batch batch) {
    if (!type.equals(batch.type())) {
      throw new SchemaException("expected a batch of " + type + ", found " + batch.type());
    }
  }
}
