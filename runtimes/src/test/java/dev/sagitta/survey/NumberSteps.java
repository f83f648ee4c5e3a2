package dev.sagitta.survey;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.survey.Transcript.attempt;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static java.util.Collections.singletonList;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.geo.Bounds;
import dev.sagitta.geo.Geometry;
import dev.sagitta.table.Column;
import dev.sagitta.table.Tensor;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.DataType;
import dev.sagitta.variant.Variant;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Floats as text, and conversions between numbers. Android has a BigDecimal of its own. */
final class NumberSteps {
  private static final DataType[] TYPES = {
    int64(),
    uint64(),
    float16(),
    float32(),
    float64(),
    decimal(18, 2),
    decimal(76, 30),
    decimal(38, -5),
    utf8()
  };
  private static final RoundingMode[] ROUNDINGS = {
    RoundingMode.UNNECESSARY, RoundingMode.HALF_EVEN, RoundingMode.FLOOR
  };

  private NumberSteps() {}

  static void run(Transcript transcript) {
    Random random = new Random(1);
    double[] doubles = new double[20_000];
    float[] floats = new float[doubles.length];
    for (int i = 0; i < doubles.length; i++) {
      doubles[i] =
          i < 2100 ? Math.scalb(1.0, i - 1074) : Double.longBitsToDouble(random.nextLong());
      floats[i] = i < 280 ? Math.scalb(1f, i - 149) : Float.intBitsToFloat(random.nextInt());
    }
    transcript.note(
        "floats as CSV",
        () ->
            TextFormat.csv()
                .format(tableBuilder().column("d", doubles).column("f", floats).build()));

    transcript.note("2e23 in WKT", () -> Geometry.point(2e23, 1e-5).toWkt());
    transcript.note("2e23 in bounds", () -> Geometry.point(2e23, 1e-5).bounds().toString());
    transcript.note("2e23 in a variant", () -> Variant.of(2e23).toJson());
    transcript.note(
        "2e23 in a list",
        () -> columnFromValues(singletonList(singletonList(2e23))).get(0).toString());
    transcript.note(
        "2e23 in a tensor", () -> Tensor.of(singletonList(1), singletonList(2e23)).toString());
    transcript.note(
        "a sum beyond doubles",
        () -> columnFromValues(Arrays.asList(1.7e308, 1.1e308)).statistics().toString());
    transcript.note("bounds of NaN are equal", () -> bounds(Double.NaN).equals(bounds(Double.NaN)));
    transcript.note("bounds of both zeros are equal", () -> bounds(0.0).equals(bounds(-0.0)));

    for (Object number : numbers(random)) {
      transcript.note("converting " + ValueText.of(number), () -> conversionsOf(number));
    }
  }

  private static Bounds bounds(double minX) {
    return new Bounds(minX, 0, 0, 0, 0, 0, 0, 0);
  }

  private static List<Object> numbers(Random random) {
    List<Object> numbers =
        new ArrayList<>(
            Arrays.asList(
                2e23, 1e23, 2e-3, 0.1, 0.1f, -0.0, 1e-5, 1.0e10f, Long.MIN_VALUE, Long.MAX_VALUE));
    // The last lies just above the middle between two floats, so rounding it twice goes wrong.
    for (String text :
        "0 0.000 0E+3 -0.005 2E+23 -9223372036854775808 -92233720368547758.08 1.00000005960464477539062500001"
            .split(" ")) {
      numbers.add(new BigDecimal(text));
      numbers.add(text);
    }
    for (int i = 0; i < 100; i++) {
      BigInteger digits = new BigInteger(Long.toString(random.nextLong() >> random.nextInt(60)));
      numbers.add(new BigDecimal(digits.pow(1 + i % 2), random.nextInt(25)));
      numbers.add(Math.scalb(random.nextDouble(), random.nextInt(140) - 60));
      numbers.add(Math.scalb(random.nextFloat(), random.nextInt(80) - 30));
    }
    return numbers;
  }

  private static List<Object> conversionsOf(Object number) throws Exception {
    Column column = columnFromValues(singletonList(number));
    BuildOptions lenient = BuildOptions.defaults().withJsonValues(true);
    List<Object> results = new ArrayList<>();
    results.add(column.statistics().toString());
    results.add(attempt(() -> column.getDouble(0)));
    results.add(attempt(() -> column.getFloat(0)));
    results.add(attempt(() -> column.getLong(0)));
    for (DataType type : TYPES) {
      results.add(attempt(() -> columnBuilder(type).append(number).build().get(0)));
      results.add(
          attempt(() -> columnBuilder(field("", type), lenient).append(number).build().get(0)));
      for (RoundingMode rounding : ROUNDINGS) {
        results.add(attempt(() -> column.cast(type, rounding).get(0)));
      }
    }
    return results;
  }
}
