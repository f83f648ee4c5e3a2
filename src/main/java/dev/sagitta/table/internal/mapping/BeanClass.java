package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.BeyondAndroid26;
import dev.sagitta.internal.value.Numbers;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the properties of a JavaBean: a class with a constructor of no parameters, and getters with
 * setters or public fields.
 */
@BeyondAndroid26
final class BeanClass {
  private static final MethodType SETTER =
      MethodType.methodType(void.class, Object.class, Object.class);

  private final Class<?> type;
  private final List<Properties.Property> properties = new ArrayList<>();

  /** For each property what sets it, or null if nothing does. */
  private final List<@Nullable MethodHandle> setters = new ArrayList<>();

  private BeanClass(Class<?> type) {
    this.type = type;
  }

  /** Returns the properties of a class, or null if it is no bean. */
  static @Nullable Properties of(Class<?> type) {
    if (Modifier.isAbstract(type.getModifiers()) || Reflection.isOfPlatform(type)) {
      return null;
    }
    try {
      return new BeanClass(type).find(type.getDeclaredConstructor());
    } catch (NoSuchMethodException notABean) {
      return null;
    } catch (IllegalAccessException e) {
      throw Reflection.unavailable("the members of " + type.getName() + " are hidden", e);
    }
  }

  /** Lists the properties in the order of their fields, and then those with no field by name. */
  private @Nullable Properties find(Constructor<?> constructor) throws IllegalAccessException {
    Map<String, Method> getters = getters();
    for (java.lang.reflect.Field field : fieldsOf(type)) {
      String name = field.getName();
      // The property of a field isActive is called active.
      if (name.matches("is\\p{Lu}.*") && !getters.containsKey(name.toLowerCase(Locale.ROOT))) {
        name = decapitalized(name.substring(2));
      }
      Method getter = getters.remove(name.toLowerCase(Locale.ROOT));
      if (getter != null) {
        add(name, getter, setterFor(getter));
      } else if (Modifier.isPublic(field.getModifiers())) {
        java.lang.reflect.Field open = Properties.accessible(field, type);
        properties.add(
            new Properties.Property(
                field.getName(),
                field.getGenericType(),
                MethodHandles.lookup().unreflectGetter(open)));
        setters.add(
            Modifier.isFinal(field.getModifiers())
                ? null
                : MethodHandles.lookup().unreflectSetter(open).asType(SETTER));
      }
    }
    for (Method getter : getters.values()) {
      Method setter = setterFor(getter);
      // A getter with neither a field nor a setter only computes something.
      if (setter != null) {
        add(decapitalized(suffixOf(getter)), getter, setter);
      }
    }
    if (Collections.frequency(setters, null) == setters.size()) {
      return null;
    }
    MethodHandle make =
        MethodHandles.lookup()
            .unreflectConstructor(Properties.accessible(constructor, type))
            .asType(MethodType.methodType(Object.class));
    return new Properties(
        properties, (readers, row) -> fill((Object) make.invokeExact(), readers, row));
  }

  private static List<java.lang.reflect.Field> fieldsOf(@Nullable Class<?> type) {
    List<java.lang.reflect.Field> fields = new ArrayList<>();
    if (type != null) {
      fields.addAll(fieldsOf(type.getSuperclass()));
      for (java.lang.reflect.Field field : type.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  /** Returns the getters by the names of their properties, in lower case. */
  private Map<String, Method> getters() {
    Map<String, Method> getters = new TreeMap<>();
    for (Method method : type.getMethods()) {
      if (method.getParameterTypes().length == 0
          && method.getReturnType() != void.class
          && !Modifier.isStatic(method.getModifiers())
          && !suffixOf(method).isEmpty()) {
        // A bridge stands for an override, or for a public method of a class that is not public.
        getters.merge(
            suffixOf(method).toLowerCase(Locale.ROOT),
            method,
            (known, other) -> known.isBridge() ? other : known);
      }
    }
    return getters;
  }

  private static String decapitalized(String name) {
    return name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
  }

  private static String suffixOf(Method getter) {
    String name = getter.getName();
    boolean isBoolean = Numbers.boxed(getter.getReturnType()) == Boolean.class;
    return name.startsWith("get")
        ? name.substring(3)
        : name.startsWith("is") && isBoolean ? name.substring(2) : "";
  }

  private @Nullable Method setterFor(Method getter) {
    try {
      return type.getMethod("set" + suffixOf(getter), getter.getReturnType());
    } catch (NoSuchMethodException e) {
      return null;
    }
  }

  private void add(String name, Method getter, @Nullable Method setter)
      throws IllegalAccessException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    properties.add(
        new Properties.Property(
            name,
            getter.getGenericReturnType(),
            lookup.unreflect(Properties.accessible(getter, type))));
    setters.add(
        setter == null
            ? null
            : lookup.unreflect(Properties.accessible(setter, type)).asType(SETTER));
  }

  private Object fill(Object bean, ValueReader[] readers, int row) throws Throwable {
    for (int i = 0; i < readers.length; i++) {
      MethodHandle setter = setters.get(i);
      if (setter == null) {
        throw new SchemaException(
            type.getSimpleName() + "." + properties.get(i).name() + " has no setter");
      }
      setter.invokeExact(bean, readers[i].read(row));
    }
    return bean;
  }
}
