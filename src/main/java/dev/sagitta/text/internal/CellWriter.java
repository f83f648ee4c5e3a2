package dev.sagitta.text.internal;

import static dev.sagitta.text.internal.Characters.utf8;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.internal.text.FloatText;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Tensor;
import dev.sagitta.table.Validation;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.batch.Expansion;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.table.internal.geo.WktWriter;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.table.internal.variant.VariantJson;
import dev.sagitta.table.internal.variant.VariantNode;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.MapType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.internal.Fields;
import dev.sagitta.type.internal.TimeText;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.UUID;

/**
 * Writes one value at a time in one style. It reads nested values in place, so a value of any size
 * needs no extra memory, and it stops as soon as its buffer is full.
 */
public final class CellWriter {

  /**
   * An extension converts a whole value at once. For a larger value that costs too much when only
   * its start is shown, so the stored value is shown instead.
   */
  private static final int MAX_PREVIEWED_EXTENSION_BYTES = 1 << 14;

  private final TextBuffer out;
  private final CellStyle style;
  private final boolean forPeople;
  private final boolean mapsAsObjects;
  private final Escaper escaper;
  private final TimeText times;
  private final IdentityHashMap<DataType, Bytes[]> memberNames = new IdentityHashMap<>();

  /** Creates a writer of cells into a buffer. */
  public CellWriter(TextBuffer out, TextSettings settings) {
    this.mapsAsObjects = settings.mapsAsObjects;
    this.out = out;
    this.style = settings.style;
    this.forPeople = style.isForPeople();
    this.escaper = new Escaper(out, settings);
    this.times = new TimeText(out);
  }

  /** Returns the names as UTF-8. */
  public static Bytes[] encode(List<String> names) {
    Bytes[] encoded = new Bytes[names.size()];
    for (int i = 0; i < encoded.length; i++) {
      encoded[i] = utf8(names.get(i));
    }
    return encoded;
  }

  /**
   * Prepares to write every value of a batch in full, and refuses one that would never end. It
   * drops the cached member names and time zones, so that they do not pile up over a long input.
   */
  void startBatch(RecordBatch batch) {
    for (int i = 0; i < batch.numCols(); i++) {
      Expansion.requireBounded(BaseBatch.of(batch.column(i)));
    }
    memberNames.clear();
    times.clearZoneCache();
  }

  /** Returns how many cells and names the formula guard has changed. */
  public long guardedCellCount() {
    return escaper.guardedCellCount();
  }

  /** Writes a column's name. */
  public void name(Bytes name) throws IOException {
    escaper.name(name);
  }

  /** Writes a row of a batch as a whole cell. */
  public void cell(BaseBatch batch, int index, Notation notation) throws IOException {
    value(batch, index, notation, style == CellStyle.JSON);
  }

  /** Writes a null as a whole cell. */
  void nullCell() throws IOException {
    absent(style == CellStyle.JSON);
  }

  /** Writes a value of a {@code NumberBlock} as a whole cell. A float has the bits of a double. */
  void numberCell(DataType type, DataType.Kind kind, long value, Notation notation)
      throws IOException {
    switch (kind) {
      case BOOL -> bool(value != 0);
      case INT -> out.integer(value);
      case FLOAT -> floating(type, Double.longBitsToDouble(value), style == CellStyle.JSON);
      default -> time(type, value, notation, style == CellStyle.JSON);
    }
  }

  /** Writes valid UTF-8 as a whole cell, given whether {@link #nextSpecial} stops in it. */
  void textCell(Bytes text, boolean hasSpecial) throws IOException {
    if (hasSpecial || forPeople) {
      text(text, style == CellStyle.JSON);
    } else {
      escaper.ordinary(text);
    }
  }

  /** Returns the position of the first byte that may need an escape or quotes, or else the end. */
  int nextSpecial(byte[] text, int from, int end) {
    return escaper.nextSpecial(text, from, end);
  }

  /**
   * Writes a value. If {@code asLiteral} is set, it is part of JSON or of a nested value, and so
   * strings are put in quotes.
   */
  private void value(BaseBatch batch, int index, Notation notation, boolean asLiteral)
      throws IOException {
    if (batch.isNull(index)) {
      absent(asLiteral);
    } else if (notation.decodes() || batch.storage() != batch) {
      extension(batch, index, notation, asLiteral);
    } else {
      stored(batch, index, notation, asLiteral);
    }
  }

  private void stored(BaseBatch batch, int index, Notation notation, boolean asLiteral)
      throws IOException {
    DataType type = batch.type();
    switch (type.kind()) {
      case BOOL -> bool(batch.getBoolean(index));
      case INT -> integer((IntType) type, batch, index);
      case FLOAT -> floating(type, batch.getDouble(index), asLiteral);
      case DATE, TIME, TIMESTAMP -> time(type, batch.getLong(index), notation, asLiteral);
      case UTF8 -> text(checkedText(batch, index), asLiteral);
      case BINARY, FIXED_SIZE_BINARY -> binary(batch.bytes(index), asLiteral);
      case DICTIONARY, RUN_END, UNION ->
          value(
              ((IndirectBatch) batch).holder(index),
              ((IndirectBatch) batch).position(index),
              notation.ofHolder(batch, index),
              asLiteral);
      case LIST, FIXED_SIZE_LIST, MAP, STRUCT -> nested(batch, index, notation, asLiteral);
      case NULL, DECIMAL, DURATION, INTERVAL -> object(requireNonNull(batch.get(index)), asLiteral);
    }
  }

