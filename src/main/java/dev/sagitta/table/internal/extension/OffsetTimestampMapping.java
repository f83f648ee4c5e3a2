package dev.sagitta.table.internal.extension;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Row;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimestampType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code arrow.timestamp_with_offset}: a struct of an instant and its offset in minutes. */
final class OffsetTimestampMapping implements Extension.Mapping {
  private static final String TIMESTAMP = "timestamp";
  private static final String OFFSET = "offset_minutes";

  /** Returns the mapping if the storage has the two members, or else null. */
  static Extension.@Nullable Mapping of(DataType storage) {
    List<Field> members = storage.children();
    return storage instanceof StructType
            && members.size() == 2
            && hasNameAndNoExtension(members.get(0), TIMESTAMP)
            && hasNameAndNoExtension(members.get(1), OFFSET)
            && members.get(0).type() instanceof TimestampType timestamp
            && timestamp.zone() != null
            && Extensions.isInt(members.get(1).type().decoded(), 16, true)
        ? new OffsetTimestampMapping()
        : null;
  }

  private static boolean hasNameAndNoExtension(Field member, String name) {
    return member.name().equals(name)
        && member.extensionName() == null
        && !Extensions.runValuesHaveExtension(member.type());
  }

  @Override
  public Object fromStorage(Object stored) {
    Row row = (Row) stored;
    if (!(row.get(0) instanceof Instant instant && row.get(1) instanceof Short minutes)) {
      throw new MalformedDataException("expected a timestamp and an offset, found " + row);
    }
    try {
      return instant.atOffset(ZoneOffset.ofTotalSeconds(minutes * 60));
    } catch (DateTimeException e) {
      throw new ConversionException(
          "the value " + row + " is beyond OffsetDateTime; storage() gives its parts", e);
    }
  }

  @Override
  public Object toStorage(Object value) {
    if (!(value instanceof OffsetDateTime time)) {
      return value;
    }
    int seconds = time.getOffset().getTotalSeconds();
    if (seconds % 60 != 0) {
      throw new ConversionException("expected an offset of whole minutes, found " + time);
    }
    return Map.of(TIMESTAMP, time.toInstant(), OFFSET, (short) (seconds / 60));
  }
}
