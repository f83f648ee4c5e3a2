package dev.sagitta.text.cell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.Nesting;
import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Tensor;
import dev.sagitta.table.Validation;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes one value at a time in one style. It walks nested values where they lie, so a value of any
 * size takes no memory, and stops as soon as its output is full.
 */
public final class CellWriter {
  /** An extension maps a whole value at once, which for more bytes is not worth a cut cell. */
  private static final int LARGEST_MAPPED_WHEN_CUT = 1 << 14;

  private final Output out;
  private final Style style;
  private final boolean forPeople;
  private final Escaper escaper;
  private final Times times;
  private final IdentityHashMap<DataType, Bytes[]> memberNames = new IdentityHashMap<>();

  /** Creates a writer of cells in this style. */
  public CellWriter(Output out, Style style) {
    this.out = out;
    this.style = style;
    this.forPeople = style.isForPeople();
    this.escaper = new Escaper(out, style);
    this.times = new Times(out);
  }

  /** Returns the names as UTF-8. */
  public static Bytes[] encode(List<String> names) {
    Bytes[] encoded = new Bytes[names.size()];
    for (int i = 0; i < encoded.length; i++) {
      encoded[i] = utf8(names.get(i));
    }
    return encoded;
  }

  private static Bytes utf8(String text) {
    return Bytes.of(text.getBytes(UTF_8));
  }

  /** Forgets what was worked out for the types seen so far. */
  public void forgetTypes() {
    memberNames.clear();
    times.forgetZones();
  }

  /** Writes a column's name. */
  public void name(Bytes name) throws IOException {
    if (style == Style.JSON) {
      escaper.quoted(name);
    } else {
      escaper.bare(name);
    }
  }

  /** Writes a row of a batch as a whole cell. */
  public void cell(Batch batch, int index) throws IOException {
    value(batch, index, style == Style.JSON);
  }

  /** Writes a value; as a {@code literal}, whatever is text to JSON stands in quotes. */
  private void value(Batch batch, int index, boolean literal) throws IOException {
    if (batch.isNull(index)) {
      out.ascii(literal || forPeople ? "null" : "");
    } else if (batch.storage() != batch) {
      extension(batch, index, literal);
    } else {
      stored(batch, index, literal);
    }
  }

  private void stored(Batch batch, int index, boolean literal) throws IOException {
    DataType type = batch.type();
    switch (type.kind()) {
      case BOOL -> out.ascii(batch.getBoolean(index) ? "true" : "false");
      case INT -> integer((IntType) type, batch, index);
      case FLOAT -> floating(batch.getDouble(index), ((FloatType) type).bitWidth() < 64, literal);
      case DATE, TIME, TIMESTAMP -> time(type, batch.getLong(index), literal);
      case UTF8 -> text(checkedText(batch, index), literal);
      case BINARY, FIXED_SIZE_BINARY -> binary(Nesting.bytes(batch, index), literal);
      case DICTIONARY, RUN_END, UNION ->
          value(Nesting.holder(batch, index), Nesting.position(batch, index), literal);
      case LIST, FIXED_SIZE_LIST, MAP, STRUCT -> nested(batch, index, literal);
      case NULL, DECIMAL, DURATION, INTERVAL -> object(requireNonNull(batch.get(index)), literal);
    }
  }

  private void extension(Batch batch, int index, boolean literal) throws IOException {
    Object value = mapped(batch, index);
    if (value == null) {
      stored(batch.storage(), index, literal);
    } else if (value instanceof Tensor tensor) {
      tensor(tensor.shape(), batch.storage(), index, literal);
    } else {
      object(value, literal);
    }
  }

  /** Returns an extension's Java value, or null where the stored one must do. */
  private @Nullable Object mapped(Batch batch, int index) {
    DataType.Kind kind = batch.type().decoded().kind();
    try {
      if (style == Style.PLAIN && (kind == DataType.Kind.UTF8 || kind == DataType.Kind.BINARY)) {
        int size = requireNonNull(batch.get(index, ByteBuffer.class)).remaining();
        return size > LARGEST_MAPPED_WHEN_CUT ? null : batch.get(index);
      }
      return batch.get(index);
    } catch (ArrowException e) {
      return null; // If the fault lies in what is stored, writing that finds it again.
    }
  }

  /** Writes what {@code get} gave. */
  public void object(Object value, boolean literal) throws IOException {
    if (value instanceof BigDecimal decimal) {
      out.ascii(decimal.toPlainString());
    } else if (value instanceof Double || value instanceof Float) {
      floating(((Number) value).doubleValue(), value instanceof Float, literal);
    } else if (value instanceof Boolean || isInteger(value)) {
      out.ascii(value.toString());
    } else if (value instanceof byte[] bytes) {
      binary(Bytes.of(bytes), literal);
    } else if (value instanceof OffsetTime time) {
      quoteIf(literal);
      times.write(time);
      quoteIf(literal);
    } else if (value instanceof OffsetDateTime time) {
      quoteIf(literal);
      times.write(time);
      quoteIf(literal);
    } else if (value instanceof Duration || value instanceof Interval || value instanceof UUID) {
      word(value.toString(), literal);
    } else {
      text(utf8(value.toString()), literal);
    }
  }

