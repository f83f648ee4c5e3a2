package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableFromIPC;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.Types;
import dev.sagitta.variant.Variant;
import dev.sagitta.variant.Variants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.PythonUserDefinedType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every Spark type is written so that Spark, Sagitta and arrow-java read it back. */
class SparkTypesTest extends SparkCase {
  private static final String POINT = "unhex('0101000000000000000000F03F0000000000000040')";
  private static final String POINT_BYTES =
      "[1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, -16, 63, 0, 0, 0, 0, 0, 0, 0, 64]";

  /** A column's name, a value in Spark's SQL, and how arrow-java prints the value that it reads. */
  private record Sample(String name, String sql, String inArrowJava) {}

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("void", "NULL", "null"),
          new Sample("boolean", "true", "true"),
          new Sample("byte", "-128Y", "-128"),
          new Sample("short", "-32768S", "-32768"),
          new Sample("int", "2147483647", "2147483647"),
          new Sample("long", "9223372036854775807L", "9223372036854775807"),
          new Sample("float", "float('NaN')", "NaN"),
          new Sample("double", "-0.1D", "-0.1"),
          new Sample("decimal", "-19.99BD", "-19.99"),
          new Sample("wide", "9".repeat(30) + ".12345678BD", "9".repeat(30) + ".12345678"),
          new Sample("string", "'Tromsø 🌍'", "Tromsø 🌍"),
          new Sample("collated", "'Oslo' COLLATE UTF8_LCASE", "Oslo"),
          new Sample("binary", "X'00FF'", "[0, -1]"),
          new Sample("date", "DATE '1500-03-01'", "-171605"),
          new Sample("time", "cast('23:59:59.25' AS time(2))", "1970-01-01T23:59:59.250"),
          new Sample("fineTime", "cast('00:00:01.000000001' AS time(9))", "1000000001"),
          new Sample("timestamp", "TIMESTAMP '1969-12-31 23:59:59.999999Z'", "-1"),
          new Sample(
              "local", "TIMESTAMP_NTZ '2024-02-29 12:00:00.000001'", "2024-02-29T12:00:00.000001"),
          new Sample("nanos", "cast('1969-12-31 23:59:59.999999999' AS timestamp_ltz(9))", "-1"),
          new Sample(
              "localNanos",
              "cast('2024-02-29 12:00:00.1234567' AS timestamp_ntz(7))",
              "2024-02-29T12:00:00.123456700"),
          new Sample("months", "INTERVAL '1-2' YEAR TO MONTH", "P14M"),
          new Sample("years", "INTERVAL '2' YEAR", "P24M"),
          new Sample("duration", "INTERVAL '1 00:00:00.000001' DAY TO SECOND", "PT24H0.000001S"),
          new Sample("hours", "INTERVAL '3' HOUR", "PT3H"),
          new Sample("array", "array(1, NULL)", "[1,null]"),
          new Sample("embedding", "array(0.5F, 1F)", "[0.5,1.0]"),
          new Sample("floats", "array(0.5F, NULL)", "[0.5,null]"),
          new Sample(
              "map",
              "map('a', array('b'), 'c', NULL)",
              "[{\"key\":\"a\",\"value\":[\"b\"]},{\"key\":\"c\"}]"),
          new Sample("struct", "named_struct('a', 1, 'b', 'c')", "{\"a\":1,\"b\":\"c\"}"),
          new Sample("variant", "parse_json('7')", "{\"metadata\":\"AQAA\",\"value\":\"DAc=\"}"),
          new Sample("geometry", "st_geomfromwkb(" + POINT + ")", POINT_BYTES),
          new Sample("projected", "st_geomfromwkb(" + POINT + ", 3857)", POINT_BYTES),
          new Sample("geography", "st_geogfromwkb(" + POINT + ")", POINT_BYTES),
          new Sample(
              "anySrid",
              "cast(st_geomfromwkb(" + POINT + ", 3857) AS geometry(any))",
              "{\"srid\":3857,\"wkb\":\"AQEAAAAAAAAAAADwPwAAAAAAAABA\"}"),
          new Sample("userDefined", "celsius(21.5D)", "21.5"));

  private Path out;

  @BeforeEach
  void prepare() {
    out = folder.resolve("out");
    turnOnOptionalTypes();
    spark.udf().register("celsius", udf((UDF1<Double, Celsius>) Celsius::new, new Celsius.Type()));
  }

  /** Returns a row of all samples, a row of nulls, and the samples again. */
  private Dataset<Row> samples(String wrapper) {
    String columns =
        SAMPLES.stream()
            .map(
                sample ->
                    wrapper.formatted("IF(id = 1, NULL, " + sample.sql() + ")")
                        + " AS "
                        + sample.name())
            .collect(joining(", "));
    return spark.sql("SELECT " + columns + " FROM range(0, 3, 1, 1)");
  }

  /** Returns Spark's own binary rows, which are equal only if every value is. */
  private static List<InternalRow> binaryRows(Dataset<Row> rows) {
    return List.of(rows.queryExecution().executedPlan().executeCollect());
  }

  private Path onlyFile() throws IOException {
    return out.resolve(dataFiles(out).get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s",
        "array(%s)",
        "named_struct('a', %s)",
        "map(1, array(named_struct('a', %s)))"
      })
  void sparkReadsBackTheSameTypesAndValues(String wrapper) {
    Dataset<Row> written = samples(wrapper);
    written.write().format("arrow").option("batchRows", 2).save(out.toString());

    Dataset<Row> read = read(out);

    assertThat(read.schema()).isEqualTo(written.schema().asNullable());
    assertThat(binaryRows(read)).hasSize(3).isEqualTo(binaryRows(written));
  }

  @Test
  void theValuesAreTheSameWithoutGeneratedCode() {
    Dataset<Row> written = samples("named_struct('a', %s)");
    written.write().format("arrow").save(out.toString());
    List<InternalRow> expected = binaryRows(written);
    spark.conf().set("spark.sql.codegen.wholeStage", false);

    assertThat(binaryRows(read(out))).isEqualTo(expected);
  }

  /**
   * Spark's {@code save} refuses calendar intervals for every file format. An insert takes them.
   */
  private void insert(String query) throws IOException {
    Dataset<Row> rows = spark.sql(query);
    Files.createDirectories(out);
    reader().schema(rows.schema()).load(out.toString()).createOrReplaceTempView("target");
    rows.write().insertInto("target");
  }

  @Test
  void aCalendarIntervalMakesTheRoundTripThroughAnInsert() throws IOException {
    insert("SELECT make_interval(0, 1, 0, 2, 0, 0, 3.000001) AS x");

    assertThat(read(out).schema().catalogString()).isEqualTo("struct<x:interval>");
    assertThat(lines(read(out))).containsExactly("1 months 2 days 3.000001 seconds");
    assertThat(inArrowJava("file")).containsExactly(entry("x", List.of("P1M2D PT3.000001S")));
    assertFailure(() -> insert("SELECT make_interval(0, 0, 0, 0, 3000000) AS x"))
        .contains("column \"x\"", "292 years");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"TIME '12:00' | 12:00:00", "make_interval(0, 1) | 1 months"})
  void anAwkwardMemberReachesCodeThatSparkInterprets(String value, String text) throws IOException {
    insert("SELECT named_struct('a', " + value + ") AS x");

    assertThat(lines(read(out).selectExpr("transform(array(1), i -> x.a)[0] AS a")))
        .containsExactly(text);
    assertThat(lines(read(out).selectExpr("array(x) AS copied")))
        .containsExactly("[{" + text + "}]");
  }

  @ParameterizedTest
  @CsvSource({"file, none", "file, zstd", "stream, lz4"})
  void arrowJavaReadsEveryValue(String format, String compression) throws IOException {
    samples("%s")
        .write()
        .format("arrow")
        .option("ipcFormat", format)
        .option("compression", compression)
        .save(out.toString());
    Map<String, List<String>> expected = new TreeMap<>();
    SAMPLES.forEach(s -> expected.put(s.name(), List.of(s.inArrowJava(), "null", s.inArrowJava())));

    assertThat(inArrowJava(format)).containsExactlyEntriesOf(expected);
  }

  /** Returns the values of each column as arrow-java prints them. */
  private Map<String, List<String>> inArrowJava(String format) throws IOException {
    Map<String, List<String>> found = new TreeMap<>();
    try (RootAllocator allocator = new RootAllocator();
        ArrowReader reader = arrowJava(format, allocator)) {
      while (reader.loadNextBatch()) {
        for (FieldVector vector : reader.getVectorSchemaRoot().getFieldVectors()) {
          for (int row = 0; row < vector.getValueCount(); row++) {
            found
                .computeIfAbsent(vector.getName(), name -> new ArrayList<>())
                .add(text(vector.getObject(row)));
          }
        }
      }
    }
    return found;
  }

  private ArrowReader arrowJava(String format, RootAllocator allocator) throws IOException {
    return format.equals("file")
        ? new ArrowFileReader(
            Files.newByteChannel(onlyFile()), allocator, CommonsCompressionFactory.INSTANCE)
        : new ArrowStreamReader(
            Files.newInputStream(onlyFile()), allocator, CommonsCompressionFactory.INSTANCE);
  }

  private static String text(Object value) {
    return value instanceof byte[] bytes ? Arrays.toString(bytes) : String.valueOf(value);
  }

  @Test
  void theFileIsStrictlyValidAndItsExtensionTypesAreTheStandardOnes() throws IOException {
    samples("%s").write().format("arrow").save(out.toString());

    Table table =
        tableFromIPC(onlyFile(), ReadOptions.defaults().withValidation(Validation.STRICT));

    assertThat(Variants.decode(table.column("variant")).get(0, Variant.class).toJson())
        .isEqualTo("7");
    assertThat(Geometries.decode(table).column("geography").get(0)).isEqualTo(Geometry.point(1, 2));
    assertThat(Geometries.crs(table.column("projected"))).isEqualTo("EPSG:3857");
    assertThat(table.schema().field("int").metadata().isEmpty()).isTrue();
  }

  @Test
  void aTypeThatPythonDefinedIsReadAsItsStorage() {
    DataType pickled = new PythonUserDefinedType(DataTypes.DoubleType, "units.Celsius", "cGlja2xl");
    spark
        .range(1)
        .select(lit(null).cast(pickled).as("x"))
        .write()
        .format("arrow")
        .save(out.toString());

    assertThat(read(out).schema().apply("x").dataType()).isEqualTo(DataTypes.DoubleType);
  }

  @Test
  void aColumnKeepsItsMetadata() {
    var metadata = new MetadataBuilder().putString("comment", "the key").build();
    spark.range(1).withMetadata("id", metadata).write().format("arrow").save(out.toString());

    assertThat(read(out).schema().apply("id").metadata()).isEqualTo(metadata);
  }

  @Test
  void charAndVarcharAreText() {
    spark.sql("CREATE TABLE codes (a char(3), b varchar(3)) USING arrow LOCATION '" + out + "'");
    try {
      spark.sql("INSERT INTO codes VALUES ('x', 'y')");

      assertThat(lines(spark.table("codes"))).containsExactly("x  |y");
      assertThat(lines(read(out))).containsExactly("x  |y");
    } finally {
      spark.sql("DROP TABLE codes");
    }
  }

  @Test
  void aNotedTypeGivesWayWhenItIsTurnedOffOrTheColumnHasChanged() throws IOException {
    samples("%s").select("time", "hours").limit(1).write().format("arrow").save(out.toString());
    Table table = tableFromIPC(onlyFile());
    Path changed =
        write("changed.arrow", Table.of(List.of(table.column("hours").cast(Types.int64()))));
    spark.conf().set("spark.sql.timeType.enabled", false);

    assertThat(lines(read(out).select("time"))).containsExactly("23:59:59.250");
    assertThat(read(changed).schema().catalogString()).isEqualTo("struct<hours:bigint>");
  }
}
