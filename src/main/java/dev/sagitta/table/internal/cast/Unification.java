package dev.sagitta.table.internal.cast;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.metadata.FieldMetadata;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.NullType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Fields;
import dev.sagitta.type.internal.Layouts;
import dev.sagitta.type.internal.TimeZones;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the schema that holds the values of several others. */
public final class Unification {
  private static final int DECIMAL128_DIGITS = 38;
  private static final int MAX_DIGITS = 76;

  private Unification() {}

  /**
   * Returns a schema with the columns of both, in the order in which they first appear.
   *
   * @throws SchemaException if two columns of one name have no common type, or different meanings
   */
  public static Schema of(Schema first, Schema second) {
    return of(first, RowEdit.UNKNOWN, second, RowEdit.UNKNOWN);
  }

  /** Does what {@link #of(Schema, Schema)} does for tables of so many rows. */
  public static Schema of(Schema first, long firstRows, Schema second, long secondRows) {
    if (first.equals(second) && !ToolMetadata.isIn(first)) {
      return first;
    }
    List<Field> fields = members(first.fields(), second.fields(), "");
    Metadata joined = ToolMetadata.joined(first, firstRows, second, secondRows, fields);
    return new Schema(fields, Fields.merged(joined, ToolMetadata.others(second.metadata())));
  }

  /** Does what {@link #of(Schema, Schema)} does for one or more schemas. */
  public static Schema of(List<Schema> schemas) {
    if (schemas.isEmpty()) {
      throw new IllegalArgumentException("expected at least one schema, found none");
    }
    Schema unified = schemas.get(0);
    for (Schema schema : schemas.subList(1, schemas.size())) {
      unified = of(unified, schema);
    }
    return unified;
  }

  /** Returns the field that holds the values of two. Its path is what an error calls it. */
  private static Field of(Field first, Field second, String path) {
    Field ours = Fields.decoded(first);
    Field theirs = Fields.decoded(second);
    Field unified;
    if (first.type() instanceof NullType || second.type() instanceof NullType) {
      boolean firstIsNull = first.type() instanceof NullType;
      Field typed = (firstIsNull ? second : first).withName(first.name()).withNullable(true);
      return Fields.withMetadataOf(typed, (firstIsNull ? first : second).withoutExtension());
    }
    boolean eitherIsNull = ours.type() instanceof NullType || theirs.type() instanceof NullType;
    if (!eitherIsNull && !Fields.haveSameExtension(ours, theirs)) {
      boolean sameName = Objects.equals(ours.extensionName(), theirs.extensionName());
      throw conflict(first, second, path, sameName ? ", whose parameters differ" : "");
    }
    if (first.type().equals(second.type())) {
      unified = first;
    } else if (first.type() instanceof DictionaryType a
        && second.type() instanceof DictionaryType b) {
      DataType values =
          of(Fields.dictionaryValues(first), Fields.dictionaryValues(second), path).type();
      DataType indices = integers(a.indexType(), b.indexType());
      IntType indexType = indices instanceof IntType wider ? wider : Types.int64();
      unified = first.withType(new DictionaryType(values, indexType, a.ordered() && b.ordered()));
    } else if (first.type() instanceof RunEndType a
        && second.type() instanceof RunEndType b
        && Fields.haveSameExtension(first, second)) {
      Field ends = of(a.runEnds(), b.runEnds(), path);
      unified = first.withType(new RunEndType(ends, of(a.values(), b.values(), path)));
    } else if (eitherIsNull) {
      return of(ours, theirs, path);
    } else {
      DataType type = plain(ours.type(), theirs.type(), path);
      if (type == null) {
        throw conflict(first, second, path, "");
      }
      unified = Fields.withMetadataOf(ours.withType(type), theirs);
    }
    unified =
        Fields.withMetadataOf(unified, second).withNullable(first.nullable() || second.nullable());
    return FieldMetadata.joined(first, second, unified, path);
  }

  private static ArrowException conflict(Field first, Field second, String path, String detail) {
    return new SchemaException(
            "no type holds the values of both "
                + Fields.typeText(first)
                + " and "
                + Fields.typeText(second)
                + detail)
        .at(ErrorPlace.ofColumn(path));
  }

  private static List<Field> members(List<Field> first, List<Field> second, String parent) {
    List<Field> fields = new ArrayList<>();
    for (int position : Fields.positions(first, second)) {
      Field field = first.get(fields.size());
      fields.add(
          position < 0 ? field.withNullable(true) : child(field, second.get(position), parent));
    }
    int[] known = Fields.positions(second, first);
    for (int i = 0; i < known.length; i++) {
      if (known[i] < 0) {
        fields.add(second.get(i).withNullable(true));
      }
    }
    return fields;
  }

  private static Field child(Field first, Field second, String parent) {
    return of(first, second, Fields.childPath(parent, first.name()));
  }

