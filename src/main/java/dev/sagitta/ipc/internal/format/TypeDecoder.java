package dev.sagitta.ipc.internal.format;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.ipc.internal.flatbuf.FlatVector;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.NullType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.Utf8Type;
import java.util.ArrayList;
import java.util.List;

/** Decodes the tables of the Type union. Their parameters lie in slots 0, 1 and 2, in order. */
@SuppressWarnings("EnumOrdinal") // The units are declared in the order of Schema.fbs.
final class TypeDecoder {
  private static final int MILLISECOND = 1;

  private TypeDecoder() {}

  /**
   * Returns the type with this tag. Parameters that no type has are an IllegalArgumentException.
   */
  static DataType decode(int tag, FlatTable table, List<Field> children) {
    DataType type = create(tag, table, children);
    if (type.children().size() != children.size()) {
      throw new MalformedDataException(
          "expected no child fields for " + type + ", found " + children.size());
    }
    return type;
  }

  private static DataType create(int tag, FlatTable table, List<Field> children) {
    return switch (tag) {
      case TypeTags.NULL -> new NullType();
      case TypeTags.BOOL -> new BoolType();
      case TypeTags.INT -> integer(table);
      case TypeTags.FLOAT -> new FloatType(16 << enumValue(table, 0, 3, "float precision"));
      case TypeTags.DECIMAL ->
          new DecimalType(table.getInt(0, 0), table.getInt(1, 0), table.getInt(2, 128));
      case TypeTags.DATE -> new DateType(32 << enumValue(table, MILLISECOND, 2, "date unit"));
      case TypeTags.TIME -> time(table);
      case TypeTags.TIMESTAMP ->
          new TimestampType(timeUnit(table, 0), text(table.getString(1), "time zone"));
      case TypeTags.DURATION -> new DurationType(timeUnit(table, MILLISECOND));
      case TypeTags.INTERVAL ->
          new IntervalType(IntervalUnit.values()[enumValue(table, 0, 3, "interval unit")]);
      case TypeTags.BINARY -> new BinaryType(Layout.PLAIN);
      case TypeTags.LARGE_BINARY -> new BinaryType(Layout.LARGE);
      case TypeTags.BINARY_VIEW -> new BinaryType(Layout.VIEW);
      case TypeTags.UTF8 -> new Utf8Type(Layout.PLAIN);
      case TypeTags.LARGE_UTF8 -> new Utf8Type(Layout.LARGE);
      case TypeTags.UTF8_VIEW -> new Utf8Type(Layout.VIEW);
      case TypeTags.FIXED_SIZE_BINARY -> new FixedSizeBinaryType(table.getInt(0, 0));
      case TypeTags.LIST -> new ListType(firstChild(children, 1, "list"), Layout.PLAIN);
      case TypeTags.LARGE_LIST -> new ListType(firstChild(children, 1, "list"), Layout.LARGE);
      case TypeTags.LIST_VIEW -> new ListType(firstChild(children, 1, "list"), Layout.VIEW);
      case TypeTags.LARGE_LIST_VIEW ->
          new ListType(firstChild(children, 1, "list"), Layout.LARGE_VIEW);
      case TypeTags.FIXED_SIZE_LIST ->
          new FixedSizeListType(firstChild(children, 1, "list"), table.getInt(0, 0));
      case TypeTags.STRUCT -> new StructType(children);
      case TypeTags.MAP -> new MapType(firstChild(children, 1, "map"), table.getBoolean(0));
      case TypeTags.UNION -> union(table, children);
      case TypeTags.RUN_END ->
          new RunEndType(firstChild(children, 2, "run-end encoded type"), children.get(1));
      default ->
          throw new UnsupportedFeatureException(
              "unknown type " + tag + "; the known types are 1 to " + TypeTags.LARGE_LIST_VIEW);
    };
  }

  static IntType integer(FlatTable table) {
    int bitWidth = table.getInt(0, 0);
    if (bitWidth == 128) {
      throw new UnsupportedFeatureException("128-bit integers are Polars' own addition to Arrow")
          .advise("cast Int128 to Decimal before writing");
    }
    return new IntType(bitWidth, table.getBoolean(1));
  }

  static String text(Bytes utf8, String what) {
    String text = utf8.decodeUtf8(0, utf8.length());
    if (text == null) {
      throw new MalformedDataException("a " + what + " is not valid UTF-8");
    }
    return text;
  }

  private static DataType time(FlatTable table) {
    TimeType type = new TimeType(timeUnit(table, MILLISECOND));
    int bitWidth = table.getInt(1, 32);
    if (bitWidth != type.bitWidth()) {
      throw new MalformedDataException(
          "expected " + type.bitWidth() + " bits for " + type + ", found " + bitWidth);
    }
    return type;
  }

  private static DataType union(FlatTable table, List<Field> children) {
    FlatVector declared = table.getVector(1, Integer.BYTES);
    boolean absent = declared.length() == 0;
    if (!absent && declared.length() != children.size()) {
      throw new MalformedDataException(
          "expected " + children.size() + " union type ids, found " + declared.length());
    }
    List<Integer> ids = new ArrayList<>();
    for (int i = 0; i < children.size(); i++) {
      ids.add(absent ? i : declared.getInt(i, 0));
    }
    return new UnionType(children, ids, enumValue(table, 0, 2, "union mode") == 1);
  }

  private static TimeUnit timeUnit(FlatTable table, int absent) {
    return TimeUnit.values()[enumValue(table, absent, 4, "time unit")];
  }

  /** Reads the enum in slot 0, which has {@code count} values. */
  private static int enumValue(FlatTable table, int absent, int count, String what) {
    int value = table.getShort(0, absent);
    if (value < 0 || value >= count) {
      throw new UnsupportedFeatureException("unknown " + what + " " + value);
    }
    return value;
  }

  private static Field firstChild(List<Field> children, int expected, String what) {
    if (children.size() != expected) {
      throw new MalformedDataException(
          "expected "
              + expected
              + (expected == 1 ? " child field" : " child fields")
              + " for a "
              + what
              + ", found "
              + children.size());
    }
    return children.get(0);
  }
}
