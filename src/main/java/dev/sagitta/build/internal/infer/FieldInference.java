package dev.sagitta.build.internal.infer;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.ExactNumbers;
import dev.sagitta.build.internal.input.RecordClass;
import dev.sagitta.build.internal.input.Reflection;
import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Row;
import dev.sagitta.table.internal.batch.MapValue;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.NullType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out the field of one column, or of one child, from the classes and values that it sees. */
final class FieldInference {
  /** The deepest nesting that readers accept. The limit also stops a value that contains itself. */
  private static final int MAX_DEPTH = 64;

  private final @Nullable FieldInference parent;
  private final String name;
  private final BuildSettings settings;
  private final int depth;
  private boolean isTable;
  private final Map<String, FieldInference> members = new LinkedHashMap<>();

  /** The field that the caller gave. If there is one, nothing is inferred. */
  private @Nullable Field given;

  /** The type for the classes so far, without the parameters and children that values decide. */
  private DataType type = Types.nullType();

  private @Nullable Class<?> lastClass;

  /** Whether another value of {@link #lastClass} could still change the type. */
  private boolean valuesMatter;

  private final ObservedNumbers numbers = new ObservedNumbers();
  private final ObservedTimes times = new ObservedTimes();
  private int shortestList = Integer.MAX_VALUE;
  private int longestList;

  FieldInference(String name, BuildSettings settings) {
    this(null, name, settings);
  }

