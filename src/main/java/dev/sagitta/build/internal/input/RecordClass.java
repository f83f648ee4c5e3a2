package dev.sagitta.build.internal.input;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.BeyondAndroid26;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The components of one record class, as reflection finds them. Immutable. */
@BeyondAndroid26
public final class RecordClass {
  /** Each entry is held by the class that it describes, and so is unloaded with that class. */
  private static final ClassValue<RecordClass> CACHE = new Cache();

  private final Class<?> type;
  private final String[] names;
  private final Type[] types;
  private final Method[] accessors;
  private final Constructor<?> constructor;

  private RecordClass(Class<?> type, RecordComponent[] components)
      throws ReflectiveOperationException {
    this.type = type;
    names = new String[components.length];
    types = new Type[components.length];
    accessors = new Method[components.length];
    Class<?>[] parameters = new Class<?>[components.length];
    for (int i = 0; i < components.length; i++) {
      names[i] = components[i].getName();
      types[i] = components[i].getGenericType();
      parameters[i] = components[i].getType();
      accessors[i] = accessible(components[i].getAccessor());
    }
    constructor = accessible(type.getDeclaredConstructor(parameters));
  }

  static RecordClass of(Class<?> type) {
    return CACHE.get(type);
  }

  private <T extends AccessibleObject> T accessible(T member) {
    if (!member.trySetAccessible()) {
      throw Reflection.unavailable(
          "the module of " + type.getName() + " does not open its package to dev.sagitta", null);
    }
    return member;
  }

  /** Returns the canonical constructor. */
  public Constructor<?> constructor() {
    return constructor;
  }

  /** Returns the number of components. */
  public int size() {
    return names.length;
  }

  /** Returns the name of a component. */
  public String name(int component) {
    return names[component];
  }

  /** Returns the declared type of a component. */
  public Type type(int component) {
    return types[component];
  }

  /** Returns the value of a component in a record. */
  public @Nullable Object get(Object record, int component) {
    try {
      return accessors[component].invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new ConversionException(describe(component) + " threw " + e.getCause(), e.getCause());
    }
  }

  /**
   * Returns a record whose components are copies of another's. It is the original if no component
   * needs a copy, or if the constructor refuses the copies or changes what it is given.
   */
  @SuppressWarnings("ReferenceEquality") // A component that needs no copy is returned as it is.
  Object withComponents(
      Object record, BiFunction<@Nullable Object, Class<?>, @Nullable Object> copier) {
    @Nullable Object[] copies = new Object[size()];
    boolean differs = false;
    for (int i = 0; i < copies.length; i++) {
      Object component = get(record, i);
      Class<?> declared = accessors[i].getReturnType();
      copies[i] = declared.isPrimitive() ? component : copier.apply(component, declared);
      differs |= copies[i] != component;
    }
    try {
      Object copy = differs ? constructor.newInstance(copies) : record;
      for (int i = 0; differs && i < copies.length; i++) {
        if (!Objects.deepEquals(get(copy, i), copies[i])) {
          return record;
        }
      }
      return copy;
    } catch (ReflectiveOperationException e) {
      return record;
    }
  }

  /**
   * Returns, for each component, the position of the field whose name matches it. That is -1 for an
   * optional component that matches none.
   */
  public int[] positionsIn(List<Field> fields) {
    List<String> columns = new Schema(fields).names();
    int[] positions = new int[names.length];
    int[] componentOfColumn = new int[fields.size()];
    Arrays.fill(componentOfColumn, -1);
    for (int i = 0; i < names.length; i++) {
      if (Scalars.isOptional(accessors[i].getReturnType())
          && !NameMatching.matchesAny(names[i], columns)) {
        positions[i] = -1;
        continue;
      }
      int position = NameMatching.indexOf(names[i], columns, "column for " + describe(i));
      if (componentOfColumn[position] >= 0) {
        throw new SchemaException(
            "both "
                + describe(componentOfColumn[position])
                + " and "
                + describe(i)
                + " match the column \""
                + columns.get(position)
                + "\"");
      }
      componentOfColumn[position] = i;
      positions[i] = position;
    }
    return positions;
  }

  /** Returns the name of the component that matches a column's name. */
  public String componentFor(String column) {
    String wanted = "component of " + type.getSimpleName() + " for the column \"" + column + "\"";
    return names[NameMatching.indexOf(column, Arrays.asList(names), wanted)];
  }

  private String describe(int component) {
    return type.getSimpleName() + "." + names[component];
  }

  @BeyondAndroid26
  private static final class Cache extends ClassValue<RecordClass> {
    @Override
    protected RecordClass computeValue(Class<?> type) {
      RecordComponent[] components = type.getRecordComponents();
      if (components == null) {
        throw Reflection.unavailable(type.getName() + " is not a record class at run time", null);
      }
      try {
        return new RecordClass(type, components);
      } catch (ReflectiveOperationException e) {
        throw Reflection.unavailable("the constructor of " + type.getName() + " is hidden", e);
      }
    }
  }
}
