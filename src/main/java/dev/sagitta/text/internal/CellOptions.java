package dev.sagitta.text.internal;

import dev.sagitta.type.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What a text format does with values that have more than one form.
 *
 * @param mapsAsObjects whether JSON has a map with text keys as an object
 * @param geometry the notation of geometry, or null for its stored values
 * @param variants the notation of variants, or null for their stored values
 */
public record CellOptions(
    boolean mapsAsObjects, @Nullable Notation geometry, @Nullable Notation variants) {
  /** Writes every value as it is stored. */
  public static final CellOptions STORED = new CellOptions(false, null, null);

  /** Returns the options of a table that people read. */
  public static CellOptions forPeople() {
    return new CellOptions(false, new GeometryNotation(), new VariantNotation());
  }

  /** Returns where the notations apply in each column of a schema. */
  public FieldNotation[] notationsOf(Schema schema) {
    return FieldNotation.of(geometry == null ? schema.fields() : geometry.fieldsOf(schema), this);
  }
}
