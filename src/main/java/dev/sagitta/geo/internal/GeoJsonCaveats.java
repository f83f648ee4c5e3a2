package dev.sagitta.geo.internal;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Notices where geometries that are written as GeoJSON will not mean what they meant before. */
public final class GeoJsonCaveats {
  private static final double POLE = 90;

  /** The first sentence about each subject. */
  private final Map<String, String> caveats = new LinkedHashMap<>();

  private int position;
  private @Nullable GeometryStorage storage;
  private String column = "";
  private boolean hasCrs;

  /** Starts with no caveats. */
  public GeoJsonCaveats() {}

  /** Looks at the reference system of the batches that follow. */
  public void check(Schema schema) {
    position = GeoSchema.primaryColumn(schema);
    Field field = GeoSchema.fields(schema).get(position);
    storage = GeometryStorage.of(field);
    column = "column \"" + field.name() + "\"";
    String crs = Crs.of(field);
    hasCrs = crs != null;
    if (crs != null && !Crs.isLongitudeLatitude(crs)) {
      addOtherCrs(Crs.name(crs));
    }
  }

  private void addOtherCrs(String name) {
    caveats.putIfAbsent(
        "CRS",
        "the CRS of "
            + column
            + ", "
            + name
            + ", is not known to be longitude and latitude, which GeoJSON expects; the coordinates were written unchanged");
  }

  /** Looks at the coordinates of a batch. */
  public void check(RecordBatch batch) {
    Extent extent = new Extent();
    requireNonNull(storage).addTo(extent, BaseBatch.of(batch.column(position)));
    for (int srid : extent.srids) {
      if (!Crs.isLongitudeLatitude(Integer.toString(srid))) {
        addOtherCrs("SRID " + srid);
      }
    }
    if (!hasCrs
        && (Math.max(-extent.minX, extent.maxX) > Extent.ANTIMERIDIAN
            || Math.max(-extent.minY, extent.maxY) > POLE)) {
      caveats.putIfAbsent(
          "CRS",
          column
              + " has no CRS, and its coordinates are not longitude and latitude, which GeoJSON expects; they were written unchanged");
    }
    if (extent.minM <= extent.maxM) {
      caveats.putIfAbsent(
          "M", "left out the M values of " + column + ", for which GeoJSON has no place");
    }
  }

  /** Returns a sentence for each caveat so far. */
  public Collection<String> sentences() {
    return caveats.values();
  }
}
