package dev.sagitta.interop;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Seeded values of any type, which every reader can hold exactly: no time is finer than a
 * millisecond.
 */
final class RandomValues {
  /** The text values. Some fit in a view and some do not, and each is valid JSON. */
  static final List<String> WORDS =
      IntStream.range(0, 40)
          .mapToObj(i -> i % 3 == 0 ? "\"naïve café 東京 " + i + "\"" : "" + i)
          .toList();

  private final Random random;

  RandomValues(long seed) {
    random = new Random(seed);
  }

  /** Returns values with some nulls and some runs. */
  List<Object> next(Field field, int count) {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      values.add(i > 0 && random.nextInt(4) == 0 ? values.get(i - 1) : next(field));
    }
    return values;
  }

  private Object next(Field field) {
    if (field.nullable() && random.nextInt(6) == 0) {
      return null;
    }
    return "arrow.bool8".equals(field.extensionName())
        ? random.nextInt(2)
        : next(field.type().decoded());
  }

  private Object next(DataType type) {
    List<Field> children = type.children();
    return switch (type.kind()) {
      case BOOL -> random.nextBoolean();
      case INT -> integer(((IntType) type).bitWidth(), ((IntType) type).signed());
      case FLOAT -> random.nextInt(-400, 400) / 4f;
      case DECIMAL ->
          new BigDecimal(
              integer(3 * ((DecimalType) type).precision(), true), ((DecimalType) type).scale());
      case DATE -> LocalDate.ofEpochDay(random.nextInt(-20_000, 40_000));
      case TIME -> LocalTime.MIN.plus(duration(((TimeType) type).unit()));
      case TIMESTAMP -> timestamp((TimestampType) type);
      case DURATION -> duration(((DurationType) type).unit());
      case INTERVAL -> interval(((IntervalType) type).unit());
      case BINARY -> bytes(random.nextInt(30));
      case FIXED_SIZE_BINARY -> bytes(((FixedSizeBinaryType) type).byteWidth());
      case UTF8 -> WORDS.get(random.nextInt(WORDS.size()));
      case LIST -> next(children.get(0), random.nextInt(4));
      case FIXED_SIZE_LIST -> next(children.get(0), ((FixedSizeListType) type).size());
      case STRUCT -> children.stream().map(this::next).toList();
      case MAP -> map((MapType) type);
      case UNION -> next(children.get(random.nextInt(children.size())).type());
      default -> null;
    };
  }

  private BigInteger integer(int bits, boolean signed) {
    BigInteger value = new BigInteger(bits, random);
    return signed ? value.subtract(BigInteger.ONE.shiftLeft(bits - 1)) : value;
  }

  private Duration duration(TimeUnit unit) {
    return Duration.ofSeconds(random.nextInt())
        .plusMillis(unit.perSecond() == 1 ? 0 : random.nextInt(1000));
  }

  private Object timestamp(TimestampType type) {
    Instant instant = Instant.EPOCH.plus(duration(type.unit()));
    return type.zone() == null ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC) : instant;
  }

  private Interval interval(IntervalUnit unit) {
    int months = unit == IntervalUnit.DAY_TIME ? 0 : random.nextInt(100);
    return unit == IntervalUnit.YEAR_MONTH
        ? new Interval(months, 0, 0)
        : new Interval(months, random.nextInt(100), random.nextInt(86_400_000) * 1_000_000L);
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }

  private Map<Object, Object> map(MapType type) {
    Map<Object, Object> entries = new LinkedHashMap<>();
    for (Object key : next(type.key(), random.nextInt(4))) {
      entries.put(key, next(type.value()));
    }
    return entries;
  }
}
