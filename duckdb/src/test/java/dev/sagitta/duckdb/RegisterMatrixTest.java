package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.testing.DuckDbText;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.RunEndType;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Registers each layout inside each other, with nulls at every level and more rows than DuckDB
 * scans at once. {@code -Dsagitta.matrix=full} does so around every kind of value.
 */
class RegisterMatrixTest {
  private static final int ROWS = 5000;

  private static Database database;

  /** A type, and a way to make values of it. */
  record Shape(Field field, Function<Random, Object> values) {
    Shape(DataType type, Function<Random, Object> values) {
      this(new Field("x", type), values);
    }

    Object orNull(Random random) {
      return random.nextInt(5) == 0 ? null : values.apply(random);
    }

    List<Object> several(Random random, int count) {
      return Stream.generate(() -> orNull(random)).limit(count).toList();
    }

    @Override
    public String toString() {
      return field.toString();
    }
  }

  @BeforeAll
  static void open() throws SQLException {
    database = new Database();
  }

  @AfterAll
  static void close() throws SQLException {
    database.close();
  }

  static List<Shape> shapes() {
    List<Shape> shapes = new ArrayList<>();
    for (Shape leaf : leaves()) {
      for (UnaryOperator<Shape> inner : wrappers()) {
        shapes.add(inner.apply(leaf));
        wrappers().forEach(outer -> shapes.add(outer.apply(inner.apply(leaf))));
      }
    }
    return shapes;
  }

  private static List<Shape> leaves() {
    Shape text = new Shape(utf8(), random -> "text ".repeat(random.nextInt(5)) + random.nextInt(9));
    Shape nothing = new Shape(nullType(), random -> null);
    if (!"full".equals(System.getProperty("sagitta.matrix"))) {
      return List.of(text, nothing);
    }
    Shape number = new Shape(int32(), random -> random.nextInt(100));
    List<Shape> leaves = new ArrayList<>();
    Collections.addAll(
        leaves,
        text,
        number,
        new Shape(utf8View(), text.values()),
        new Shape(bool(), Random::nextBoolean),
        nothing,
        new Shape(date64(), random -> LocalDate.ofEpochDay(random.nextInt(-50, 50))),
        new Shape(decimal128(4, 1), random -> BigDecimal.valueOf(random.nextInt(-50, 50), 1)),
        new Shape(field("x", int8()).withExtension("arrow.bool8", ""), Random::nextBoolean),
        new Shape(
            field("x", fixedSizeBinary(16)).withExtension("arrow.uuid", ""),
            random -> new UUID(1, random.nextInt(50))));
    wrappers().forEach(wrapper -> leaves.add(wrapper.apply(number)));
    return leaves;
  }

  private static List<UnaryOperator<Shape>> wrappers() {
    return List.of(
        item -> list(item, Layout.PLAIN),
        item -> list(item, Layout.LARGE_VIEW),
        item ->
            new Shape(new FixedSizeListType(item.field(), 2), random -> item.several(random, 2)),
        member ->
            new Shape(
                struct(member.field()),
                random -> Collections.singletonMap("x", member.orNull(random))),
        RegisterMatrixTest::map,
        member -> union(member, false),
        member -> union(member, true),
        RegisterMatrixTest::encoded,
        value ->
            new Shape(
                new RunEndType(field("ends", int32()).withNullable(false), value.field()),
                value.values()));
  }

  private static Shape list(Shape item, Layout layout) {
    return new Shape(
        new ListType(item.field(), layout), random -> item.several(random, random.nextInt(5)));
  }

  private static Shape encoded(Shape value) {
    DataType type = value.field().type();
    return type instanceof DictionaryType
        ? value
        : new Shape(value.field().withType(dictionary(type)), value.values());
  }

  private static Shape map(Shape value) {
    Field entries = field("entries", struct(field("key", utf8()), value.field()));
    return new Shape(
        new MapType(entries, false),
        random -> {
          Map<String, Object> map = new LinkedHashMap<>();
          value.several(random, random.nextInt(5)).forEach(item -> map.put("k" + map.size(), item));
          return map;
        });
  }

  private static Shape union(Shape member, boolean dense) {
    Field[] members = {member.field(), field("other", float64())};
    return new Shape(
        dense ? denseUnion(members) : sparseUnion(members),
        random -> random.nextBoolean() ? member.values().apply(random) : random.nextInt(9) + 0.5);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void everyValueArrives(Shape shape) throws SQLException {
    List<Object> values = shape.several(new Random(1), ROWS);
    Table table = tableBuilder().column(shape.field(), values).build().slice(3, ROWS);

    DuckDb.register(database.connection, "t", table);

    Column sent = table.column(0);
    Column arrived = database.read("FROM t").column(0);
    assertThat(arrived.length()).isEqualTo(sent.length());
    for (int row = 0; row < sent.length(); row++) {
      assertThat(DuckDbText.of(arrived.get(row)))
          .as("row %d", row)
          .isEqualTo(DuckDbText.of(sent.get(row)));
    }
  }
}
