package dev.sagitta.spark.internal.type;

import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static java.util.Map.entry;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Types;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.types.YearMonthIntervalType;

/**
 * Finds the Arrow field for a Spark type. Every field but a map's key is nullable, so that the
 * files of a folder have one schema whichever queries wrote them.
 */
public final class ArrowFields {
  private static final String UTC = "UTC";

  private static final Map<DataType, dev.sagitta.type.DataType> WITHOUT_PARAMETERS =
      Map.ofEntries(
          entry(DataTypes.NullType, Types.nullType()),
          entry(DataTypes.BooleanType, Types.bool()),
          entry(DataTypes.ByteType, Types.int8()),
          entry(DataTypes.ShortType, Types.int16()),
          entry(DataTypes.IntegerType, Types.int32()),
          entry(DataTypes.LongType, Types.int64()),
          entry(DataTypes.FloatType, Types.float32()),
          entry(DataTypes.DoubleType, Types.float64()),
          entry(DataTypes.BinaryType, Types.binary()),
          entry(DataTypes.DateType, Types.date32()),
          entry(DataTypes.TimestampType, Types.timestamp(MICROSECOND, UTC)),
          entry(DataTypes.TimestampNTZType, Types.timestamp(MICROSECOND)),
          entry(DataTypes.CalendarIntervalType, Types.interval(IntervalUnit.MONTH_DAY_NANO)));

  private ArrowFields() {}

  /** Returns a field for each column or member. */
  public static List<Field> of(StructType struct) {
    return Arrays.stream(struct.fields())
        .map(member -> SparkNotes.withMetadata(of(member.name(), member.dataType()), member))
        .toList();
  }

  /**
   * Returns the field for a type. If it would be read back as another type, its metadata records
   * this one.
   */
  public static Field of(String name, DataType type) {
    Field field = withoutNote(name, type);
    boolean isNested =
        type instanceof ArrayType || type instanceof MapType || type instanceof StructType;
    return isNested || SparkTypes.ALL.of(field).equals(type)
        ? field
        : SparkNotes.withType(field, type);
  }

  /** Returns the Arrow type whose buffers hold a Spark type's values. */
  public static dev.sagitta.type.DataType layoutOf(DataType type) {
    return withoutNote("", type).type();
  }

  static Field withoutNote(String name, DataType type) {
    if (type instanceof UserDefinedType<?> userDefined) {
      return withoutNote(name, userDefined.sqlType());
    }
    return NewerType.of(type)
        .map(family -> family.fieldOf(name, type))
        .orElseGet(() -> new Field(name, storageOf(type)));
  }

  private static dev.sagitta.type.DataType storageOf(DataType type) {
    if (type instanceof StringType) {
      return Types.utf8();
    } else if (type instanceof DecimalType decimal) {
      return Types.decimal128(decimal.precision(), decimal.scale());
    } else if (type instanceof DayTimeIntervalType) {
      return Types.duration(MICROSECOND);
    } else if (type instanceof YearMonthIntervalType) {
      return Types.interval(IntervalUnit.YEAR_MONTH);
    } else if (type instanceof ArrayType array) {
      return Types.list(of("item", array.elementType()));
    } else if (type instanceof StructType struct) {
      return new dev.sagitta.type.StructType(of(struct));
    } else if (type instanceof MapType map) {
      var entry = Types.struct(of("key", map.keyType()), of("value", map.valueType()));
      return new dev.sagitta.type.MapType(new Field("entries", entry), false);
    }
    var simple = WITHOUT_PARAMETERS.get(type);
    if (simple == null) {
      throw new UnsupportedFeatureException(
          type.sql() + " cannot be written as Arrow in this version of Spark");
    }
    return simple;
  }
}
