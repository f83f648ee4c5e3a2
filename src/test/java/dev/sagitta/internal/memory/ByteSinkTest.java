package dev.sagitta.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.LimitExceededException;
import org.junit.jupiter.api.Test;

class ByteSinkTest {
  private static final ByteSink.Limit TEN_BYTES =
      new ByteSink.Limit() {
        @Override
        public int maxBytes() {
          return 10;
        }

        @Override
        public LimitExceededException overflow() {
          return new LimitExceededException("full");
        }
      };

  @Test
  void appendedValuesAreLittleEndianAndSurviveGrowth() {
    ByteSink sink = new ByteSink(1);
    sink.putByte(1);
    sink.putInt(0x05040302);
    sink.putInteger(0x0706, 2);

    assertThat(sink.toBytes().toArray()).containsExactly(1, 2, 3, 4, 5, 6, 7);
  }

  @Test
  void whatWasNotWrittenOrWasClearedIsZero() {
    ByteSink sink = new ByteSink(0);
    sink.setElement(1, Short.BYTES, -1);
    sink.clear(3, 1000);

    assertThat(sink.view(6).toArray()).containsExactly(0, 0, -1, 0, 0, 0);
  }

  @Test
  void aWriteBeyondTheLimitIsRefusedAndChangesNothing() {
    ByteSink sink = new ByteSink(TEN_BYTES);
    sink.setElement(1, Integer.BYTES, 7);

    assertThatThrownBy(() -> sink.setElement(2, Integer.BYTES, 8)).hasMessage("full");
    assertThat(sink.view(10).toArray()).containsExactly(0, 0, 0, 0, 7, 0, 0, 0, 0, 0);
  }

  @Test
  void writesAfterAResetLeaveEarlierViewsAlone() {
    ByteSink sink = new ByteSink(8);
    sink.putByte(1);
    Bytes before = sink.toBytes();
    sink.reset();
    sink.putByte(2);

    assertThat(before.toArray()).containsExactly(1);
    assertThat(sink.toBytes().toArray()).containsExactly(2);
  }
}
