package dev.sagitta.build.internal.input;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.batch.MapValue;
import java.lang.reflect.Array;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives arrays of any element type, collections and maps one way to be read. */
public final class Containers {
  private Containers() {}

  /** Returns an array as it is, a collection's elements as an array, and null for anything else. */
  public static @Nullable Object asArray(Object value) {
    if (value.getClass().isArray()) {
      return value;
    }
    return value instanceof Collection<?> collection ? collection.toArray() : null;
  }

  /** Returns a map's entries. For a map that was read from Arrow, they include repeated keys. */
  public static Object[] entries(Map<?, ?> map) {
    if (map instanceof MapValue read) {
      return read.storedEntries().toArray();
    }
    List<Object> entries = new ArrayList<>(map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      // Each entry is copied, because some maps, such as Android's ArrayMap, reuse one entry
      // object.
      entries.add(new AbstractMap.SimpleImmutableEntry<>(entry));
    }
    return entries.toArray();
  }

  /** Returns the values as a list, which can be iterated twice. */
  public static List<?> toList(Iterable<?> values) {
    if (values instanceof List<?> list) {
      return list;
    }
    List<@Nullable Object> list = new ArrayList<>();
    for (Object value : values) {
      list.add(Snapshot.of(value));
    }
    return list;
  }

  /**
   * Tells whether a list is known to store its elements. Other lists may return one reused object
   * for every element, which must be copied before the next is asked for.
   */
  public static boolean holdsItsElements(Object list) {
    return list instanceof ArrayList
        || list.getClass() == Arrays.asList().getClass()
        || list.getClass() == List.of().getClass();
  }

  /** Returns the length of an array of any element type. */
  public static int length(@Nullable Object array) {
    if (array == null || !array.getClass().isArray()) {
      throw new IllegalArgumentException(
          "expected an array, or an Iterable with no mask, found " + ValueDescription.of(array));
    }
    return Array.getLength(array);
  }

  /** Does what {@link Array#get} does, many times as fast. */
  public static @Nullable Object element(Object array, int index) {
    if (array instanceof Object[] objects) {
      return objects[index];
    } else if (array instanceof long[] longs) {
      return longs[index];
    } else if (array instanceof int[] ints) {
      return ints[index];
    } else if (array instanceof double[] doubles) {
      return doubles[index];
    } else if (array instanceof float[] floats) {
      return floats[index];
    } else if (array instanceof short[] shorts) {
      return shorts[index];
    } else if (array instanceof byte[] bytes) {
      return bytes[index];
    }
    return array instanceof char[] chars
        ? (Object) chars[index]
        : (Object) ((boolean[]) array)[index];
  }

  /** Returns the length of an array, after checking that its validity mask, if any, is as long. */
  public static int checkedLength(Object array, boolean @Nullable [] valid) {
    int count = length(array);
    if (valid != null && valid.length != count) {
      throw new SchemaException(
          "expected a validity mask of " + count + " rows like the array, found " + valid.length);
    }
    return count;
  }
}
