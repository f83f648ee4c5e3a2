package dev.sagitta.table.internal.notation;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.batch.UnionBatch;
import dev.sagitta.table.internal.extension.VariableTensorMapping;
import dev.sagitta.table.internal.geo.GeoSchema;
import dev.sagitta.table.internal.geo.GeometryStorage;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.table.internal.variant.VariantLayout;
import dev.sagitta.table.internal.variant.VariantNode;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.internal.Fields;
import dev.sagitta.type.internal.TimeText;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What text and plain maps show for the values of a field, and of the fields within it.
 *
 * <p>Geometry, variants, tensors of variable shape and pandas' periods are known by their field
 * alone, so they look the same whether or not {@code get} has been asked to decode them. They are
 * looked up only here, at the time of output, so that a program that only reads keeps none of their
 * code. Any other extension type shows what {@code get} gives.
 */
public final class Notation {
  /** Decodes nothing that {@code get} does not. */
  public static final Notation NONE = new Notation(null, new Notation[0], false);

  private final @Nullable Function<Cell, @Nullable Object> decoder;
  private final Notation[] children;
  private final boolean isFromPandas;

  private Notation(
      @Nullable Function<Cell, @Nullable Object> decoder,
      Notation[] children,
      boolean isFromPandas) {
    this.decoder = decoder;
    this.children = children;
    this.isFromPandas = isFromPandas;
  }

  /** Returns the notation of each column of a schema. */
  public static Notation[] of(Schema schema) {
    List<Field> fields = mayHideGeometry(schema) ? GeoSchema.fields(schema) : schema.fields();
    return of(fields, schema.metadata().get("pandas") != null);
  }

  /**
   * Tells whether a column could be geometry that only the {@code geo} metadata names. Parsing that
   * takes longer than a row does, and {@code Row.toPlainMap} comes here for each row.
   */
  private static boolean mayHideGeometry(Schema schema) {
    for (Field field : schema.fields()) {
      DataType type = field.type().decoded();
      if (field.extensionName() == null
          && (type.kind() == DataType.Kind.BINARY || !type.children().isEmpty())) {
        return true;
      }
    }
    return false;
  }

  private static Notation[] of(List<Field> fields, boolean isFromPandas) {
    Notation[] notations = new Notation[fields.size()];
    for (int i = 0; i < notations.length; i++) {
      Field field = Fields.decoded(fields.get(i));
      notations[i] =
          new Notation(decoderOf(field), of(field.type().children(), isFromPandas), isFromPandas);
    }
    return notations;
  }

  private static @Nullable Function<Cell, @Nullable Object> decoderOf(Field field) {
    if (field.extensionName() == null) {
      return null;
    }
    GeometryStorage geometry = GeometryStorage.of(field);
    if (geometry != null) {
      // Two kinds are shown as stored: WKT itself, and boxes whose Z or M it could not hold.
      return geometry.isText || geometry.isBoxBeyondXy() ? cell -> null : geometry::read;
    }
    VariantLayout variant = VariantLayout.of(field);
    if (variant != null) {
      return variant::read;
    }
    Extension.Mapping tensor = VariableTensorMapping.of(field);
    if (tensor != null) {
      return cell -> tensor.fromStorage(cell.batch.value(cell.index));
    }
    PandasPeriods periods = PandasPeriods.of(field);
    return periods == null ? null : cell -> periods.text(cell.batch.getLong(cell.index));
  }

  /** Returns the notation of a child of the field's type, past any dictionary or runs. */
  public Notation child(int position) {
    return children.length == 0 ? NONE : children[position];
  }

  /** Returns the notation of the batch that holds a row of a dictionary, of runs or of a union. */
  public Notation ofHolder(BaseBatch batch, int index) {
    return batch instanceof UnionBatch union ? child(union.selectedChild(index)) : this;
  }

  /** Tells whether {@link #valueOf} decodes values itself, and so never calls {@code get}. */
  public boolean decodes() {
    return decoder != null;
  }

  /**
   * Returns what to show for a row that is not null: a {@link Shape}, a {@link VariantNode}, or the
   * Java value of an extension type. Returns null if the stored value is to be shown.
   *
   * @throws ArrowException if the stored value is not valid for its extension type
   */
  public @Nullable Object valueOf(BaseBatch batch, int index) {
    if (decoder != null) {
      return decoder.apply(requireNonNull(Cell.of(batch, index)));
    }
    return batch.storage() == batch ? null : batch.get(index);
  }

  /**
   * Tells whether the count of a date or timestamp stands for infinity, as the greatest does in
   * DuckDB. In nanoseconds, that count is also pandas' {@code Timestamp.max}, in the year 2262.
   */
  public boolean isInfinite(DataType type, long count) {
    return TimeText.isInfinite(type, count)
        && !(isFromPandas
            && type instanceof TimestampType timestamp
            && timestamp.unit() == TimeUnit.NANOSECOND);
  }
}
