package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.testing.RandomData;
import dev.sagitta.testing.RandomData.Sample;
import dev.sagitta.type.DataType;
import dev.sagitta.type.TimeUnit;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class JoinTest {
  private static final Table LEFT =
      tableBuilder()
          .column("k", asList(2, null, 1, 3))
          .column("v", List.of("a", "b", "c", "d"))
          .build();
  private static final Table RIGHT =
      tableBuilder()
          .column("k", asList(1L, 4L, 2L, null, 1L))
          .column(field("v", int32()).withNullable(false), new int[] {10, 11, 12, 13, 14})
          .build();

  private static List<String> rows(Table table) {
    table.validate(Validation.STRICT);
    return table.stream().map(row -> row.toMap().values().toString()).toList();
  }

  private static Table keys(DataType type, Object... values) {
    return tableBuilder().column("k", asList(values), type).build();
  }

  @Test
  void eachKindKeepsTheOrderOfBothTables() {
    assertThat(rows(LEFT.join(RIGHT, Join.inner("k"))))
        .containsExactly("[2, a, 12]", "[1, c, 10]", "[1, c, 14]");
    assertThat(rows(LEFT.join(RIGHT, Join.left("k"))))
        .containsExactly(
            "[2, a, 12]", "[null, b, null]", "[1, c, 10]", "[1, c, 14]", "[3, d, null]");
    assertThat(rows(LEFT.join(RIGHT, Join.right("k"))))
        .containsExactly(
            "[2, a, 12]", "[1, c, 10]", "[1, c, 14]", "[4, null, 11]", "[null, null, 13]");
    assertThat(rows(LEFT.join(RIGHT, Join.full("k"))))
        .containsExactly(
            "[2, a, 12]",
            "[null, b, null]",
            "[1, c, 10]",
            "[1, c, 14]",
            "[3, d, null]",
            "[4, null, 11]",
            "[null, null, 13]");
    assertThat(rows(LEFT.join(RIGHT, Join.semi("k")))).containsExactly("[2, a]", "[1, c]");
    assertThat(rows(LEFT.join(RIGHT, Join.anti("k")))).containsExactly("[null, b]", "[3, d]");
    assertThat(rows(LEFT.head(2).join(RIGHT.head(2), Join.cross())))
        .containsExactly("[2, a, 1, 10]", "[2, a, 4, 11]", "[null, b, 1, 10]", "[null, b, 4, 11]");
  }

  @Test
  void namesThatClashGetASuffixAndTheSchemaDependsOnNoRows() {
    assertThat(
            LEFT.join(RIGHT.rename("k", "id"), Join.left("k").withRightKeys("id").withSuffix("2"))
                .schema()
                .names())
        .containsExactly("k", "v", "id", "v2");
    for (Join join : List.of(Join.left("k"), Join.right("k"), Join.full("k"), Join.cross())) {
      assertThat(LEFT.head(0).join(RIGHT.head(0), join).schema())
          .isEqualTo(LEFT.join(RIGHT, join).schema());
    }
    assertThatThrownBy(() -> LEFT.join(RIGHT, Join.left("k")).join(RIGHT, Join.left("k")))
        .hasMessageContainingAll("v_right", "withSuffix");
  }

  @Test
  void keysOfOtherTypesMatchByTheirExactValue() {
    long odd = (1L << 53) + 1;
    assertThat(
            rows(keys(int64(), odd, odd - 1).join(keys(float64(), (double) odd), Join.semi("k"))))
        .containsExactly("[" + (odd - 1) + "]");
    assertThat(rows(keys(float64(), (double) odd, 0.0).join(keys(int64(), odd), Join.semi("k"))))
        .isEmpty();
    assertThat(
            rows(
                keys(int8(), -1, 5)
                    .join(
                        keys(uint64(), new BigInteger("18446744073709551615"), 5),
                        Join.inner("k"))))
        .containsExactly("[5]");
    assertThat(rows(keys(dictionary(utf8()), "a", "b").join(keys(utf8View(), "b"), Join.full("k"))))
        .containsExactly("[a]", "[b]");
    assertThat(
            keys(timestamp(TimeUnit.SECOND, "Asia/Tokyo"), 1, 1L << 40)
                .join(keys(timestamp(TimeUnit.NANOSECOND, "UTC"), 1_000_000_000), Join.inner("k"))
                .numRows())
        .isOne();
    assertThatThrownBy(() -> keys(int8(), 1).join(keys(utf8(), "1"), Join.inner("k")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("\"k\"", "int8", "utf8");
  }

  @Test
  void aResultTooLargeForTheHeapIsRefusedBeforeItIsBuilt() {
    Table many = tableBuilder().column("k", new int[400_000]).build();
    Table wide =
        tableBuilder().column("k", new int[1]).column("text", List.of("x".repeat(1 << 20))).build();
    for (Table other : List.of(many, wide)) {
      assertThatThrownBy(() -> many.join(other, Join.inner("k")))
          .isInstanceOf(LimitExceededException.class)
          .hasMessageContaining("rows of the join")
          .hasNoCause();
    }
  }

  @Test
  void rowsWithNoMatchLeaveNothingInWhatIsWritten() {
    Table customers =
        tableBuilder()
            .column("k", new int[] {1, 9})
            .column("name", List.of("wanted", "private"), dictionary(utf8()))
            .build();
    assertThat(new String(tableToIPC(LEFT.join(customers, Join.left("k"))), UTF_8))
        .contains("wanted")
        .doesNotContain("private");
  }

  @Provide
  Arbitrary<Sample> samples() {
    return RandomData.samples();
  }

  @Property(tries = 200, seed = "1")
  void keysOfEveryTypeMatchWhereColumnsAreEqual(@ForAll("samples") Sample sample) {
    Table all = sample.table().head(24);
    Table left = numbered(all.select(0).head(16), "i");
    Table right = numbered(all.select(0).tail(16), "j");
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < left.numRows(); i++) {
      int before = expected.size();
      for (int j = 0; j < right.numRows(); j++) {
        if (!left.column(0).isNull(i)
            && left.column(0).slice(i, i + 1).equals(right.column(0).slice(j, j + 1))) {
          expected.add("[" + i + ", " + j + "]");
        }
      }
      if (expected.size() == before) {
        expected.add("[" + i + ", null]");
      }
    }
    String key = all.schema().field(0).name();
    assertThat(rows(left.join(right, Join.left(key)).select("i", "j"))).isEqualTo(expected);

    Table padded = right.select("j").join(numbered(all.head(3), "j"), Join.full("j"));
    assertThat(tableFromIPC(tableToIPC(padded))).isEqualTo(padded);
    assertThat(all.intersect(all)).isEqualTo(all.distinct());
    assertThat(all.head(5).distinct().concat(all.except(all.head(5)))).isEqualTo(all.distinct());
  }

  private static Table numbered(Table table, String name) {
    return table.withColumn(
        name, columnFromArray(IntStream.range(0, (int) table.numRows()).toArray()));
  }
}
