package dev.sagitta.spark.internal.type;

import dev.sagitta.spark.internal.version.SparkLine;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimestampType;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the Spark type for an Arrow field.
 *
 * @param newerTypes those that the session has turned on
 */
public record SparkTypes(List<NewerType> newerTypes, DecimalForm decimalsAs)
    implements Serializable {
  /** The mapping for a session that has every type. */
  public static final SparkTypes ALL = new SparkTypes(SparkLine.NEWER_TYPES, DecimalForm.DECIMAL);

  private static final int MAX_DIGITS = 38;
  private static final int UINT64_DIGITS = 20;

  /** A decimal that is too wide keeps this many of its places, as many as Spark's default has. */
  private static final int KEPT_PLACES = 18;

  /** Returns the struct of these columns or members. */
  public StructType structOf(List<Field> fields) {
    List<String> names = FieldNames.unique(fields);
    StructField[] members = new StructField[fields.size()];
    for (int i = 0; i < members.length; i++) {
      Field field = fields.get(i);
      members[i] = new StructField(names.get(i), of(field), true, SparkNotes.metadataOf(field));
    }
    return new StructType(members);
  }

  /** Returns the type that holds a field's values. */
  public DataType of(Field encoded) {
    Field field = encoded.decoded();
    DataType noted = SparkNotes.typeOf(field);
    if (noted != null && NewerType.of(noted).map(newerTypes::contains).orElse(true)) {
      return noted;
    }
    for (NewerType family : newerTypes) {
      DataType type = family.typeOf(field);
      if (type != null) {
        return type;
      }
    }
    DataType extension = ofExtension(field);
    return extension != null ? extension : ofStorage(field);
  }

  private @Nullable DataType ofExtension(Field field) {
    ExtensionValues values = ExtensionValues.of(field);
    if (values == null) {
      return null;
    }
    return switch (values) {
      case BOOLEANS -> DataTypes.BooleanType;
      case INTEGERS -> ofDecimal(MAX_DIGITS, 0);
      case TEXT -> DataTypes.StringType;
    };
  }

  private DataType ofStorage(Field field) {
    var type = field.type();
    return switch (type.kind()) {
      case NULL -> DataTypes.NullType;
      case BOOL -> DataTypes.BooleanType;
      case INT -> ofInteger((IntType) type);
      case FLOAT ->
          ((FloatType) type).bitWidth() == Long.SIZE ? DataTypes.DoubleType : DataTypes.FloatType;
      case DECIMAL -> ofDecimal(((DecimalType) type).precision(), ((DecimalType) type).scale());
      case DATE -> DataTypes.DateType;
      case TIME -> DataTypes.StringType;
      case TIMESTAMP ->
          ((TimestampType) type).zone() == null
              ? DataTypes.TimestampNTZType
              : DataTypes.TimestampType;
      case DURATION -> DataTypes.createDayTimeIntervalType();
      case INTERVAL ->
          ((IntervalType) type).unit() == IntervalUnit.YEAR_MONTH
              ? DataTypes.createYearMonthIntervalType()
              : DataTypes.CalendarIntervalType;
      case UTF8 -> DataTypes.StringType;
      case BINARY, FIXED_SIZE_BINARY -> DataTypes.BinaryType;
      case LIST, FIXED_SIZE_LIST -> DataTypes.createArrayType(of(type.children().get(0)));
      case MAP -> DataTypes.createMapType(of(((MapType) type).key()), of(((MapType) type).value()));
      case STRUCT, UNION -> structOf(type.children());
      case DICTIONARY, RUN_END -> of(field);
    };
  }

  private DataType ofInteger(IntType type) {
    // Spark has no unsigned integers, so each takes the next wider type.
    return switch (type.signed() ? type.bitWidth() : 2 * type.bitWidth()) {
      case Byte.SIZE -> DataTypes.ByteType;
      case Short.SIZE -> DataTypes.ShortType;
      case Integer.SIZE -> DataTypes.IntegerType;
      case Long.SIZE -> DataTypes.LongType;
      default -> ofDecimal(UINT64_DIGITS, 0);
    };
  }

  private DataType ofDecimal(int precision, int scale) {
    if (decimalsAs != DecimalForm.DECIMAL) {
      return decimalsAs == DecimalForm.STRING ? DataTypes.StringType : DataTypes.DoubleType;
    }
    // Arrow allows a scale below 0 or above the precision, and Spark does not.
    long wholeDigits = Math.max((long) precision - scale, 0);
    long places = Math.max(scale, 0);
    if (wholeDigits + places > MAX_DIGITS) {
      places = Math.min(places, Math.max(KEPT_PLACES, MAX_DIGITS - wholeDigits));
    }
    return DataTypes.createDecimalType(
        (int) Math.min(wholeDigits + places, MAX_DIGITS), (int) places);
  }
}