  private FieldInference(@Nullable FieldInference parent, String name, BuildSettings settings) {
    this.parent = parent;
    this.name = name;
    this.settings = settings;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Returns the inference of a table's rows, whose columns the options may give. */
  static FieldInference ofRows(Class<?> rowClass, BuildSettings settings) {
    FieldInference rows = new FieldInference("", settings);
    rows.isTable = true;
    rows.expect(rowClass);
    return rows;
  }

  /** Returns the inference of a child field, which is added if it is new. */
  FieldInference member(String memberName) {
    FieldInference member = members.get(memberName);
    if (member == null) {
      member = new FieldInference(this, memberName, settings);
      member.given = isTable ? settings.fields.get(memberName) : null;
      members.put(memberName, member);
    }
    return member;
  }

  /** Uses this field in place of an inferred one. */
  void fixField(Field field) {
    given = field;
  }

  /** Takes note of the declared class of the values, if that tells their type. */
  void expect(Class<?> declared) {
    for (FieldInference outer = parent; outer != null; outer = outer.parent) {
      if (outer.lastClass == declared && Record.class.isAssignableFrom(declared)) {
        return; // Only the values can tell how deep a recursive record goes.
      }
    }
    DataType classType = ClassTypes.of(declared);
    if (classType != null && given == null) {
      widenFor(declared, classType, null);
    }
  }

  /** Takes note that the values are maps, whatever their keys. */
  void expectMaps() {
    type = ClassTypes.MAP;
  }

  /**
   * Observes the elements of an array as the rows of a column, unless their class decides the type.
   */
  void observeRows(Object array, boolean @Nullable [] valid, int count) {
    Class<?> element = array.getClass().getComponentType();
    expect(element);
    boolean settled = element == lastClass && !valuesMatter;
    for (int i = 0; !settled && i < count; i++) {
      observeRow(valid == null || valid[i] ? Containers.element(array, i) : null, i);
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
      throw BuildErrors.inRow(e, row);
    }
  }

  private void observe(@Nullable Object wrapped) {
    if (wrapped == null || given != null || (wrapped.getClass() == lastClass && !valuesMatter)) {
      return;
    }
    Object value = Scalars.unwrap(wrapped);
    if (value == null) {
      return;
    } else if (depth >= MAX_DEPTH) {
      throw BuildErrors.inColumn(
          BuildErrors.unexpected(
              "at most " + MAX_DEPTH + " levels", value, ", which contains itself or lies deeper"),
          columnName());
    }
    if (value instanceof Map<?, ?> map) {
      observeMap(map);
      return;
    } else if (value.getClass() != lastClass) {
      DataType classType = ClassTypes.of(value.getClass());
      if (classType == null) {
        throw refusal(
            "a value that has an Arrow type",
            value,
            "; convert it, or give a field of an extension type" + Reflection.adviceFor(value));
      }
      widenFor(value.getClass(), classType, value);
    }
    if (type instanceof ListType) {
      observeList(requireNonNull(Containers.asArray(value)));
    } else if (type instanceof StructType) {
      observeStruct(value);
    } else if (value instanceof Number || value instanceof Character) {
      observeNumber(requireNonNull(ExactNumbers.asNumber(value)));
    } else {
      times.observe(value);
    }
  }

  /**
   * Widens the type so that it also holds the values of another class. The value is for the error.
   */
  private void widenFor(Class<?> valueClass, DataType classType, @Nullable Object value) {
    if (classType instanceof IntType integers) {
      numbers.observeType(integers);
    }
    DataType common = ClassTypes.common(type, classType, numbers.integerBits());
    if (common == null) {
      throw refusal(
          field().type() + " like the values before", value, "; give a union type to mix kinds");
    }
    type = common;
    lastClass = valueClass;
    valuesMatter =
        ClassTypes.dependsOnValues(common) || (settings.compact && common instanceof IntType);
    if (common instanceof ListType && valueClass.isArray()) {
      member("item").expect(valueClass.getComponentType());
    } else if (common instanceof StructType && valueClass.getSuperclass() == Record.class) {
      DeclaredTypes.declareMembers(Reflection.recordClass(valueClass), this);
    }
  }

  private void observeList(Object items) {
    int size = Containers.length(items);
    shortestList = Math.min(shortestList, size);
    longestList = Math.max(longestList, size);
    FieldInference item = member("item");
    if (items instanceof Object[] || settings.compact) {
      for (int i = 0; i < size; i++) {
        item.observe(Containers.element(items, i));
      }
    }
  }

  private void observeStruct(Object value) {
    if (value instanceof Row row) {
      observeMap(row.toMap());
      return;
    }
    RecordClass recordClass = Reflection.recordClass(value.getClass());
    for (int i = 0; i < recordClass.size(); i++) {
      FieldInference member = member(recordClass.name(i));
      member.observe(recordClass.get(value, i));
    }
  }

  private void observeMap(Map<?, ?> map) {
    Object[] entries = Containers.entries(map);
    boolean struct = isTable || !(type instanceof MapType || map instanceof MapValue);
    for (int i = 0; struct && i < entries.length; i++) {
      struct = ((Map.Entry<?, ?>) entries[i]).getKey() instanceof String;
    }
    if (!struct && type instanceof StructType && members.isEmpty()) {
      expectMaps(); // The maps so far were empty, so they need not be structs.
    } else if (struct ? !(type instanceof StructType) : !(type instanceof MapType)) {
      widenFor(Map.class, struct ? ClassTypes.STRUCT : ClassTypes.MAP, map);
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
    numbers.observe(number);
    if (type instanceof DecimalType && !numbers.fitOneDecimal()) {
      throw refusal(
          "decimals that together fit " + ObservedNumbers.MAX_DIGITS + " digits", number, "");
    }
  }

  /**
   * Returns the field for the declared classes alone, with room for the values that they usually
   * have.
   *
   * @throws SchemaException if only values could tell the type
   */
  Field fixedField() {
    if (given != null) {
      return given;
    }
    List<Field> children = new ArrayList<>();
    for (FieldInference member : members.values()) {
      children.add(member.fixedField());
    }
    boolean lacksItems = type instanceof ListType && children.isEmpty();
    if (type instanceof NullType
        || lastClass == Row.class
        || lastClass == Record.class
        || lacksItems) {
      throw new SchemaException(
              "its declared class does not tell its type; give the column's type with BuildOptions.withType")
          .at(ErrorPlace.ofColumn(path()));
    }
    return ClassTypes.field(name, ClassTypes.fixed(type, lastClass, children));
  }

  /** Returns the field that holds all that was observed. */
  Field field() {
    return given != null ? given : ClassTypes.field(name, inferredType());
  }

  private DataType inferredType() {

    return switch (type.kind()) {
      case INT -> settings.compact && ((IntType) type).signed() ? numbers.narrowestInteger() : type;
      case DECIMAL -> numbers.decimal(settings.compact);
      case UTF8 -> settings.compact ? Types.dictionary(type) : type;
      case TIME -> Types.time(times.unit());
      case DURATION -> Types.duration(times.unit());
      case TIMESTAMP -> times.timestamp((TimestampType) type);
      case LIST ->
          settings.compact && shortestList == longestList && longestList > 0
              ? new FixedSizeListType(member("item").field(), longestList)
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
    for (FieldInference member : members.values()) {
      fields.add(member.field());
    }
    return fields;
  }

  private ArrowException refusal(String expected, @Nullable Object value, String advice) {
    return BuildErrors.inColumn(BuildErrors.unexpected(expected, value, advice), path());
  }

  private String path() {
    return parent == null ? name : Fields.childPath(parent.path(), name);
  }

  /** Returns the name of the outermost field that has one. */
  private String columnName() {
    String outer = parent == null ? "" : parent.columnName();
    return outer.isEmpty() ? name : outer;
  }
}
