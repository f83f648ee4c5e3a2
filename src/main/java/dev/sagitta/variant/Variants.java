package dev.sagitta.variant;

import dev.sagitta.build.internal.append.ExtensionColumns;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.variant.VariantLayout;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import java.util.List;

/**
 * Reads and builds columns of {@code arrow.parquet.variant}, and reads its older name {@code
 * parquet.variant}. Unless a program asks here, such a column gives its stored structs.
 *
 * <pre>{@code
 * Column events = Variants.decode(table.column("event"));
 * String json = events.get(0, Variant.class).toJson();
 * }</pre>
 */
public final class Variants {
  private static final Extension EXTENSION = field -> VariantMapping.of(field, false);

  private Variants() {}

  /**
   * Returns the extension for the read options and the build options. With it, each field that has
   * the extension name gives and takes {@link Variant} values, at any depth. For a struct without
   * the name, use {@link #decode}.
   */
  public static Extension extension() {
    return EXTENSION;
  }

  /**
   * Returns a view of a column whose {@code get} gives {@link Variant} values, shredded or not. A
   * struct of that shape with no extension name gets the name.
   *
   * @throws SchemaException if the column has another type, or is shredded into a type that
   *     variants lack
   */
  public static Column decode(Column column) {
    Field field = column.field();
    return ExtensionColumns.decode(
        column,
        field.extensionName() == null ? field.withExtension(VariantLayout.NAME, "") : field,
        EXTENSION,
        "a struct of binary metadata, and a binary value or a typed_value of variant types");
  }

  /**
   * Returns the field of an unshredded column. With {@link #extension()}, a builder takes variants
   * for it.
   */
  public static Field field(String name) {
    DataType storage =
        Types.struct(
            new Field("metadata", Types.binary()).withNullable(false),
            new Field("value", Types.binary()).withNullable(false));
    return new Field(name, storage).withExtension(VariantLayout.NAME, "");
  }

  /**
   * Returns an unshredded column with a copy of each value, which may be anything that {@link
   * Variant#of} takes. A null makes a null row, and {@code Variant.of(null)} a row that holds the
   * variant null. A column of variants, decoded or not, gives the same values unshredded.
   *
   * @throws ConversionException if a variant cannot hold a value exactly
   * @throws LimitExceededException if a value is nested more than 128 deep
   */
  public static Column build(String name, Iterable<?> values) {
    Extension anyValue = field -> VariantMapping.of(field, true);
    Iterable<?> contents =
        values instanceof Column column && VariantLayout.of(column.field()) != null
            ? decode(column)
            : values;
    return ExtensionColumns.build(field(name), contents, List.of(anyValue));
  }
}
