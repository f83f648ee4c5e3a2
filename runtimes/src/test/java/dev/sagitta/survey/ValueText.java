package dev.sagitta.survey;

import dev.sagitta.Arrow;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;

/** Spells a result exactly, without the platform's methods whose text differs between runtimes. */
final class ValueText {
  private ValueText() {}

  static String of(Object value) {
    StringBuilder text = new StringBuilder();
    append(value, text);
    return text.toString();
  }

  private static void append(Object value, StringBuilder text) {
    if (value instanceof Table) {
      append(Arrow.tableToIPC((Table) value), text);
    } else if (value instanceof Column) {
      append(Table.of(Collections.singletonList((Column) value)), text);
    } else if (value instanceof byte[]) {
      text.append(Transcript.checksum((byte[]) value));
    } else if (value instanceof Double) {
      text.append('d').append(Long.toHexString(Double.doubleToLongBits((Double) value)));
    } else if (value instanceof Float) {
      text.append('f').append(Integer.toHexString(Float.floatToIntBits((Float) value)));
    } else if (value instanceof BigDecimal) {
      text.append(((BigDecimal) value).unscaledValue())
          .append('/')
          .append(((BigDecimal) value).scale());
    } else if (value instanceof Duration) {
      text.append(((Duration) value).getSeconds())
          .append("s+")
          .append(((Duration) value).getNano());
    } else if (value instanceof Row) {
      append(((Row) value).toMap(), text);
    } else if (value instanceof Map) {
      append(((Map<?, ?>) value).entrySet(), text);
    } else if (value instanceof Map.Entry) {
      append(((Map.Entry<?, ?>) value).getKey(), text);
      append(((Map.Entry<?, ?>) value).getValue(), text.append('='));
    } else if (value instanceof Collection) {
      text.append('[');
      for (Object item : (Collection<?>) value) {
        append(item, text);
        text.append(' ');
      }
      text.append(']');
    } else {
      text.append(value);
    }
  }
}
