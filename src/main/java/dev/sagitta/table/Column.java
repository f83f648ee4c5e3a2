package dev.sagitta.table;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.ValueCopier;
import dev.sagitta.table.internal.cast.DictionaryTrimming;
import dev.sagitta.table.internal.compute.Chunks;
import dev.sagitta.table.internal.compute.ColumnEquality;
import dev.sagitta.table.internal.compute.ColumnSearch;
import dev.sagitta.table.internal.compute.Extremes;
import dev.sagitta.table.internal.compute.OrderedDictionaries;
import dev.sagitta.table.internal.compute.RowIndex;
import dev.sagitta.table.internal.compute.Sum;
import dev.sagitta.table.internal.mapping.Cells;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All values of one field, over any number of batches. The getters behave as those of {@link
 * Batch}, with rows counted through the whole column. A row outside it is an {@link
 * IndexOutOfBoundsException}.
 */
public final class Column implements Iterable<@Nullable Object> {
  private final Field field;
  private final List<Field> fieldAsList;
  final BaseBatch[] batches;
  final RowIndex index;

  Column(Field field, BaseBatch[] batches) {
    this.field = field;
    this.fieldAsList = List.of(field);
    this.batches = new BaseBatch[batches.length];
    int[] lengths = new int[batches.length];
    for (int i = 0; i < batches.length; i++) {
      this.batches[i] = batches[i].named(field.name());
      lengths[i] = batches[i].length();
    }
    this.index = new RowIndex(lengths);
  }

  /**
   * Returns a column of these batches, in order. Each gives the Java values that it gave before.
   *
   * @throws SchemaException if one of them is not of the field's type
   */
  public static Column of(Field field, List<? extends Batch> batches) {
    for (Batch batch : batches) {
      RecordBatch.requireType(field, batch);
    }
    return new Column(field, BaseBatch.arrayOf(batches));
  }

  /** Returns the column's name, type, nullability and metadata. */
  public Field field() {
    return field;
  }

  /** Returns the column's name. */
  public String name() {
    return field.name();
  }

  /** Returns the type of the values; for an extension type, its storage type. */
  public DataType type() {
    return field.type();
  }

  /** Returns the number of rows. */
  public long length() {
    return index.rows();
  }

  /** Returns the batches as an unmodifiable list. */
  public List<Batch> batches() {
    return Collections.unmodifiableList(Arrays.asList(batches));
  }

  /**
   * Returns a new walk through the values as primitive arrays, which is the fastest way to read.
   */
  public Blocks blocks() {
    return new Blocks(batches(), length(), name());
  }

  /** Returns the number of rows for which {@link #isNull} is true. */
  public long nullCount() {
    long nulls = 0;
    for (BaseBatch batch : batches) {
      nulls += batch.nullCount();
    }
    return nulls;
  }

  /** Tells whether a row is null, be it through a dictionary, a run or a union's child. */
  public boolean isNull(long row) {
    int batch = index.batchOf(row);
    return PrimitiveReads.isNull(batches[batch], index.within(batch, row));
  }

  /**
   * Returns the value in the usual Java form of its type, or null.
   *
   * @throws ConversionException if that form cannot hold the value exactly
   */
  public @Nullable Object get(long row) {
    int batch = index.batchOf(row);
    try {
      return batches[batch].get(index.within(batch, row));
    } catch (ConversionException e) {
      throw located(e, name(), row);
    }
  }

  /**
   * Returns the value in the form {@code type}, or null; see {@link Batch#get(int, Class)}.
   *
   * @throws ConversionException if the value has no such form
   */
  public <T> @Nullable T get(long row, Class<T> type) {
    int batch = index.batchOf(row);
    try {
      return Cells.get(batches[batch], index.within(batch, row), type);
    } catch (ConversionException e) {
      throw located(e, name(), row);
    }
  }

