package dev.sagitta.table.internal.geo;

/** The least and greatest value on each axis of the positions that were added. NaN is left out. */
public final class Extent {
  /** The longitude at which east meets west. */
  static final double ANTIMERIDIAN = 180;

  public double minX = Double.POSITIVE_INFINITY;
  public double minY = Double.POSITIVE_INFINITY;
  public double minZ = Double.POSITIVE_INFINITY;
  public double minM = Double.POSITIVE_INFINITY;
  public double maxX = Double.NEGATIVE_INFINITY;
  public double maxY = Double.NEGATIVE_INFINITY;
  public double maxZ = Double.NEGATIVE_INFINITY;
  public double maxM = Double.NEGATIVE_INFINITY;

  /** Creates an extent of no positions. */
  public Extent() {}

  /**
   * Adds the positions of a geometry. A box that crosses the antimeridian reaches both ends of X.
   */
  public void add(Shape shape) {
    if (shape.type == Shape.BOX) {
      add(shape.standard());
      addBoxRanges(shape);
      return;
    }
    for (int point = 0; point < shape.ownPoints(); point++) {
      addXy(shape.x(point), shape.y(point));
      addZ(shape.z(point));
      addM(shape.m(point));
    }
    for (Shape part : shape.parts) {
      add(part);
    }
  }

  /** Adds a box's ranges of Z and M. An empty range runs from infinity down to its negative. */
  private void addBoxRanges(Shape box) {
    for (int corner = 0; corner < 2; corner++) {
      addZ(box.z(0) <= box.z(1) ? box.z(corner) : Double.NaN);
      addM(box.m(0) <= box.m(1) ? box.m(corner) : Double.NaN);
    }
  }

  // Math.min and Math.max would let a NaN in, and these branches are nearly always predicted.
  void addXy(double x, double y) {
    if (x < minX) {
      minX = x;
    }
    if (x > maxX) {
      maxX = x;
    }
    if (y < minY) {
      minY = y;
    }
    if (y > maxY) {
      maxY = y;
    }
  }

  void addZ(double z) {
    minZ = z < minZ ? z : minZ;
    maxZ = z > maxZ ? z : maxZ;
  }

  void addM(double m) {
    minM = m < minM ? m : minM;
    maxM = m > maxM ? m : maxM;
  }
}
