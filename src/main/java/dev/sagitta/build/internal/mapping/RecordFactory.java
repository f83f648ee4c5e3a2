package dev.sagitta.build.internal.mapping;

import dev.sagitta.build.internal.input.Reflection;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.BeyondAndroid26;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;

/** Makes the records of one class, through a method handle that boxes no primitive. Immutable. */
@BeyondAndroid26
final class RecordFactory {
  /** A method handle is slow until it has been compiled, so each class keeps one for all tables. */
  private static final ClassValue<RecordFactory> CACHE = new Cache();

  private final Class<?> type;

  /** Takes a reader for each component and a row, and returns a record. */
  private final MethodHandle factory;

  private RecordFactory(Class<?> type, MethodHandle factory) {
    this.type = type;
    this.factory = factory;
  }

  static RecordFactory of(Class<?> type) {
    return CACHE.get(type);
  }

  /** Returns a handle that calls the constructor with what each reader's typed method returns. */
  private static MethodHandle compose(Constructor<?> constructor)
      throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Class<?>[] parameters = constructor.getParameterTypes();
    MethodType source = MethodType.methodType(Object.class, ComponentReader[].class, int.class);
    MethodHandle handle =
        MethodHandles.dropArguments(
            lookup.unreflectConstructor(constructor), parameters.length, source.parameterList());
    for (int i = parameters.length - 1; i >= 0; i--) {
      Class<?> parameter = parameters[i];
      boolean hasOwnMethod =
          parameter == int.class
              || parameter == long.class
              || parameter == double.class
              || parameter == float.class
              || parameter == boolean.class
              || parameter == String.class;
      String typeName = parameter.getSimpleName();
      MethodHandle getter =
          lookup.findVirtual(
              ComponentReader.class,
              hasOwnMethod
                  ? "read" + Character.toUpperCase(typeName.charAt(0)) + typeName.substring(1)
                  : "read",
              MethodType.methodType(hasOwnMethod ? parameter : Object.class, int.class));
      MethodHandle reader =
          MethodHandles.insertArguments(
              MethodHandles.arrayElementGetter(ComponentReader[].class), 1, i);
      getter = MethodHandles.filterArguments(getter, 0, reader);
      handle =
          MethodHandles.foldArguments(handle, i, getter.asType(source.changeReturnType(parameter)));
    }
    return handle.asType(source);
  }

  /** Makes a record from the values that the readers of its components give for a row. */
  Object create(ComponentReader[] readers, int row) {
    try {
      return (Object) factory.invokeExact(readers, row);
    } catch (ArrowException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new ConversionException(
          "the constructor of " + type.getSimpleName() + " threw " + e, e);
    }
  }

  @BeyondAndroid26
  private static final class Cache extends ClassValue<RecordFactory> {
    @Override
    protected RecordFactory computeValue(Class<?> type) {
      try {
        return new RecordFactory(type, compose(Reflection.recordClass(type).constructor()));
      } catch (ReflectiveOperationException e) {
        throw Reflection.unavailable("the constructor of " + type.getName() + " is hidden", e);
      }
    }
  }
}
