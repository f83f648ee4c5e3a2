package dev.sagitta.build.internal.input;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.value.Uuids;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Tensor;
import dev.sagitta.table.internal.extension.OffsetTimeMapping;
import dev.sagitta.table.internal.extension.VariableTensorMapping;
import dev.sagitta.table.internal.notation.PandasPeriods;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.TimeParser;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Converts what a JSON parser or {@code toPlainMaps} gives to the Java values that a field takes.
 */
public final class JsonValues {
  /** Converts the values of further types. It travels among the extensions, but maps no field. */
  public interface Readers extends Extension {
    /** Returns the conversion for a field, or null to leave it to the usual one. */
    @Nullable UnaryOperator<Object> readerFor(Field field);

    @Override
    default @Nullable Mapping bind(Field field) {
      return null;
    }
  }

  /** Creates an instance, which has no state. */
  public JsonValues() {}

  /**
   * Returns the conversion to the values of a field's storage type. It throws a {@link
   * ConversionException} at text that is not in the form that the field needs.
   */
  public UnaryOperator<Object> readerFor(
      Field field, Extension.@Nullable Mapping mapping, List<Extension> extensions) {
    for (Extension extension : extensions) {
      UnaryOperator<Object> reader =
          extension instanceof Readers more ? more.readerFor(field) : null;
      if (reader != null) {
        return reader;
      }
    }
    DataType type = field.type();
    Extension.Mapping variable = VariableTensorMapping.of(field);
    PandasPeriods periods = mapping == null ? PandasPeriods.of(field) : null;
    if (periods != null) {
      return value -> value instanceof String text ? periods.count(text) : value;
    } else if (variable != null) {
      return value -> variable.toStorage(tensor(value));
    } else if (mapping == null) {
      return value -> convert(type, value);
    } else if ("arrow.fixed_shape_tensor".equals(field.extensionName())) {
      return value -> mapping.toStorage(tensor(value));
    }
    boolean hasDate = "arrow.timestamp_with_offset".equals(field.extensionName());
    if (hasDate || mapping instanceof OffsetTimeMapping) {
      return value ->
          mapping.toStorage(value instanceof String text ? withOffset(type, text, hasDate) : value);
    }
    return value -> convert(type, mapping.toStorage(value));
  }

  private static Object withOffset(DataType type, String text, boolean hasDate) {
    try {
      if (hasDate) {
        return OffsetDateTime.parse(text);
      }
      String endOfDay = "24:00:00";
      return text.startsWith(endOfDay)
          ? LocalTime.MAX.atOffset(ZoneOffset.of(text.substring(endOfDay.length())))
          : OffsetTime.parse(text);
    } catch (DateTimeException e) {
      throw BuildErrors.unexpected(type, text, ", which is not an ISO time with an offset");
    }
  }

  /**
   * Returns the tensor that a map of a shape and values stands for, and any other value as it is.
   */
  private static Object tensor(Object value) {
    if (!(value instanceof Map<?, ?> map
        && map.size() == 2
        && map.get("shape") instanceof List<?> extents
        && map.get("values") instanceof List<?> values)) {
      return value;
    }
    try {
      List<Integer> shape = new ArrayList<>();
      for (Object extent : extents) {
        shape.add(new BigDecimal(String.valueOf(extent)).intValueExact());
      }
      return Tensor.of(shape, values);
    } catch (ArithmeticException | IllegalArgumentException e) {
      throw BuildErrors.unexpected("a tensor", value, ", whose shape is not that of its values");
    }
  }

