package dev.sagitta.spark.internal.vector;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.spark.internal.type.ArrowFields;
import dev.sagitta.spark.internal.type.ExtensionValues;
import dev.sagitta.spark.internal.type.NewerType;
import dev.sagitta.spark.internal.type.SparkTypes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType.Kind;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Types;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/**
 * Converters to the types that Spark sees as single values. A value may change its form, as from
 * one type of number to another or to text, but not its meaning: a number is never read as a date.
 */
final class ScalarConverters {
  private ScalarConverters() {}

  static Converter of(Field field, Target target) {
    Function<Batch, ColumnVector> conversion = conversion(field, target);
    if (conversion == null) {
      throw target.mismatch(field);
    }
    return (batch, used) -> {
      try {
        return conversion.apply(batch);
      } catch (ArrowException perhapsOfAnUnusedRow) {
        return convertUsed(conversion, used.keepIn(batch), field, target);
      }
    };
  }

  private static ColumnVector convertUsed(
      Function<Batch, ColumnVector> conversion, Batch batch, Field field, Target target) {
    try {
      return conversion.apply(batch);
    } catch (ConversionException e) {
      throw Remedies.advise(e, field, target).at(ErrorPlace.ofColumn(target.path()));
    } catch (SchemaException e) {
      throw target.mismatch(field);
    } catch (ArrowException e) {
      throw e.at(ErrorPlace.ofColumn(target.path()));
    }
  }

  private static @Nullable Function<Batch, ColumnVector> conversion(Field field, Target target) {
    DataType type = target.type();
    Optional<NewerType> newer = NewerType.of(type);
    if (newer.isPresent()) {
      return newer.get().conversion(field, type, target.truncatesNanos());
    } else if (!field.type().children().isEmpty() || field.type().kind() == Kind.STRUCT) {
      return null;
    } else if (type instanceof BinaryType) {
      return isBytes(field)
          ? batch -> new BytesVector(type, Casts.to(batch, Types.binary()))
          : null;
    } else if (type instanceof StringType) {
      return toText(field).andThen(text -> new BytesVector(type, text));
    }
    ExtensionValues extension = ExtensionValues.of(field);
    DataType stored = SparkTypes.ALL.of(field.withMetadata(Metadata.empty()));
    boolean isNumber =
        extension == null ? stored instanceof NumericType : extension == ExtensionValues.INTEGERS;
    boolean isBoolean = extension == ExtensionValues.BOOLEANS || stored instanceof BooleanType;
    if (type instanceof NumericType ? isNumber : type instanceof BooleanType && isBoolean) {
      return Casts.withoutExtension(field).andThen(toNumbers(field, type));
    }
    return TimeConversions.of(field, target);
  }

  private static boolean isBytes(Field field) {
    Kind kind = field.type().kind();
    return kind == Kind.BINARY || kind == Kind.FIXED_SIZE_BINARY || kind == Kind.UTF8;
  }

  private static Function<Batch, Batch> toText(Field field) {
    return Casts.withoutExtension(field)
        // Cast straight to text, any 16 bytes would be spelled as a UUID.
        .andThen(
            batch ->
                batch.type().kind() == Kind.FIXED_SIZE_BINARY
                    ? Casts.to(batch, Types.binary())
                    : batch)
        .andThen(batch -> Casts.to(batch, Types.utf8()));
  }

  private static Function<Batch, ColumnVector> toNumbers(Field field, DataType type) {
    var layout = ArrowFields.layoutOf(type);
    if (type instanceof DecimalType decimal) {
      return batch -> new DecimalVector(decimal, Casts.to(batch, layout));
    }
    boolean mayRound = type.equals(DataTypes.DoubleType) && Remedies.isDecimal(field);
    RoundingMode rounding = mayRound ? RoundingMode.HALF_EVEN : RoundingMode.UNNECESSARY;
    return batch -> new FixedWidthVector(type, Casts.to(batch, layout, rounding));
  }
}
