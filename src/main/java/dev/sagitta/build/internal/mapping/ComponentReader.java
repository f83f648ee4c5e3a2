package dev.sagitta.build.internal.mapping;

import static dev.sagitta.table.internal.batch.ValueBlock.ASK_GETTER;
import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.infer.GenericTypes;
import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.RecordClass;
import dev.sagitta.build.internal.input.Reflection;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.table.internal.batch.ValueBlock;
import dev.sagitta.table.internal.batch.ValueBlock.Getter;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.StructType;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.Fields;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one field as one declared Java type: a record, or anything that a record may hold. */
final class ComponentReader {
  /** What an optional component reads if it has no column. */
  private static final Batch ALL_NULL = NullBatches.of(Types.nullType(), Integer.MAX_VALUE);

  private static final Map<Class<?>, Getter> GETTERS =
      Map.of(
          int.class,
          Getter.LONG,
          long.class,
          Getter.LONG,
          float.class,
          Getter.FLOAT,
          double.class,
          Getter.DOUBLE,
          boolean.class,
          Getter.BOOLEAN);

  private final Type declared;

  /** The reader of the record whose type variables the declared type may use. */
  private final @Nullable ComponentReader enclosing;

  private final Class<?> javaClass;
  private final String path;
  private final boolean isRecord;

  /** Whether {@link Batch#get(int, Class)} does the whole conversion. */
  private final boolean batchConverts;

  // The readers of nested values are made on first use, because a record may be recursive.
  private final @Nullable ComponentReader[] arguments = new ComponentReader[2];
  private ComponentReader[] components = {};
  private int[] positions = {};
  private @Nullable List<Field> boundFields;
  private @Nullable Batch boundStruct;
  private @Nullable RecordFactory factory;
  private @Nullable Map<String, Object> constants;

  private Batch batch = ALL_NULL;

  /** For a primitive component that reads a column, the values of the current block of rows. */
  private @Nullable ValueBlock block;

  private long[] blockValues = {};

  ComponentReader(Class<?> recordType) {
    this(recordType, null, "");
  }

  private ComponentReader(Type declared, @Nullable ComponentReader enclosing, String path) {
    this.declared = declared;
    this.enclosing = enclosing;
    this.javaClass =
        declared instanceof GenericArrayType array
            ? Array.newInstance(of(array.getGenericComponentType(), enclosing, path).javaClass, 0)
                .getClass()
            : GenericTypes.erase(declared);
    this.path = path;
    this.isRecord = Record.class.isAssignableFrom(javaClass) && javaClass != Interval.class;
    this.batchConverts =
        (javaClass.isPrimitive() && javaClass != char.class)
            || Number.class.isAssignableFrom(javaClass)
            || javaClass == Object.class
            || javaClass == String.class
            || javaClass == Boolean.class
            || javaClass == LocalDate.class
            || javaClass == Instant.class
            || javaClass == LocalDateTime.class;
  }

  /**
   * Returns a reader for a type. A type variable is replaced by the argument that was given for it.
   */
  private static ComponentReader of(
      Type declared, @Nullable ComponentReader enclosing, String path) {
    if (declared instanceof WildcardType wildcard) {
      return of(wildcard.getUpperBounds()[0], enclosing, path);
    }
    int position =
        enclosing == null
            ? -1
            : Arrays.asList(enclosing.javaClass.getTypeParameters()).indexOf(declared);
    return enclosing != null && position >= 0 && enclosing.declared instanceof ParameterizedType
        ? of(GenericTypes.argument(enclosing.declared, position), enclosing.enclosing, path)
        : new ComponentReader(declared, enclosing, path);
  }

  /**
   * Matches the record's components to fields, unless these are the fields that were matched last.
   */
  @SuppressWarnings("ReferenceEquality")
  RecordFactory bindFields(List<Field> fields) {
    if (factory == null) {
      factory = loadFactory();
    }
    if (fields != boundFields) {
      RecordClass recordClass = Reflection.recordClass(javaClass);
      try {
        positions = recordClass.positionsIn(fields);
      } catch (SchemaException e) {
        throw BuildErrors.inColumn(e, path);
      }
      components = new ComponentReader[positions.length];
      for (int i = 0; i < positions.length; i++) {
        String name = positions[i] < 0 ? recordClass.name(i) : fields.get(positions[i]).name();
        components[i] = of(recordClass.type(i), this, Fields.childPath(path, name));
      }
      boundFields = fields;
    }
    return factory;
  }

