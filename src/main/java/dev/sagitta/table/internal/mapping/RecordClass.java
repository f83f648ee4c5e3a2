package dev.sagitta.table.internal.mapping;

import dev.sagitta.internal.memory.BeyondAndroid26;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the components of records, and makes records through a handle that boxes no number. */
@BeyondAndroid26
final class RecordClass extends ClassValue<Properties> {
  /** A method handle is slow until it has been compiled, so each class keeps its own. */
  private static final RecordClass CACHE = new RecordClass();

  static Properties of(Class<?> type) {
    return CACHE.get(type);
  }

  static List<Class<?>> permittedBy(Class<?> type) {
    return type.isSealed() && !type.isEnum() ? List.of(type.getPermittedSubclasses()) : List.of();
  }

  static Constructor<?> constructorOf(Class<?> type) throws NoSuchMethodException {
    Class<?>[] parameters =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    return Properties.accessible(type.getDeclaredConstructor(parameters), type);
  }

  @Override
  protected Properties computeValue(Class<?> type) {
    if (!type.isRecord()) {
      throw Reflection.unavailable(type.getName() + " is neither a record nor a JavaBean", null);
    }
    try {
      List<Properties.Property> all = new ArrayList<>();
      for (RecordComponent component : type.getRecordComponents()) {
        Method accessor = Properties.accessible(component.getAccessor(), type);
        all.add(
            new Properties.Property(
                component.getName(),
                component.getGenericType(),
                MethodHandles.lookup().unreflect(accessor)));
      }
      MethodHandle factory = compose(constructorOf(type));
      return new Properties(all, (readers, row) -> (Object) factory.invokeExact(readers, row));
    } catch (ReflectiveOperationException e) {
      throw Reflection.unavailable("the constructor of " + type.getName() + " is hidden", e);
    }
  }

  /** Returns a handle that calls the constructor with what each reader's typed method returns. */
  private static MethodHandle compose(Constructor<?> constructor)
      throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Class<?>[] parameters = constructor.getParameterTypes();
    MethodType source = MethodType.methodType(Object.class, ValueReader[].class, int.class);
    MethodHandle handle =
        MethodHandles.dropArguments(
            lookup.unreflectConstructor(constructor), parameters.length, source.parameterList());
    for (int i = parameters.length - 1; i >= 0; i--) {
      MethodHandle reader =
          MethodHandles.insertArguments(
              MethodHandles.arrayElementGetter(ValueReader[].class), 1, i);
      MethodHandle value = MethodHandles.filterArguments(readingOf(parameters[i]), 0, reader);
      handle =
          MethodHandles.foldArguments(
              handle, i, value.asType(source.changeReturnType(parameters[i])));
    }
    return handle.asType(source);
  }

  private static MethodHandle readingOf(Class<?> type) throws ReflectiveOperationException {
    boolean hasOwnMethod =
        type == int.class || type == long.class || type == double.class || type == boolean.class;
    String name = type.getName();
    return MethodHandles.lookup()
        .findVirtual(
            ValueReader.class,
            hasOwnMethod
                ? "read" + Character.toUpperCase(name.charAt(0)) + name.substring(1)
                : "read",
            MethodType.methodType(hasOwnMethod ? type : Object.class, int.class));
  }
}
