package dev.sagitta.build;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.value.Values;
import dev.sagitta.type.Interval;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts values and places into the words of an error. */
final class Errors {
  static final String OUT_OF_RANGE = ", which is out of range";
  static final String INEXACT = ", which it cannot hold exactly";

  private static final int SHOWN = 80;

  private Errors() {}

  static ConversionException unexpected(Object expected, @Nullable Object value, String reason) {
    boolean fromJdbc = value instanceof Date && JavaValues.instant(value) == null;
    String advice =
        fromJdbc ? "; convert a JDBC date or time with toLocalDate() or toLocalTime()" : reason;
    return new ConversionException("expected " + expected + ", found " + describe(value) + advice);
  }

  static String describe(@Nullable Object value) {
    if (value == null) {
      return "null";
    }
    StringBuilder text = new StringBuilder();
    show(value, text);
    if (text.length() > SHOWN) {
      text.replace(SHOWN, text.length(), "...");
    }
    String name =
        value instanceof List
            ? "List"
            : value instanceof Map ? "Map" : value.getClass().getSimpleName();
    return text + " (" + name + ")";
  }

  /** Stops once there is enough to show, for a value may be huge, or contain itself. */
  private static void show(@Nullable Object value, StringBuilder text) {
    if (value instanceof CharSequence chars) {
      text.append('"').append(chars, 0, Math.min(chars.length(), SHOWN)).append('"');
    } else if (value instanceof byte[] bytes) {
      text.append(Values.text(Arrays.copyOf(bytes, Math.min(bytes.length, SHOWN))));
    } else if (value instanceof Map<?, ?> map) {
      showItems(JavaValues.entries(map), '{', '}', text);
    } else if (value instanceof Collection<?> collection) {
      showItems(collection.toArray(), '[', ']', text);
    } else if (value instanceof Map.Entry<?, ?> entry && text.length() <= SHOWN) {
      show(entry.getKey(), text.append(' '));
      show(entry.getValue(), text.append('='));
    } else if (value != null && value.getClass().isArray()) {
      showItems(value, '[', ']', text);
    } else if (value instanceof Optional
        || (value instanceof Record && !(value instanceof Interval))) {
      text.append("{...}");
    } else if (text.length() <= SHOWN) {
      text.append(value);
    }
  }

  private static void showItems(Object array, char open, char close, StringBuilder text) {
    text.append(open);
    for (int i = 0; i < JavaValues.length(array) && text.length() <= SHOWN; i++) {
      show(JavaValues.element(array, i), text.append(i == 0 ? "" : ", "));
    }
    text.append(close);
  }

  static String path(String parent, String name) {
    return parent.isEmpty() ? name : parent + "." + name;
  }

  static ArrowException inColumn(ArrowException error, String path) {
    return path.isEmpty() ? error : error.orAt(ErrorPlace.ofColumn(path));
  }

  /** Moves an error that lies at or below one path to the same place under another. */
  static ArrowException moved(ArrowException error, String from, String to) {
    String column = error.place().column();
    return column == null || !column.startsWith(from)
        ? error
        : error.at(error.place().withColumn(to + column.substring(from.length())));
  }

  static ArrowException inRow(ArrowException error, long row) {
    return error.at(error.place().withRow(row));
  }
}
