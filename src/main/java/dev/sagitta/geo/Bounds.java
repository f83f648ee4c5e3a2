package dev.sagitta.geo;

import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.geo.Extent;
import java.util.StringJoiner;

/**
 * The least and the greatest value on each axis of some positions, not counting NaN. An axis with
 * no value has positive infinity as its least and negative infinity as its greatest, as in
 * GeoArrow.
 *
 * @param minX the least X
 * @param minY the least Y
 * @param maxX the greatest X
 * @param maxY the greatest Y
 * @param minZ the least Z
 * @param maxZ the greatest Z
 * @param minM the least M
 * @param maxM the greatest M
 */
public record Bounds(
    double minX,
    double minY,
    double maxX,
    double maxY,
    double minZ,
    double maxZ,
    double minM,
    double maxM) {
  static Bounds of(Extent extent) {
    return new Bounds(
        extent.minX,
        extent.minY,
        extent.maxX,
        extent.maxY,
        extent.minZ,
        extent.maxZ,
        extent.minM,
        extent.maxM);
  }

  /** Tells whether there was no position. */
  public boolean isEmpty() {
    return minX > maxX || minY > maxY;
  }

  /** Returns a record's usual text, with digits that are the same on every runtime. */
  @Override
  public String toString() {
    String[] names = {"minX", "minY", "maxX", "maxY", "minZ", "maxZ", "minM", "maxM"};
    double[] values = {minX, minY, maxX, maxY, minZ, maxZ, minM, maxM};
    StringJoiner text = new StringJoiner(", ", "Bounds[", "]");
    for (int i = 0; i < names.length; i++) {
      text.add(names[i] + "=" + Values.text(values[i]));
    }
    return text.toString();
  }
}
