package dev.sagitta.build;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.BeyondAndroid26;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What reflection tells of one record class. Immutable. */
@BeyondAndroid26
final class RecordClass {
  // A memo, which the class that it describes owns. A method handle is slow until it has been
  // compiled, so one that was made anew for each table would never be fast.
  private static final ClassValue<RecordClass> KNOWN = new Memo();

  private final Class<?> type;
  private final String[] names;
  private final Type[] types;
  private final Method[] accessors;

  /** Makes a record from a reader for each component, and a row. */
  private final MethodHandle factory;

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
    factory = factory(accessible(type.getDeclaredConstructor(parameters)));
  }

  static RecordClass of(Class<?> type) {
    return KNOWN.get(type);
  }

  private <T extends AccessibleObject> T accessible(T member) {
    if (!member.trySetAccessible()) {
      throw Records.cannotReflect(
          "the module of " + type.getName() + " does not open its package to dev.sagitta", null);
    }
    return member;
  }

  /** Feeds each parameter from its own getter, so that no primitive is boxed on the way. */
  private static MethodHandle factory(Constructor<?> constructor)
      throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Class<?>[] parameters = constructor.getParameterTypes();
    MethodType source = MethodType.methodType(Object.class, RecordReader[].class, int.class);
    MethodHandle handle =
        MethodHandles.dropArguments(
            lookup.unreflectConstructor(constructor), parameters.length, source.parameterList());
    for (int i = parameters.length - 1; i >= 0; i--) {
      Class<?> parameter = parameters[i];
      boolean direct =
          parameter == int.class
              || parameter == long.class
              || parameter == double.class
              || parameter == float.class
              || parameter == boolean.class
              || parameter == String.class;
      String form = parameter.getSimpleName();
      MethodHandle getter =
          lookup.findVirtual(
              RecordReader.class,
              direct ? "read" + Character.toUpperCase(form.charAt(0)) + form.substring(1) : "read",
              MethodType.methodType(direct ? parameter : Object.class, int.class));
      MethodHandle reader =
          MethodHandles.insertArguments(
              MethodHandles.arrayElementGetter(RecordReader[].class), 1, i);
      getter = MethodHandles.filterArguments(getter, 0, reader);
      handle =
          MethodHandles.foldArguments(handle, i, getter.asType(source.changeReturnType(parameter)));
    }
    return handle.asType(source);
  }

  int size() {
    return names.length;
  }

  String name(int component) {
    return names[component];
  }

  Type type(int component) {
    return types[component];
  }

  @Nullable Object get(Object record, int component) {
    try {
      return accessors[component].invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new ConversionException(describe(component) + " threw " + e.getCause(), e.getCause());
    }
  }

  /** Makes a record of what the readers of its components give for a row. */
  Object create(RecordReader[] readers, int row) {
    try {
      return (Object) factory.invokeExact(readers, row);
    } catch (ArrowException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new ConversionException(
          "the constructor of " + type.getSimpleName() + " threw " + e, e);
    }
  }

  /** Returns the position of each component's field. */
  int[] positionsIn(List<Field> fields) {
    List<String> columns = new Schema(fields).names();
    int[] positions = new int[names.length];
    int[] owners = new int[fields.size()];
    for (int i = 0; i < names.length; i++) {
      int position = match(names[i], columns, "column for " + describe(i));
      if (owners[position] != 0) {
        throw new SchemaException(
            "both "
                + describe(owners[position] - 1)
                + " and "
                + describe(i)
                + " match the column \""
                + columns.get(position)
                + "\"");
      }
      owners[position] = i + 1;
      positions[i] = position;
    }
    return positions;
  }

  /** Returns the name of the component that a column stands for. */
  String componentFor(String column) {
    String wanted = "component of " + type.getSimpleName() + " for the column \"" + column + "\"";
    return names[match(column, Arrays.asList(names), wanted)];
  }

  /** Finds the one equal name or, if there is none, the one that differs only in style. */
  private static int match(String name, List<String> candidates, String wanted) {
    boolean exact = candidates.contains(name);
    List<String> found = new ArrayList<>();
    for (String candidate : candidates) {
      if (exact ? candidate.equals(name) : plain(candidate).equals(plain(name))) {
        found.add(candidate);
      }
    }
    if (found.size() != 1) {
      throw new SchemaException(
          "expected one "
              + wanted
              + (found.isEmpty()
                  ? ", found none among " + candidates
                  : ", found the ambiguous " + found));
    }
    return candidates.indexOf(found.get(0));
  }

  private static String plain(String name) {
    return name.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
  }

  private String describe(int component) {
    return type.getSimpleName() + "." + names[component];
  }

  /** Tells an inference the declared types, which hold even where there are no values. */
  void declareMembers(Inference struct) {
    for (int i = 0; i < names.length; i++) {
      declare(struct.member(names[i]), types[i]);
    }
  }

  private static void declare(Inference inference, Type declared) {
    Class<?> raw = erase(declared);
    if (raw == Optional.class) {
      declare(inference, argument(declared, 0));
    } else if (!Map.class.isAssignableFrom(raw)) {
      inference.expect(raw);
      if (Collection.class.isAssignableFrom(raw) || declared instanceof GenericArrayType) {
        declare(inference.member("item"), argument(declared, 0));
      }
    } else if (!mayBeStruct(argument(declared, 0), argument(declared, 1))) {
      inference.expectMaps();
      declare(inference.member("key"), argument(declared, 0));
      declare(inference.member("value"), argument(declared, 1));
    }
  }

  /** Tells whether a map is declared to hold names and anything, so that its values decide. */
  private static boolean mayBeStruct(Type key, Type value) {
    Type bound = value instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : value;
    return bound == Object.class && erase(key).isAssignableFrom(String.class);
  }

  static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType generic) {
      return erase(generic.getRawType());
    } else if (type instanceof WildcardType wildcard) {
      return erase(wildcard.getUpperBounds()[0]);
    } else if (type instanceof TypeVariable<?> variable) {
      return erase(variable.getBounds()[0]);
    } else if (type instanceof GenericArrayType array) {
      return Array.newInstance(erase(array.getGenericComponentType()), 0).getClass();
    }
    return (Class<?>) type;
  }

  /** Returns a type argument or an array's element type, or Object if none is declared. */
  static Type argument(Type type, int position) {
    if (type instanceof ParameterizedType generic
        && position < generic.getActualTypeArguments().length) {
      return generic.getActualTypeArguments()[position];
    } else if (type instanceof WildcardType wildcard) {
      return argument(wildcard.getUpperBounds()[0], position);
    } else if (type instanceof GenericArrayType array) {
      return array.getGenericComponentType();
    }
    return erase(type).isArray() ? erase(type).getComponentType() : Object.class;
  }

  @BeyondAndroid26
  private static final class Memo extends ClassValue<RecordClass> {
    @Override
    protected RecordClass computeValue(Class<?> type) {
      RecordComponent[] components = type.getRecordComponents();
      if (components == null) {
        throw Records.cannotReflect(type.getName() + " is not a record class at run time", null);
      }
      try {
        return new RecordClass(type, components);
      } catch (ReflectiveOperationException e) {
        throw Records.cannotReflect("the constructor of " + type.getName() + " is hidden", e);
      }
    }
  }
}
