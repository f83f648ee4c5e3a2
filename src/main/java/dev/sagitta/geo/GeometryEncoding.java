package dev.sagitta.geo;

/** How a column stores its geometries. */
public enum GeometryEncoding {
  /** Well-known binary, which holds every geometry and which the most tools read. */
  WKB,
  /** Well-known text. */
  WKT,
  /**
   * GeoArrow's native layouts, with an array for each axis. GeoArrow recommends this of the two.
   */
  SEPARATED,
  /** GeoArrow's native layouts, with the ordinates of each position side by side in one array. */
  INTERLEAVED
}
