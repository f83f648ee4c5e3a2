package dev.sagitta.internal.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BytesTest {
  private static final byte[] CONTENT = {1, 2, 3, 4, 5, 6, 7, -8, 'o', 'k'};

  /** The content in the middle of each kind of buffer, with other bytes on both sides. */
  static Stream<ByteBuffer> buffers() {
    return Stream.of(
            ByteBuffer.allocate(30),
            ByteBuffer.allocate(40).position(10).slice(),
            ByteBuffer.allocateDirect(30))
        .map(
            buffer ->
                buffer.put(new byte[] {9, 9, 9}).put(CONTENT).put((byte) 9).position(3).limit(13))
        .flatMap(buffer -> Stream.of(buffer, buffer.asReadOnlyBuffer()));
  }

  @ParameterizedTest
  @MethodSource("buffers")
  void readsLittleEndianAndLeavesTheBufferAlone(ByteBuffer buffer) {
    Bytes bytes = Bytes.of(buffer);

    assertThat(bytes.getByte(7)).isEqualTo((byte) -8);
    assertThat(bytes.getShort(1)).isEqualTo((short) 0x0302);
    assertThat(bytes.slice(2, 5).getInt(1)).isEqualTo(0x07060504);
    assertThat(bytes.getLong(0)).isEqualTo(0xF807060504030201L);
    assertThat(bytes.decodeUtf8(8, 2)).isEqualTo("ok");
    assertThat(bytes.toArray()).isEqualTo(CONTENT);
    assertThat(bytes.asBuffer())
        .isEqualTo(ByteBuffer.wrap(CONTENT))
        .matches(ByteBuffer::isReadOnly);
    assertThat(List.of(buffer.position(), buffer.limit(), buffer.order()))
        .containsExactly(3, 13, ByteOrder.BIG_ENDIAN);
  }

  @ParameterizedTest
  @MethodSource("buffers")
  void neverReadsOutsideItsBounds(ByteBuffer buffer) {
    Bytes bytes = Bytes.of(buffer);
    List<Runnable> overruns =
        List.of(
            () -> bytes.getByte(-1),
            () -> bytes.getByte(10),
            () -> bytes.getShort(9),
            () -> bytes.getInt(7),
            () -> bytes.getLong(3),
            () -> bytes.slice(5, 6),
            () -> bytes.decodeUtf8(9, 2),
            () -> bytes.copyTo(1, 10, new byte[20], 0));

    assertThat(overruns)
        .allSatisfy(
            overrun ->
                assertThatThrownBy(overrun::run).isInstanceOf(IndexOutOfBoundsException.class));
  }

  @Test
  void decodesEveryRangeWhateverLiesAroundIt() {
    for (int accent = 0; accent < 80; accent++) {
      byte[] text = ("a".repeat(accent) + "é" + "z".repeat(80 - accent)).getBytes(UTF_8);
      for (int count = 0; count <= text.length - 3; count++) {
        String lenient = new String(text, 3, count, UTF_8);
        assertThat(Bytes.of(text).decodeUtf8(3, count))
            .isEqualTo(lenient.indexOf(Utf8.REPLACEMENT) < 0 ? lenient : null);
      }
    }
  }

  @Test
  void tellsAReplacementCharacterFromBadBytes() {
    assertThat(Bytes.of("a\uFFFD".getBytes(UTF_8)).decodeUtf8(0, 4)).isEqualTo("a\uFFFD");
    assertThat(Bytes.of(new byte[] {'a', (byte) 0xFF}).decodeUtf8(0, 2)).isNull();
  }
}
