package dev.sagitta.jdbc;

import static dev.sagitta.jdbc.Database.Product.DUCKDB;
import static dev.sagitta.jdbc.Database.Product.H2;
import static dev.sagitta.jdbc.Database.Product.SQLITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.jdbc.Database.Product;
import dev.sagitta.table.Table;
import dev.sagitta.type.Field;
import dev.sagitta.type.ListType;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads each type in types.csv from each database, alone and in arrays, and writes it back. */
class TypesTest {
  record Case(Product product, String type, String expression, String arrowType, String value) {}

  static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (InputStream in = TypesTest.class.getResourceAsStream("types.csv")) {
      for (String line : new String(in.readAllBytes(), UTF_8).split("\n")) {
        String[] cells = line.split(" \\| ");
        for (Product product : Product.values()) {
          if (!line.startsWith("#") && cells[0].indexOf(product.name().charAt(0)) >= 0) {
            cases.add(new Case(product, cells[1], cells[2], cells[3], cells[4].replace("\"", "")));
          }
        }
      }
    }
    return cases;
  }

  static List<Case> casesWithArrays() throws IOException {
    // PostgreSQL's driver cannot read an array of oids that comes in binary.
    return cases().stream()
        .filter(
            each -> each.product != SQLITE && !each.product.isMariaDb() && !each.type.equals("OID"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aValueIsReadAndWrittenExactly(Case given) throws SQLException {
    try (Database database = new Database(given.product)) {
      database.store(given.type, given.expression);

      Table table = database.read("SELECT v FROM t");

      assertThat(describe(table.schema().field("v"))).isEqualTo(given.arrowType);
      assertThat(table.column("v").toList(Object.class))
          .map(TypesTest::text)
          .containsExactly(given.value, null);
      assertWrittenBack(database, table);
    }
  }

  @ParameterizedTest
  @MethodSource("casesWithArrays")
  void anArrayIsReadAndWrittenExactly(Case given) throws SQLException {
    try (Database database = new Database(given.product)) {
      String item = "CAST(" + given.expression + " AS " + given.type + ")";
      database.store(
          given.type + (given.product == H2 ? " ARRAY" : "[]"), "ARRAY[" + item + ", NULL]");
      if (given.product == DUCKDB && given.type.startsWith("TIMESTAMP_")) {
        assertThatThrownBy(() -> database.read("SELECT v FROM t"))
            .isInstanceOf(SQLFeatureNotSupportedException.class);
        return;
      }

      Table table = database.read("SELECT v FROM t");

      assertThat(describe(((ListType) table.column("v").type()).item())).isEqualTo(given.arrowType);
      assertThat((List<?>) table.row(0).get("v"))
          .map(TypesTest::text)
          .containsExactly(given.value, null);
      assertThat(table.row(1).get("v")).isNull();
      assertWrittenBack(database, table);
    }
  }

  private static void assertWrittenBack(Database database, Table table) throws SQLException {
    database.execute("DELETE FROM t");
    database.write("INSERT INTO t VALUES (?)", table);
    assertThat(database.read("SELECT v FROM t").column("v")).isEqualTo(table.column("v"));
  }

  private static String describe(Field field) {
    return field.type() + (field.extensionName() == null ? "" : " " + field.extensionName());
  }

  private static String text(Object value) {
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    } else if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    return value == null ? null : value.toString();
  }
}
