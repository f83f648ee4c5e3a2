package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.build.ColumnBuilder;
import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds Sagitta's casts against DuckDB's on seeded random values. DuckDB always rounds, so each
 * comparison names the mode that it uses for those types.
 */
class CastAgreementTest extends WithDatabase {
  private static final int ROWS = 300;

  private record SqlType(String name, DataType type) {}

  private static final List<SqlType> EXACT =
      List.of(
          new SqlType("TINYINT", int8()),
          new SqlType("SMALLINT", int16()),
          new SqlType("INTEGER", int32()),
          new SqlType("BIGINT", int64()),
          new SqlType("UTINYINT", uint8()),
          new SqlType("UINTEGER", uint32()),
          new SqlType("UBIGINT", uint64()),
          new SqlType("DECIMAL(9,2)", decimal(9, 2)),
          new SqlType("DECIMAL(18,6)", decimal(18, 6)),
          new SqlType("DECIMAL(38,10)", decimal(38, 10)));
  private static final SqlType TEXT = new SqlType("VARCHAR", utf8());

  /**
   * Checks that each value casts to what DuckDB makes of it, and is refused where DuckDB refuses.
   */
  private void expectAgreement(Column source, SqlType to, RoundingMode rounding)
      throws SQLException {
    DuckDb.register(database.connection, "source", Table.of(List.of(source.withName("x"))));
    Column theirs = database.read("SELECT TRY_CAST(x AS " + to.name + ") FROM source").column(0);
    assertThat(theirs.length()).isEqualTo(source.length());
    assertThat(theirs.count()).as("some values of %s fit %s", source.type(), to.name).isPositive();

    for (int row = 0; row < source.length(); row++) {
      Object ours;
      try {
        ours = source.slice(row, row + 1).cast(to.type, rounding).get(0);
      } catch (ConversionException e) {
        ours = null;
      }
      assertThat(ours)
          .as("%s from %s to %s", source.get(row), source.type(), to.name)
          .isEqualTo(theirs.get(row));
    }
  }

  private static Column numbers(SqlType type, Random random) {
    int scale = type.type instanceof DecimalType decimal ? decimal.scale() : 0;
    ColumnBuilder column = columnBuilder(type.type).appendNull();
    while (column.length() < ROWS) {
      BigInteger digits = new BigInteger(1 + random.nextInt(100), random);
      try {
        column.append(new BigDecimal(random.nextBoolean() ? digits : digits.negate(), scale));
      } catch (ConversionException e) {
        continue; // The type does not hold it.
      }
    }
    return column.build();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void integersDecimalsAndTheirText(long seed) throws SQLException {
    Random random = new Random(seed);
    for (SqlType from : EXACT) {
      Column source = numbers(from, random);
      expectAgreement(source, TEXT, RoundingMode.UNNECESSARY);
      for (SqlType to : EXACT) {
        expectAgreement(source, to, RoundingMode.HALF_UP);
      }
      expectAgreement(source.cast(utf8()), EXACT.get(3), RoundingMode.HALF_UP);
      expectAgreement(source.cast(utf8()), EXACT.get(8), RoundingMode.HALF_UP);
      expectAgreement(
          source.cast(utf8()), new SqlType("DOUBLE", float64()), RoundingMode.HALF_EVEN);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void floats(long seed) throws SQLException {
    Random random = new Random(seed);
    Column eighths =
        columnFromArray(
            random.ints(ROWS).mapToDouble(n -> (n >> random.nextInt(32)) / 8.0).toArray());
    Column any =
        columnFromArray(
            random
                .doubles(ROWS, -1, 1)
                .map(d -> Math.scalb(d, random.nextInt(280) - 140))
                .toArray());

    for (SqlType to : EXACT.subList(0, 4)) {
      expectAgreement(eighths, to, RoundingMode.HALF_EVEN);
    }
    expectAgreement(eighths, EXACT.get(7), RoundingMode.HALF_UP);
    expectAgreement(any, new SqlType("FLOAT", float32()), RoundingMode.HALF_EVEN);
    expectAgreement(
        numbers(EXACT.get(3), random), new SqlType("DOUBLE", float64()), RoundingMode.HALF_EVEN);
    expectAgreement(
        numbers(EXACT.get(6), random), new SqlType("FLOAT", float32()), RoundingMode.HALF_EVEN);
    expectAgreement(
        numbers(EXACT.get(7), random), new SqlType("DOUBLE", float64()), RoundingMode.HALF_EVEN);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void timesAndTheirText(long seed) throws SQLException {
    Random random = new Random(seed);
    SqlType date = new SqlType("DATE", date32());
    SqlType micros = new SqlType("TIMESTAMP", timestamp(MICROSECOND));
    SqlType zoned = new SqlType("TIMESTAMPTZ", timestamp(MICROSECOND, "UTC"));
    long[] counts = random.longs(ROWS, -(1L << 54), 1L << 54).toArray();
    Column timestamps = columnFromArray(counts, micros.type);
    Column inOslo =
        columnFromArray(
            random.longs(ROWS, 0, 1L << 50).toArray(), timestamp(MICROSECOND, "Europe/Oslo"));
    Column times =
        columnFromArray(random.longs(ROWS, 0, 86_400_000_000L).toArray(), time(MICROSECOND));

    expectAgreement(timestamps, date, RoundingMode.FLOOR);
    expectAgreement(
        timestamps, new SqlType("TIMESTAMP_MS", timestamp(MILLISECOND)), RoundingMode.HALF_UP);
    expectAgreement(
        timestamps.cast(date32(), RoundingMode.FLOOR), micros, RoundingMode.UNNECESSARY);
    expectAgreement(timestamps.cast(date32(), RoundingMode.FLOOR), TEXT, RoundingMode.UNNECESSARY);
    expectAgreement(timestamps.cast(utf8()), micros, RoundingMode.UNNECESSARY);
    expectAgreement(inOslo.cast(utf8()), zoned, RoundingMode.UNNECESSARY);
    expectAgreement(
        times.cast(utf8()), new SqlType("TIME", times.type()), RoundingMode.UNNECESSARY);
    expectAgreement(textByDuckDb(timestamps), micros, RoundingMode.UNNECESSARY);
    database.execute("SET TimeZone = 'Europe/Oslo'");
    expectAgreement(textByDuckDb(inOslo), zoned, RoundingMode.UNNECESSARY);
    expectAgreement(inOslo, date, RoundingMode.FLOOR);
  }

  @Test
  void uuidsAndNestedValues() throws SQLException {
    Random random = new Random(1);
    Column ids =
        columnFromValues(
            Stream.generate(() -> new UUID(random.nextLong(), random.nextLong()))
                .limit(ROWS)
                .toList());
    Column lists =
        columnFromValues(
            Stream.generate(() -> random.ints(random.nextInt(4), -100, 100).toArray())
                .limit(ROWS)
                .toList());

    expectAgreement(ids, TEXT, RoundingMode.UNNECESSARY);
    expectAgreement(lists, new SqlType("VARCHAR[]", list(utf8())), RoundingMode.UNNECESSARY);
    expectAgreement(
        lists, new SqlType("DOUBLE[2]", fixedSizeList(float64(), 2)), RoundingMode.UNNECESSARY);
  }

  private Column textByDuckDb(Column source) throws SQLException {
    DuckDb.register(database.connection, "source", Table.of(List.of(source.withName("x"))));
    return database.read("SELECT CAST(x AS VARCHAR) FROM source").column(0);
  }
}