  private RecordFactory loadFactory() {
    try {
      return RecordFactory.of(javaClass);
    } catch (LinkageError e) {
      throw Reflection.unsupportedRuntime(javaClass, e);
    }
  }

  /** Points the readers of the components at the columns of a batch, and returns those readers. */
  ComponentReader[] bindColumns(RecordBatch rows) {
    for (int i = 0; i < components.length; i++) {
      components[i].batch = positions[i] < 0 ? ALL_NULL : rows.column(positions[i]);
    }
    return components;
  }

  /** Decodes the primitive components of some rows, from a multiple of the size of a block on. */
  void decodeBlock(int first, int count, long tableRows) {
    for (ComponentReader component : components) {
      Getter getter = GETTERS.get(component.javaClass);
      if (getter != null && component.block == null) {
        component.block = new ValueBlock(getter, tableRows);
        component.blockValues = component.block.values;
      }
      if (component.block != null) {
        component.block.decode(BaseBatch.of(component.batch), first, count, ASK_GETTER);
      }
    }
  }

  private long decoded(int row) {
    int index = row & (ValueBlock.SIZE - 1);
    return index < blockValues.length ? blockValues[index] : ASK_GETTER;
  }

  // RecordFactory finds the next seven methods by name.

  int readInt(int row) {
    long value = decoded(row);
    try {
      return value == (int) value ? (int) value : batch.getInt(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  long readLong(int row) {
    long value = decoded(row);
    try {
      return value != ASK_GETTER ? value : batch.getLong(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  float readFloat(int row) {
    long value = decoded(row);
    try {
      return value != ASK_GETTER ? Float.intBitsToFloat((int) value) : batch.getFloat(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  double readDouble(int row) {
    long value = decoded(row);
    try {
      return value != ASK_GETTER ? Double.longBitsToDouble(value) : batch.getDouble(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  boolean readBoolean(int row) {
    long value = decoded(row);
    try {
      return value != ASK_GETTER ? value != 0 : batch.getBoolean(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  @Nullable String readString(int row) {
    try {
      return batch.getString(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  @Nullable Object read(int row) {
    return batchConverts ? get(row, javaClass) : convert(row);
  }

  private <T> @Nullable T get(int row, Class<T> type) {
    try {
      return batch.get(row, type);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  private <T> T getNonNull(int row, Class<T> type) {
    return requireNonNull(get(row, type));
  }

  private @Nullable Object convert(int row) {
    boolean isNull = batch.isNull(row);
    if (javaClass == Optional.class) {
      return Optional.ofNullable(isNull ? null : argumentReader(0, "", batch).read(row));
    } else if (javaClass == OptionalInt.class) {
      return isNull ? OptionalInt.empty() : OptionalInt.of(readInt(row));
    } else if (javaClass == OptionalLong.class) {
      return isNull ? OptionalLong.empty() : OptionalLong.of(readLong(row));
    } else if (javaClass == OptionalDouble.class) {
      return isNull ? OptionalDouble.empty() : OptionalDouble.of(readDouble(row));
    } else if (isNull) {
      return get(row, javaClass);
    } else if (isRecord) {
      return readRecord(row);
    } else if (javaClass.isEnum()) {
      return enumConstant(getNonNull(row, String.class));
    } else if (Iterable.class.isAssignableFrom(javaClass)
        && javaClass.isAssignableFrom(ArrayList.class)) {
      return readItems(row, new ArrayList<>());
    } else if (Set.class.isAssignableFrom(javaClass)
        && javaClass.isAssignableFrom(LinkedHashSet.class)) {
      return readItems(row, new LinkedHashSet<>());
    } else if (Map.class.isAssignableFrom(javaClass)
        && javaClass.isAssignableFrom(LinkedHashMap.class)) {
      return readMap(row);
    } else if (javaClass.isArray()
        && (!javaClass.getComponentType().isPrimitive() || javaClass == char[].class)) {
      return readArray(row);
    }
    return readScalar(row);
  }

  @SuppressWarnings("JavaUtilDate")
  private Object readScalar(int row) {
    if (javaClass == char.class || javaClass == Character.class) {
      Object value = getNonNull(row, Object.class);
      if (value instanceof String text) {
        requireExact(text.length() == 1, value);
        return text.charAt(0);
      }
      int code = readInt(row);
      requireExact(code == (char) code, value);
      return (char) code;
    } else if (javaClass == Period.class) {
      Interval interval = getNonNull(row, Interval.class);
      requireExact(interval.nanos() == 0, interval);
      return interval.period().normalized();
    } else if (javaClass == Date.class) {
      Instant instant = getNonNull(row, Instant.class);
      requireExact(
          instant.getNano() % 1_000_000 == 0
              && Math.abs(instant.getEpochSecond()) < Long.MAX_VALUE / 1000,
          instant);
      return Date.from(instant);
    }
    return getNonNull(row, javaClass);
  }

  @SuppressWarnings("ReferenceEquality")
  private Object readRecord(int row) {
    // An extension type may map its values to this very record class.
    if (batch.storage() != batch && javaClass.isInstance(get(row, Object.class))) {
      return getNonNull(row, javaClass);
    }
    boolean isStruct = batch.type() instanceof StructType;
    Batch struct = isStruct ? batch : nestedBatch(row, Row.class);
    RecordFactory target = bindFields(struct.type().children());
    if (struct != boundStruct) {
      List<Batch> members = struct.children();
      for (int i = 0; i < components.length; i++) {
        components[i].batch = positions[i] < 0 ? ALL_NULL : members.get(positions[i]);
      }
      boundStruct = struct;
    }
    try {
      return target.create(components, isStruct ? row : 0);
    } catch (ConversionException e) {
      throw BuildErrors.inColumn(e, path);
    }
  }

  private Object enumConstant(String name) {
    if (constants == null) {
      constants = new LinkedHashMap<>();
      for (Object constant : javaClass.getEnumConstants()) {
        constants.put(((Enum<?>) constant).name(), constant);
      }
    }
    Object constant = constants.get(name);
    if (constant == null) {
      throw located(BuildErrors.unexpected("one of " + constants.keySet(), name, ""));
    }
    return constant;
  }

  private Collection<@Nullable Object> readItems(int row, Collection<@Nullable Object> into) {
    ComponentReader items = argumentReader(0, "item", nestedBatch(row, List.class));
    for (int i = 0; i < items.batch.length(); i++) {
      if (!into.add(items.read(i))) {
        throw inexact(getNonNull(row, Object.class));
      }
    }
    return into;
  }

  private Object readArray(int row) {
    Object[] items = readItems(row, new ArrayList<>()).toArray();
    Object array = Array.newInstance(javaClass.getComponentType(), items.length);
    for (int i = 0; i < items.length; i++) {
      Array.set(array, i, items[i]);
    }
    return array;
  }

  private Map<@Nullable Object, @Nullable Object> readMap(int row) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    if (get(row, Object.class) instanceof Row struct) {
      requireExact(
          argumentReader(0, "key", batch).javaClass.isAssignableFrom(String.class), struct);
      List<String> names = struct.schema().uniqueNames();
      List<Batch> members = getNonNull(row, Batch.class).children();
      for (int i = 0; i < names.size(); i++) {
        map.put(names.get(i), argumentReader(1, "value", members.get(i)).read(0));
      }
      return map;
    }
    Batch entries = nestedBatch(row, Map.class);
    ComponentReader keys = argumentReader(0, "key", entries.children().get(0));
    ComponentReader values = argumentReader(1, "value", entries.children().get(1));
    for (int i = 0; i < entries.length(); i++) {
      map.put(keys.read(i), values.read(i));
    }
    if (map.size() < entries.length()) {
      throw inexact(getNonNull(row, List.class));
    }
    return map;
  }

  /** Returns the contents of a nested value, which must read as the expected class. */
  private Batch nestedBatch(int row, Class<?> expected) {
    Object value = getNonNull(row, Object.class);
    if (!expected.isInstance(value)) {
      throw inexact(value);
    }
    return getNonNull(row, Batch.class);
  }

  /** Returns the reader of a type argument, pointed at a batch. Errors add the name to the path. */
  private ComponentReader argumentReader(int position, String name, Batch source) {
    ComponentReader reader = arguments[position];
    if (reader == null) {
      reader =
          of(
              GenericTypes.argument(declared, position),
              enclosing,
              name.isEmpty() ? path : Fields.childPath(path, name));
      arguments[position] = reader;
    }
    reader.batch = source;
    return reader;
  }

  private void requireExact(boolean exact, Object value) {
    if (!exact) {
      throw inexact(value);
    }
  }

  private ArrowException inexact(Object value) {
    return located(
        BuildErrors.unexpected("a value that fits " + javaClass.getSimpleName(), value, ""));
  }

  /** Makes an error name this column, and drops its row, which counts in an inner batch. */
  private ArrowException located(ConversionException error) {
    return error.at(ErrorPlace.ofColumn(path));
  }
}
