package dev.sagitta.jdbc;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.TimeUnit.MICROSECOND;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.jdbc.Database.Product;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What MariaDB holds and Java's classes do not, through each driver and protocol. */
@ParameterizedClass
@EnumSource(value = Product.class, names = "M.*", mode = EnumSource.Mode.MATCH_ALL)
class MariaDbTest {
  private static final String ALL = "SELECT v FROM t";
  private static final String INSERT = "INSERT INTO t VALUES (?)";

  @Parameter Product product;
  private Database database;

  @BeforeEach
  void open() throws SQLException {
    database = new Database(product);
  }

  @AfterEach
  void close() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  /** Stores a value that is refused by default, and returns it as read with a chosen type. */
  private Object refusedUnless(DataType chosen, String type, String value) throws SQLException {
    database.execute("DROP TABLE IF EXISTS t");
    database.store(type, value);
    assertThatThrownBy(() -> database.read(ALL))
        .as(type + " " + value)
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("column \"v\"", "withType");
    Table table = database.read(ALL, JdbcOptions.defaults().withType("v", chosen));
    assertThat(table.row(1).get(0)).isNull();
    return table.row(0).get(0);
  }

  @Test
  void aTimeOutsideTheDayIsADuration() throws SQLException {
    DataType elapsed = duration(MICROSECOND);

    assertThat(refusedUnless(elapsed, "TIME", "'25:30'")).isEqualTo(Duration.ofMinutes(1530));
    assertThat(refusedUnless(elapsed, "TIME", "'-01:00'")).isEqualTo(Duration.ofHours(-1));
    assertThat(refusedUnless(elapsed, "TIME(1)", "'-00:00:01.5'"))
        .isEqualTo(Duration.ofMillis(-1500));
    assertThat(refusedUnless(elapsed, "TIME", "'-49:00'")).isEqualTo(Duration.ofHours(-49));
    assertThat(refusedUnless(utf8(), "TIME", "'838:59:59'")).isEqualTo("838:59:59");
  }

  @Test
  void aBooleanThatIsNeitherIsANumber() throws SQLException {
    assertThat(refusedUnless(int8(), "TINYINT(1)", "5")).isEqualTo((byte) 5);
    assertThat(refusedUnless(int8(), "BOOLEAN", "-1")).isEqualTo((byte) -1);
  }

  @Test
  void aZeroDateIsText() throws SQLException {
    database.execute("SET sql_mode = ''");

    assertThat(refusedUnless(utf8(), "DATE", "'0000-00-00'")).isEqualTo("0000-00-00");
    assertThat(refusedUnless(utf8(), "DATETIME", "'0000-00-00'")).isEqualTo("0000-00-00 00:00:00");
    assertThat(refusedUnless(utf8(), "TIMESTAMP NULL", "0")).isEqualTo("0000-00-00 00:00:00");
    assertThat(refusedUnless(utf8(), "DATETIME", "'2021-00-00'")).isEqualTo("2021-00-00 00:00:00");
  }

  @Test
  void aFloatComesWholeOrIsRefused() throws SQLException {
    if (product.name().endsWith("BINARY")) {
      database.store("FLOAT", "16777216");
      assertThat(database.read(ALL).row(0).get(0)).isEqualTo(16777216f);
    } else {
      assertThat(refusedUnless(float32(), "FLOAT", "16777216")).isEqualTo(16777200f);
    }
    database.execute("DELETE FROM t");
    float[] floats = {16777215, 0.1f, Float.MAX_VALUE};
    database.write(INSERT, tableBuilder().column("v", floats).build());

    assertThat(database.read("SELECT CAST(v AS DOUBLE) FROM t").column(0).toDoubleArray())
        .containsExactly(floats[0], floats[1], floats[2]);
  }

  @Test
  void anInstantIsStoredAsThatInstantInAnySession() throws SQLException {
    Instant instant = Instant.parse("2021-10-31T00:30:00Z");
    database.execute("CREATE TABLE t (v TIMESTAMP NULL)");
    for (String zone : List.of("SYSTEM", "+05:45", "-03:30")) {
      database.execute("SET time_zone = '" + zone + "'");
      database.write(INSERT, tableBuilder().column("v", List.of(instant)).build());
    }

    assertThat(database.read("SELECT unix_timestamp(v) FROM t").column(0).toLongArray())
        .hasSize(3)
        .containsOnly(instant.getEpochSecond());
  }

  @Test
  void aUuidIsWrittenAsItsText() throws SQLException {
    UUID id = UUID.fromString("f0000000-0000-4001-8000-000000000002");
    database.execute("CREATE TABLE t (a UUID, b TEXT)");
    List<UUID> ids = Arrays.asList(id, null);
    database.write(
        "INSERT INTO t VALUES (?, ?)", tableBuilder().column("a", ids).column("b", ids).build());

    Table table = database.read("SELECT * FROM t");
    assertThat(table.row(0).toMap().values()).map(Object::toString).containsOnly(id.toString());
    assertThat(table.row(1).toMap().values()).containsOnlyNulls();
  }
}
