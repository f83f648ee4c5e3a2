package dev.sagitta.build.internal.infer;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.ExactNumbers;
import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Row;
import dev.sagitta.table.internal.batch.MapValue;
import dev.sagitta.table.internal.mapping.ConvertedShape;
import dev.sagitta.table.internal.mapping.FieldShape;
import dev.sagitta.table.internal.mapping.ListShape;
import dev.sagitta.table.internal.mapping.MapShape;
import dev.sagitta.table.internal.mapping.Mapped;
import dev.sagitta.table.internal.mapping.Member;
import dev.sagitta.table.internal.mapping.NameMatching;
import dev.sagitta.table.internal.mapping.PlainShape;
import dev.sagitta.table.internal.mapping.Reflection;
import dev.sagitta.table.internal.mapping.Shape;
import dev.sagitta.table.internal.mapping.StructShape;
import dev.sagitta.table.internal.mapping.UnionShape;
import dev.sagitta.table.internal.mapping.ValueShapes;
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
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out the field of one column, or of one child, from the classes and values that it sees. */
final class FieldInference {
  /** The deepest nesting that readers accept. The limit also stops a value that contains itself. */
  private static final int MAX_DEPTH = 64;

  // Maps with text keys are structs if they have few keys in all, or have not many and on average
  // one in so many of them.
  private static final int FEW_KEYS = 32;
  private static final int MANY_KEYS = 1000;
  private static final int SPARSE = 4;
  private static final int MAX_EMPTY_CELLS = 1 << 22;

  private final @Nullable FieldInference parent;
  private final String name;
  private final BuildSettings settings;
  private final int depth;
  private boolean isTable;
  private final Map<String, FieldInference> members = new LinkedHashMap<>();

  /** The field that the caller gave. If there is one, nothing is inferred. */
  private @Nullable Field given;

  /** The fields that the caller gave for members, by the members' names. */
  private Map<String, Field> givenMembers = Map.of();

  /** Whether the field is known, so that no value need be looked at. */
  boolean isSettled;

  /** Whether scalars of a declared class get the type that suits any value of it. */
  private final boolean fixesScalars;

  private boolean refusesNull;

  /** Whether the name is that of a Java member or class, which the options may respell. */
  private boolean hasJavaName;

  /** The struct or union that was declared for the values, or met among them. */
  private @Nullable Shape shape;

  /** The classes that were met, by the names of their alternatives, if there were several. */
  private @Nullable Map<String, Object> metClasses;

  private final ValueShapes shapes;

  /** How many values were met, nulls too, and how many entries the maps among them had. */
  private long valueCount;

  private long entryCount;

  /** For maps that were first taken for structs, how many members those would have in all. */
  private long cellsAsStruct;

