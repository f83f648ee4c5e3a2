package dev.sagitta.table.internal.variant;

import dev.sagitta.internal.text.FloatText;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.internal.value.JsonStrings;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.TimeText;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes variants as JSON. What JSON lacks becomes a string: ISO 8601 for dates and times, base64
 * for bytes, and the usual text of a UUID, of NaN and of infinity.
 */
public final class VariantJson {
  private final TextBuffer out;

  private VariantJson(TextBuffer out) {
    this.out = out;
  }

  /** Writes a value with no spaces. It stops once the buffer is full. */
  public static void write(TextBuffer out, VariantNode node) throws IOException {
    new VariantJson(out).value(node);
  }

  /** Returns the same JSON value as maps, lists, strings, numbers, booleans and nulls. */
  public static @Nullable Object toPlain(VariantNode node) {
    return node.toTree(VariantJson::scalar);
  }

  private static @Nullable Object scalar(VariantNode node) {
    DataType temporal = Primitives.temporalType(node.type());
    if (temporal != null) {
      long count = Primitives.count(node.type(), node.payload());
      return TextBuffer.render(text -> new TimeText(text).write(temporal, count));
    }
    Object value = node.toJava();
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    }
    boolean isNotFinite = value instanceof Number number && !Double.isFinite(number.doubleValue());
    return isNotFinite || value instanceof UUID ? String.valueOf(value) : value;
  }

  private void value(VariantNode node) throws IOException {
    if (node.type() == VariantNode.OBJECT) {
      object(node);
    } else if (node.type() == VariantNode.ARRAY) {
      out.put('[');
      for (int i = 0, size = node.size(); i < size && !out.isFull(); i++) {
        out.ascii(i == 0 ? "" : ",");
        value(node.element(i));
      }
      out.put(']');
    } else {
      primitive(node);
    }
  }

  private void object(VariantNode node) throws IOException {
    out.put('{');
    String separator = "";
    for (Map.Entry<String, VariantNode> field : node.fields().entrySet()) {
      if (out.isFull()) {
        return;
      }
      out.ascii(separator);
      string(field.getKey());
      out.put(':');
      value(field.getValue());
      separator = ",";
    }
    out.put('}');
  }

  private void primitive(VariantNode node) throws IOException {
    Object value = scalar(node);
    if (value instanceof BigDecimal decimal) {
      out.ascii(decimal.toPlainString());
    } else if (value instanceof Number number && Numbers.isFloat(number)) {
      FloatText.write(out, number.doubleValue(), number instanceof Float);
    } else if (value instanceof String text) {
      string(text);
    } else {
      out.ascii(String.valueOf(value));
    }
  }

  private void string(String text) throws IOException {
    out.put('"');
    int written = 0;
    int end = out.bytesWorthWriting(text.length());
    for (int i = 0; i < end; i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '"' || c == '\\') {
        out.text(text.substring(written, i));
        out.ascii(JsonStrings.escape(c));
        written = i + 1;
      }
    }
    out.text(text.substring(written, end));
    out.put('"');
  }
}
