package dev.sagitta.text.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CodePointsTest {
  private static final Set<Integer> WITHOUT_WIDTH =
      Set.of(
          (int) Character.NON_SPACING_MARK, (int) Character.ENCLOSING_MARK, (int) Character.FORMAT);

  @Test
  void theMarksAreThoseThatTheJdkKnows() {
    assumeTrue(
        Runtime.version().feature() == 17, "later JDKs know characters that Unicode 14 lacks");
    // Unicode 14 moved one character of JDK 17's Unicode 13 to another category.
    IntStream inUnicode13 =
        IntStream.rangeClosed(0x300, Character.MAX_CODE_POINT)
            .filter(c -> Character.isDefined(c) && c != 0x1734);

    assertThat(inUnicode13.filter(c -> CodePoints.ZERO_WIDTH.contains(c) != isZeroWidth(c)))
        .isEmpty();
  }

  private static boolean isZeroWidth(int c) {
    return WITHOUT_WIDTH.contains(Character.getType(c)) || (c >= 0x1160 && c <= 0x11FF);
  }
}
