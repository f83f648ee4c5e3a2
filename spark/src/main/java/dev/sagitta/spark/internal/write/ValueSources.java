package dev.sagitta.spark.internal.write;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.spark.internal.type.NewerType;
import dev.sagitta.type.Interval;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.CalendarIntervalType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.apache.spark.unsafe.types.CalendarInterval;
import org.jspecify.annotations.Nullable;

/** Puts together the source of values for a Spark type, at any depth. */
final class ValueSources {
  private static final long NANOS_PER_MICRO = 1000;

  /** The getter of each simple type. Spark's general getter would test the type for every value. */
  private static final Map<DataType, ValueSource> AS_STORED =
      Map.ofEntries(
          Map.entry(DataTypes.BooleanType, SpecializedGetters::getBoolean),
          Map.entry(DataTypes.ByteType, SpecializedGetters::getByte),
          Map.entry(DataTypes.ShortType, SpecializedGetters::getShort),
          Map.entry(DataTypes.IntegerType, SpecializedGetters::getInt),
          Map.entry(DataTypes.LongType, SpecializedGetters::getLong),
          Map.entry(DataTypes.FloatType, SpecializedGetters::getFloat),
          Map.entry(DataTypes.DoubleType, SpecializedGetters::getDouble),
          Map.entry(DataTypes.BinaryType, SpecializedGetters::getBinary),
          Map.entry(DataTypes.DateType, SpecializedGetters::getInt),
          Map.entry(DataTypes.TimestampType, SpecializedGetters::getLong),
          Map.entry(DataTypes.TimestampNTZType, SpecializedGetters::getLong));

  private ValueSources() {}

  /** Returns a source for each member. Errors put {@code prefix} before the member's name. */
  static ValueSource[] ofMembers(StructType struct, String prefix) {
    return Arrays.stream(struct.fields())
        .map(member -> of(member.dataType(), prefix + member.name()))
        .toArray(ValueSource[]::new);
  }

  private static ValueSource of(DataType type, String path) {
    if (type instanceof UserDefinedType<?> userDefined) {
      return of(userDefined.sqlType(), path);
    } else if (type instanceof ArrayType array) {
      return ofArrays(array.elementType(), path);
    } else if (type instanceof MapType map) {
      return ofMaps(of(map.keyType(), path + ".key"), of(map.valueType(), path + ".value"));
    } else if (type instanceof StructType struct) {
      return ofStructs(ofMembers(struct, path + "."));
    } else if (type instanceof StringType) {
      return (holder, at) -> holder.getUTF8String(at).getByteBuffer();
    } else if (type instanceof DecimalType decimal) {
      return (holder, at) ->
          holder.getDecimal(at, decimal.precision(), decimal.scale()).toJavaBigDecimal();
    }
    return ofTimesOrStored(type, path);
  }

  private static ValueSource ofTimesOrStored(DataType type, String path) {
    NewerType newer = NewerType.of(type).orElse(null);
    if (newer != null) {
      return (holder, at) -> newer.get(holder, at, type);
    } else if (type instanceof YearMonthIntervalType) {
      return (holder, at) -> new Interval(holder.getInt(at), 0, 0);
    } else if (type instanceof DayTimeIntervalType) {
      return SpecializedGetters::getLong;
    } else if (type instanceof CalendarIntervalType) {
      return (holder, at) -> interval(holder.getInterval(at), path);
    }
    return AS_STORED.getOrDefault(type, (holder, at) -> holder.get(at, type));
  }

  private static ValueSource ofArrays(DataType itemType, String path) {
    ValueSource items = of(itemType, path + ".item");
    boolean holdsFloats = itemType.equals(DataTypes.FloatType);
    return (holder, at) -> {
      ArrayData array = holder.getArray(at);
      if (holdsFloats && !hasNull(array)) {
        return array.toFloatArray(); // Embeddings are common, so floats are copied in bulk.
      }
      @Nullable Object[] values = new Object[array.numElements()];
      Arrays.setAll(values, i -> items.getOrNull(array, i));
      return values;
    };
  }

  private static boolean hasNull(ArrayData array) {
    for (int i = 0; i < array.numElements(); i++) {
      if (array.isNullAt(i)) {
        return true;
      }
    }
    return false;
  }

  private static ValueSource ofMaps(ValueSource keys, ValueSource values) {
    return (holder, at) -> {
      MapData map = holder.getMap(at);
      List<Map.Entry<Object, @Nullable Object>> entries = new ArrayList<>(map.numElements());
      for (int i = 0; i < map.numElements(); i++) {
        entries.add(
            new AbstractMap.SimpleEntry<>(
                keys.get(map.keyArray(), i), values.getOrNull(map.valueArray(), i)));
      }
      return entries;
    };
  }

  private static ValueSource ofStructs(ValueSource[] members) {
    return (holder, at) -> {
      InternalRow struct = holder.getStruct(at, members.length);
      @Nullable Object[] values = new Object[members.length];
      Arrays.setAll(values, i -> members[i].getOrNull(struct, i));
      return values;
    };
  }

  private static Interval interval(CalendarInterval interval, String path) {
    try {
      long nanos = Math.multiplyExact(interval.microseconds, NANOS_PER_MICRO);
      return new Interval(interval.months, interval.days, nanos);
    } catch (ArithmeticException e) {
      throw new ConversionException(
              "the hours of " + interval + " are more than the 292 years that Arrow holds", e)
          .at(ErrorPlace.ofColumn(path));
    }
  }
}
