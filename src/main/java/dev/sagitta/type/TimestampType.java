package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

import dev.sagitta.type.internal.TimeZones;
import org.jspecify.annotations.Nullable;

/**
 * Points in time, read as {@code Instant}, or as {@code LocalDateTime} if there is no zone.
 *
 * @param unit the unit of the stored count since 1970
 * @param zone a name such as {@code Europe/Paris}, an offset such as {@code +05:30}, or null
 */
public record TimestampType(TimeUnit unit, @Nullable String zone) implements DataType {
  /**
   * Creates a timestamp type. An empty zone is treated as no zone. The name is not looked up, so an
   * unknown zone is accepted here.
   *
   * @throws IllegalArgumentException if the zone has an unpaired surrogate, which UTF-8 cannot
   *     encode
   */
  public TimestampType {
    requireNonNull(unit, "unit");
    zone = zone == null || zone.isEmpty() ? null : Arguments.wellFormed(zone);
  }

  /**
   * Returns the zone as Sagitta writes it for other Arrow libraries, or null if there is none. A
   * spelling that only Java knows becomes the format's: {@code Z} is {@code UTC}, and {@code GMT+2}
   * is {@code +02:00}.
   */
  public @Nullable String standardZone() {
    return zone == null ? null : TimeZones.spelled(zone);
  }

  @Override
  public Kind kind() {
    return Kind.TIMESTAMP;
  }

  @Override
  public String toString() {
    return "timestamp[" + unit.symbol() + (zone == null ? "" : ", " + zone) + "]";
  }
}
