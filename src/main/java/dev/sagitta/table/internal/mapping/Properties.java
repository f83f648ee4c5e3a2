package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.BeyondAndroid26;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The named values of a record or a JavaBean, as reflection finds them. Immutable. */
@BeyondAndroid26
public final class Properties {
  /**
   * One value.
   *
   * @param getter takes an {@code Object}, and returns the value's own class
   */
  record Property(String name, Type type, MethodHandle getter) {}

  final List<Property> all;
  final StructShape.Creator creator;

  private final List<Function<Object, ?>> getters = new ArrayList<>();

  Properties(List<Property> all, StructShape.Creator creator) {
    this.all = all;
    this.creator = creator;
    for (Property property : all) {
      MethodHandle boxing = returning(Object.class, property);
      getters.add(
          owner -> {
            try {
              return (Object) boxing.invokeExact(owner);
            } catch (Throwable e) {
              throw failure(owner, property, e);
            }
          });
    }
  }

  /** Makes a member of a class usable, or throws if its module forbids that. */
  static <T extends AccessibleObject> T accessible(T member, Class<?> type) {
    try {
      member.setAccessible(true);
      return member;
    } catch (RuntimeException e) {
      throw Reflection.unavailable(
          "the module of " + type.getName() + " does not open its package to dev.sagitta", e);
    }
  }

  /** Returns an object's values by their names, in order. */
  public Map<String, @Nullable Object> valuesOf(Object owner) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      values.put(all.get(i).name(), getters.get(i).apply(owner));
    }
    return values;
  }

  /** Returns the declared class of the value at a position. */
  public Class<?> classOf(int property) {
    return GenericTypes.erase(all.get(property).type());
  }

  Function<Object, ?> getter(int property) {
    return getters.get(property);
  }

  /** Returns what {@link Member#unboxed} is. */
  @Nullable Object unboxedGetter(Property property) {
    Type type = property.type();
    if (type == int.class) {
      MethodHandle getter = returning(int.class, property);
      return (ToIntFunction<Object>)
          owner -> {
            try {
              return (int) getter.invokeExact(owner);
            } catch (Throwable e) {
              throw failure(owner, property, e);
            }
          };
    } else if (type == long.class) {
      MethodHandle getter = returning(long.class, property);
      return (ToLongFunction<Object>)
          owner -> {
            try {
              return (long) getter.invokeExact(owner);
            } catch (Throwable e) {
              throw failure(owner, property, e);
            }
          };
    } else if (type == double.class) {
      MethodHandle getter = returning(double.class, property);
      return (ToDoubleFunction<Object>)
          owner -> {
            try {
              return (double) getter.invokeExact(owner);
            } catch (Throwable e) {
              throw failure(owner, property, e);
            }
          };
    }
    return null;
  }

  private static MethodHandle returning(Class<?> type, Property property) {
    return property.getter().asType(MethodType.methodType(type, Object.class));
  }

  private static ArrowException failure(Object owner, Property property, Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return Faults.thrownBy(owner.getClass().getSimpleName() + "." + property.name(), thrown);
  }
}
