package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.RandomData.plain;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.testing.Corpus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Shapes what other implementations wrote, with their odd layouts and garbage under nulls. */
@Corpus.Required
class ShapeCorpusTest {
  private static final int MAX_ROWS = 200;

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#valid")
  void shufflingAndSortingBackRestoresTheTable(Path path) throws IOException {
    Table table = tableFromIPC(path).head(MAX_ROWS);
    int[] numbers = IntStream.range(0, (int) table.numRows()).toArray();
    List<Integer> order = Arrays.stream(numbers).boxed().collect(Collectors.toList());
    Collections.shuffle(order, new Random(1));

    Table shuffled =
        table
            .withColumn("#", columnFromArray(numbers))
            .take(order.stream().mapToInt(row -> row).toArray());
    shuffled.validate();
    Table restored = tableFromIPC(tableToIPC(shuffled)).sort("#").drop("#");

    assertThat(restored).isEqualTo(table).hasSameHashCodeAs(table);
    for (int i = 0; i < table.numCols(); i++) {
      List<Object> values = values(table.column(i));
      assertThat(values(shuffled.column(i))).isEqualTo(order.stream().map(values::get).toList());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#valid")
  void sortingPutsTheBoundsAtBothEnds(Path path) throws IOException {
    for (Column column : tableFromIPC(path).head(MAX_ROWS).toColumns().values()) {
      Column sorted = Table.of(List.of(column)).sort(SortKey.ascending(0)).column(0);
      Statistics statistics = column.statistics();
      long count = statistics.count();

      assertThat(sorted.slice(count, sorted.length()).count()).isZero();
      if (count > 0) {
        Table ends = Table.of(List.of(sorted)).take(0, count - 1);
        assertThat(values(statistics.bounds())).isEqualTo(values(ends.column(0)));
      }
    }
  }

  /** Some files hold counts that are no date or time, so those are compared as counts. */
  private static List<Object> values(Column column) {
    return switch (column.type().kind()) {
      case DATE, TIME, TIMESTAMP -> plain(column.storage().toList(Long.class));
      default -> plain(column);
    };
  }
}