  private static Object convert(DataType type, Object value) {
    if (type instanceof MapType && value instanceof List<?> items) {
      return entries(items);
    }
    if (value instanceof Number number && type.equals(Types.float32())) {
      // Android's BigDecimal.floatValue rounds twice, by way of a double.
      float nearest =
          number instanceof BigDecimal ? Float.parseFloat(number.toString()) : number.floatValue();
      // A number beyond the range of floats is left to be refused.
      return Float.isFinite(nearest) ? (Object) nearest : value;
    }
    if (!(value instanceof String text)) {
      return value;
    }
    return switch (type.kind()) {
      case DATE, TIME, TIMESTAMP, DURATION -> time(type, text);
      case INTERVAL -> interval(type, text);
      case FLOAT ->
          text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity")
              ? Double.valueOf(text)
              : value;
      case FIXED_SIZE_BINARY -> {
        UUID id = Uuids.parse(text);
        yield id == null ? value : id;
      }
      default -> value;
    };
  }

  /** Turns maps of a "key" and a "value" into entries, which suit children of any names. */
  private static Object entries(List<?> items) {
    List<@Nullable Object> entries = new ArrayList<>();
    for (Object item : items) {
      entries.add(
          item instanceof Map<?, ?> pair && pair.keySet().equals(Set.of("key", "value"))
              ? new AbstractMap.SimpleImmutableEntry<>(pair.get("key"), pair.get("value"))
              : item);
    }
    return entries;
  }

  /** Reads an ISO period, a duration, or both, as in P1M2DT3H. */
  @SuppressWarnings("JavaPeriodGetDays") // The months are taken as well.
  private static Object interval(DataType type, String text) {
    int clock = text.indexOf('T');
    String days = clock < 0 ? text : text.substring(0, clock);
    DataType nanoseconds = Types.duration(TimeUnit.NANOSECOND);
    TimeParser time = new TimeParser(clock < 0 ? "PT0S" : "P" + text.substring(clock));
    try {
      Period period = Period.parse(clock > 0 && days.endsWith("P") ? days + "0D" : days);
      if (!time.parse(nanoseconds)) {
        throw new DateTimeException("the time is malformed");
      }
      BigDecimal nanos = BigDecimal.valueOf(time.seconds, -9).add(BigDecimal.valueOf(time.nanos));
      return new Interval(
          Math.toIntExact(period.toTotalMonths()),
          period.getDays(),
          (text.startsWith("-") ? nanos.negate() : nanos).longValueExact());
    } catch (DateTimeException e) {
      throw BuildErrors.unexpected(type, text, ", which is not an ISO interval such as P1M2DT3H");
    } catch (ArithmeticException e) {
      throw BuildErrors.unexpected(type, text, BuildErrors.OUT_OF_RANGE);
    }
  }

  private static Object time(DataType type, String text) {
    boolean hasInfinity = type instanceof TimestampType || type.equals(Types.date32());
    if (hasInfinity && (text.equals("infinity") || text.equals("-infinity"))) {
      long count = type instanceof DateType ? Integer.MAX_VALUE : Long.MAX_VALUE;
      return text.startsWith("-") ? -count : count;
    }
    TimeParser parser = new TimeParser(text);
    if (!parser.parse(type)) {
      throw BuildErrors.unexpected(type, text, ", which is not " + TimeParser.expectedForm(type));
    }
    Duration since = Duration.ofSeconds(parser.seconds, parser.nanos);
    try {
      if (type instanceof DurationType) {
        return since;
      } else if (type instanceof TimeType time) {
        // Java has no 24:00:00, so that goes in as its stored count.
        return since.toDays() == 0
            ? LocalTime.MIDNIGHT.plus(since)
            : (Object) (parser.seconds * time.unit().perSecond());
      } else if (type instanceof TimestampType timestamps && timestamps.zone() != null) {
        return Instant.EPOCH.plus(since);
      }
      LocalDateTime local =
          LocalDateTime.ofEpochSecond(parser.seconds, parser.nanos, ZoneOffset.UTC);
      boolean isDate = type instanceof DateType && local.toLocalTime().equals(LocalTime.MIDNIGHT);
      return isDate ? local.toLocalDate() : local;
    } catch (DateTimeException e) {
      throw BuildErrors.unexpected(type, text, BuildErrors.OUT_OF_RANGE);
    }
  }
}
