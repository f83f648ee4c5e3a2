package dev.sagitta.geo.internal;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.table.internal.geo.Crs;
import dev.sagitta.table.internal.geo.Extent;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.type.Field;

/**
 * Refuses geometry that GeoJSON would misstate. The format names no reference system, so every
 * reader takes its coordinates for longitude and latitude, and it has no place for an M.
 */
public final class GeoJsonCheck {
  /** Longitudes often run from 0 to 360, or go on past the antimeridian. */
  private static final double LARGEST_LONGITUDE = 360;

  /** This leaves room for rounding, and for the edge of a grid cell that is centred on a pole. */
  private static final double LARGEST_LATITUDE = 91;

  private final boolean hasCrs;

  /** Checks the reference system of a field, whose values are then to be checked one by one. */
  public GeoJsonCheck(Field field) {
    String crs = Crs.of(field);
    hasCrs = crs != null;
    if (crs != null && !Crs.isLongitudeLatitude(crs)) {
      throw notInDegrees("the CRS " + Crs.name(crs)).at(ErrorPlace.ofColumn(field.name()));
    }
  }

  /** Checks one geometry. */
  public void check(Shape shape) {
    if (shape.srid != 0 && !Crs.isLongitudeLatitude(Integer.toString(shape.srid))) {
      throw notInDegrees("the SRID " + shape.srid);
    }
    Extent extent = new Extent();
    extent.add(shape);
    if (extent.minM <= extent.maxM) {
      throw refusal("GeoJSON has no place for M values");
    } else if (shape.type == Shape.BOX && extent.minZ <= extent.maxZ) {
      throw refusal("GeoJSON has no place for the range of Z of a box");
    } else if (!hasCrs
        && (Math.max(-extent.minX, extent.maxX) > LARGEST_LONGITUDE
            || Math.max(-extent.minY, extent.maxY) > LARGEST_LATITUDE)) {
      throw notInDegrees("no CRS, and coordinates beyond their range");
    }
  }

  private static ArrowException notInDegrees(String found) {
    return refusal("expected longitude and latitude for GeoJSON, found " + found);
  }

  private static ArrowException refusal(String problem) {
    return new ConversionException(problem)
        .because(ErrorReason.NOT_FOR_GEOJSON)
        .advise("TextFormat.withGeoJsonCheck(false) writes it all the same");
  }
}
