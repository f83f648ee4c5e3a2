package dev.sagitta.table.internal.extension;

import dev.sagitta.table.Extension;
import java.nio.ByteBuffer;
import java.util.UUID;

/** {@code arrow.uuid}: 16 bytes, most significant first. */
final class UuidMapping implements Extension.Mapping {
  @Override
  public Object fromStorage(Object stored) {
    ByteBuffer bytes = ByteBuffer.wrap((byte[]) stored);
    return new UUID(bytes.getLong(0), bytes.getLong(Long.BYTES));
  }

  @Override
  public Object toStorage(Object value) {
    return value instanceof UUID id
        ? ByteBuffer.allocate(16)
            .putLong(id.getMostSignificantBits())
            .putLong(id.getLeastSignificantBits())
            .array()
        : value;
  }
}
