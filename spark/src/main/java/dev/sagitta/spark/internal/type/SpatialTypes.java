package dev.sagitta.spark.internal.type;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Types;
import org.apache.spark.sql.internal.types.CartesianSpatialReferenceSystemMapper;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.GeographyType;
import org.apache.spark.sql.types.GeometryType;
import org.jspecify.annotations.Nullable;

/**
 * Maps Spark's geometry and geography to GeoArrow's well-known binary (WKB), and back. Spark knows
 * a coordinate reference system (CRS) by a number, the SRID, and GeoArrow by a code or a
 * definition.
 */
public final class SpatialTypes {
  private static final String WKB = "geoarrow.wkb";
  private static final String SPHERICAL = "spherical";
  private static final int NO_CRS = 0;

  private SpatialTypes() {}

  /** Tells whether a type is a geometry or a geography. */
  public static boolean isSpatial(DataType type) {
    return type instanceof GeometryType || type instanceof GeographyType;
  }

  /** Tells whether each value of a spatial type has an SRID of its own. */
  public static boolean hasMixedSrids(DataType type) {
    return srid(type) == GeometryType.MIXED_SRID();
  }

  /** Returns the SRID of a spatial type. */
  public static int srid(DataType type) {
    return type instanceof GeometryType geometry ? geometry.srid() : ((GeographyType) type).srid();
  }

  /** Returns the type of a WKB field, or null for another field or a CRS that Spark lacks. */
  static @Nullable DataType of(Field field) {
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

  static Field field(String name, DataType type) {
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
}
