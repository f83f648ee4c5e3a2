package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Columns of what a getter gives, whose values are appended a chunk at a time. */
class ComputedColumnsTest {
  private static final List<Integer> ROWS = IntStream.range(0, 2500).boxed().toList();

  private static void assertInfersAsFromList(Object early, Object late) {
    Function<Integer, Object> getter = i -> i % 7 == 0 ? null : i < 2000 ? early : late;
    List<Integer> calls = new ArrayList<>();
    Column computed =
        tableBuilder()
            .column("", ROWS, i -> calls.add(i) ? getter.apply(i) : null)
            .build()
            .column(0);
    Column listed = columnFromValues(ROWS.stream().map(getter).toList());
    assertThat(computed.field()).isEqualTo(listed.field());
    assertThat(computed).containsExactlyElementsOf(listed);
    assertThat(calls).isEqualTo(ROWS);
  }

  @Test
  void laterValuesStillDecideTheType() {
    assertInfersAsFromList(1.5, -0.0);
    assertInfersAsFromList(1, 1L << 40);
    assertInfersAsFromList(1L, 0.5);
    assertInfersAsFromList(0.1f, 0.1);
    assertInfersAsFromList("a", new StringBuilder("b"));
    assertInfersAsFromList(true, Optional.of(false));
    assertInfersAsFromList(null, null);
  }

  @Test
  void namesTheRowOfAnotherKind() {
    assertThatThrownBy(() -> tableBuilder().column("v", ROWS, i -> i < 2000 ? i : "text"))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("row 2000");
  }

  @Test
  void keepsRefilledValuesInOrderAmongOthers() {
    StringBuilder refilled = new StringBuilder();
    Column column =
        tableBuilder()
            .column(
                field("v", utf8()), ROWS, i -> i % 3 == 0 ? refilled.replace(0, 9, "" + i) : "" + i)
            .build()
            .column(0);
    assertThat(column).containsExactlyElementsOf(ROWS.stream().map(String::valueOf).toList());
  }

  @Test
  void refusesAnEarlierRowBeforeTheGetterFails() {
    assertThatThrownBy(
            () -> tableBuilder().column(field("v", int8()), ROWS, i -> i + 1 / (200 - i)))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("row 128");
  }
}
