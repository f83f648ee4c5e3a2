package dev.sagitta.type;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Factories for types, fields and schemas, made for static import. */
public final class Types {
  private Types() {}

  /**
   * Returns a nullable field with no metadata.
   *
   * @throws IllegalArgumentException if the name has an unpaired surrogate, which UTF-8 cannot
   *     encode
   */
  public static Field field(String name, DataType type) {
    return new Field(name, type);
  }

  /** Returns a schema with no metadata. */
  public static Schema schema(Field... fields) {
    return new Schema(List.of(fields));
  }

  /** Returns the type that holds only nulls. */
  public static NullType nullType() {
    return new NullType();
  }

  /** Returns the type of true and false. */
  public static BoolType bool() {
    return new BoolType();
  }

  /** Returns the type of signed 8-bit integers. */
  public static IntType int8() {
    return new IntType(8, true);
  }

  /** Returns the type of signed 16-bit integers. */
  public static IntType int16() {
    return new IntType(16, true);
  }

  /** Returns the type of signed 32-bit integers. */
  public static IntType int32() {
    return new IntType(32, true);
  }

  /** Returns the type of signed 64-bit integers. */
  public static IntType int64() {
    return new IntType(64, true);
  }

  /** Returns the type of unsigned 8-bit integers. */
  public static IntType uint8() {
    return new IntType(8, false);
  }

  /** Returns the type of unsigned 16-bit integers. */
  public static IntType uint16() {
    return new IntType(16, false);
  }

  /** Returns the type of unsigned 32-bit integers. */
  public static IntType uint32() {
    return new IntType(32, false);
  }

  /** Returns the type of unsigned 64-bit integers. */
  public static IntType uint64() {
    return new IntType(64, false);
  }

  /** Returns the type of half-precision floats. */
  public static FloatType float16() {
    return new FloatType(16);
  }

  /** Returns the type of single-precision floats. */
  public static FloatType float32() {
    return new FloatType(32);
  }

  /** Returns the type of double-precision floats. */
  public static FloatType float64() {
    return new FloatType(64);
  }

  /**
   * Returns a 128-bit decimal type, which every reader knows, or a 256-bit one above 38 digits.
   *
   * @throws IllegalArgumentException if the precision is outside 1 to 76, or the scale is outside
   *     -1000 to 1000
   */
  public static DecimalType decimal(int precision, int scale) {
    return new DecimalType(precision, scale, precision > 38 ? 256 : 128);
  }

  /**
   * Returns a decimal type of up to 9 digits.
   *
   * @throws IllegalArgumentException if the precision is outside 1 to 9, or the scale is outside
   *     -1000 to 1000
   */
  public static DecimalType decimal32(int precision, int scale) {
    return new DecimalType(precision, scale, 32);
  }

  /**
   * Returns a decimal type of up to 18 digits.
   *
   * @throws IllegalArgumentException if the precision is outside 1 to 18, or the scale is outside
   *     -1000 to 1000
   */
  public static DecimalType decimal64(int precision, int scale) {
    return new DecimalType(precision, scale, 64);
  }

  /**
   * Returns a decimal type of up to 38 digits.
   *
   * @throws IllegalArgumentException if the precision is outside 1 to 38, or the scale is outside
   *     -1000 to 1000
   */
  public static DecimalType decimal128(int precision, int scale) {
    return new DecimalType(precision, scale, 128);
  }

  /**
   * Returns a decimal type of up to 76 digits.
   *
   * @throws IllegalArgumentException if the precision is outside 1 to 76, or the scale is outside
   *     -1000 to 1000
   */
  public static DecimalType decimal256(int precision, int scale) {
    return new DecimalType(precision, scale, 256);
  }

  /** Returns the type of dates stored as days. */
  public static DateType date32() {
    return new DateType(32);
  }

  /** Returns the type of dates stored as milliseconds. */
  public static DateType date64() {
    return new DateType(64);
  }

  /** Returns a type of times of day. */
  public static TimeType time(TimeUnit unit) {
    return new TimeType(unit);
  }

  /** Returns a type of timestamps without a zone. */
  public static TimestampType timestamp(TimeUnit unit) {
    return new TimestampType(unit, null);
  }

  /**
   * Returns a type of timestamps in a zone such as {@code UTC}. A null or empty zone means no zone.
   *
   * @throws IllegalArgumentException if the zone has an unpaired surrogate, which UTF-8 cannot
   *     encode
   */
  public static TimestampType timestamp(TimeUnit unit, @Nullable String zone) {
    return new TimestampType(unit, zone);
  }

  /** Returns a type of exact lengths of time. */
  public static DurationType duration(TimeUnit unit) {
    return new DurationType(unit);
  }

  /** Returns a type of calendar intervals. */
  public static IntervalType interval(IntervalUnit unit) {
    return new IntervalType(unit);
  }