  private void extension(BaseBatch batch, int index, Notation notation, boolean asLiteral)
      throws IOException {
    Object value = null;
    Bytes text = Bytes.EMPTY;
    try {
      value = isTooLongToPreview(batch, index, notation) ? null : notation.valueOf(batch, index);
      if (value instanceof Shape shape) {
        text = utf8(out.preview(buffer -> WktWriter.writeExtended(buffer, shape)));
      } else if (value instanceof VariantNode variant) {
        text = utf8(out.preview(buffer -> VariantJson.write(buffer, variant)));
      }
    } catch (ArrowException e) {
      if (style != CellStyle.PLAIN) {
        throw Cell.located(e, batch, index);
      }
      // A person who looks at bad data is helped more by its stored value than by an error.
      value = null;
    }
    if (value == null) {
      stored(batch.storage(), index, notation, asLiteral);
    } else if (value instanceof Shape) {
      text(text, asLiteral && !forPeople);
    } else if (value instanceof VariantNode) {
      quoteField(asLiteral);
      escaper.json(text);
      quoteField(asLiteral);
    } else if (value instanceof Tensor tensor) {
      tensor(tensor.shape(), batch.storage(), index, notation, asLiteral);
    } else {
      object(value, padsFractions(asLiteral) ? unitOf(batch.type()) : TimeUnit.SECOND, asLiteral);
    }
  }

  private boolean isTooLongToPreview(BaseBatch batch, int index, Notation notation) {
    if (style != CellStyle.PLAIN || notation.decodes()) {
      return false;
    }
    DataType.Kind kind = batch.type().decoded().kind();
    return (kind == DataType.Kind.UTF8 || kind == DataType.Kind.BINARY)
        && requireNonNull(Cell.of(batch, index)).bytes().length() > MAX_PREVIEWED_EXTENSION_BYTES;
  }

  /** Parsers of CSV take the form of a column's times from its first row, so all must have it. */
  private boolean padsFractions(boolean asLiteral) {
    return !asLiteral && style.isCsvOrTsv();
  }

  /**
   * Returns the unit of an extension's times with an offset: that of the timestamp in its storage,
   * or else the microseconds that DuckDB counts.
   */
  private static TimeUnit unitOf(DataType storage) {
    List<Field> members = storage.decoded().children();
    DataType first = members.isEmpty() ? storage.decoded() : members.get(0).type();
    return first instanceof TimestampType timestamp ? timestamp.unit() : TimeUnit.MICROSECOND;
  }

  /** Writes a Java value of the kind that {@link Batch#get(int)} returns, unless it is nested. */
  public void object(Object value, boolean asLiteral) throws IOException {
    object(value, TimeUnit.SECOND, asLiteral);
  }

  private void object(Object value, TimeUnit digits, boolean asLiteral) throws IOException {
    if (value instanceof BigDecimal decimal) {
      out.ascii(decimal.toPlainString());
    } else if (value instanceof Double || value instanceof Float) {
      floating(((Number) value).doubleValue(), value instanceof Float, asLiteral);
    } else if (value instanceof Boolean || isInteger(value)) {
      out.ascii(value.toString());
    } else if (value instanceof byte[] bytes) {
      binary(Bytes.of(bytes), asLiteral);
    } else if (value instanceof OffsetTime time) {
      quoteIf(asLiteral);
      times.write(time, digits);
      quoteIf(asLiteral);
    } else if (value instanceof OffsetDateTime time) {
      quoteIf(asLiteral);
      times.write(time, digits);
      quoteIf(asLiteral);
    } else if (value instanceof Duration || value instanceof Interval || value instanceof UUID) {
      safeAscii(Values.text(value), asLiteral);
    } else {
      text(utf8(value.toString()), asLiteral);
    }
  }