  private static boolean isInteger(Object value) {
    return value instanceof BigInteger
        || value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  private void integer(IntType type, Batch batch, int index) throws IOException {
    if (type.bitWidth() == Long.SIZE && !type.signed()) {
      out.ascii(String.valueOf(batch.get(index)));
    } else {
      out.integer(batch.getLong(index));
    }
  }

  private void floating(double value, boolean single, boolean literal) throws IOException {
    if (Double.isFinite(value)) {
      Floats.write(out, value, single);
    } else {
      word(Double.toString(value), literal);
    }
  }

  private void time(DataType type, long count, boolean literal) throws IOException {
    if (Times.isMeaningful(type, count)) {
      quoteIf(literal);
      times.write(type, count);
      quoteIf(literal);
    } else {
      out.integer(count);
    }
  }

  private Bytes checkedText(Batch batch, int index) {
    Bytes text = Nesting.bytes(batch, index);
    if (style != Style.PLAIN && Utf8.firstInvalid(text, 0, text.length()) >= 0) {
      batch.slice(index, index + 1).validate(Validation.FULL); // Throws, naming column and row.
    }
    return text;
  }

  private void text(Bytes text, boolean literal) throws IOException {
    if (literal || (forPeople && text.length() == 4 && "null".equals(text.decodeUtf8(0, 4)))) {
      escaper.quoted(text);
    } else {
      escaper.bare(text);
    }
  }

  private void binary(Bytes bytes, boolean literal) throws IOException {
    if (forPeople) {
      out.ascii("0x");
    } else if (!literal && bytes.length() == 0) {
      escaper.bare(bytes);
    }
    quoteIf(literal);
    for (int i = 0; i < bytes.length() && !out.isFull(); i++) {
      out.hex(bytes.getByte(i));
    }
    quoteIf(literal);
  }

  /** Writes text of our own making, which needs no escape. */
  private void word(String word, boolean literal) throws IOException {
    quoteIf(literal);
    out.ascii(word);
    quoteIf(literal);
  }

  private void quoteIf(boolean literal) throws IOException {
    if (literal && !forPeople) {
      escaper.quote();
    }
  }

  private void nested(Batch batch, int index, boolean literal) throws IOException {
    quoteField(literal);
    if (batch.type().kind() == DataType.Kind.STRUCT) {
      struct(batch, index);
    } else {
      sequence(batch, index);
    }
    quoteField(literal);
  }

  /** Opens or closes the CSV field around a nested value, unless that lies within another. */
  private void quoteField(boolean literal) throws IOException {
    if (!literal && style.isCsv()) {
      out.put('"');
    }
  }

  private void tensor(List<Integer> shape, Batch storage, int index, boolean literal)
      throws IOException {
    quoteField(literal);
    out.put('{');
    label(utf8("shape"));
    out.put('[');
    for (int i = 0; i < shape.size() && !out.isFull(); i++) {
      separate(i > 0);
      out.integer(shape.get(i));
    }
    out.put(']');
    separate(true);
    label(utf8("values"));
    stored(storage, index, true);
    out.put('}');
    quoteField(literal);
  }

  private void struct(Batch batch, int index) throws IOException {
    Bytes[] names = memberNames.get(batch.type());
    if (names == null) {
      Schema members = new Schema(batch.type().children());
      names = encode(forPeople ? members.names() : members.uniqueNames());
      memberNames.put(batch.type(), names);
    }
    out.put('{');
    for (int i = 0; i < names.length && !out.isFull(); i++) {
      separate(i > 0);
      label(names[i]);
      value(Nesting.child(batch, i), index, true);
    }
    out.put('}');
  }

  private void sequence(Batch batch, int index) throws IOException {
    boolean map = batch.type().kind() == DataType.Kind.MAP;
    Batch items = Nesting.child(batch, 0);
    int start = Nesting.start(batch, index);
    int end = Nesting.end(batch, index);
    out.put(map && forPeople ? '{' : '[');
    for (int i = start; i < end && !out.isFull(); i++) {
      separate(i > start);
      if (map) {
        entry(items.storage(), i);
      } else {
        value(items, i, true);
      }
    }
    out.put(map && forPeople ? '}' : ']');
  }

  /** Writes a map's entry. In JSON it is an object, as keys may repeat and need not be text. */
  private void entry(Batch entries, int index) throws IOException {
    if (forPeople) {
      value(Nesting.child(entries, 0), index, true);
      out.ascii(": ");
      value(Nesting.child(entries, 1), index, true);
      return;
    }
    out.put('{');
    label(utf8("key"));
    value(Nesting.child(entries, 0), index, true);
    out.put(',');
    label(utf8("value"));
    value(Nesting.child(entries, 1), index, true);
    out.put('}');
  }

  private void label(Bytes name) throws IOException {
    if (forPeople) {
      escaper.bare(name);
      out.ascii(": ");
    } else {
      escaper.quoted(name);
      out.put(':');
    }
  }

  private void separate(boolean needed) throws IOException {
    if (needed) {
      out.ascii(forPeople ? ", " : ",");
    }
  }
}
