package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.fillNulls;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.table.Aggregate.count;
import static dev.sagitta.table.Aggregate.countDistinct;
import static dev.sagitta.table.Aggregate.first;
import static dev.sagitta.table.Aggregate.last;
import static dev.sagitta.table.Aggregate.median;
import static dev.sagitta.table.Aggregate.quantile;
import static dev.sagitta.table.Aggregate.stddev;
import static dev.sagitta.table.Aggregate.sum;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Aggregate;
import dev.sagitta.table.Condition;
import dev.sagitta.table.Join;
import dev.sagitta.table.SortKey;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Types;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each verb gives DuckDB's rows for seeded tables with nulls, NaN, nested keys and unlike batches.
 */
class VerbAgreementTest extends WithDatabase {
  private static final List<String> KEYS = List.of("n", "x", "s", "l", "p");

  private Random random;
  private Table a;
  private Table b;

  private void makeTables(int seed) throws SQLException {
    random = new Random(seed);
    a = table("a", int16(), dictionary(utf8()), seed == 0 ? 0 : 150);
    b = table("b", int64(), utf8(), seed == 1 ? 0 : 40);
  }

  private Table table(String name, DataType integers, DataType text, int rows) throws SQLException {
    Table table =
        tableBuilder()
            .column("id", IntStream.range(0, rows).toArray())
            .column("n", values(rows, () -> random.nextInt(-3, 9)), integers)
            .column(
                "x",
                values(
                    rows,
                    () -> pick(List.of(Double.NaN, 0.0, 0.5, -2.0, 7.0, Double.POSITIVE_INFINITY))),
                float64())
            .column("y", values(rows, random::nextGaussian), float64())
            .column(
                "s",
                values(
                    rows,
                    () ->
                        pick(
                            List.of(
                                "",
                                "a",
                                "ab",
                                "b",
                                "é",
                                "a rather long text",
                                "a rather long tale"))),
                text)
            .column(
                "l",
                values(rows, () -> values(random.nextInt(3), () -> random.nextInt(2))),
                Types.list(integers))
            .column(
                "p",
                values(rows, () -> List.of(random.nextInt(2), pick(List.of("a", "b")))),
                struct(field("i", integers), field("t", utf8())))
            .build()
            .rechunk(1 + random.nextInt(70));
    DuckDb.register(database.connection, name, table);
    return table;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private List<Object> values(int count, Supplier<Object> value) {
    return IntStream.range(0, count)
        .mapToObj(i -> random.nextInt(6) == 0 ? null : value.get())
        .toList();
  }

  private void assertAgrees(Table ours, String sql) throws SQLException {
    assertThat(rowsOf(ours)).as(sql).isEqualTo(rowsOf(database.read(sql)));
  }

  /** Sums of floats differ in their last digits. */
  private static List<String> rowsOf(Table table) {
    return table.stream()
        .map(
            row ->
                row.toMap().values().stream()
                    .map(
                        value ->
                            value instanceof Double number
                                ? String.format(Locale.ROOT, "%.9f", number)
                                : value)
                    .toList()
                    .toString())
        .toList();
  }

  static IntStream seeds() {
    return IntStream.range(0, 6);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void joins(int seed) throws SQLException {
    makeTables(seed);
    for (String key : KEYS) {
      String[] keys = Stream.of(key, pick(KEYS)).distinct().toArray(String[]::new);
      String using = " join b using (" + String.join(", ", keys) + ")";
      for (Map.Entry<String, Join> kind :
          Map.of(
                  "inner",
                  Join.inner(keys),
                  "left",
                  Join.left(keys),
                  "right",
                  Join.right(keys),
                  "full",
                  Join.full(keys))
              .entrySet()) {
        assertAgrees(
            a.join(b, kind.getValue()).select("id", "id_right", key, "y_right"),
            "select a.id, b.id, "
                + key
                + ", b.y from a "
                + kind.getKey()
                + using
                + " order by 1, 2");
      }
      assertAgrees(a.join(b, Join.semi(keys)), "select * from a semi" + using + " order by id");
      assertAgrees(a.join(b, Join.anti(keys)), "select * from a anti" + using + " order by id");
      String columns = String.join(", ", keys);
      assertAgrees(
          a.select(keys).intersect(b.select(keys)).sort(keys),
          "select " + columns + " from a intersect select " + columns + " from b order by all");
      assertAgrees(
          a.select(keys).except(b.select(keys)).sort(keys),
          "select " + columns + " from a except select " + columns + " from b order by all");
    }
    assertAgrees(
        a.head(9).join(b, Join.cross()),
        "select * from a cross join b where a.id < 9 order by a.id, b.id");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void topRowsAndAggregates(int seed) throws SQLException {
    makeTables(seed);
    Aggregate[] aggregates = {
      count(),
      countDistinct("x"),
      countDistinct("l"),
      median("n"),
      quantile("y", 0.3),
      stddev("y"),
      first("s"),
      last("p"),
      Aggregate.list("x")
    };
    String sql =
        "count(*), count(distinct x), count(distinct l), median(n), quantile_cont(y, 0.3), stddev_samp(y), first(s order by id), last(p order by id), list(x order by id) from a";
    assertAgrees(a.aggregate(aggregates), "select " + sql);
    for (String key : KEYS) {
      assertAgrees(
          a.groupBy(key).aggregate(aggregates),
          "select " + key + ", " + sql + " group by 1 order by min(id)");
      assertAgrees(
          a.top(15, SortKey.ascending(key).nullsFirst(), SortKey.descending("x")),
          "select * from a order by " + key + " nulls first, x desc nulls last, id limit 15");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void reshaping(int seed) throws SQLException {
    makeTables(seed);
    assertAgrees(
        a.groupBy("l").pivot("s", sum("n")).select("l", "a", "é"),
        "select l, sum(n) filter (s = 'a')::bigint, sum(n) filter (s = 'é')::bigint from a group by 1 order by min(id)");
    assertAgrees(
        a.select("id", "x", "y").unpivot(List.of("x", "y"), "name", "v"),
        "select * from (select id, x, y from a) unpivot include nulls (v for name in (x, y)) order by id, name");
    assertAgrees(
        fillNulls(fillNulls(a, "s", "none"), "l", asList(1, null)).select("s", "l"),
        "select coalesce(s, 'none'), coalesce(l, [1, null]) from a order by id");
  }

  private record Clause(Condition condition, String sql) {}

  @ParameterizedTest
  @MethodSource("seeds")
  void conditions(int seed) throws SQLException {
    makeTables(seed);
    for (int i = 0; i < 40; i++) {
      Clause clause = clause(3);
      assertAgrees(
          a.filter(clause.condition).select("id"),
          "select id from a where " + clause.sql + " order by id");
    }
  }

  private Clause clause(int depth) {
    if (depth > 0 && random.nextInt(4) > 0) {
      Clause one = clause(depth - 1);
      Clause other = clause(depth - 1);
      return pick(
          List.of(
              new Clause(Condition.not(one.condition), "(not " + one.sql + ")"),
              new Clause(
                  one.condition.and(other.condition), "(" + one.sql + " and " + other.sql + ")"),
              new Clause(
                  one.condition.or(other.condition), "(" + one.sql + " or " + other.sql + ")")));
    }
    double number = pick(List.of(Double.NaN, -0.0, 0.5, 7.0, 2.5));
    String column = pick(List.of("n", "x"));
    String literal = "'" + number + "'::double";
    String text = pick(List.of("", "a", "b", "a rather long t", "long"));
    String nested = pick(KEYS);
    return pick(
        List.of(
            new Clause(Condition.equal(column, number), column + " = " + literal),
            new Clause(Condition.less(column, number), column + " < " + literal),
            new Clause(Condition.greater(column, number), column + " > " + literal),
            new Clause(Condition.in("n", 1, 4, null), "n in (1, 4, null)"),
            new Clause(Condition.in("s", text, "é"), "s in ('" + text + "', 'é')"),
            new Clause(Condition.lessOrEqual("s", text), "s <= '" + text + "'"),
            new Clause(Condition.startsWith("s", text), "starts_with(s, '" + text + "')"),
            new Clause(Condition.contains("s", text), "contains(s, '" + text + "')"),
            new Clause(Condition.isNull(nested), nested + " is null")));
  }
}
