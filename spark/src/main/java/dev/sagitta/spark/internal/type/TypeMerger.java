package dev.sagitta.spark.internal.type;

import static dev.sagitta.Arrow.unifySchemas;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Types;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Finds the type that holds the values of two unlike shards. It merges Spark's types, not Arrow's,
 * because many Arrow types that differ are one in Spark, such as timestamps in two zones.
 */
public record TypeMerger(SparkTypes types, boolean caseSensitive) {
  /**
   * Returns all columns of both schemas, in the order of their first appearance.
   *
   * @throws SchemaException if two columns of one name have no common type
   */
  public StructType merge(StructType earlier, StructType later) {
    return earlier.equals(later) ? earlier : mergeMembers(earlier, later, "");
  }

  private StructType mergeMembers(StructType earlier, StructType later, String prefix) {
    List<StructField> members = new ArrayList<>(List.of(earlier.fields()));
    FieldNames names = new FieldNames(List.of(earlier.fieldNames()), caseSensitive);
    BitSet merged = new BitSet();
    for (StructField member : later.fields()) {
      int position = names.positionOf(member.name());
      if (position == FieldNames.ABSENT) {
        members.add(member);
      } else if (merged.get(position)) {
        throw FieldNames.ambiguous(prefix + member.name());
      } else {
        merged.set(position);
        StructField first = members.get(position);
        DataType type = mergeTypes(first.dataType(), member.dataType(), prefix + first.name());
        members.set(position, new StructField(first.name(), type, true, first.metadata()));
      }
    }
    return DataTypes.createStructType(members);
  }

  private DataType mergeTypes(DataType earlier, DataType later, String path) {
    if (earlier.equals(later) || later instanceof NullType) {
      return earlier;
    } else if (earlier instanceof NullType) {
      return later;
    } else if (earlier instanceof StructType first && later instanceof StructType second) {
      return mergeMembers(first, second, path + ".");
    } else if (earlier instanceof ArrayType first && later instanceof ArrayType second) {
      return DataTypes.createArrayType(
          mergeTypes(first.elementType(), second.elementType(), path + ".item"));
    } else if (earlier instanceof MapType first && later instanceof MapType second) {
      return DataTypes.createMapType(
          mergeTypes(first.keyType(), second.keyType(), path + ".key"),
          mergeTypes(first.valueType(), second.valueType(), path + ".value"));
    }
    return widen(earlier, later, path);
  }

  /** Lets the library decide, so that numbers and times widen as they do in its own shards. */
  private DataType widen(DataType earlier, DataType later, String path) {
    // A spatial column joins only with one of the same type and coordinate system.
    if (NewerType.isSpatial(earlier) || NewerType.isSpatial(later)) {
      throw noCommonType(earlier, later, path);
    }
    // The library would choose a double, to which the reader rounds decimals without an error.
    if (isDecimalAndFloat(earlier, later) || isDecimalAndFloat(later, earlier)) {
      throw noCommonType(earlier, later, path);
    }
    if (isDecimalAsText(earlier, later) || isDecimalAsText(later, earlier)) {
      return DataTypes.StringType;
    }
    try {
      return SparkTypes.ALL.of(unifySchemas(List.of(schemaOf(earlier), schemaOf(later))).field(0));
    } catch (SchemaException e) {
      throw noCommonType(earlier, later, path);
    }
  }

  /**
   * Tells whether these may be a decimal that is read as text, and an integer that would join it.
   */
  private boolean isDecimalAsText(DataType one, DataType other) {
    return types.decimalsAs() == DecimalForm.STRING
        && one.equals(DataTypes.StringType)
        && other instanceof IntegralType;
  }

  private static boolean isDecimalAndFloat(DataType one, DataType other) {
    return one instanceof DecimalType
        && (other instanceof FloatType || other instanceof DoubleType);
  }

  private static Schema schemaOf(DataType type) {
    return Types.schema(ArrowFields.withoutNote("", type));
  }

  private static RuntimeException noCommonType(DataType earlier, DataType later, String path) {
    return new SchemaException(
            "it is "
                + later.sql()
                + " here and "
                + earlier.sql()
                + " in an earlier file, which have no common type; give the reader a schema")
        .at(ErrorPlace.ofColumn(path));
  }
}
