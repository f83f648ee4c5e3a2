package dev.sagitta.ipc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.ipc.internal.flatbuf.FlatBuilder;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.Layout;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.internal.Layouts;
import dev.sagitta.type.internal.TimeZones;

/** Encodes the tables of the Type union, as {@link TypeDecoder} reads them. */
final class TypeEncoder {
  private TypeEncoder() {}

  /** Returns the union tag of any type but a dictionary, which is a property of its field. */
  static int tag(DataType type) {
    return switch (type.kind()) {
      case NULL -> TypeTags.NULL;
      case BOOL -> TypeTags.BOOL;
      case INT -> TypeTags.INT;
      case FLOAT -> TypeTags.FLOAT;
      case DECIMAL -> TypeTags.DECIMAL;
      case DATE -> TypeTags.DATE;
      case TIME -> TypeTags.TIME;
      case TIMESTAMP -> TypeTags.TIMESTAMP;
      case DURATION -> TypeTags.DURATION;
      case INTERVAL -> TypeTags.INTERVAL;
      case BINARY -> byLayout(type, TypeTags.BINARY, TypeTags.LARGE_BINARY, TypeTags.BINARY_VIEW);
      case UTF8 -> byLayout(type, TypeTags.UTF8, TypeTags.LARGE_UTF8, TypeTags.UTF8_VIEW);
      case FIXED_SIZE_BINARY -> TypeTags.FIXED_SIZE_BINARY;
      case LIST -> byLayout(type, TypeTags.LIST, TypeTags.LARGE_LIST, TypeTags.LIST_VIEW);
      case FIXED_SIZE_LIST -> TypeTags.FIXED_SIZE_LIST;
      case STRUCT -> TypeTags.STRUCT;
      case MAP -> TypeTags.MAP;
      case UNION -> TypeTags.UNION;
      case RUN_END -> TypeTags.RUN_END;
      case DICTIONARY -> throw new IllegalArgumentException("a dictionary has no tag");
    };
  }

  private static int byLayout(DataType type, int plain, int large, int view) {
    Layout layout = Layouts.layout(type);
    return layout.isView()
        ? (layout.isLarge() ? TypeTags.LARGE_LIST_VIEW : view)
        : layout.isLarge() ? large : plain;
  }

  @SuppressWarnings("EnumOrdinal") // The units are declared in the order of Schema.fbs.
  static int encode(FlatBuilder out, DataType type) {
    if (type instanceof IntType integer) {
      out.startTable().addInt(0, integer.bitWidth()).addBoolean(1, integer.signed());
    } else if (type instanceof FloatType floating) {
      out.startTable().addShort(0, floating.bitWidth() / 32);
    } else if (type instanceof DecimalType decimal) {
      out.startTable()
          .addInt(0, decimal.precision())
          .addInt(1, decimal.scale())
          .addInt(2, decimal.bitWidth());
    } else if (type instanceof DateType date) {
      out.startTable().addShort(0, date.bitWidth() / 64);
    } else if (type instanceof TimeType time) {
      out.startTable().addInt(1, time.bitWidth()).addShort(0, time.unit().ordinal());
    } else if (type instanceof TimestampType timestamp) {
      String zone = timestamp.zone();
      int name = zone == null ? 0 : out.string(TimeZones.spelled(zone).getBytes(UTF_8));
      out.startTable().addReference(1, name).addShort(0, timestamp.unit().ordinal());
    } else if (type instanceof DurationType duration) {
      out.startTable().addShort(0, duration.unit().ordinal());
    } else if (type instanceof IntervalType interval) {
      out.startTable().addShort(0, interval.unit().ordinal());
    } else if (type instanceof FixedSizeBinaryType binary) {
      out.startTable().addInt(0, binary.byteWidth());
    } else if (type instanceof FixedSizeListType list) {
      out.startTable().addInt(0, list.size());
    } else if (type instanceof MapType map) {
      out.startTable().addBoolean(0, map.keysSorted());
    } else if (type instanceof UnionType union) {
      int[] ids = new int[union.typeIds().size()];
      for (int i = 0; i < ids.length; i++) {
        ids[i] = union.typeIds().get(i);
      }
      int vector = out.ints(ids);
      out.startTable().addReference(1, vector).addShort(0, union.dense() ? 1 : 0);
    } else {
      out.startTable();
    }
    return out.endTable();
  }
}
