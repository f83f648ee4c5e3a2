package dev.sagitta.type.internal;

import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LayoutsTest {
  @Test
  void maxValueIsWhatALongHoldsOfTheType() {
    assertThat(List.of(int8(), uint8(), int32(), uint32(), int64(), uint64()))
        .extracting(Layouts::maxValue)
        .containsExactly(
            127L, 255L, 2_147_483_647L, 4_294_967_295L, Long.MAX_VALUE, Long.MAX_VALUE);
  }
}
