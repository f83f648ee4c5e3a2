package dev.sagitta.spark.internal.version;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sagitta.error.ConversionException;
import dev.sagitta.spark.internal.type.ExtensionParameters;
import dev.sagitta.spark.internal.type.NewerType;
import dev.sagitta.spark.internal.vector.ComputedVectors;
import dev.sagitta.table.Batch;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.STUtils;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.internal.types.CartesianSpatialReferenceSystemMapper;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.GeographyType;
import org.apache.spark.sql.types.GeometryType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.unsafe.types.BinaryView;
import org.jspecify.annotations.Nullable;

/**
 * Maps Spark's geometry and geography to GeoArrow's well-known binary (WKB), and back. Spark knows
 * a coordinate reference system (CRS) by a number, the SRID, and GeoArrow by a code or a
 * definition.
 */
record SpatialTypes() implements NewerType {
  private static final String WKB = "geoarrow.wkb";
  private static final String SPHERICAL = "spherical";
  private static final int NO_CRS = 0;

  @Override
  public boolean includes(DataType type) {
    return type instanceof GeometryType || type instanceof GeographyType;
  }

  @Override
  public boolean isTurnedOn(SQLConf session) {
    return session.geospatialEnabled();
  }

  @Override
  public boolean isSpatial() {
    return true;
  }

  @Override
  public boolean failsInStructVectors() {
    return true;
  }

  /** Tells whether each value of a spatial type has an SRID of its own. */
  private static boolean hasMixedSrids(DataType type) {
    return srid(type) == GeometryType.MIXED_SRID();
  }

  private static int srid(DataType type) {
    return type instanceof GeometryType geometry ? geometry.srid() : ((GeographyType) type).srid();
  }

  /** Returns the type of a WKB field, or null for another field or a CRS that Spark lacks. */
  @Override
  public @Nullable DataType typeOf(Field field) {
    if (!WKB.equals(field.extensionName()) || !(field.type() instanceof BinaryType)) {
      return null;
    }
    JsonNode parameters = ExtensionParameters.of(field);
    Integer srid = sridOf(parameters.path("crs"));
    String edges = parameters.path("edges").asText("planar");
    if (srid != null && edges.equals("planar") && GeometryType.isSridSupported(srid)) {
      return GeometryType.apply(srid);
    } else if (srid != null && edges.equals(SPHERICAL) && GeographyType.isSridSupported(srid)) {
      return GeographyType.apply(srid);
    }
    return null;
  }

  private static @Nullable Integer sridOf(JsonNode crs) {
    if (crs.isMissingNode() || crs.isNull()) {
      return NO_CRS;
    }
    // A PROJJSON definition gives its code under "id". Some producers put it in a string.
    JsonNode id = (crs.isTextual() ? ExtensionParameters.parse(crs.asText()) : crs).path("id");
    String code =
        id.isObject()
            ? id.path("authority").asText() + ":" + id.path("code").asText()
            : crs.asText();
    return CartesianSpatialReferenceSystemMapper.getSrid(code);
  }

  @Override
  public Field fieldOf(String name, DataType type) {
    if (hasMixedSrids(type)) {
      // A GeoArrow column has only one CRS, so mixed SRIDs are written as the struct that Spark
      // itself hands to Python.
      return new Field(
          name,
          Types.struct(Types.field("srid", Types.int32()), Types.field("wkb", Types.binary())));
    }
    String code = CartesianSpatialReferenceSystemMapper.getStringId(srid(type));
    String crs = "\"crs\":\"" + code + "\",\"crs_type\":\"authority_code\"";
    String edges = type instanceof GeographyType ? ",\"edges\":\"" + SPHERICAL + "\"" : "";
    return new Field(name, Types.binary())
        .withExtension(WKB, srid(type) == NO_CRS ? "{}" : "{" + crs + edges + "}");
  }

  @Override
  public @Nullable Function<Batch, ColumnVector> conversion(
      Field field, DataType type, boolean truncatesNanos) {
    if (hasMixedSrids(type)) {
      return field.type().equals(fieldOf("", type).type())
          ? batch -> convert(type, batch, batch.children().get(1), batch.children().get(0)::getInt)
          : null;
    }
    boolean mayBeOfType = field.extensionName() == null || type.equals(typeOf(field));
    return field.type() instanceof BinaryType && mayBeOfType
        ? batch -> convert(type, batch, batch, row -> srid(type))
        : null;
  }

  private static ColumnVector convert(DataType type, Batch rows, Batch wkb, IntUnaryOperator srid) {
    return ComputedVectors.of(
        type,
        rows,
        (vector, row) ->
            vector.putByteArray(row, parse(type, wkb.getBytes(row), srid.applyAsInt(row))));
  }

  private static byte[] parse(DataType type, byte @Nullable [] wkb, int srid) {
    try {
      return type instanceof GeometryType
          ? STUtils.stGeomFromWKB(wkb, srid).getBytes()
          : STUtils.stGeogFromWKB(wkb, srid).getBytes();
    } catch (IllegalArgumentException e) {
      throw new ConversionException(
          "Spark refuses a value of " + type.sql() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public Object get(SpecializedGetters holder, int position, DataType type) {
    BinaryView value = holder.getBinaryView(position);
    boolean isGeometry = type instanceof GeometryType;
    byte[] wkb = isGeometry ? STUtils.stGeomAsBinary(value) : STUtils.stGeogAsBinary(value);
    return hasMixedSrids(type)
        ? List.of(isGeometry ? STUtils.stGeomSrid(value) : STUtils.stGeogSrid(value), wkb)
        : wkb;
  }
}
