package dev.sagitta.table.internal.batch;

import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.internal.FieldPath;
import dev.sagitta.type.internal.Layouts;
import java.util.List;

/**
 * Batches from bytes spelled out in the test, so that no builder stands between it and the layout.
 */
final class Raw {
  private Raw() {}

  /** Returns little-endian integers of a width in bytes, sign-extended beyond eight. */
  static Bytes numbers(int width, long... values) {
    ByteSink bytes = new ByteSink(0);
    for (long value : values) {
      bytes.putInteger(value, Math.min(width, Long.BYTES));
      for (int done = Long.BYTES; done < width; done += Long.BYTES) {
        bytes.putLong(value >> 63);
      }
    }
    return bytes.toBytes();
  }

  static Bytes text(String text) {
    return Bytes.of(text.getBytes(UTF_8));
  }

  /** Returns a batch of a fixed-width type with these stored integers, and no nulls. */
  static Batch stored(DataType type, long... values) {
    return stored(type, "1".repeat(values.length), values);
  }

  static Batch stored(DataType type, String valid, long... values) {
    return batch(type, valid, List.of(numbers(Layouts.byteWidth(type), values)));
  }

  static Batch strings(String... values) {
    long[] offsets = new long[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      offsets[i + 1] = offsets[i] + text(values[i]).length();
    }
    return batch(
        utf8(),
        "1".repeat(values.length),
        List.of(numbers(4, offsets), text(String.join("", values))));
  }

  /** Returns batch 3 of column "x", with one row for each character of {@code valid}; 0 is null. */
  static Batch batch(DataType type, String valid, List<Bytes> data, Batch... children) {
    int nulls = valid.replace("1", "").length();
    return Batches.of(
        FieldPath.ROOT.child("x"),
        3,
        type,
        valid.length(),
        nulls,
        nulls == 0 ? Bytes.EMPTY : bits(valid),
        data.toArray(new Bytes[0]),
        children);
  }

  static Bytes bits(String pattern) {
    byte[] bits = new byte[Bitmap.byteCount(pattern.length())];
    for (int i = pattern.indexOf('1'); i >= 0; i = pattern.indexOf('1', i + 1)) {
      Bitmap.set(bits, i);
    }
    return Bytes.of(bits);
  }

  static Batch encoded(Batch indices, Batch values) {
    return Batches.dictionary(
        dictionary(values.type(), (IntType) indices.type()),
        indices,
        Dictionary.of(BaseBatch.of(values)));
  }
}
