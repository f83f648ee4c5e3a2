package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.field;

import dev.sagitta.geo.Bounds;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.Geometry.Dimensions;
import dev.sagitta.geo.Geometry.Kind;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Finds the bounds of a WKB column of a million positions. JTS's {@code WKBReader} gets each value
 * as an array that exists already.
 */
public class GeometryBenchmark extends BaseBenchmark {
  private static final int POSITIONS = 1_000_000;
  private static final int BATCH_ROWS = 1 << 16;

  /** One makes points, and more make polygons. */
  @Param({"1", "5", "200"})
  public int vertices;

  private Column column;
  private List<byte[]> values;

  @Setup
  public void setUp() {
    SplittableRandom random = new SplittableRandom(1);
    values = Stream.generate(() -> geometry(random).toWkb()).limit(POSITIONS / vertices).toList();
    Table table =
        tableBuilder()
            .column(field("g", binary()).withExtension("geoarrow.wkb", "{}"), values)
            .build();
    column = tableFromIPC(tableToIPC(table.rechunk(BATCH_ROWS))).column(0);
  }

  private Geometry geometry(SplittableRandom random) {
    double x = random.nextDouble(-170, 170);
    double y = random.nextDouble(-80, 80);
    if (vertices == 1) {
      return Geometry.point(x, y);
    }
    double[] ring = new double[2 * vertices];
    for (int i = 0; i < vertices; i++) {
      double angle = 2 * Math.PI * (i % (vertices - 1)) / (vertices - 1);
      ring[2 * i] = x + Math.cos(angle);
      ring[2 * i + 1] = y + Math.sin(angle);
    }
    return Geometry.of(Kind.POLYGON, List.of(Geometry.of(Kind.LINE_STRING, Dimensions.XY, ring)));
  }

  @Benchmark
  @Title("Bounds of a WKB column, {vertices} positions a row")
  public List<Double> boundsSagitta() {
    Bounds bounds = Geometries.bounds(column);
    return List.of(bounds.minX(), bounds.minY(), bounds.maxX(), bounds.maxY());
  }

  @Benchmark
  public List<Double> boundsJts() throws ParseException {
    WKBReader reader = new WKBReader();
    Envelope bounds = new Envelope();
    for (byte[] value : values) {
      bounds.expandToInclude(reader.read(value).getEnvelopeInternal());
    }
    return List.of(bounds.getMinX(), bounds.getMinY(), bounds.getMaxX(), bounds.getMaxY());
  }
}
