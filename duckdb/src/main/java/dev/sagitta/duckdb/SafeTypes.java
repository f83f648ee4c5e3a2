package dev.sagitta.duckdb;

import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.sparseUnion;

import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.ListType;
import dev.sagitta.type.Schema;
import java.util.List;
import java.util.function.Predicate;

/**
 * Chooses types that DuckDB reads correctly: no dictionaries, runs, list views, null type or {@code
 * arrow.bool8}, and only sparse unions with the type ids 0, 1, 2 and so on. Its reader crashes on
 * the others or takes wrong values from them, above all where they are nested.
 */
final class SafeTypes {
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
      default -> type.equals(date64()) || isBool8(field);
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

  static Schema of(Schema schema) {
    return new Schema(of(schema.fields()), schema.metadata());
  }

  static Field of(Field encoded) {
    Field field = encoded.decoded();
    return isBool8(field)
        ? field.withoutExtension().withType(bool())
        : field.withType(of(field.type()));
  }

  private static DataType of(DataType type) {
    List<Field> children = of(type.children());
    return switch (type.kind()) {
      case NULL -> int32();
      case LIST -> list(children.get(0));
      case UNION -> sparseUnion(children.toArray(Field[]::new));
      default -> type.withChildren(children);
    };
  }

  private static List<Field> of(List<Field> fields) {
    return fields.stream().map(SafeTypes::of).toList();
  }
}
