package dev.sagitta.duckdb;

import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.sparseUnion;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.ListType;
import dev.sagitta.type.Schema;
import java.util.List;
import java.util.function.Predicate;

/**
 * Chooses types that DuckDB reads correctly: no dictionaries, runs, list views, null type or {@code
 * arrow.bool8}, no decimal scale outside the precision, and only sparse unions with the type ids 0,
 * 1, 2 and so on. Its reader crashes on the others or takes wrong values from them, above all where
 * they are nested.
 */
final class SafeTypes {
  private static final int MAX_DIGITS = 38;

  private SafeTypes() {}

  /** Tells whether DuckDB can be trusted with batches of a schema as they are. */
  static boolean isSafe(Schema schema) {
    return schema.fields().stream().noneMatch(field -> contains(field, SafeTypes::isMisread));
  }

  private static boolean isMisread(Field field) {
    DataType type = field.type();
    return switch (type.kind()) {
      case DICTIONARY, RUN_END, UNION, NULL -> true;
      case LIST -> ((ListType) type).layout().isView();
      case DECIMAL -> !type.equals(of(type));
      default -> type.equals(date64()) || isBool8(field) || isOpaqueView(field);
    };
  }

  /** Tells whether a field, or one at any depth below it, passes a test. */
  static boolean contains(Field field, Predicate<Field> test) {
    return test.test(field)
        || field.type().children().stream().anyMatch(child -> contains(child, test));
  }

  static boolean isBool8(Field field) {
    return "arrow.bool8".equals(field.extensionName()) && field.type().equals(int8());
  }

  /** DuckDB sends its own types as views, but takes them back only with offsets. */
  private static boolean isOpaqueView(Field field) {
    return "arrow.opaque".equals(field.extensionName()) && field.type().equals(binaryView());
  }

  static Schema of(Schema schema) {
    return new Schema(of(schema.fields()), schema.metadata());
  }

  static Field of(Field encoded) {
    Field field = encoded.decoded();
    return isBool8(field)
        ? field.withoutExtension().withType(bool())
        : field.withType(isOpaqueView(field) ? binary() : of(field.type()));
  }

  private static DataType of(DataType type) {
    List<Field> children = of(type.children());
    return switch (type.kind()) {
      case NULL -> int32();
      case DECIMAL -> withScaleInPrecision((DecimalType) type);
      case LIST -> list(children.get(0));
      case UNION -> sparseUnion(children.toArray(Field[]::new));
      default -> type.withChildren(children);
    };
  }

  private static List<Field> of(List<Field> fields) {
    return fields.stream().map(SafeTypes::of).toList();
  }

  /** Returns a type for the same values whose scale is from 0 to its precision, as SQL has it. */
  private static DataType withScaleInPrecision(DecimalType type) {
    if (type.scale() >= 0 && type.scale() <= type.precision()) {
      return type;
    }
    long digits = type.scale() < 0 ? (long) type.precision() - type.scale() : type.scale();
    if (digits > MAX_DIGITS) {
      throw new UnsupportedFeatureException(
          "DuckDB's decimals have at most "
              + MAX_DIGITS
              + " digits, and "
              + type
              + " needs "
              + digits);
    }
    return decimal128((int) digits, Math.max(type.scale(), 0));
  }
}
