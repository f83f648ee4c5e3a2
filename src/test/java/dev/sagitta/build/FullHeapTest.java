package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.derive;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromRows;
import static dev.sagitta.Arrow.tableToObjects;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Fork;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FullHeapTest {
  static final class Builds {
    public static void main(String[] arguments) {
      Table table = tableBuilder().column("x", new boolean[1_000_000]).build();
      int[] next = {0};
      Iterable<Map<String, Object>> endless =
          () -> Stream.generate(() -> Map.<String, Object>of("k", "v" + next[0]++)).iterator();
      List<Runnable> builds =
          List.of(
              () -> derive(table, "y", row -> "value " + next[0]++),
              () -> derive(table, field("y", dictionary(utf8())), row -> "value " + next[0]++),
              () -> tableFromRows(endless),
              () -> columnFromValues(endless),
              () -> tableToObjects(table, row -> new long[8]));
      for (Runnable build : builds) {
        try {
          build.run();
        } catch (LimitExceededException e) {
          System.out.println(e.reason());
        }
      }
    }
  }

  @Test
  void noBuildThrowsABareOutOfMemoryError() throws Exception {
    assertThat(Fork.run(Fork.jvm("16m", Builds.class)).lines())
        .hasSize(5)
        .containsOnly("HEAP_FULL");
  }
}
