package dev.sagitta.table.internal.cast;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.List;

/** Finds the types that hold the same values in layouts that every Arrow reader knows. */
public final class PlainLayouts {
  private static final int DECIMAL128_DIGITS = 38;

  private PlainLayouts() {}

  /** Returns a schema with plain layouts at every depth. */
  public static Schema of(Schema schema) {
    return new Schema(of(schema.fields()), schema.metadata());
  }

  private static List<Field> of(List<Field> fields) {
    List<Field> plain = new ArrayList<>();
    for (Field field : fields) {
      Field decoded = Fields.decoded(field);
      DataType type = of(decoded.type());
      if (field.type() instanceof DictionaryType encoded) {
        type = new DictionaryType(type, Types.int32(), encoded.ordered());
      }
      plain.add(decoded.withType(type));
    }
    return plain;
  }

  private static DataType of(DataType type) {
    if (type instanceof DecimalType decimal && decimal.precision() <= DECIMAL128_DIGITS) {
      return Types.decimal128(decimal.precision(), decimal.scale());
    }
    return switch (type.kind()) {
      case UTF8 -> Types.utf8();
      case BINARY -> Types.binary();
      case LIST -> Types.list(of(type.children()).get(0));
      default -> Fields.withChildren(type, of(type.children()));
    };
  }
}
