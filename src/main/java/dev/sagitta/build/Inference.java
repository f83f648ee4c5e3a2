package dev.sagitta.build;

import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.NANOSECOND;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.nested.MapValue;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Row;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out the field of one column, or of one child, from the classes and values that it sees. */
final class Inference {
  /**
   * As deep as readers let a schema be. Only a value that contains itself is likely to get there.
   */
  private static final int MAX_DEPTH = 64;

  private static final int MAX_DIGITS = 76;
  private static final int MAX_SCALE = 1000;
  private static final int LONG_DIGITS = 19;

  private final @Nullable Inference parent;
  private final String name;
  private final BuildOptions options;
  private final int depth;
  private boolean isTable;
  private final Map<String, Inference> members = new LinkedHashMap<>();

  /** The field that the caller gave, which ends all inference here. */
  private @Nullable Field given;

  /** What the classes so far call for. The values and the members fill in its parameters. */
  private DataType type = Types.nullType();

  private @Nullable Class<?> lastClass;
  private boolean valuesMatter;

  private int integerBits;
  private long magnitudes;
  private long integerDigits = Integer.MIN_VALUE;
  private int scale = -MAX_SCALE;
  private boolean needsNanos;
  private @Nullable String zone;
  private int shortest = Integer.MAX_VALUE;
  private int longest;

  Inference(String name, BuildOptions options) {
    this(null, name, options);
  }

  private Inference(@Nullable Inference parent, String name, BuildOptions options) {
    this.parent = parent;
    this.name = name;
    this.options = options;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Returns the inference of a table's rows, whose columns the options may give. */
  static Inference ofRows(Class<?> rowClass, BuildOptions options) {
    Inference rows = new Inference("", options);
    rows.isTable = true;
    rows.expect(rowClass);
    return rows;
  }

  Inference member(String memberName) {
    Inference member = members.get(memberName);
    if (member == null) {
      member = new Inference(this, memberName, options);
      member.given = isTable ? options.fields.get(memberName) : null;
      members.put(memberName, member);
    }
    return member;
  }

  void give(Field field) {
    given = field;
  }

  /** Takes note of the declared class of the values, if that tells their type. */
  void expect(Class<?> declared) {
    for (Inference outer = parent; outer != null; outer = outer.parent) {
      if (outer.lastClass == declared && Record.class.isAssignableFrom(declared)) {
        return; // The values must tell how deep a recursive record goes.
      }
    }
    DataType usual = JavaTypes.of(declared);
    if (usual != null && given == null) {
      enter(declared, usual, null);
    }
  }

  /** Takes note that the values are maps, whatever their keys. */
  void expectMaps() {
    type = JavaTypes.MAP;
  }

  /** Observes the elements of an array as the rows of a column, unless its class tells all. */
  void observeRows(Object array, boolean @Nullable [] valid, int count) {
    Class<?> element = array.getClass().getComponentType();
    expect(element);
    boolean settled = element == lastClass && !valuesMatter;
    for (int i = 0; !settled && i < count; i++) {
      observeRow(valid == null || valid[i] ? JavaValues.element(array, i) : null, i);
    }
  }

  void observeRows(List<?> values) {
    int row = 0;
    for (Object value : values) {
      observeRow(value, row++);
    }
  }

  private void observeRow(@Nullable Object value, int row) {
    try {
      observe(value);
    } catch (ArrowException e) {
      throw Errors.inRow(e, row);
    }
  }

  private void observe(@Nullable Object wrapped) {
    if (wrapped == null || given != null || (wrapped.getClass() == lastClass && !valuesMatter)) {
      return;
    }
    Object value = JavaValues.unwrap(wrapped);
    if (value == null) {
      return;
    } else if (depth >= MAX_DEPTH) {
      throw Errors.inColumn(
          Errors.unexpected(
              "at most " + MAX_DEPTH + " levels", value, ", which contains itself or lies deeper"),
          column());
    }
    if (value instanceof Map<?, ?> map) {
      observeMap(map);
      return;
    } else if (value.getClass() != lastClass) {
      DataType usual = JavaTypes.of(value.getClass());
      if (usual == null) {
        throw refuse(
            "a value that has an Arrow type",
            value,
            "; convert it, or give a field of an extension type");
      }
      enter(value.getClass(), usual, value);
    }
    if (type instanceof ListType) {
      observeList(requireNonNull(JavaValues.items(value)));
    } else if (type instanceof StructType) {
      observeStruct(value);
    } else if (value instanceof Number || value instanceof Character) {
      observeNumber(requireNonNull(JavaValues.number(value)));
    } else {
      observeTime(value);
    }
  }

  /** Makes the type one that also holds the values of another class. */
  private void enter(Class<?> valueClass, DataType usual, @Nullable Object value) {
    if (usual instanceof IntType integers) {
      integerBits = Math.max(integerBits, integers.bitWidth() * (integers.signed() ? 1 : 2));
    }
    DataType both = JavaTypes.common(type, usual, integerBits);
    if (both == null) {
      throw refuse(
          field().type() + " like the values before", value, "; give a union type to mix kinds");
    }
    type = both;
    lastClass = valueClass;
    valuesMatter = JavaTypes.dependsOnValues(both) || (options.compact && both instanceof IntType);
    if (both instanceof ListType && valueClass.isArray()) {
      member("item").expect(valueClass.getComponentType());
    } else if (both instanceof StructType && valueClass.getSuperclass() == Record.class) {
      Records.classOf(valueClass).declareMembers(this);
    }
  }

  private void observeList(Object items) {
    int size = JavaValues.length(items);
    shortest = Math.min(shortest, size);
    longest = Math.max(longest, size);
    Inference item = member("item");
    if (items instanceof Object[] || options.compact) {
      for (int i = 0; i < size; i++) {
        item.observe(JavaValues.element(items, i));
      }
    }
  }

  private void observeStruct(Object value) {
    if (value instanceof Row row) {
      observeMap(row.toMap());
      return;
    }
    RecordClass recordClass = Records.classOf(value.getClass());
    for (int i = 0; i < recordClass.size(); i++) {
      Inference member = member(recordClass.name(i));
      member.observe(recordClass.get(value, i));
    }
  }

  private void observeMap(Map<?, ?> map) {
    Object[] entries = JavaValues.entries(map);
    boolean struct = isTable || !(type instanceof MapType || map instanceof MapValue);
    for (int i = 0; struct && i < entries.length; i++) {
      struct = ((Map.Entry<?, ?>) entries[i]).getKey() instanceof String;
    }
    if (!struct && type instanceof StructType && members.isEmpty()) {
      expectMaps(); // The empty maps so far could have been either.
    } else if (struct ? !(type instanceof StructType) : !(type instanceof MapType)) {
      enter(Map.class, struct ? JavaTypes.STRUCT : JavaTypes.MAP, map);
    }
    for (Object element : entries) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
      if (!struct) {
        member("key").observe(entry.getKey());
      }
      member(struct ? (String) entry.getKey() : "value").observe(entry.getValue());
    }
  }