  private boolean keepsStruct;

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
    this(null, name, settings, false);
  }

  private FieldInference(
      @Nullable FieldInference parent, String name, BuildSettings settings, boolean fixesScalars) {
    this.parent = parent;
    this.name = name;
    this.settings = settings;
    this.fixesScalars = fixesScalars;
    this.shapes = parent == null ? new ValueShapes(settings.shapes) : parent.shapes;
    this.depth = parent == null ? 0 : parent.depth + 1;
  }

  /**
   * Returns the inference of a table's rows.
   *
   * @param columns the fields that the caller gave, by the names of their members
   */
  static FieldInference ofRows(
      Map<String, Field> columns, BuildSettings settings, boolean fixesScalars) {
    FieldInference rows = new FieldInference(null, "", settings, fixesScalars);
    rows.isTable = true;
    rows.givenMembers = columns;
    rows.type = ClassTypes.STRUCT;
    return rows;
  }

  /** Returns the inference of a child field, which is added if it is new. */
  FieldInference member(String memberName) {
    FieldInference member = members.get(memberName);
    if (member == null) {
      member = new FieldInference(this, memberName, settings, fixesScalars);
      member.given = givenMembers.get(memberName);
      member.isSettled = member.given != null;
      members.put(memberName, member);
    }
    return member;
  }

  /** Takes note of what a shape tells of the values, which holds even if there are none. */
  void declare(Shape declared) {
    Shape known = declared.resolved();
    if (isSettled) {
      return;
    } else if (known instanceof FieldShape field) {
      refusesNull |= field.refusesNull;
      if (field.type == null) {
        declare(field.values);
      } else {
        given = new Field(name, field.type);
        isSettled = true;
      }
    } else if (known instanceof ConvertedShape converted) {
      declare(converted.stored);
    } else if (known instanceof PlainShape plain) {
      declareClass(plain.javaClass);
    } else if (known instanceof ListShape list) {
      type = ClassTypes.LIST;
      isSettled = declareMember("item", list.item) && !isCompact();
    } else if (known instanceof MapShape map) {
      if (!map.mayBeStruct()) {
        type = ClassTypes.MAP;
        boolean keysAreSettled = declareMember("key", map.key);
        isSettled = declareMember("value", map.value) && keysAreSettled;
      }
    } else if (!liesWithin(known)) {
      // Only the values can tell how deep a class goes that contains itself.
      declareMembers(known);
    }
  }

  private boolean isCompact() {
    return settings.compact && !fixesScalars;
  }

  private void declareClass(Class<?> declared) {
    expect(declared);
    boolean isOpen =
        type instanceof NullType || type instanceof StructType || declared == Collection.class;
    if (declared.isArray() && type instanceof ListType) {
      isSettled =
          declareMember("item", new PlainShape(declared.getComponentType())) && !isCompact();
    } else if (fixesScalars && !isOpen && !(type instanceof ListType)) {
      given = ClassTypes.field(name, ClassTypes.fixed(type, declared));
      isSettled = true;
    } else {
      isSettled = !isOpen && !valuesMatter;
    }
  }

  private boolean declareMember(String memberName, Shape declared) {
    FieldInference member = member(memberName);
    member.declare(declared);
    return member.isSettled;
  }

  private boolean liesWithin(Shape known) {
    for (FieldInference outer = parent; outer != null; outer = outer.parent) {
      if (outer.shape != null && identityOf(outer.shape).equals(identityOf(known))) {
        return true;
      }
    }
    return false;
  }

  private static Object identityOf(Shape known) {
    return known instanceof StructShape struct ? struct.identity : ((UnionShape) known).identity;
  }

  /** Declares the members of a struct, or the alternatives of a union. */
  private void declareMembers(Shape known) {
    shape = known;
    Map<String, Shape> parts = new LinkedHashMap<>();
    if (known instanceof StructShape struct) {
      type = ClassTypes.STRUCT;
      struct.members.forEach(member -> parts.put(member.name(), member.shape()));
    } else {
      type = ClassTypes.UNION;
      ((UnionShape) known).alternatives.forEach(one -> parts.put(one.name(), one.shape()));
    }
    boolean areSettled = true;
    for (Map.Entry<String, Shape> part : parts.entrySet()) {
      areSettled &= declareMember(part.getKey(), part.getValue());
      member(part.getKey()).hasJavaName = true;
    }
    isSettled = areSettled;
  }

  /** Takes note of the declared class of the values, if that tells their type. */
  private void expect(Class<?> declared) {
    DataType classType = ClassTypes.of(declared);
    if (classType != null && given == null) {
      widenFor(declared, classType, null);
    }
  }

  /**
   * Observes the elements of an array as the rows of a column, unless their class decides the type.
   */
  void observeRows(Object array, boolean @Nullable [] valid, int count) {
    Shape declared = settings.shapes.of(array.getClass().getComponentType());
    declare(declared);
    for (int i = 0; !isSettled && i < count; i++) {
      Object value = valid == null || valid[i] ? Containers.element(array, i) : null;
      observeRow(declared.wrap(value), i);
    }
  }

  void observeRows(List<?> values) {
    int row = 0;
    for (Object value : values) {
      observeRow(value, row++);
    }
  }

  void observeRows(List<?> values, Shape declared) {
    Iterator<?> rest = values.iterator();
    for (int row = 0; !isSettled && rest.hasNext(); row++) {
      observeRow(declared.wrap(rest.next()), row);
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
    valueCount++;
    if (wrapped == null || isSettled || (wrapped.getClass() == lastClass && !valuesMatter)) {
      return;
    }
    Object value = opened(wrapped);
    if (value == null) {
      return;
    } else if (depth >= MAX_DEPTH) {
      throw BuildErrors.inColumn(
          BuildErrors.unexpected(
              "at most " + MAX_DEPTH + " levels", value, ", which contains itself or lies deeper"),
          columnName());
    }
    if (value instanceof Mapped object) {
      observeObject(object);
      return;
    } else if (value instanceof Map<?, ?> map) {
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
      observeMap(((Row) value).toMap());
    } else if (value instanceof Number || value instanceof Character) {
      observeNumber(requireNonNull(ExactNumbers.asNumber(value)));
    } else {
      times.observe(value);
    }
  }

  /** Takes a value out of its optional, and apart by its shape, unless it has members. */
  private @Nullable Object opened(@Nullable Object wrapped) {
    try {
      Object value = Scalars.unwrap(wrapped);
      Object shaped = value == null ? null : shapes.wrap(value);
      if (shaped != value
          && shaped instanceof Mapped own
          && type instanceof NullType
          && !own.hasMembers()) {
        declare(own.shape);
      }
      return shaped instanceof Mapped mapped && !mapped.hasMembers()
          ? opened(mapped.open())
          : shaped;
    } catch (ArrowException e) {
      throw BuildErrors.inColumn(e, path());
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
      member("item").expectItems(valueClass.getComponentType());
    }
  }

  /** Takes note of the class of an array's elements, though other arrays may have others. */
  private void expectItems(Class<?> declared) {
    if (!isSettled && type instanceof NullType && Record.class.isAssignableFrom(declared)) {
      declare(settings.shapes.of(declared));
      isSettled = false;
    } else if (!isSettled) {
      expect(declared);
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

  private void observeObject(Mapped object) {
    try {
      if (object.shape instanceof UnionShape union) {
        declareIfFirst(object);
        UnionShape.Alternative alternative = union.choose(object.value);
        member(alternative.name()).observe(alternative.shape().wrap(object.value));
        return;
      }
      StructShape struct = (StructShape) object.shape;
      FieldInference target = inferenceFor(struct, object);
      for (Member member : struct.members) {
        FieldInference values = target.member(member.name());
        if (!values.isSettled) {
          values.observe(member.wrappedIn(object.value));
        }
      }
    } catch (ArrowException e) {
      throw BuildErrors.inColumn(e, path());
    }
  }

  /** Values that came with no declared shape may yet be of another, so nothing is settled. */
  private void declareIfFirst(Mapped object) {
    if (shape == null) {
      if (!(type instanceof NullType || type instanceof StructType)) {
        throw refusal(
            field().type() + " like the values before", object, "; give a union type to mix kinds");
      }
      declareMembers(object.shape);
      isSettled = false;
    }
  }

  /** Returns this inference for the first class, and makes it a union once there are two. */
  private FieldInference inferenceFor(StructShape struct, Mapped object) {
    declareIfFirst(object);
    if (metClasses == null && shape instanceof StructShape first) {
      if (first.javaClass == struct.javaClass) {
        return this;
      }
      FieldInference earlier = new FieldInference(this, first.name(), settings, fixesScalars);
      earlier.declareMembers(first);
      earlier.members.putAll(members);
      earlier.hasJavaName = true;
      members.clear();
      members.put(first.name(), earlier);
      type = ClassTypes.UNION;
      metClasses = new HashMap<>(Map.of(first.name(), first.identity));
    }
    Object known =
        metClasses == null ? null : metClasses.putIfAbsent(struct.name(), struct.identity);
    if (known != null && !known.equals(struct.identity)) {
      throw refusal("classes with different names", object, "; give a union type and a picker");
    }
    FieldInference alternative = member(struct.name());
    alternative.hasJavaName = true;
    alternative.declareIfFirst(object);
    return alternative;
  }

  private void observeMap(Map<?, ?> map) {
    Object[] entries = Containers.entries(map);
    entryCount += entries.length;
    boolean struct = isTable || !(type instanceof MapType || map instanceof MapValue);
    for (int i = 0; struct && i < entries.length; i++) {
      struct = ((Map.Entry<?, ?>) entries[i]).getKey() instanceof String;
    }
    if (!struct && type instanceof StructType && members.isEmpty()) {
      type = ClassTypes.MAP; // The maps so far were empty, so they need not be structs.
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

  /**
   * Turns into maps those structs whose names seem to be data, because there are very many or each
   * value has few of them. Tells whether there were any, so that the values must be observed again.
   */
  boolean turnSparseStructsIntoMaps() {
    boolean isSparse =
        members.size() > FEW_KEYS && members.size() * valueCount > SPARSE * entryCount;
    if (type instanceof StructType
        && !isTable
        && !keepsStruct
        && shape == null
        && entryCount > 0
        && (isSparse || members.size() > MANY_KEYS)) {
      cellsAsStruct = members.size() * valueCount;
      members.clear();
      type = ClassTypes.MAP;
      return true;
    }
    boolean found = false;
    for (FieldInference member : members.values()) {
      found |= member.turnSparseStructsIntoMaps();
    }
    return found;
  }

  /**
   * Turns such maps back into structs, as their values have no common type, if that stays small.
   */
  boolean turnMapsBack() {
    boolean found =
        cellsAsStruct > 0
            && (cellsAsStruct <= MAX_EMPTY_CELLS || cellsAsStruct <= SPARSE * entryCount);
    if (found) {
      members.clear();
      type = ClassTypes.STRUCT;
      cellsAsStruct = 0;
      keepsStruct = true;
    }
    for (FieldInference member : members.values()) {
      found |= member.turnMapsBack();
    }
    return found;
  }

  private void observeNumber(Number number) {
    numbers.observe(number);
    if (type instanceof DecimalType && !numbers.fitOneDecimal()) {
      throw refusal(
          "decimals that together fit " + ObservedNumbers.MAX_DIGITS + " digits", number, "");
    }
  }

  /** Throws unless the declared classes alone tell the field. */
  void requireSettled() {
    if (isSettled) {
      return;
    }
    for (FieldInference member : members.values()) {
      member.requireSettled();
    }
    throw new SchemaException(
            "its declared class does not tell its type; give the column's type with BuildOptions.withType")
        .at(ErrorPlace.ofColumn(path()));
  }

  /** Returns the field that holds all that was declared and observed. */
  Field field() {
    if (given != null && parent != null && parent.givenMembers.containsKey(name)) {
      return given;
    }
    Field field = given != null ? given : ClassTypes.field(name, inferredType());
    return field
        .withName(hasJavaName && settings.snakeCase ? NameMatching.inSnakeCase(name) : name)
        .withNullable(!refusesNull);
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
          isCompact() && shortestList == longestList && longestList > 0
              ? new FixedSizeListType(member("item").field(), longestList)
              : Types.list(member("item").field());
      case MAP ->
          new MapType(
              Types.field("entries", Types.struct(member("key").field(), member("value").field())),
              false);
      case STRUCT -> new StructType(memberFields());
      case UNION -> Types.denseUnion(memberFields().toArray(new Field[0]));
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
