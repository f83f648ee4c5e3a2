package dev.sagitta.build.internal.infer;

import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.mapping.RowShape;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Infers the field of a column, or the schema of a table, from Java values. */
public final class Inference {
  private Inference() {}

  /** Returns the field for a column of a list's elements. */
  public static Field fieldOfList(String name, List<?> values, BuildSettings settings) {
    FieldInference column = new FieldInference(name, settings);
    observe(column, () -> column.observeRows(values));
    return column.field();
  }

  /**
   * Returns the field for a column of an array's elements, leaving out those that a mask marks as
   * null.
   */
  public static Field fieldOfArray(
      String name, Object array, boolean @Nullable [] valid, BuildSettings settings) {
    FieldInference column = new FieldInference(name, settings);
    int count = Containers.checkedLength(array, valid);
    observe(column, () -> column.observeRows(array, valid, count));
    return column.field();
  }

  /**
   * Returns a schema with a field for each key of the maps, and for each name that the settings
   * give.
   */
  public static Schema schemaOfMaps(List<?> maps, BuildSettings settings) {
    FieldInference rows = FieldInference.ofRows(settings.fields, settings, false);
    observe(rows, () -> rows.observeRows(maps));
    for (String name : settings.fields.keySet()) {
      rows.member(name);
    }
    return new Schema(rows.memberFields());
  }

  /**
   * Returns a schema with a field for each member of some rows.
   *
   * @param fixesScalars whether only what the shape leaves open depends on the values
   */
  public static Schema schemaOfObjects(
      List<?> objects, RowShape shape, BuildSettings settings, boolean fixesScalars) {
    FieldInference rows = declared(shape, settings, fixesScalars);
    observe(rows, () -> rows.observeRows(objects, shape.rows));
    return new Schema(rows.memberFields());
  }

  /** Returns the schema that depends on no values, or null if only values can tell it. */
  public static @Nullable Schema fixedSchemaIfAny(RowShape shape, BuildSettings settings) {
    FieldInference rows = declared(shape, settings, true);
    return rows.isSettled ? new Schema(rows.memberFields()) : null;
  }

  /** Returns the schema that depends on no values, or throws. */
  public static Schema fixedSchema(RowShape shape, BuildSettings settings) {
    FieldInference rows = declared(shape, settings, true);
    rows.requireSettled();
    return new Schema(rows.memberFields());
  }

  private static FieldInference declared(
      RowShape shape, BuildSettings settings, boolean fixesScalars) {
    Map<String, Field> columns = new HashMap<>();
    for (Field field : settings.fields.values()) {
      columns.put(shape.struct.memberFor(field.name()), field);
    }
    FieldInference rows = FieldInference.ofRows(columns, settings, fixesScalars);
    rows.declare(shape.struct);
    return rows;
  }

  /** Observes the values, and again for as long as that changes which of them are maps. */
  private static void observe(FieldInference inference, Runnable observation) {
    observation.run();
    boolean isAgain = inference.turnSparseStructsIntoMaps();
    while (isAgain) {
      try {
        observation.run();
        isAgain = inference.turnSparseStructsIntoMaps();
      } catch (ConversionException noCommonType) {
        if (!inference.turnMapsBack()) {
          throw noCommonType;
        }
      }
    }
  }
}
