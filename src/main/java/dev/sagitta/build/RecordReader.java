package dev.sagitta.build;

import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.Batches;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.Field;
import dev.sagitta.type.Interval;
import dev.sagitta.type.StructType;
import dev.sagitta.type.Types;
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
final class RecordReader {
  private final Type declared;

  /** The reader of the record whose type variables the declared type may use. */
  private final @Nullable RecordReader scope;

  private final Class<?> form;
  private final String path;
  private final boolean record;

  /** Whether a batch gives this form by itself. */
  private final boolean direct;

  // The readers of what lies inside are made on first use, for a record may be recursive.
  private final @Nullable RecordReader[] arguments = new RecordReader[2];
  private RecordReader[] components = {};
  private int[] positions = {};
  private @Nullable List<Field> boundFields;
  private @Nullable Batch boundStruct;
  private @Nullable RecordClass recordClass;
  private @Nullable Map<String, Object> constants;

  private Batch batch = Batches.nulls(Types.nullType(), 0);

  RecordReader(Class<?> recordType) {
    this(recordType, null, "");
  }

  private RecordReader(Type declared, @Nullable RecordReader scope, String path) {
    this.declared = declared;
    this.scope = scope;
    this.form =
        declared instanceof GenericArrayType array
            ? Array.newInstance(of(array.getGenericComponentType(), scope, path).form, 0).getClass()
            : RecordClass.erase(declared);
    this.path = path;
    this.record = Record.class.isAssignableFrom(form) && form != Interval.class;
    this.direct =
        (form.isPrimitive() && form != char.class)
            || Number.class.isAssignableFrom(form)
            || form == Object.class
            || form == String.class
            || form == Boolean.class
            || form == LocalDate.class
            || form == Instant.class
            || form == LocalDateTime.class;
  }

  /** Returns the reader of a type, or for a type variable that of the argument given for it. */
  private static RecordReader of(Type declared, @Nullable RecordReader scope, String path) {
    if (declared instanceof WildcardType wildcard) {
      return of(wildcard.getUpperBounds()[0], scope, path);
    }
    int position =
        scope == null ? -1 : Arrays.asList(scope.form.getTypeParameters()).indexOf(declared);
    return scope != null && position >= 0 && scope.declared instanceof ParameterizedType
        ? of(RecordClass.argument(scope.declared, position), scope.scope, path)
        : new RecordReader(declared, scope, path);
  }

  <T> List<T> readAll(Table table, Class<T> type) {
    RecordClass target = bind(table.schema().fields());
    List<T> records = new ArrayList<>(Heap.arrayLength(table.numRows(), Integer.BYTES));
    try {
      for (RecordBatch rows : table.batches()) {
        for (int i = 0; i < components.length; i++) {
          components[i].batch = rows.column(positions[i]);
        }
        for (int row = 0; row < rows.numRows(); row++) {
          records.add(type.cast(target.create(components, row)));
        }
      }
    } catch (ConversionException e) {
      throw Errors.inRow(e, records.size());
    }
    return records;
  }

  /** Matches the components to fields, unless that was done for the same ones. */
  @SuppressWarnings("ReferenceEquality")
  private RecordClass bind(List<Field> fields) {
    if (recordClass == null) {
      recordClass = Records.classOf(form);
    }
    if (fields != boundFields) {
      try {
        positions = recordClass.positionsIn(fields);
      } catch (SchemaException e) {
        throw Errors.inColumn(e, path);
      }
      components = new RecordReader[positions.length];
      for (int i = 0; i < positions.length; i++) {
        String name = fields.get(positions[i]).name();
        components[i] = of(recordClass.type(i), this, Errors.path(path, name));
      }
      boundFields = fields;
    }
    return recordClass;
  }

  // RecordClass finds the next seven methods by name.

