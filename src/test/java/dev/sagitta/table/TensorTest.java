package dev.sagitta.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TensorTest {
  private final Tensor matrix = Tensor.of(List.of(2, 3), Arrays.asList(1, 2, 3, 4, null, 6));

  @Test
  void indexesInRowMajorOrder() {
    assertThat(matrix.get(0, 2)).isEqualTo(3);
    assertThat(matrix.get(1, 0)).isEqualTo(4);
    assertThat(matrix.get(1, 1)).isNull();
    assertThat(Tensor.of(List.of(), List.of(7)).get()).isEqualTo(7);
    assertThatThrownBy(() -> matrix.get(0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatIllegalArgumentException().isThrownBy(() -> matrix.get(0));
  }

  @Test
  void refusesAShapeThatDoesNotHoldTheValues() {
    assertThatIllegalArgumentException().isThrownBy(() -> matrix.withValues(List.of(1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tensor.of(Collections.nCopies(4, 1 << 16), List.of()));
    assertThat(Tensor.of(List.of(1 << 30, 1 << 30, 0), List.of()).values()).isEmpty();
  }

  @Test
  void isAValue() {
    Tensor same = Tensor.of(List.of(2, 3), matrix.values()).withPermutation(List.of(0, 1));

    assertThat(matrix)
        .isEqualTo(same)
        .hasSameHashCodeAs(same)
        .isNotEqualTo(Tensor.of(List.of(3, 2), matrix.values()))
        .isNotEqualTo(matrix.withPermutation(List.of(1, 0)))
        .isNotEqualTo(matrix.withDimensionNames(List.of("y", "x")))
        .hasToString("{shape=[2, 3], values=[1, 2, 3, 4, null, 6]}");
  }
}