  /** Returns the usual type of byte strings, which has 32-bit offsets. */
  public static BinaryType binary() {
    return new BinaryType(Layout.PLAIN);
  }

  /** Returns the type of byte strings with 64-bit offsets. */
  public static BinaryType largeBinary() {
    return new BinaryType(Layout.LARGE);
  }

  /** Returns the type of byte strings in the view layout. */
  public static BinaryType binaryView() {
    return new BinaryType(Layout.VIEW);
  }

  /** Returns the usual type of text, which has 32-bit offsets. */
  public static Utf8Type utf8() {
    return new Utf8Type(Layout.PLAIN);
  }

  /** Returns the type of text with 64-bit offsets. */
  public static Utf8Type largeUtf8() {
    return new Utf8Type(Layout.LARGE);
  }

  /** Returns the type of text in the view layout. */
  public static Utf8Type utf8View() {
    return new Utf8Type(Layout.VIEW);
  }

  /**
   * Returns a type of byte strings of one length.
   *
   * @throws IllegalArgumentException if the width is negative
   */
  public static FixedSizeBinaryType fixedSizeBinary(int byteWidth) {
    return new FixedSizeBinaryType(byteWidth);
  }

  /** Returns the usual type of lists, which has 32-bit offsets and nullable items. */
  public static ListType list(DataType item) {
    return list(field("item", item));
  }

  /**
   * Returns the usual type of lists, whose items have the name, nullability and metadata of this
   * field.
   */
  public static ListType list(Field item) {
    return new ListType(item, Layout.PLAIN);
  }

  /** Returns a type of lists with 64-bit offsets. */
  public static ListType largeList(DataType item) {
    return largeList(field("item", item));
  }

  /** Returns a type of lists with 64-bit offsets, whose items are described by this field. */
  public static ListType largeList(Field item) {
    return new ListType(item, Layout.LARGE);
  }

  /** Returns a type of lists in the view layout. */
  public static ListType listView(DataType item) {
    return listView(field("item", item));
  }

  /** Returns a type of lists in the view layout, whose items are described by this field. */
  public static ListType listView(Field item) {
    return new ListType(item, Layout.VIEW);
  }

  /** Returns a type of lists in the 64-bit view layout. */
  public static ListType largeListView(DataType item) {
    return largeListView(field("item", item));
  }

  /** Returns a type of lists in the 64-bit view layout, whose items are described by this field. */
  public static ListType largeListView(Field item) {
    return new ListType(item, Layout.LARGE_VIEW);
  }

  /**
   * Returns a type of lists of one length.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public static FixedSizeListType fixedSizeList(DataType item, int size) {
    return fixedSizeList(field("item", item), size);
  }

  /**
   * Returns a type of lists of one length, whose items are described by this field.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public static FixedSizeListType fixedSizeList(Field item, int size) {
    return new FixedSizeListType(item, size);
  }

  /** Returns a type of named values. */
  public static StructType struct(Field... fields) {
    return new StructType(List.of(fields));
  }

  /** Returns a type of key-value pairs. */
  public static MapType map(DataType key, DataType value) {
    return new MapType(field("entries", struct(field("key", key), field("value", value))), false);
  }

  /**
   * Returns a union whose children each have a slot for every row, with type ids from 0.
   *
   * @throws IllegalArgumentException if there are more than 128 fields
   */
  public static UnionType sparseUnion(Field... fields) {
    return new UnionType(List.of(fields), consecutiveTypeIds(fields.length), false);
  }

  /**
   * Returns a union whose children hold only their own values, with type ids from 0.
   *
   * @throws IllegalArgumentException if there are more than 128 fields
   */
  public static UnionType denseUnion(Field... fields) {
    return new UnionType(List.of(fields), consecutiveTypeIds(fields.length), true);
  }

  /** Returns a run-end encoded type with int32 run ends. */
  public static RunEndType runEndEncoded(DataType values) {
    return runEndEncoded(values, int32());
  }

  /**
   * Returns a run-end encoded type with int16, int32 or int64 run ends.
   *
   * @throws IllegalArgumentException if {@code runEnds} is any other integer type
   */
  public static RunEndType runEndEncoded(DataType values, IntType runEnds) {
    return new RunEndType(field("run_ends", runEnds), field("values", values));
  }

  /**
   * Returns an unordered dictionary type with int32 indices.
   *
   * @throws IllegalArgumentException if {@code values} is itself a dictionary type
   */
  public static DictionaryType dictionary(DataType values) {
    return dictionary(values, int32());
  }

  /**
   * Returns an unordered dictionary type.
   *
   * @throws IllegalArgumentException if {@code values} is itself a dictionary type
   */
  public static DictionaryType dictionary(DataType values, IntType indices) {
    return new DictionaryType(values, indices, false);
  }

  private static List<Integer> consecutiveTypeIds(int count) {
    List<Integer> ids = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ids.add(i);
    }
    return ids;
  }
}