  int readInt(int row) {
    try {
      return batch.getInt(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  long readLong(int row) {
    try {
      return batch.getLong(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  float readFloat(int row) {
    try {
      return batch.getFloat(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  double readDouble(int row) {
    try {
      return batch.getDouble(row);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  boolean readBoolean(int row) {
    try {
      return batch.getBoolean(row);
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
    return direct ? get(row, form) : convert(row);
  }

  private <T> @Nullable T get(int row, Class<T> type) {
    try {
      return batch.get(row, type);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  private <T> T present(int row, Class<T> type) {
    return requireNonNull(get(row, type));
  }

  private @Nullable Object convert(int row) {
    boolean missing = batch.isNull(row);
    if (form == Optional.class) {
      return Optional.ofNullable(missing ? null : argument(0, "", batch).read(row));
    } else if (form == OptionalInt.class) {
      return missing ? OptionalInt.empty() : OptionalInt.of(readInt(row));
    } else if (form == OptionalLong.class) {
      return missing ? OptionalLong.empty() : OptionalLong.of(readLong(row));
    } else if (form == OptionalDouble.class) {
      return missing ? OptionalDouble.empty() : OptionalDouble.of(readDouble(row));
    } else if (missing) {
      return get(row, form);
    } else if (record) {
      return readRecord(row);
    } else if (form.isEnum()) {
      return readConstant(present(row, String.class));
    } else if (Iterable.class.isAssignableFrom(form) && form.isAssignableFrom(ArrayList.class)) {
      return readItems(row, new ArrayList<>());
    } else if (Set.class.isAssignableFrom(form) && form.isAssignableFrom(LinkedHashSet.class)) {
      return readItems(row, new LinkedHashSet<>());
    } else if (Map.class.isAssignableFrom(form) && form.isAssignableFrom(LinkedHashMap.class)) {
      return readMap(row);
    } else if (form.isArray() && (!form.getComponentType().isPrimitive() || form == char[].class)) {
      return readArray(row);
    }
    return readScalar(row);
  }

  @SuppressWarnings("JavaUtilDate")
  private Object readScalar(int row) {
    if (form == char.class || form == Character.class) {
      Object value = present(row, Object.class);
      if (value instanceof String text) {
        requireExact(text.length() == 1, value);
        return text.charAt(0);
      }
      int code = readInt(row);
      requireExact(code == (char) code, value);
      return (char) code;
    } else if (form == Period.class) {
      Interval interval = present(row, Interval.class);
      requireExact(interval.nanos() == 0, interval);
      return interval.period().normalized();
    } else if (form == Date.class) {
      Instant instant = present(row, Instant.class);
      requireExact(
          instant.getNano() % 1_000_000 == 0
              && Math.abs(instant.getEpochSecond()) < Long.MAX_VALUE / 1000,
          instant);
      return Date.from(instant);
    }
    return present(row, form);
  }

  @SuppressWarnings("ReferenceEquality")
  private Object readRecord(int row) {
    // An extension type may have records of its own.
    if (batch.storage() != batch && form.isInstance(get(row, Object.class))) {
      return present(row, form);
    }
    boolean plain = batch.type() instanceof StructType;
    Batch struct = plain ? batch : nested(row, Row.class);
    RecordClass target = bind(struct.type().children());
    if (struct != boundStruct) {
      List<Batch> members = struct.children();
      for (int i = 0; i < components.length; i++) {
        components[i].batch = members.get(positions[i]);
      }
      boundStruct = struct;
    }
    try {
      return target.create(components, plain ? row : 0);
    } catch (ConversionException e) {
      throw Errors.inColumn(e, path);
    }
  }

  private Object readConstant(String name) {
    if (constants == null) {
      constants = new LinkedHashMap<>();
      for (Object constant : form.getEnumConstants()) {
        constants.put(((Enum<?>) constant).name(), constant);
      }
    }
    Object constant = constants.get(name);
    if (constant == null) {
      throw located(Errors.unexpected("one of " + constants.keySet(), name, ""));
    }
    return constant;
  }

  private Collection<@Nullable Object> readItems(int row, Collection<@Nullable Object> into) {
    RecordReader items = argument(0, "item", nested(row, List.class));
    for (int i = 0; i < items.batch.length(); i++) {
      if (!into.add(items.read(i))) {
        throw inexact(present(row, Object.class));
      }
    }
    return into;
  }

  private Object readArray(int row) {
    Object[] items = readItems(row, new ArrayList<>()).toArray();
    Object array = Array.newInstance(form.getComponentType(), items.length);
    for (int i = 0; i < items.length; i++) {
      Array.set(array, i, items[i]);
    }
    return array;
  }

  private Map<@Nullable Object, @Nullable Object> readMap(int row) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    if (get(row, Object.class) instanceof Row struct) {
      requireExact(argument(0, "key", batch).form.isAssignableFrom(String.class), struct);
      List<String> names = struct.schema().uniqueNames();
      List<Batch> members = present(row, Batch.class).children();
      for (int i = 0; i < names.size(); i++) {
        map.put(names.get(i), argument(1, "value", members.get(i)).read(0));
      }
      return map;
    }
    Batch entries = nested(row, Map.class);
    RecordReader keys = argument(0, "key", entries.children().get(0));
    RecordReader values = argument(1, "value", entries.children().get(1));
    for (int i = 0; i < entries.length(); i++) {
      map.put(keys.read(i), values.read(i));
    }
    if (map.size() < entries.length()) {
      throw inexact(present(row, List.class));
    }
    return map;
  }

  /**
   * Returns what lies inside a row as a batch, if the row's usual form is the one that is needed.
   */
  private Batch nested(int row, Class<?> usual) {
    Object value = present(row, Object.class);
    if (!usual.isInstance(value)) {
      throw inexact(value);
    }
    return present(row, Batch.class);
  }

  /** Returns the reader of a type argument, set to read a batch. */
  private RecordReader argument(int position, String name, Batch source) {
    RecordReader reader = arguments[position];
    if (reader == null) {
      reader =
          of(
              RecordClass.argument(declared, position),
              scope,
              name.isEmpty() ? path : Errors.path(path, name));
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
    return located(Errors.unexpected("a value that fits " + form.getSimpleName(), value, ""));
  }

  /**
   * Names the column in place of the batch's own count of rows, which the caller knows nothing of.
   */
  private ArrowException located(ConversionException error) {
    return error.at(ErrorPlace.ofColumn(path));
  }
}