  /**
   * Returns the value as an {@code int}, which must hold it exactly.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public int getInt(long row) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getInt(batches[batch], index.within(batch, row), fieldAsList, 0, row);
  }

  /** Returns what {@link #getInt(long)} does, or {@code fill} for a null. */
  public int getInt(long row, int fill) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getInt(
        batches[batch], index.within(batch, row), fill, fieldAsList, 0, row);
  }

  /**
   * Returns the value as a {@code long}, which must hold it exactly; for a date, time, timestamp or
   * duration, the stored count.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public long getLong(long row) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getLong(batches[batch], index.within(batch, row), fieldAsList, 0, row);
  }

  /** Returns what {@link #getLong(long)} does, or {@code fill} for a null. */
  public long getLong(long row, long fill) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getLong(
        batches[batch], index.within(batch, row), fill, fieldAsList, 0, row);
  }

  /**
   * Returns the value as a {@code float}, which must hold it exactly.
   *
   * @throws ConversionException if the value is null, is not a number, or does not fit exactly
   */
  public float getFloat(long row) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getFloat(batches[batch], index.within(batch, row), fieldAsList, 0, row);
  }

  /** Returns what {@link #getFloat(long)} does, or {@code fill} for a null. */
  public float getFloat(long row, float fill) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getFloat(
        batches[batch], index.within(batch, row), fill, fieldAsList, 0, row);
  }

  /**
   * Returns the {@code double} that is nearest to a number, so it may round.
   *
   * @throws ConversionException if the value is null or is not a number
   */
  public double getDouble(long row) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getDouble(batches[batch], index.within(batch, row), fieldAsList, 0, row);
  }

  /** Returns what {@link #getDouble(long)} does, or {@code fill} for a null. */
  public double getDouble(long row, double fill) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getDouble(
        batches[batch], index.within(batch, row), fill, fieldAsList, 0, row);
  }

  /**
   * Returns the value of a bool.
   *
   * @throws ConversionException if the value is null or is not a bool
   */
  public boolean getBoolean(long row) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getBoolean(batches[batch], index.within(batch, row), fieldAsList, 0, row);
  }

  /** Returns what {@link #getBoolean(long)} does, or {@code fill} for a null. */
  public boolean getBoolean(long row, boolean fill) {
    int batch = index.batchOf(row);
    return PrimitiveReads.getBoolean(
        batches[batch], index.within(batch, row), fill, fieldAsList, 0, row);
  }

  /**
   * Returns text, or null.
   *
   * @throws ConversionException if the value is not text
   * @throws MalformedDataException if its bytes are not UTF-8; {@link #getBytes} still gives those
   */
  public @Nullable String getString(long row) {
    int batch = index.batchOf(row);
    try {
      return batches[batch].getString(index.within(batch, row));
    } catch (ConversionException e) {
      throw located(e, name(), row);
    }
  }

  /**
   * Returns a copy of the bytes of a binary or text value, or null.
   *
   * @throws ConversionException if the value is of another type
   */
  public byte @Nullable [] getBytes(long row) {
    int batch = index.batchOf(row);
    try {
      return batches[batch].getBytes(index.within(batch, row));
    } catch (ConversionException e) {
      throw located(e, name(), row);
    }
  }

  /**
   * Copies all values as {@link #getInt} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public int[] toIntArray() {
    return copier().ints(null);
  }

  /** Copies all values as {@link #getInt} gives them, with {@code fill} for each null. */
  public int[] toIntArray(int fill) {
    return copier().ints(fill);
  }

  /**
   * Copies all values as {@link #getLong} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public long[] toLongArray() {
    return copier().longs(null);
  }

  /** Copies all values as {@link #getLong} gives them, with {@code fill} for each null. */
  public long[] toLongArray(long fill) {
    return copier().longs(fill);
  }

  /**
   * Copies all values as {@link #getFloat} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public float[] toFloatArray() {
    return copier().floats(null);
  }

  /** Copies all values as {@link #getFloat} gives them, with {@code fill} for each null. */
  public float[] toFloatArray(float fill) {
    return copier().floats(fill);
  }

  /**
   * Copies all values as {@link #getDouble} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public double[] toDoubleArray() {
    return copier().doubles(null);
  }

  /** Copies all values as {@link #getDouble} gives them, with {@code fill} for each null. */
  public double[] toDoubleArray(double fill) {
    return copier().doubles(fill);
  }

  /**
   * Copies all values as {@link #getBoolean} gives them.
   *
   * @throws ConversionException at the first null, or other value that the getter refuses
   */
  public boolean[] toBooleanArray() {
    return copier().booleans(null);
  }

  /** Copies all values as {@link #getBoolean} gives them, with {@code fill} for each null. */
  public boolean[] toBooleanArray(boolean fill) {
    return copier().booleans(fill);
  }

  /** Copies all values as {@link #getString} gives them, nulls included. */
  public @Nullable String[] toStringArray() {
    return copier().strings();
  }

  /** Returns a new list of all values in the form {@code type}, nulls included. */
  public <T> List<@Nullable T> toList(Class<T> type) {
    return copier().list(type);
  }

  /** Returns an iterator over the values as {@link #get(long)} gives them. */
  @Override
  public Iterator<@Nullable Object> iterator() {
    return new ValueIterator(name(), batches, length());
  }

  /**
   * Returns a stream of the values as {@link #get(long)} gives them, nulls included. Like the other
   * streams, it splits evenly when made parallel.
   */
  public Stream<@Nullable Object> stream() {
    return stream(Object.class);
  }

  /** Returns a stream of the values in the form {@code type}, nulls included. */
  public <T> Stream<@Nullable T> stream(Class<T> type) {
    return new ValueStreams(this, batches).objects(type);
  }

  /** Returns a stream of the values as {@link #getInt} gives them, which throws on a null. */
  public IntStream intStream() {
    return new ValueStreams(this, batches).ints(null);
  }

  /** Returns a stream of the values as {@link #getInt} gives them, with {@code fill} for a null. */
  public IntStream intStream(int fill) {
    return new ValueStreams(this, batches).ints(fill);
  }

  /** Returns a stream of the values as {@link #getLong} gives them, which throws on a null. */
  public LongStream longStream() {
    return new ValueStreams(this, batches).longs(null);
  }

  /**
   * Returns a stream of the values as {@link #getLong} gives them, with {@code fill} for a null.
   */
  public LongStream longStream(long fill) {
    return new ValueStreams(this, batches).longs(fill);
  }

  /** Returns a stream of the values as {@link #getDouble} gives them, which throws on a null. */
  public DoubleStream doubleStream() {
    return new ValueStreams(this, batches).doubles(null);
  }

  /**
   * Returns a stream of the values as {@link #getDouble} gives them, with {@code fill} for a null.
   */
  public DoubleStream doubleStream(double fill) {
    return new ValueStreams(this, batches).doubles(fill);
  }

  /**
   * Returns the first row for which {@link #get(long)} gives this value, which may be null, or -1.
   * A number of any class matches by its exact value, NaN matches NaN, and byte arrays match by
   * their contents. The numbers inside a nested value must have the class that {@code get} gives.
   */
  public long indexOf(@Nullable Object value) {
    return ColumnSearch.indexOf(chunks(), this::get, value);
  }

  /** Returns the number of rows that are not null. */
  public long count() {
    return length() - nullCount();
  }

  /** Returns the least value in the order of {@link Table#sort(SortKey...)}, or null if none. */
  public @Nullable Object min() {
    return bound(0);
  }

  /** Returns the greatest value in the order of {@link Table#sort(SortKey...)}, or null if none. */
  public @Nullable Object max() {
    return bound(1);
  }

  private @Nullable Object bound(int which) {
    Extremes extremes = new Extremes();
    for (BaseBatch batch : batches) {
      extremes.add(batch);
    }
    return extremes.bound(which);
  }

  /**
   * Returns the sum of the values, which cannot overflow: a {@code BigInteger} for integers, for
   * booleans as 0 and 1, and for durations in their unit; a {@code BigDecimal} for decimals; and
   * for floats a {@code Double}, or a {@code BigDecimal} if finite values add up to more than one
   * holds.
   *
   * @throws ConversionException if the values are of another type
   */
  public Number sum() {
    return addUp().total();
  }

  /**
   * Returns the {@linkplain #sum() sum} divided by the {@linkplain #count() count}, or NaN if there
   * is no value.
   *
   * @throws ConversionException if the values have no sum
   */
  public double mean() {
    return addUp().mean();
  }

  private Sum addUp() {
    Sum sum = new Sum(field);
    for (BaseBatch batch : batches) {
      sum.add(batch);
    }
    return sum;
  }

  /** Returns the count, least and greatest value, sum and mean together. */
  public Statistics statistics() {
    Statistics statistics = new Statistics(field);
    for (BaseBatch batch : batches) {
      statistics.add(batch);
    }
    return statistics;
  }

  /**
   * Returns a child of a nested column. That of a struct or a union has a row for each of this
   * column's, which is null where the struct is, or where the union holds another alternative. The
   * one child of a list or a map has the items or entries of all rows, one after another.
   *
   * @throws SchemaException if the type has no child at this position
   */
  public Column child(int position) {
    return Nesting.child(this, position);
  }

  /**
   * Returns the first {@linkplain #child(int) child} with this name.
   *
   * @throws SchemaException if there is none; its message lists the children that exist
   */
  public Column child(String name) {
    return child(new Schema(type().decoded().children()).positionOf(name));
  }

  /**
   * Returns a view of a range of rows. Nothing is copied.
   *
   * @param from the first row of the range, counted from 0
   * @param to the row after the last; this is not a length
   * @throws IndexOutOfBoundsException unless {@code 0 <= from <= to <=} the number of rows
   */
  public Column slice(long from, long to) {

    index.checkRange(from, to);
    List<BaseBatch> parts = new ArrayList<>();
    long row = from;
    while (row < to) {
      int batch = index.batchOf(row);
      BaseBatch part = batches[batch].part(index.within(batch, row), index.clamp(batch, to));
      parts.add(to - from < length() ? part.asSelection() : part);
      row = index.start(batch + 1);
    }
    return new Column(field, BaseBatch.arrayOf(parts));
  }

  /**
   * Returns the same values in another type, copying only the buffers that must change. The name
   * and the metadata stay, and so does an extension type if the kind of its storage does.
   *
   * @throws SchemaException if there is no cast between the two types
   * @throws ConversionException at a value that the new type does not hold exactly
   */
  public Column cast(DataType type) {
    return cast(type, RoundingMode.UNNECESSARY);
  }

  /** Does what {@link #cast(DataType)} does, and rounds each value that is too precise. */
  public Column cast(DataType type, RoundingMode rounding) {
    Field wanted = field.withType(type).withMetadata(Metadata.empty());
    return Table.of(List.of(this)).cast(new Schema(List.of(wanted)), rounding).column(0);
  }

  /** Returns this column under another name. */
  public Column withName(String name) {
    return new Column(field.withName(name), batches);
  }

  /**
   * Returns this column with the custom metadata of its field replaced. An extension type stays,
   * unless the metadata names another: then the column gives its stored values until it is written
   * and read again.
   */
  public Column withMetadata(Metadata metadata) {
    Field changed = field.withMetadata(metadata);
    String extension = field.extensionName();
    if (extension != null && changed.extensionName() == null) {
      String parameters = Objects.toString(field.extensionMetadata(), "");
      return new Column(changed.withExtension(extension, parameters), batches);
    }
    return new Column(
        changed, Fields.haveSameExtension(field, changed) ? batches : storage().batches);
  }

  /** Returns this column without its extension type: its stored values, under a plain field. */
  public Column storage() {
    BaseBatch[] stored = new BaseBatch[batches.length];
    for (int i = 0; i < batches.length; i++) {
      stored[i] = batches[i].storage();
    }
    return new Column(field.withoutExtension(), stored);
  }

  /**
   * Tells whether another column has an equal field and equal stored values, wherever its batches
   * end and whatever its dictionaries and runs are. Floats are equal as {@link Double#equals} has
   * it. Ordered dictionaries must not put the values of the rows in different orders.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column that
        && field.equals(that.field)
        && length() == that.length()
        && ColumnEquality.equal(chunks(), that.chunks())
        && !ordersValuesUnlike(that);
  }

  private boolean ordersValuesUnlike(Column that) {
    List<BaseBatch> ours = Arrays.asList(batches);
    List<BaseBatch> theirs = Arrays.asList(that.batches);
    // Trimming takes longer, and is rarely needed to tell.
    return OrderedDictionaries.contradict(ours, theirs)
        && OrderedDictionaries.contradict(
            DictionaryTrimming.trim(ours, true), DictionaryTrimming.trim(theirs, true));
  }

  @Override
  public int hashCode() {
    return 31 * field.hashCode() + ColumnEquality.hash(chunks());
  }

  @Override
  public String toString() {
    return "Column[" + field + ", " + length() + " rows]";
  }

  /** Gives an error the row's number in the whole column, in place of its number in a batch. */
  static ArrowException located(ConversionException error, String column, long row) {
    return error.at(ErrorPlace.ofColumn(column).withRow(row));
  }

  Chunks chunks() {
    return new Chunks(batches, index);
  }

  private ValueCopier copier() {
    return new ValueCopier(batches, length(), name());
  }

  /** Tells whether the dictionaries may hold values of rows that were left out. */
  boolean isSelection() {
    for (BaseBatch batch : batches) {
      if (batch.isSelection()) {
        return true;
      }
    }
    return false;
  }
}
