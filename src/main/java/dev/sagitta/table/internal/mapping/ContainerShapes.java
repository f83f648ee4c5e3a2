package dev.sagitta.table.internal.mapping;

import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The shapes of the platform's collections, maps, optionals and arrays. */
final class ContainerShapes {
  private ContainerShapes() {}

  /** Returns the shape of a class of collections, or null if none can be made of that class. */
  @SuppressWarnings("JdkObsolete") // The caller has declared that class.
  static @Nullable Shape collection(Class<?> type, Shape item) {
    if (type.isAssignableFrom(ArrayList.class)) {
      return new ListShape(item, items -> items);
    } else if (type.isAssignableFrom(LinkedHashSet.class)) {
      return new ListShape(item, LinkedHashSet::new);
    } else if (type.isAssignableFrom(TreeSet.class)) {
      return new ListShape(item, TreeSet::new);
    } else if (type.isAssignableFrom(LinkedList.class)) {
      return new ListShape(item, LinkedList::new);
    } else if (type == ArrayDeque.class) {
      return new ListShape(item, ArrayDeque::new);
    }
    return type == EnumSet.class ? new ListShape(item, items -> enumSet(item, items)) : null;
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The items were read as constants of that enum.
  private static Object enumSet(Shape item, List<@Nullable Object> items) {
    EnumSet set = EnumSet.noneOf((Class) classOf(item));
    set.addAll(items);
    return set;
  }

  /** Returns the shape of a class of maps, or null if none can be made of that class. */
  @SuppressWarnings({"unchecked", "rawtypes"}) // The keys are read as constants of that enum.
  static @Nullable Shape map(Class<?> type, Shape key, Shape value) {
    if (type.isAssignableFrom(LinkedHashMap.class)) {
      return new MapShape(key, value, LinkedHashMap::new);
    } else if (type.isAssignableFrom(TreeMap.class)) {
      return new MapShape(key, value, TreeMap::new);
    }
    return type == EnumMap.class
        ? new MapShape(key, value, () -> new EnumMap((Class) classOf(key)))
        : null;
  }

  /** Returns the shape of arrays whose elements have a declared type, which may be a variable. */
  static Shape array(Shape item, Type element) {
    return new ListShape(
        item,
        items -> {
          Class<?> type =
              element instanceof TypeVariable ? classOf(item) : GenericTypes.erase(element);
          Object array = Array.newInstance(type, items.size());
          for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, items.get(i));
          }
          return array;
        });
  }

  private static Class<?> classOf(Shape shape) {
    Shape resolved = shape.resolved();
    if (resolved instanceof StructShape struct && struct.javaClass != null) {
      return struct.javaClass;
    }
    return resolved instanceof PlainShape plain ? plain.javaClass : Object.class;
  }

  /**
   * Returns the shape of {@link Optional} or one of its primitive kin, and null for any other
   * class.
   */
  static @Nullable Shape optional(Class<?> type, Shape content) {
    if (type == Optional.class) {
      return new ConvertedShape(
          content,
          value -> ((Optional<?>) value).orElse(null),
          Optional::of,
          null,
          Optional.empty());
    } else if (type == OptionalInt.class) {
      return new ConvertedShape(
          new PlainShape(Integer.class),
          value -> value instanceof OptionalInt held && held.isPresent() ? held.getAsInt() : null,
          value -> OptionalInt.of((Integer) value),
          null,
          OptionalInt.empty());
    } else if (type == OptionalLong.class) {
      return new ConvertedShape(
          new PlainShape(Long.class),
          value -> value instanceof OptionalLong held && held.isPresent() ? held.getAsLong() : null,
          value -> OptionalLong.of((Long) value),
          null,
          OptionalLong.empty());
    } else if (type == OptionalDouble.class) {
      return new ConvertedShape(
          new PlainShape(Double.class),
          value ->
              value instanceof OptionalDouble held && held.isPresent() ? held.getAsDouble() : null,
          value -> OptionalDouble.of((Double) value),
          null,
          OptionalDouble.empty());
    }
    return null;
  }
}
