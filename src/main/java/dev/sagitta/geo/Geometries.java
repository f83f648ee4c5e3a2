package dev.sagitta.geo;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.append.ExtensionColumns;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.geo.internal.GeoMetadata;
import dev.sagitta.geo.internal.GeometryCodec;
import dev.sagitta.geo.internal.NativeFields;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.geo.Crs;
import dev.sagitta.table.internal.geo.Extent;
import dev.sagitta.table.internal.geo.GeoSchema;
import dev.sagitta.table.internal.geo.GeometryStorage;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Types;
import dev.sagitta.type.Utf8Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads and builds columns of geometry. Unless a program asks here, such a column gives its stored
 * bytes, text or lists.
 *
 * <pre>{@code
 * Column places = Geometries.primaryColumn(table);
 * Geometry first = places.get(0, Geometry.class);
 * }</pre>
 *
 * <p>A value is checked when it is read, and a bad one is an {@link ArrowException} that names its
 * row.
 */
public final class Geometries {
  private static final Extension EXTENSION = GeometryMapping::of;
  private static final String EXPECTED =
      "binary, text, or a GeoArrow type with storage that fits it";

  private Geometries() {}

  /**
   * Returns the extension for the read options and the build options. With it, each field that has
   * a GeoArrow type gives and takes {@link Geometry} values, at any depth. It does not see the
   * columns that only the schema's {@code geo} metadata names; {@link #decode(Table)} does.
   */
  public static Extension extension() {
    return EXTENSION;
  }

