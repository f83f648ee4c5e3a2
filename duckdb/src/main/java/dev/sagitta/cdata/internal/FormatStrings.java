package dev.sagitta.cdata.internal;

import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.UnionType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Converts between types and the format strings of the C data interface. */
final class FormatStrings {
  private static final List<TimeUnit> UNITS =
      List.of(TimeUnit.SECOND, TimeUnit.MILLISECOND, TimeUnit.MICROSECOND, TimeUnit.NANOSECOND);
  private static final String UNIT_LETTERS = "smun";

  private static final Map<String, DataType> WITHOUT_PARAMETERS =
      Map.ofEntries(
          entry("n", nullType()),
          entry("b", bool()),
          entry("c", int8()),
          entry("C", uint8()),
          entry("s", int16()),
          entry("S", uint16()),
          entry("i", int32()),
          entry("I", uint32()),
          entry("l", int64()),
          entry("L", uint64()),
          entry("e", float16()),
          entry("f", float32()),
          entry("g", float64()),
          entry("z", binary()),
          entry("Z", largeBinary()),
          entry("vz", binaryView()),
          entry("u", utf8()),
          entry("U", largeUtf8()),
          entry("vu", utf8View()),
          entry("tdD", date32()),
          entry("tdm", date64()),
          entry("tts", time(TimeUnit.SECOND)),
          entry("ttm", time(TimeUnit.MILLISECOND)),
          entry("ttu", time(TimeUnit.MICROSECOND)),
          entry("ttn", time(TimeUnit.NANOSECOND)),
          entry("tDs", duration(TimeUnit.SECOND)),
          entry("tDm", duration(TimeUnit.MILLISECOND)),
          entry("tDu", duration(TimeUnit.MICROSECOND)),
          entry("tDn", duration(TimeUnit.NANOSECOND)),
          entry("tiM", interval(IntervalUnit.YEAR_MONTH)),
          entry("tiD", interval(IntervalUnit.DAY_TIME)),
          entry("tin", interval(IntervalUnit.MONTH_DAY_NANO)));

  private static final Map<DataType, String> BY_TYPE =
      WITHOUT_PARAMETERS.entrySet().stream()
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getValue, Map.Entry::getKey));

  private FormatStrings() {}

  /** Returns the type that a format string and the child fields describe. */
  static DataType parse(String format, List<Field> children, boolean keysSorted) {
    try {
      DataType type = WITHOUT_PARAMETERS.get(format);
      if (type == null) {
        type = withParameters(format, children, keysSorted);
      }
      if (type.children().size() != children.size()) {
        throw new IllegalArgumentException("it has " + children.size() + " children");
      }
      return type;
    } catch (IllegalArgumentException e) {
      throw new MalformedDataException(
          "the format \"" + format + "\" is malformed: " + e.getMessage(), e);
    }
  }

  private static DataType withParameters(String format, List<Field> children, boolean keysSorted) {
    int afterColon = format.indexOf(':') + 1;
    String parameters = format.substring(afterColon);
    return switch (afterColon == 0 ? format : format.substring(0, afterColon)) {
      case "d:" -> decimalOf(numbers(parameters));
      case "w:" -> fixedSizeBinary(Integer.parseInt(parameters));
      case "tss:", "tsm:", "tsu:", "tsn:" ->
          timestamp(
              UNITS.get(UNIT_LETTERS.indexOf(format.charAt(2))),
              parameters.isEmpty() ? null : parameters);
      case "+l" -> new ListType(child(children, 0), Layout.PLAIN);
      case "+L" -> new ListType(child(children, 0), Layout.LARGE);
      case "+vl" -> new ListType(child(children, 0), Layout.VIEW);
      case "+vL" -> new ListType(child(children, 0), Layout.LARGE_VIEW);
      case "+w:" -> new FixedSizeListType(child(children, 0), Integer.parseInt(parameters));
      case "+s" -> new StructType(children);
      case "+m" -> new MapType(child(children, 0), keysSorted);
      case "+ud:" -> new UnionType(children, numbers(parameters), true);
      case "+us:" -> new UnionType(children, numbers(parameters), false);
      case "+r" -> new RunEndType(child(children, 0), child(children, 1));
      default -> throw new UnsupportedFeatureException("the format \"" + format + "\" is unknown");
    };
  }

  private static DataType decimalOf(List<Integer> numbers) {
    if (numbers.size() != 2 && numbers.size() != 3) {
      throw new IllegalArgumentException("expected a precision, a scale and perhaps a width");
    }
    return new DecimalType(
        numbers.get(0), numbers.get(1), numbers.size() > 2 ? numbers.get(2) : 128);
  }

  private static Field child(List<Field> children, int position) {
    if (position >= children.size()) {
      throw new IllegalArgumentException("it has " + children.size() + " children");
    }
    return children.get(position);
  }

  private static List<Integer> numbers(String text) {
    return text.isEmpty()
        ? List.of()
        : Stream.of(text.split(",", -1)).map(Integer::valueOf).toList();
  }

  /** Returns the format string of a type; for a dictionary, that of its indices. */
  static String of(DataType type) {
    return switch (type.kind()) {
      case DECIMAL -> of((DecimalType) type);
      case TIMESTAMP -> of((TimestampType) type);
      case UNION -> of((UnionType) type);
      case LIST -> of(((ListType) type).layout());
      case FIXED_SIZE_BINARY -> "w:" + ((FixedSizeBinaryType) type).byteWidth();
      case FIXED_SIZE_LIST -> "+w:" + ((FixedSizeListType) type).size();
      case STRUCT -> "+s";
      case MAP -> "+m";
      case RUN_END -> "+r";
      case DICTIONARY -> requireNonNull(BY_TYPE.get(((DictionaryType) type).indexType()));
      default -> requireNonNull(BY_TYPE.get(type));
    };
  }

  private static String of(DecimalType type) {
    String width = type.bitWidth() == 128 ? "" : "," + type.bitWidth();
    return "d:" + type.precision() + "," + type.scale() + width;
  }

  private static String of(TimestampType type) {
    return "ts"
        + UNIT_LETTERS.charAt(UNITS.indexOf(type.unit()))
        + ":"
        + Objects.toString(type.standardZone(), "");
  }

  private static String of(UnionType type) {
    return type.typeIds().stream()
        .map(String::valueOf)
        .collect(Collectors.joining(",", type.dense() ? "+ud:" : "+us:", ""));
  }

  private static String of(Layout list) {
    return (list.isView() ? "+v" : "+") + (list.isLarge() ? "L" : "l");
  }
}
