package dev.sagitta.table.internal.mapping;

import java.util.List;

/** The shape of objects as the rows of a table. Values with no members are one column. */
public final class RowShape {
  /** The name of that column. */
  public static final String VALUE = "value";

  /** What takes the objects apart, which ends in {@link #struct}. */
  public final Shape rows;

  /** The shape whose members are the columns. */
  public final StructShape struct;

  /** Takes the shape of the objects. */
  public RowShape(Shape objects) {
    if (innermost(objects) instanceof StructShape own) {
      this.rows = objects;
      this.struct = own;
    } else {
      this.struct =
          new StructShape(
              List.of(new Member(VALUE, objects, value -> value, null, false)),
              (readers, row) -> readers[0].read(row));
      this.rows = struct;
    }
  }

  private static Shape innermost(Shape given) {
    Shape shape = given.resolved();
    if (shape instanceof ConvertedShape converted) {
      return innermost(converted.stored);
    }
    return shape instanceof FieldShape field && field.type == null
        ? innermost(field.values)
        : shape;
  }
}
