package dev.sagitta.text.internal;

import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says whether a field's values are written in a {@link Notation}, and which fields within it are.
 */
public final class FieldNotation {
  /** Neither the field nor any within it has a notation. */
  public static final FieldNotation NONE = new FieldNotation(null, false, new FieldNotation[0]);

  final Notation.@Nullable ValueWriter writer;
  final boolean isJson;
  private final FieldNotation[] children;

  private FieldNotation(
      Notation.@Nullable ValueWriter writer, boolean isJson, FieldNotation[] children) {
    this.writer = writer;
    this.isJson = isJson;
    this.children = children;
  }

  /** Returns the notations of a schema's columns. */
  public static FieldNotation[] of(dev.sagitta.type.Schema schema) {
    return of(new GeometryNotation().fieldsOf(schema));
  }

  static FieldNotation[] of(List<Field> fields) {
    FieldNotation[] notations = new FieldNotation[fields.size()];
    for (int i = 0; i < notations.length; i++) {
      notations[i] = of(Fields.decoded(fields.get(i)));
    }
    return notations;
  }

  private static FieldNotation of(Field field) {
    for (Notation notation : Arrays.asList(new GeometryNotation(), new VariantNotation())) {
      Notation.ValueWriter writer = notation == null ? null : notation.writerFor(field);
      if (notation != null && writer != null) {
        return new FieldNotation(writer, notation.isJson(), NONE.children);
      }
    }
    return new FieldNotation(null, false, of(field.type().children()));
  }

  /** Returns the notation of a child of the field's type, past any dictionary or runs. */
  FieldNotation child(int position) {
    return children.length == 0 ? NONE : children[position];
  }
}
