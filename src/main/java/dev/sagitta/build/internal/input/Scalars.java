package dev.sagitta.build.internal.input;

import dev.sagitta.internal.memory.Bytes;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Converts the Java forms of text, bytes and instants to one form each. */
public final class Scalars {
  private Scalars() {}

  /** Returns the content of an optional, null for an empty one, and any other value as it is. */
  public static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return unwrap(optional.orElse(null));
    } else if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    } else if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    }
    return value;
  }

  /** Returns characters or an enum constant's name as a string, and null for anything else. */
  public static @Nullable String asText(Object value) {
    if (value instanceof String string) {
      return string;
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    return value instanceof CharSequence || value instanceof Character ? value.toString() : null;
  }

  /** Returns a view of a byte array or a byte buffer, and null for anything else. */
  public static @Nullable Bytes asBytes(Object value) {
    if (value instanceof byte[] bytes) {
      return Bytes.of(bytes);
    }
    return value instanceof ByteBuffer buffer ? Bytes.of(buffer) : null;
  }

  /** Returns a point in time as an instant, and null for anything else. */
  @SuppressWarnings("JavaUtilDate")
  public static @Nullable Instant asInstant(Object value) {
    if (value instanceof Instant instant) {
      return instant;
    } else if (value instanceof ZonedDateTime zoned) {
      return zoned.toInstant();
    } else if (value instanceof OffsetDateTime offset) {
      return offset.toInstant();
    } else if (value instanceof Date date && !JdbcTimes.isDateOrTime(date)) {
      return JdbcTimes.instantOf(date);
    }
    return null;
  }

  /**
   * Tells whether a value is an immutable string or number that equals only values with the same
   * bits. NaNs are not, because they are all equal.
   */
  public static boolean isExactKey(Object value) {
    return value instanceof String
        || value instanceof Long
        || value instanceof Integer
        || (value instanceof Double wide && !wide.isNaN())
        || (value instanceof Float narrow && !narrow.isNaN());
  }
}
