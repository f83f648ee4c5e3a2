package dev.sagitta.build;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether maps with text keys become structs or a map column. */
class MapInferenceTest {
  private static Column column(int rows, IntFunction<Map<String, ?>> map) {
    return tableBuilder()
        .column("x", IntStream.range(0, rows).boxed().toList(), map::apply)
        .build()
        .column(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 3000, 20_000})
  void keysThatAreDataMakeAMap(int rows) {
    Column counts = column(rows, i -> Map.of("word " + i, i));

    assertThat(counts.type()).isEqualTo(map(utf8(), int32()));
    assertThat(counts.get(17)).isEqualTo(Map.of("word 17", 17));
    assertThat(tableToIPC(Table.of(List.of(counts))).length).isLessThan(1000 + 30 * rows);
  }

  @Test
  void soTheyDoAtAnyDepth() {
    Column nested =
        column(2000, i -> Map.of("id", i, "by user", Map.of("u" + i, Map.of("w" + i, 1L))));

    assertThat(nested.type())
        .matches(
            type ->
                new Schema(type.children())
                    .field("by user")
                    .type()
                    .equals(map(utf8(), map(utf8(), int64()))));
  }

  @Test
  void keysThatMostMapsHaveStayAStruct() {
    Map<String, Integer> wide = new LinkedHashMap<>();
    IntStream.range(0, 200).forEach(i -> wide.put("feature " + i, i));

    assertThat(column(100, i -> wide).type().children()).hasSize(200);
    assertThat(column(5000, i -> Map.of("key " + i % 20, i)).type().children()).hasSize(20);
  }

  @Test
  void valuesOfSeveralKindsStayAStructOnlyWhileThatIsSmall() {
    IntFunction<Map<String, ?>> mixed = i -> Map.of("key " + i, i % 2 == 0 ? i : "text");

    assertThat(column(100, mixed).type().children()).hasSize(100);
    assertThatThrownBy(() -> column(20_000, mixed)).hasMessageContaining("union");
  }
}
