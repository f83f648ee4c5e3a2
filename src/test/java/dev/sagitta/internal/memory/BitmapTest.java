package dev.sagitta.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitmapTest {
  private static final int LENGTH = 150;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.5, 0.98, 1})
  void everySliceAgreesWithABitSet(double density) {
    Random random = new Random(7);
    byte[] bits = new byte[Bitmap.byteCount(LENGTH)];
    IntStream.range(0, 8 * bits.length)
        .filter(i -> random.nextDouble() < density)
        .forEach(i -> Bitmap.set(bits, i));
    Bitmap whole = new Bitmap(Bytes.of(bits), LENGTH);

    for (int from = 0; from <= 20; from++) {
      for (int to = from; to <= LENGTH; to++) {
        BitSet expected = BitSet.valueOf(bits).get(from, to);
        Bitmap slice = whole.slice(from / 2, LENGTH).slice(from - from / 2, to - from / 2);
        int length = to - from;
        int start = random.nextInt(length + 1);
        int nextSet = expected.nextSetBit(start);

        assertThat(slice.countClear()).isEqualTo(length - expected.cardinality());
        assertThat(slice.next(false, start, length))
            .isEqualTo(Math.min(expected.nextClearBit(start), length));
        assertThat(slice.next(true, start, length)).isEqualTo(nextSet < 0 ? length : nextSet);
        assertThat(slice.packed().toArray())
            .isEqualTo(Arrays.copyOf(expected.toByteArray(), Bitmap.byteCount(length)));
      }
    }
  }
}
