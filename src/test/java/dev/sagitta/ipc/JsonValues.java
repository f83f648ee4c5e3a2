package dev.sagitta.ipc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sagitta.testing.Cells.Hex;
import dev.sagitta.testing.Cells.Members;
import dev.sagitta.testing.Cells.Pairs;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.Schema;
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
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Turns the JSON values of the corpus into the cells that the design maps each type to. */
final class JsonValues {
  private JsonValues() {}

  /** Returns the columns of JSON Lines, whose keys must be the schema's names. */
  static List<List<Object>> columns(Schema schema, List<JsonNode> rows) {
    if (!rows.isEmpty()) {
      assertThat(rows.get(0).fieldNames()).toIterable().containsExactlyElementsOf(schema.names());
    }
    return schema.fields().stream()
        .map(
            field ->
                rows.stream().map(row -> value(field.type(), row.required(field.name()))).toList())
        .toList();
  }

  private static Object value(DataType encoded, JsonNode json) {
    if (json.isNull()) {
      return null;
    }
    DataType type = encoded.decoded();
    List<Field> children = type.children();
    return switch (type.kind()) {
      case LIST, FIXED_SIZE_LIST ->
          nested(json.size(), i -> value(children.get(0).type(), json.get(i)));
      case STRUCT ->
          new Members(
              nested(
                  json.size(),
                  i -> value(children.get(i).type(), json.required(children.get(i).name()))));
      case MAP -> {
        List<Field> pair = children.get(0).type().children();
        yield new Pairs(
            nested(
                json.size(),
                entry -> nested(2, i -> value(pair.get(i).type(), json.get(entry).get(i)))));
      }
      case UNION -> value(alternative(children, json), json);
      case DECIMAL -> new BigDecimal(json.asText());
      default -> scalar(type, json);
    };
  }

  private static DataType alternative(List<Field> children, JsonNode json) {
    DataType.Kind kind =
        json.isTextual()
            ? DataType.Kind.UTF8
            : json.isIntegralNumber() ? DataType.Kind.INT : DataType.Kind.FLOAT;
    return children.stream()
        .map(Field::type)
        .filter(type -> type.kind() == kind)
        .findFirst()
        .orElseThrow();
  }

  static List<Object> nested(int count, IntFunction<Object> cell) {
    return Truth.withoutCounts(IntStream.range(0, count).mapToObj(cell).toList());
  }

  static boolean isCounted(DataType type) {
    return type instanceof DateType
        || type instanceof TimeType
        || type instanceof TimestampType
        || type instanceof DurationType;
  }

  /** Returns a value of a type that JSON Lines and the integration files write alike. */
  static Object scalar(DataType type, JsonNode json) {
    String text = json.asText();
    if (isCounted(type)) {
      return new Truth.Counted(temporal(type, Long.parseLong(text)), Long.parseLong(text));
    } else if (type instanceof FloatType floating) {
      double number = Double.parseDouble(text);
      return floating.bitWidth() == 64 ? (Object) number : (Object) (float) number;
    }
    return switch (type.kind()) {
      case BOOL -> json.asBoolean();
      case INT -> integer((IntType) type, text);
      case UTF8 -> text;
      case BINARY, FIXED_SIZE_BINARY -> new Hex(text.toLowerCase(Locale.ROOT));
      case INTERVAL -> interval(json);
      default -> throw new AssertionError("no " + type + " is written as " + json);
    };
  }

  private static Object integer(IntType type, String text) {
    return switch (type.bitWidth() * (type.signed() ? 1 : 2)) {
      case 8 -> (Object) Byte.valueOf(text);
      case 16 -> (Object) Short.valueOf(text);
      case 32 -> (Object) Integer.valueOf(text);
      case 64 -> (Object) Long.valueOf(text);
      default -> new BigInteger(text);
    };
  }

  private static Interval interval(JsonNode json) {
    long[] parts = json.valueStream().mapToLong(JsonNode::asLong).toArray();
    return switch (parts.length) {
      case 0 -> new Interval(json.asInt(), 0, 0);
      case 2 -> new Interval(0, (int) parts[0], parts[1] * 1_000_000);
      default -> new Interval((int) parts[0], (int) parts[1], parts[2]);
    };
  }

  private static Object temporal(DataType type, long count) {
    if (type instanceof DateType date) {
      return date.bitWidth() == 32
          ? LocalDate.ofEpochDay(count)
          : LocalDate.ofInstant(Instant.ofEpochMilli(count), ZoneOffset.UTC);
    } else if (type instanceof TimeType time) {
      Duration span = span(count, time.unit());
      return span.equals(Duration.ofDays(1))
          ? LocalTime.MAX
          : LocalTime.ofNanoOfDay(span.toNanos());
    } else if (type instanceof TimestampType timestamp) {
      Instant instant = Instant.EPOCH.plus(span(count, timestamp.unit()));
      return timestamp.zone() == null ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC) : instant;
    }
    return span(count, ((DurationType) type).unit());
  }

  private static Duration span(long count, TimeUnit unit) {
    return Duration.of(
        count,
        switch (unit) {
          case SECOND -> ChronoUnit.SECONDS;
          case MILLISECOND -> ChronoUnit.MILLIS;
          case MICROSECOND -> ChronoUnit.MICROS;
          case NANOSECOND -> ChronoUnit.NANOS;
        });
  }
}
