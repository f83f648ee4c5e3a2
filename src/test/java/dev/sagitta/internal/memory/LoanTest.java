package dev.sagitta.internal.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoanTest {
  private static ByteBuffer filled(boolean direct) {
    ByteBuffer buffer = direct ? ByteBuffer.allocateDirect(300) : ByteBuffer.allocate(300);
    return buffer.put("a".repeat(300).getBytes(UTF_8)).flip();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyReadFailsOnceTheLoanHasEnded(boolean direct) {
    Loan loan = new Loan(filled(direct));
    Bytes slice = loan.bytes().slice(8, 200);
    Bitmap bits = new Bitmap(slice, 100);
    PackedIntegers shorts = new PackedIntegers(slice, 2, true);
    List<Runnable> reads =
        List.of(
            () -> slice.getByte(0),
            () -> slice.getShort(0),
            () -> slice.getInt(0),
            () -> slice.getLong(0),
            () -> slice.decodeUtf8(0, 3),
            () -> slice.decodeUtf8(0, 200),
            slice::toArray,
            slice::asBuffer,
            slice::asTemporaryBuffer,
            () -> bits.bitWithin(5),
            bits::countClear,
            () -> shorts.get(3));
    reads.forEach(Runnable::run);

    loan.end();

    for (Runnable read : reads) {
      assertThatThrownBy(read::run)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("reused");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBufferThatWasHandedOutKeepsItsBytes(boolean direct) {
    ByteBuffer memory = filled(direct);
    Loan loan = new Loan(memory);
    ByteBuffer kept = loan.bytes().asBuffer();

    loan.end();
    memory.put(0, (byte) 'b');

    assertThat(kept.get(0)).isEqualTo((byte) 'a');
  }
}