  private static boolean isInteger(Object value) {
    return value instanceof BigInteger
        || value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  private void absent(boolean asLiteral) throws IOException {
    out.ascii(asLiteral || forPeople ? "null" : "");
  }

  private void bool(boolean value) throws IOException {
    out.ascii(value ? "true" : "false");
  }

  private void integer(IntType type, BaseBatch batch, int index) throws IOException {
    if (type.bitWidth() == Long.SIZE && !type.signed()) {
      out.ascii(String.valueOf(batch.get(index)));
    } else {
      out.integer(batch.getLong(index));
    }
  }

  private void floating(DataType type, double value, boolean asLiteral) throws IOException {
    floating(value, ((FloatType) type).bitWidth() < Double.SIZE, asLiteral);
  }

  private void floating(double value, boolean single, boolean asLiteral) throws IOException {
    if (Double.isFinite(value)) {
      FloatText.write(out, value, single);
    } else {
      safeAscii(Double.toString(value), asLiteral);
    }
  }

  private void time(DataType type, long count, Notation notation, boolean asLiteral)
      throws IOException {
    if (TimeText.isWritable(type, count)) {
      quoteIf(asLiteral);
      if (notation.isInfinite(type, count)) {
        times.write(type, count);
      } else {
        times.writeFinite(type, count, padsFractions(asLiteral));
      }
      quoteIf(asLiteral);
    } else {
      out.integer(count);
    }
  }

  private Bytes checkedText(BaseBatch batch, int index) {
    Bytes text = batch.bytes(index);
    if (style != CellStyle.PLAIN && Utf8.firstInvalid(text, 0, text.length()) >= 0) {
      // Validation throws an error that names the column and the row.
      batch.slice(index, index + 1).validate(Validation.FULL);
    }
    return text;
  }

  private void text(Bytes text, boolean asLiteral) throws IOException {
    if (asLiteral || (forPeople && text.length() == 4 && "null".equals(text.decodeUtf8(0, 4)))) {
      escaper.quoted(text);
    } else {
      escaper.unquoted(text);
    }
  }

  private void binary(Bytes bytes, boolean asLiteral) throws IOException {
    if (forPeople) {
      out.ascii("0x");
    } else if (!asLiteral && bytes.length() == 0) {
      escaper.unquoted(bytes);
    }
    quoteIf(asLiteral);
    for (int i = 0; i < bytes.length() && !out.isFull(); i++) {
      out.hex(bytes.getByte(i));
    }
    quoteIf(asLiteral);
  }

  /** Writes ASCII text that is known to need no escaping, such as a UUID. */
  private void safeAscii(String word, boolean asLiteral) throws IOException {
    quoteIf(asLiteral);
    out.ascii(word);
    quoteIf(asLiteral);
  }

  private void quoteIf(boolean asLiteral) throws IOException {
    if (asLiteral && !forPeople) {
      escaper.quote();
    }
  }

  private void nested(BaseBatch batch, int index, Notation notation, boolean asLiteral)
      throws IOException {
    quoteField(asLiteral);
    if (batch.type().kind() == DataType.Kind.STRUCT) {
      struct(batch, index, notation);
    } else {
      sequence(batch, index, notation);
    }
    quoteField(asLiteral);
  }

  /**
   * Writes the quotation mark that opens or closes a CSV field, if this is the outermost nested
   * value.
   */
  private void quoteField(boolean asLiteral) throws IOException {
    if (!asLiteral && style.isCsvOrTsv()) {
      out.put('"');
    }
  }

  private void tensor(
      List<Integer> shape, BaseBatch storage, int index, Notation notation, boolean asLiteral)
      throws IOException {
    quoteField(asLiteral);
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
    Cell elements = requireNonNull(Cell.of(storage, index));
    // A tensor of variable shape is a struct, whose first member is the list of elements.
    if (elements.batch.type() instanceof StructType) {
      stored(elements.batch.child(0), elements.index, notation.child(0), true);
    } else {
      stored(elements.batch, elements.index, notation, true);
    }
    out.put('}');
    quoteField(asLiteral);
  }

  private void struct(BaseBatch batch, int index, Notation notation) throws IOException {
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
      value(batch.child(i), index, notation.child(i), true);
    }
    out.put('}');
  }

  private void sequence(BaseBatch batch, int index, Notation notation) throws IOException {
    boolean map = batch.type().kind() == DataType.Kind.MAP;
    BaseBatch items = batch.child(0);
    int start = ((SequenceBatch) batch).start(index);
    int end = ((SequenceBatch) batch).end(index, start);
    boolean asObject =
        batch.type() instanceof MapType type
            && (forPeople || (mapsAsObjects && Fields.hasTextKeys(type)));
    out.put(asObject ? '{' : '[');
    for (int i = start; i < end && !out.isFull(); i++) {
      separate(i > start);
      if (map) {
        entry(items.storage(), i, notation.child(0), asObject);
      } else {
        value(items, i, notation.child(0), true);
      }
    }
    out.put(asObject ? '}' : ']');
  }

  /** Writes a map's entry. Unless the whole map is an object, the entry is one. */
  private void entry(BaseBatch entries, int index, Notation notation, boolean inObject)
      throws IOException {
    if (inObject) {
      BaseBatch keys = entries.child(0);
      // An extension type could turn the text of a key into a value that JSON allows for no key.
      value(
          forPeople ? keys : keys.storage(),
          index,
          forPeople ? notation.child(0) : Notation.NONE,
          true);
      out.ascii(forPeople ? ": " : ":");
      value(entries.child(1), index, notation.child(1), true);
      return;
    }
    out.put('{');
    label(utf8("key"));
    value(entries.child(0), index, notation.child(0), true);
    out.put(',');
    label(utf8("value"));
    value(entries.child(1), index, notation.child(1), true);
    out.put('}');
  }

  private void label(Bytes name) throws IOException {
    if (forPeople) {
      escaper.unquoted(name);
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
