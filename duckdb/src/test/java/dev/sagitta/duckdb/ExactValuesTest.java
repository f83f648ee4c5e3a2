package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Table;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that DuckDB's default export or import would change. */
class ExactValuesTest extends WithDatabase {
  private static final String GREATEST = "340282366920938463463374607431768211455";

  /** An expression around a value, and the text of the result around the value's. */
  static Stream<Arguments> nestings() {
    return Stream.of(
        Arguments.of("%s", "%s"),
        Arguments.of("[NULL, %s]", "[null, %s]"),
        Arguments.of("array_value(%s)", "[%s]"),
        Arguments.of("union_value(u := %s)", "%s"),
        Arguments.of("map([1.5], [[%s]])", "{1.5=[%s]}"),
        Arguments.of("map([%s], [1])", "{%s=1}"),
        Arguments.of(
            "{'a BIT, (\"': 'x,)'::ENUM('x,)', 'y''z'), 'bit': 1::HUGEINT, 'c': [{'d': %s}]}",
            "{a BIT, (\"=x,), bit=1, c=[{d=%s}]}"));
  }

  @ParameterizedTest
  @MethodSource("nestings")
  void unsignedHugeIntegersAndBitsAreExact(String around, String text) throws SQLException {
    assertThat(valueOf(around, GREATEST + "::UHUGEINT")).hasToString(text.formatted(GREATEST));
    assertThat(valueOf(around, "'0010110'::BIT")).hasToString(text.formatted("0010110"));
  }

  @ParameterizedTest
  @MethodSource("nestings")
  void aTimeWithAnOffsetNeedsTheLosslessExport(String around, String text) throws SQLException {
    String time = "'12:30:00+05:45'::TIMETZ";
    assertThatThrownBy(() -> valueOf(around, time))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("column \"c\"", "arrow_lossless_conversion");

    database.execute("SET arrow_lossless_conversion = true");
    assertThat(valueOf(around, time)).hasToString(text.formatted("12:30+05:45"));
  }

  private Object valueOf(String around, String value) throws SQLException {
    return database.read("SELECT " + around.formatted(value) + " AS c").row(0).get(0);
  }

  @ParameterizedTest
  @ValueSource(longs = {2_562_048, 640_000_000, 1_280_722_615, 1_921_000_000, 2_562_000_000L})
  void anIntervalThatOverflowsIsRefused(long hours) {
    for (long seconds : new long[] {hours * 3600, -hours * 3600 + 1}) {
      assertThatThrownBy(() -> valueOf("[%s]", "to_microseconds(" + seconds + "000000)"))
          .isInstanceOf(SQLException.class)
          .hasMessageContainingAll("column \"c\"", "cast it to VARCHAR");
    }
  }

  @Test
  void aLongIntervalThatFitsIsExact() throws SQLException {
    Table table = database.read("SELECT to_microseconds(9000000000123456)");

    assertThat(table.row(0).get(0, Duration.class))
        .isEqualTo(Duration.ofSeconds(9_000_000_000L, 123_456_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "[%s]", "{'a': %s}"})
  void aUuidAmongStringViewsIsRightOrRefused(String around) throws SQLException {
    database.execute("SET arrow_output_version = '1.4'; SET produce_arrow_string_view = true");
    String uuid = "00112233-4455-6677-8899-aabbccddeeff";
    String sql = "SELECT " + around.formatted("'" + uuid + "'::UUID") + " AS c FROM range(70000)";

    if (Database.is("1.4")) {
      assertThatThrownBy(() -> database.read(sql))
          .isInstanceOf(SQLException.class)
          .hasMessageContainingAll("column \"c\"", "produce_arrow_string_view");
    } else {
      assertThat(database.read(sql).column(0).toList(Object.class))
          .hasSize(70_000)
          .allMatch(value -> value.toString().contains(uuid));
    }
  }

  @Test
  void aDecimalWhoseScaleSqlLacksKeepsItsValue() throws SQLException {
    Table table =
        tableBuilder()
            .column("a", Arrays.asList(new BigDecimal("999E+2"), null), decimal128(3, -2))
            .column(
                "b", List.of(List.of(new BigDecimal("0.00012")), List.of()), list(decimal128(2, 5)))
            .build();
    DuckDb.register(database.connection, "t", table);

    assertThat(database.strings("SELECT a FROM t")).containsExactly("99900", null);
    assertThat(database.read("SELECT b FROM t").row(0).get(0)).hasToString("[0.00012]");
    Table wide = tableBuilder().column("w", List.of(BigDecimal.TEN), decimal128(38, -1)).build();
    assertThatThrownBy(() -> DuckDb.register(database.connection, "t", wide))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("column \"w\"", "at most 38 digits");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1.3.2", "v0.10.3", "v1.6.0", "v1.5.0-dev77", "unknown"})
  void aDriverWhoseLayoutIsUnknownIsRefusedByName(String version) {
    assertThatThrownBy(() -> DriverVersion.parse(version))
        .isInstanceOf(SQLFeatureNotSupportedException.class)
        .hasMessageContainingAll("1.4, 1.5 and 2.0", version);
  }

  @Test
  void nothingIsWrittenIntoALaterDriver() throws SQLException {
    assertThat(DriverVersion.parse("v1.5.6").hidesCuts()).isTrue();
    assertThat(DriverVersion.parse("v2.1.0").hidesCuts()).isFalse();
  }
}
