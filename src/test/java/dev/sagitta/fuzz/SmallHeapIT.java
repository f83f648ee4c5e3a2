package dev.sagitta.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.testing.Fork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(240)
@Tag("large")
class SmallHeapIT {
  @Test
  void everyTruncationAndChangedByteReadsOrIsRefused() throws Exception {
    String[] counts = Fork.run(Fork.jvm("64m", DamageSweep.class)).strip().split(" ");

    assertThat(counts)
        .as("opened and refused")
        .hasSize(2)
        .allMatch(count -> Integer.parseInt(count) > 10_000);
  }

  @Test
  void sizesThatAreMerelyDeclaredCostNothing() throws Exception {
    assertThat(Fork.run(Fork.jvm("64m", HostileInputs.class)))
        .isEqualToIgnoringNewLines("survived");
  }
}