  private void observeNumber(Number number) {
    if (number instanceof BigDecimal || number instanceof BigInteger) {
      BigDecimal decimal = requireNonNull(JavaValues.decimal(number));
      integerDigits = Math.max(integerDigits, JavaValues.integerDigits(decimal));
      scale = Math.max(scale, decimal.scale());
    } else {
      magnitudes |= number.longValue() ^ (number.longValue() >> 63);
    }
    if (type instanceof DecimalType && (digits(scale) > MAX_DIGITS || scale > MAX_SCALE)) {
      throw refuse("decimals that together fit " + MAX_DIGITS + " digits", number, "");
    }
  }

  private long digits(int atScale) {
    return integerBits > 0
        ? Math.max(integerDigits, LONG_DIGITS) + Math.max(atScale, 0)
        : integerDigits + atScale;
  }

  private void observeTime(Object value) {
    Instant instant = JavaValues.instant(value);
    if (instant != null) {
      String own = JavaTypes.zoneOf(value);
      zone = zone == null || zone.equals(own) ? own : JavaTypes.UTC;
    }
    Object time = instant == null ? value : instant;
    if (time instanceof Duration duration) {
      needsNanos |= duration.get(ChronoUnit.NANOS) % 1000 != 0;
    } else if (time instanceof Temporal temporal && temporal.isSupported(NANO_OF_SECOND)) {
      needsNanos |= temporal.get(NANO_OF_SECOND) % 1000 != 0;
    }
  }

  /** Returns the field that holds all that was observed. */
  Field field() {
    return given != null ? given : JavaTypes.field(name, inferredType());
  }

  private DataType inferredType() {
    TimeUnit unit = needsNanos ? NANOSECOND : MICROSECOND;
    return switch (type.kind()) {
      case INT -> options.compact && ((IntType) type).signed() ? narrowestInteger() : type;
      case DECIMAL -> decimal();
      case UTF8 -> options.compact ? Types.dictionary(type) : type;
      case TIME -> Types.time(unit);
      case DURATION -> Types.duration(unit);
      case TIMESTAMP -> Types.timestamp(unit, zone == null ? ((TimestampType) type).zone() : zone);
      case LIST ->
          options.compact && shortest == longest && longest > 0
              ? new FixedSizeListType(member("item").field(), longest)
              : Types.list(member("item").field());
      case MAP ->
          new MapType(
              Types.field("entries", Types.struct(member("key").field(), member("value").field())),
              false);
      case STRUCT -> new StructType(memberFields());
      default -> type;
    };
  }

  List<Field> memberFields() {
    List<Field> fields = new ArrayList<>();
    for (Inference member : members.values()) {
      fields.add(member.field());
    }
    return fields;
  }

  private DataType narrowestInteger() {
    int bits = Byte.SIZE;
    while (bits < Long.SIZE && magnitudes >> (bits - 1) != 0) {
      bits *= 2;
    }
    return new IntType(bits, true);
  }

  private DataType decimal() {
    // Few readers know negative scales, so one is used only where nothing else would do.
    int chosen = scale < 0 && digits(0) <= MAX_DIGITS ? 0 : scale;
    long needed = Math.max(digits(chosen), Math.min(Math.max(chosen, 1), MAX_DIGITS));
    return Types.decimal(options.compact ? (int) needed : needed <= 38 ? 38 : MAX_DIGITS, chosen);
  }

  private ArrowException refuse(String expected, @Nullable Object value, String advice) {
    return Errors.inColumn(Errors.unexpected(expected, value, advice), path());
  }

  private String path() {
    return parent == null ? name : Errors.path(parent.path(), name);
  }

  /** Returns the name of the outermost field that has one. */
  private String column() {
    String outer = parent == null ? "" : parent.column();
    return outer.isEmpty() ? name : outer;
  }
}
