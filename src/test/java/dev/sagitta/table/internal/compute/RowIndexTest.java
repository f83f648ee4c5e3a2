package dev.sagitta.table.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowIndexTest {
  @ParameterizedTest
  @ValueSource(
      ints = {
        1,
        2,
        3,
        7,
        1000,
        2048,
        122_880,
        (1 << 30) - 1,
        1 << 30,
        (1 << 30) + 1,
        Integer.MAX_VALUE
      })
  void theFirstAndLastRowOfEachBatchAreFoundInIt(int usual) {
    int[] even = new int[20_000];
    Arrays.fill(even, usual);
    for (int[] lengths :
        List.of(
            even,
            new int[] {usual},
            new int[] {usual, usual, 1},
            new int[] {usual, 0, usual},
            new int[] {0, usual, 0},
            new int[] {1, usual, usual},
            new int[] {usual, 1, usual})) {
      RowIndex index = new RowIndex(lengths);
      for (int batch = 0; batch < lengths.length; batch++) {
        if (lengths[batch] > 0) {
          assertThat(index.batchOf(index.start(batch))).isEqualTo(batch);
          assertThat(index.batchOf(index.start(batch + 1) - 1)).isEqualTo(batch);
        }
      }
      assertThatThrownBy(() -> index.batchOf(index.rows()))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> index.batchOf(-1)).isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
