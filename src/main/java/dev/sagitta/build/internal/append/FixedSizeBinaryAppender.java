package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.Field;
import java.util.UUID;

/** Appends byte strings of one length, and UUIDs where that length is 16. */
final class FixedSizeBinaryAppender extends FixedWidthAppender {
  FixedSizeBinaryAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
  }

  @Override
  void store(Object value) {
    if (value instanceof UUID id && width == 16) {
      reserveRows(1);
      values.setElement(2 * length, Long.BYTES, Long.reverseBytes(id.getMostSignificantBits()));
      values.setElement(
          2 * length + 1, Long.BYTES, Long.reverseBytes(id.getLeastSignificantBits()));
      return;
    }
    Bytes bytes = Scalars.asBytes(value);
    if (bytes == null || bytes.length() != width) {
      throw refusal(value, bytes == null ? "" : ", which has " + bytes.length() + " bytes");
    }
    bytes.copyTo(0, width, reserveRows(1), length * width);
  }
}