  /**
   * Returns a view of a table in which each geometry column gives {@link Geometry} values. A column
   * that only the schema's {@code geo} metadata names gets a GeoArrow type, with its CRS.
   */
  public static Table decode(Table table) {
    List<Field> fields = GeoSchema.fields(table.schema());
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      Column column = table.column(columns.size());
      columns.add(GeometryStorage.of(field) == null ? column : decode(column, field));
    }
    Schema schema = new Schema(fields, table.schema().metadata());
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch : table.batches()) {
      List<Batch> parts = new ArrayList<>();
      for (Column column : columns) {
        parts.add(column.batches().get(batches.size()));
      }
      batches.add(RecordBatch.of(schema, batch.numRows(), parts).withMetadata(batch.metadata()));
    }
    return Table.of(schema, batches).withFooterMetadata(table.footerMetadata());
  }

  /**
   * Returns a view of a column whose {@code get} gives {@link Geometry} values. With no extension
   * type, binary is taken as WKB and text as WKT.
   *
   * @throws SchemaException if the column has another type
   */
  public static Column decode(Column column) {
    Field field = column.field();
    if (field.extensionName() == null) {
      field =
          field.withExtension(
              field.type().decoded() instanceof Utf8Type
                  ? GeometryStorage.WKT
                  : GeometryStorage.WKB,
              "");
    }
    return decode(column, field);
  }

  private static Column decode(Column column, Field field) {
    return ExtensionColumns.decode(column, field, EXTENSION, EXPECTED);
  }

  /**
   * Returns a table's main geometry column, decoded: the one that the schema's {@code geo} metadata
   * calls primary, or else the first.
   *
   * @throws SchemaException if the table has no geometry column
   */
  public static Column primaryColumn(Table table) {
    int position = GeoSchema.primaryColumn(table.schema());
    return decode(table.column(position), GeoSchema.fields(table.schema()).get(position));
  }

  /**
   * Returns a column with a copy of each geometry, or a null. In a native encoding it has the
   * layout of their kind and dimensions, or {@code geoarrow.geometry} if those differ. Their
   * {@linkplain Geometry#srid() SRID}, if they have one, becomes the column's CRS.
   *
   * @throws ConversionException if their SRIDs differ, for a box with a Z or an M, or for a
   *     collection within a collection in a native encoding
   */
  public static Column build(
      String name, Iterable<? extends @Nullable Geometry> geometries, GeometryEncoding encoding) {
    return build(new Field(name, Types.binary()), geometries, encoding);
  }

  /** Builds a column with the name, the metadata and the GeoArrow parameters of a field. */
  private static Column build(Field like, Iterable<?> geometries, GeometryEncoding encoding) {
    // A column can be read twice, which spares holding all its geometries at once.
    Iterable<?> values = geometries instanceof Column ? geometries : Containers.toList(geometries);
    NativeFields layouts = new NativeFields(encoding == GeometryEncoding.INTERLEAVED);
    Set<Integer> srids = new TreeSet<>();
    for (Object value : values) {
      if (value instanceof Geometry geometry) {
        layouts.add(geometry.shape);
        srids.add(geometry.srid());
      }
    }
    String parameters = Crs.parametersWithSrid(like, srids);
    Field field =
        switch (encoding) {
          case WKB -> like.withType(Types.binary()).withExtension(GeometryStorage.WKB, parameters);
          case WKT -> like.withType(Types.utf8()).withExtension(GeometryStorage.WKT, parameters);
          case SEPARATED, INTERLEAVED -> layouts.field(like, parameters);
        };
    return ExtensionColumns.build(field, values, List.of(EXTENSION));
  }

  /**
   * Returns a copy of a column in another encoding, with its CRS and other parameters.
   *
   * @throws SchemaException if {@link #decode(Column)} does not take the column
   * @throws ArrowException if a value is malformed, or is one that {@link #build} refuses
   */
  public static Column convert(Column column, GeometryEncoding encoding) {
    Column decoded = decode(column);
    return build(decoded.field(), decoded, encoding);
  }

  /**
   * Returns the bounds of all geometries of a column. For WKB it makes no {@link Geometry}.
   *
   * @throws SchemaException if {@link #decode(Column)} does not take the column
   * @throws ArrowException if a value is malformed
   */
  public static Bounds bounds(Column column) {
    GeometryStorage storage = requireNonNull(GeometryStorage.of(decode(column).field()));
    Extent extent = new Extent();
    for (Batch batch : column.batches()) {
      GeometryCodec.addTo(extent, storage, BaseBatch.of(batch));
    }
    return Bounds.of(extent);
  }

  /**
   * Returns a column's coordinate reference system as its producer gave it, or null if it has none.
   * That is PROJJSON, WKT, or a code such as {@code EPSG:4326}. If the schema's {@code geo}
   * metadata holds it, take the column from {@link #primaryColumn} or {@link #decode(Table)}.
   */
  public static @Nullable String crs(Column column) {
    return Crs.of(column.field());
  }

  /**
   * Tells whether a column's {@linkplain #crs CRS} is known to be longitude and latitude, as
   * GeoJSON expects. Of the codes, only those of WGS 84 and of the most common national systems are
   * known.
   */
  public static boolean isLongitudeLatitude(Column column) {
    String crs = crs(column);
    return crs != null && Crs.isLongitudeLatitude(crs);
  }

  /**
   * Returns a decoded view of a column with another {@linkplain #crs CRS}, or with none. No
   * coordinate changes.
   *
   * @throws SchemaException if {@link #decode(Column)} does not take the column
   */
  public static Column withCrs(Column column, @Nullable String crs) {
    Field field = decode(column).field();
    return decode(
        column,
        field.withExtension(
            requireNonNull(field.extensionName()), Crs.replace(field.extensionMetadata(), crs)));
  }

  /**
   * Returns a table whose schema's {@code geo} metadata describes its geometry columns as they now
   * are. GeoPandas' {@code read_feather} needs that metadata, and believes it over the fields. So
   * call this last, after any change of a column's name, encoding or CRS.
   *
   * @throws SchemaException if there is no geometry column, or one is of WKT, boxes or a union
   */
  public static Table withGeoMetadata(Table table) {
    return table.withMetadata(GeoMetadata.describe(table.schema()));
  }
}
