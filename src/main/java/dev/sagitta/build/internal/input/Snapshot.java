package dev.sagitta.build.internal.input;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.ListValue;
import dev.sagitta.table.internal.batch.MapValue;
import dev.sagitta.table.internal.mapping.Properties;
import dev.sagitta.table.internal.mapping.Reflection;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Copies the mutable parts of a value. Inference sees all values before it stores any, and an
 * iterator or a getter may refill one array, map or buffer for each of them.
 */
public final class Snapshot {
  /** Inference refuses deeper values, among which are those that contain themselves. */
  private static final int MAX_DEPTH = 64;

  private boolean isTooDeep;

  private Snapshot() {}

  /** Returns a value with the present contents of another, from which the same type is inferred. */
  public static @Nullable Object of(@Nullable Object value) {
    return isPlain(value) ? value : new Snapshot().copy(value, 0);
  }

  private static boolean isPlain(@Nullable Object value) {
    return value == null
        || value instanceof Number
        || value instanceof String
        || value instanceof ListValue
        || value instanceof MapValue;
  }

  @SuppressWarnings("JavaUtilDate") // Callers may give one, and change it later.
  private @Nullable Object copy(@Nullable Object value, int depth) {
    isTooDeep |= depth > MAX_DEPTH;
    if (value == null || isTooDeep || isPlain(value)) {
      return value;
    } else if (value.getClass().isArray()) {
      return array(value, depth + 1);
    } else if (value instanceof Collection<?> items) {
      Collection<@Nullable Object> copy = new ArrayList<>(items.size());
      for (Object item : items) {
        copy.add(copy(item, depth + 1));
      }
      return copy;
    } else if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        copy.put(entry.getKey(), copy(entry.getValue(), depth + 1));
      }
      return copy.size() == map.size() ? copy : map;
    } else if (value instanceof Record) {
      return record(value, depth + 1);
    } else if (value instanceof Optional<?> optional) {
      return Optional.ofNullable(copy(optional.orElse(null), depth + 1));
    } else if (value instanceof ByteBuffer buffer) {
      return ByteBuffer.wrap(Bytes.of(buffer).toArray());
    } else if (value instanceof Date date) {
      return date.clone();
    }
    return value instanceof StringBuilder || value instanceof StringBuffer
        ? value.toString()
        : value;
  }

  /**
   * Returns a record of copies. It is the original if no component needs a copy, or if the
   * constructor refuses the copies or changes what it is given.
   */
  @SuppressWarnings("ReferenceEquality") // A component that needs no copy is returned as it is.
  private Object record(Object record, int depth) {
    Properties components = Reflection.componentsOf(record.getClass());
    @Nullable Object[] copies = components.valuesOf(record).values().toArray();
    boolean differs = false;
    for (int i = 0; i < copies.length; i++) {
      Object original = copies[i];
      copies[i] = as(components.classOf(i), original, copy(original, depth));
      differs |= copies[i] != original;
    }
    try {
      Object copy = differs ? Reflection.newRecord(record.getClass(), copies) : record;
      return !differs || Arrays.deepEquals(components.valuesOf(copy).values().toArray(), copies)
          ? copy
          : record;
    } catch (ReflectiveOperationException e) {
      return record;
    }
  }

  private Object array(Object array, int depth) {
    Class<?> element = array.getClass().getComponentType();
    int length = Array.getLength(array);
    Object copy = Array.newInstance(element, length);
    System.arraycopy(array, 0, copy, 0, length);
    if (copy instanceof Object[] objects) {
      for (int i = 0; i < length; i++) {
        objects[i] = as(element, objects[i], copy(objects[i], depth));
      }
    }
    return copy;
  }

  /** Returns a copy in a form that a declared class can hold, or else the original. */
  private @Nullable Object as(Class<?> declared, @Nullable Object original, @Nullable Object copy) {
    if (declared == Set.class && !isTooDeep && copy instanceof Collection<?> items) {
      Set<?> set = new LinkedHashSet<>(items);
      return set.size() == items.size() ? set : original;
    }
    return declared.isInstance(copy) ? copy : original;
  }
}
