package dev.sagitta.build.internal.infer;

import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.RecordClass;
import dev.sagitta.build.internal.input.Reflection;
import dev.sagitta.table.Row;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Infers the field of a column, or the schema of a table, from Java values. */
public final class Inference {
  private Inference() {}

  /** Returns the field for a column of a list's elements. */
  public static Field fieldOfList(String name, List<?> values, BuildSettings settings) {
    FieldInference column = new FieldInference(name, settings);
    column.observeRows(values);
    return column.field();
  }

  /**
   * Returns the field for a column of an array's elements, leaving out those that a mask marks as
   * null.
   */
  public static Field fieldOfArray(
      String name, Object array, boolean @Nullable [] valid, BuildSettings settings) {
    FieldInference column = new FieldInference(name, settings);
    column.observeRows(array, valid, Containers.checkedLength(array, valid));
    return column.field();
  }

  /**
   * Returns a schema with a field for each key of the maps, and for each name that the settings
   * give.
   */
  public static Schema schemaOfMaps(List<?> maps, BuildSettings settings) {
    FieldInference rows = FieldInference.ofRows(Row.class, settings);
    rows.observeRows(maps);
    for (String name : settings.fields.keySet()) {
      rows.member(name);
    }
    return new Schema(rows.memberFields());
  }

  /** Returns a schema with a field for each component of a record class. */
  public static Schema schemaOfRecords(List<?> records, Class<?> type, BuildSettings settings) {
    FieldInference rows = ofRecords(type, settings);
    rows.observeRows(records);
    return new Schema(rows.memberFields());
  }

  /** Returns the schema of a record class that depends on no values. */
  public static Schema schemaOfClass(Class<?> type, BuildSettings settings) {
    return new Schema(ofRecords(type, settings).fixedField().type().children());
  }

  private static FieldInference ofRecords(Class<?> type, BuildSettings settings) {
    RecordClass recordClass = Reflection.recordClass(type);
    FieldInference rows = FieldInference.ofRows(type, settings);
    for (Field field : settings.fields.values()) {
      rows.member(recordClass.componentFor(field.name())).fixField(field);
    }
    return rows;
  }
}