  /** Returns the common type of two that have no dictionary or runs, or null if there is none. */
  private static @Nullable DataType plain(DataType a, DataType b, String path) {
    if (a.equals(b)) {
      return a;
    } else if (TypeKinds.isNumber(a) && TypeKinds.isNumber(b)) {
      return numbers(a, b);
    } else if (holdsBytes(a) && holdsBytes(b)) {
      boolean isText = a instanceof Utf8Type && b instanceof Utf8Type;
      return isText ? new Utf8Type(layout(a, b)) : new BinaryType(layout(a, b));
    } else if (TypeKinds.isSequence(a) && TypeKinds.isSequence(b)) {
      return sequences(a, b, path);
    } else if (a.kind() != b.kind()) {
      return null;
    }
    return switch (a.kind()) {
      case DATE -> Types.date64();
      case TIME -> Types.time(finerUnit(a, b));
      case DURATION -> Types.duration(finerUnit(a, b));
      case TIMESTAMP ->
          isSameZone(TypeKinds.zoneOf(a), TypeKinds.zoneOf(b))
              ? Types.timestamp(finerUnit(a, b), TypeKinds.zoneOf(a))
              : null;
      case INTERVAL -> Types.interval(IntervalUnit.MONTH_DAY_NANO);
      case STRUCT -> new StructType(members(a.children(), b.children(), path));
      default -> unions((UnionType) a, (UnionType) b, path);
    };
  }

  private static boolean holdsBytes(DataType type) {
    return TypeKinds.isBinary(type) || type instanceof Utf8Type;
  }

  private static Layout layout(DataType a, DataType b) {
    Layout ours = Layouts.layout(a);
    Layout theirs = Layouts.layout(b);
    return ours == theirs ? ours : ours.isLarge() || theirs.isLarge() ? Layout.LARGE : Layout.PLAIN;
  }

  private static @Nullable DataType sequences(DataType a, DataType b, String path) {
    if ((a instanceof MapType) != (b instanceof MapType)) {
      return null;
    }
    Field item = child(a.children().get(0), CastPlanner.itemOf(b, a), path);
    if (a instanceof MapType ours && b instanceof MapType theirs) {
      boolean sameKeys = ours.key().type().decoded().kind() == theirs.key().type().decoded().kind();
      return new MapType(item, ours.keysSorted() && theirs.keysSorted() && sameKeys);
    } else if (a instanceof FixedSizeListType ours
        && b instanceof FixedSizeListType theirs
        && ours.size() == theirs.size()) {
      return new FixedSizeListType(item, ours.size());
    }
    return new ListType(item, layout(a, b));
  }

  private static @Nullable DataType unions(UnionType a, UnionType b, String path) {
    if (a.dense() != b.dense() || !a.typeIds().equals(b.typeIds())) {
      return null;
    }
    List<Field> fields = new ArrayList<>();
    for (Field field : a.fields()) {
      fields.add(child(field, b.fields().get(fields.size()), path));
    }
    return Fields.withChildren(a, fields);
  }

  private static @Nullable DataType numbers(DataType a, DataType b) {
    if (a instanceof BoolType || b instanceof BoolType) {
      return null;
    } else if (a instanceof IntType ours && b instanceof IntType theirs) {
      return integers(ours, theirs);
    } else if (!(a instanceof FloatType || b instanceof FloatType)) {
      return decimals(asDecimal(a), asDecimal(b));
    } else if (a instanceof DecimalType || b instanceof DecimalType) {
      return Types.float64();
    }
    return new FloatType(Math.max(floatBits(a), floatBits(b)));
  }

  /** Returns the width of a float, or of the floats that hold most integers of a type. */
  private static int floatBits(DataType type) {
    int bits = Byte.SIZE * Layouts.byteWidth(type);
    return type instanceof FloatType ? bits : Math.min(2 * bits, Long.SIZE);
  }

  private static DataType integers(IntType a, IntType b) {
    if (a.signed() == b.signed()) {
      return a.bitWidth() >= b.bitWidth() ? a : b;
    }
    IntType unsigned = a.signed() ? b : a;
    int bits = Math.max((a.signed() ? a : b).bitWidth(), 2 * unsigned.bitWidth());
    return bits <= Long.SIZE ? new IntType(bits, true) : asDecimal(unsigned);
  }

  private static DecimalType asDecimal(DataType type) {
    if (type instanceof IntType integers) {
      int bits = integers.bitWidth() - (integers.signed() ? 1 : 0);
      return Types.decimal(BigInteger.ONE.shiftLeft(bits).toString().length(), 0);
    }
    return (DecimalType) type;
  }

  private static @Nullable DataType decimals(DecimalType a, DecimalType b) {
    int scale = Math.max(a.scale(), b.scale());
    int precision = Math.max(a.precision() - a.scale(), b.precision() - b.scale()) + scale;
    int needed =
        precision > DECIMAL128_DIGITS ? 256 : precision > 18 ? 128 : precision > 9 ? 64 : 32;
    return precision > MAX_DIGITS
        ? null
        : new DecimalType(precision, scale, Math.max(needed, Math.max(a.bitWidth(), b.bitWidth())));
  }

  private static TimeUnit finerUnit(DataType a, DataType b) {
    TimeUnit ours = requireNonNull(TypeKinds.timeUnitOf(a));
    TimeUnit theirs = requireNonNull(TypeKinds.timeUnitOf(b));
    return ours.perSecond() >= theirs.perSecond() ? ours : theirs;
  }

  /** Tells whether two names mean one zone, as UTC and +00:00 do. */
  private static boolean isSameZone(@Nullable String a, @Nullable String b) {
    if (a == null || b == null || a.equals(b)) {
      return Objects.equals(a, b);
    }
    try {
      ZoneRules ours = TimeZones.named(a).normalized().getRules();
      return ours.equals(TimeZones.named(b).normalized().getRules());
    } catch (DateTimeException e) {
      return false;
    }
  }
}
