package dev.sagitta.build.internal.input;

import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.mapping.Mapped;
import dev.sagitta.type.Interval;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Describes a Java value briefly, for the message of an error. */
public final class ValueDescription {
  private static final int MAX_CHARS = 80;

  private ValueDescription() {}

  /** Returns the start of a value's text, followed by its class. */
  public static String of(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    if (value instanceof Mapped mapped) {
      return of(mapped.value);
    }
    StringBuilder text = new StringBuilder();
    show(value, text);
    if (text.length() > MAX_CHARS) {
      text.replace(MAX_CHARS, text.length(), "...");
    }
    String name =
        value instanceof List
            ? "List"
            : value instanceof Map ? "Map" : value.getClass().getSimpleName();
    return text + " (" + name + ")";
  }

  /**
   * Appends a value's text, but stops once there is enough: the value may be huge, or contain
   * itself.
   */
  private static void show(@Nullable Object value, StringBuilder text) {
    if (value instanceof CharSequence chars) {
      text.append('"').append(chars, 0, Math.min(chars.length(), MAX_CHARS)).append('"');
    } else if (value instanceof byte[] bytes) {
      text.append(Values.text(Arrays.copyOf(bytes, Math.min(bytes.length, MAX_CHARS))));
    } else if (value instanceof Map<?, ?> map) {
      showItems(Containers.entries(map), '{', '}', text);
    } else if (value instanceof Collection<?> collection) {
      showItems(collection.toArray(), '[', ']', text);
    } else if (value instanceof Map.Entry<?, ?> entry && text.length() <= MAX_CHARS) {
      show(entry.getKey(), text.append(' '));
      show(entry.getValue(), text.append('='));
    } else if (value != null && value.getClass().isArray()) {
      showItems(value, '[', ']', text);
    } else if (value instanceof Optional
        || value instanceof Mapped
        || (value instanceof Record && !(value instanceof Interval))) {
      text.append("{...}");
    } else if (text.length() <= MAX_CHARS) {
      text.append(Values.text(value));
    }
  }

  private static void showItems(Object array, char open, char close, StringBuilder text) {
    text.append(open);
    for (int i = 0; i < Containers.length(array) && text.length() <= MAX_CHARS; i++) {
      show(Containers.element(array, i), text.append(i == 0 ? "" : ", "));
    }
    text.append(close);
  }
}
