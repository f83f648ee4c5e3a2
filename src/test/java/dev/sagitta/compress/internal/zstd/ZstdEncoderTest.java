package dev.sagitta.compress.internal.zstd;

import static dev.sagitta.compress.Bytes.bytes;
import static dev.sagitta.compress.Bytes.join;
import static dev.sagitta.compress.internal.zstd.Frames.NO_SEQUENCES;
import static dev.sagitta.compress.internal.zstd.Frames.ascii;
import static dev.sagitta.compress.internal.zstd.Frames.compressed;
import static dev.sagitta.compress.internal.zstd.Frames.frame;
import static dev.sagitta.compress.internal.zstd.Frames.frameWith;
import static dev.sagitta.compress.internal.zstd.Frames.literalRun;
import static dev.sagitta.compress.internal.zstd.Frames.literals;
import static dev.sagitta.compress.internal.zstd.Frames.number;
import static dev.sagitta.compress.internal.zstd.Frames.raw;
import static dev.sagitta.compress.internal.zstd.Frames.run;
import static dev.sagitta.testing.Wire.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.github.luben.zstd.Zstd;
import dev.sagitta.compress.Content;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each frame is read back by the reference decoder and by Sagitta's. */
class ZstdEncoderTest {
  private static final int BLOCK = 128 << 10;

  static Stream<Arguments> columns() {
    Random random = new Random(1);
    Stream<Arguments> contents =
        Stream.of(Content.values()).map(kind -> arguments(kind.name(), kind.bytes(1 << 20, 1)));
    return Stream.concat(
        contents,
        Stream.of(
            column("row numbers", out -> out.putLong(out.position() / 8)),
            column("small int64", out -> out.putLong(random.nextInt(5))),
            column("int64 offsets", out -> out.putLong(3L * out.position() + random.nextInt(20))),
            column("int32 indices", out -> out.putInt(Content.anyScale(200, random))),
            column("whole float64", out -> out.putDouble((int) (30 * random.nextGaussian()))),
            column("float32", out -> out.putFloat((float) random.nextGaussian())),
            column("sorted float32", out -> out.putFloat(out.position() / 600 / 60f))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("columns")
  void isAtMostATenthLargerThanTheReferenceAtLevelOne(String what, byte[] column) {
    for (int size : new int[] {10_000, 100_000, column.length}) {
      byte[] content = Arrays.copyOf(column, size);
      assertThat(roundTrip(content).length)
          .as("%d bytes", size)
          .isLessThanOrEqualTo(Zstd.compress(content, 1).length * 11 / 10);
    }
  }

  @Test
  void smallDecimalsOfSixteenBytesShrinkAsMuchAsWithTheReference() {
    Random random = new Random(1);
    byte[] column =
        (byte[]) column("", out -> out.putLong(random.nextInt(100)).putLong(0)).get()[1];
    assertThat(roundTrip(column).length).isLessThanOrEqualTo(Zstd.compress(column, 1).length);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 255, 256, 65_791, 65_792, 2 << 20, (2 << 20) + 1})
  void declaresTheContentSize(int size) {
    assertThat(Zstd.getFrameContentSize(roundTrip(new byte[size]))).isEqualTo(size);
  }

  @Test
  void storesNoiseAndRunsAsPlainBlocks() {
    byte[] noise = Content.NOISE.bytes(BLOCK, 1);
    byte[] header = join(bytes(0xA0), number(BLOCK + 50, 4));
    assertThat(roundTrip(join(noise, ascii("x".repeat(50)))))
        .isEqualTo(frameWith(header, raw(noise), run('x', 50)));
  }

  @Test
  void staysWithinTheWindowThatItDeclares() throws IOException {
    byte[] noise = Content.NOISE.bytes(1000, 1);
    for (int distance : new int[] {(2 << 20) - 1, (2 << 20) + 1}) {
      byte[] content = join(noise, new byte[distance - noise.length], noise);
      byte[] frame = roundTrip(content);
      assertThat(frame.length / noise.length).isEqualTo(distance < 2 << 20 ? 1 : 2);
      assertArrayEquals(
          content, new ZstdInputStream(new ByteArrayInputStream(frame), 2 << 20).readAllBytes());
    }
  }

  @Test
  void doesNotRepeatAnOffsetFromABlockThatItStoredRaw() {
    byte[] content = Content.NOISE.bytes(2 * BLOCK, 1);
    // Too short a match to pay for itself, and then a long one at the same offset.
    System.arraycopy(content, 10, content, 50, 6);
    for (int i = BLOCK + 5; i < content.length; i++) {
      content[i] = content[i - 40];
    }
    assertThat(roundTrip(content).length).isBetween(BLOCK, BLOCK + 100);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {0, 31, 32, 47, 48, 255, 256, 1023, 1024, 4095, 4096, 16_383, 16_384, BLOCK - 4})
  void writesLiteralsAtTheEdgesOfEachHeader(int count) {
    boolean worthCoding = count >= 48;
    assertThat(literalsType(Content.NOISE.bytes(count, 1))).isEqualTo(Format.RAW);
    assertThat(literalsType(new byte[count])).isEqualTo(worthCoding ? Format.RLE : Format.RAW);
    byte[] digits = ascii("0011121".repeat(count).substring(0, count));
    assertThat(literalsType(digits)).isEqualTo(worthCoding ? Format.COMPRESSED : Format.RAW);
  }

  @Test
  void codesEvenAlphabetsOfEverySize() {
    for (int symbols = 2; symbols <= 200; symbols++) {
      byte[] literals = new byte[100 * symbols];
      for (int i = 0; i < literals.length; i++) {
        literals[i] = (byte) (i % symbols);
      }
      assertThat(literalsType(literals)).as("%d symbols", symbols).isEqualTo(Format.COMPRESSED);
    }
  }

  /** Counts that grow like the Fibonacci numbers make the deepest tree. */
  @ParameterizedTest
  @ValueSource(ints = {0, 100, 233})
  void limitsTheDepthOfATree(int rareSymbols) {
    ByteArrayOutputStream literals = new ByteArrayOutputStream();
    IntStream.range(0, rareSymbols).forEach(literals::write);
    for (int symbol = 233, count = 1, next = 2; symbol < 256; symbol++) {
      literals.writeBytes(times(count, bytes(symbol)));
      next += count;
      count = next - count;
    }
    assertThat(literalsType(literals.toByteArray())).isEqualTo(Format.COMPRESSED);
  }

  /** The lengths and offsets are of every scale that fits, with the recent offsets favoured. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 8, 127, 128, 1000, 0x7EFF, 0x7F00, 0x7F01})
  void writesAnySequences(int count) {
    Random random = new Random(count);
    byte[] history = Content.NOISE.bytes(BLOCK, 1);
    for (int round = 0; round < 20; round++) {
      byte[] content = Arrays.copyOf(history, 2 * BLOCK);
      int at = BLOCK;
      int literalCount = 0;
      SequenceEncoder sequences = new SequenceEncoder(BLOCK);
      for (int left = count; left > 0; left--) {
        int share = (content.length - at) / left - 3;
        int literalLength = Content.anyScale(share + 1, random) - 1;
        int matchLength = 2 + Content.anyScale(share - literalLength + 1, random);
        int offset = Content.anyScale(random.nextBoolean() ? 4 : BLOCK, random);
        sequences.add(literalLength, matchLength, offset);
        literalCount += literalLength;
        at += literalLength;
        for (int end = at + matchLength; at < end; at++) {
          content[at] = content[at - offset];
        }
      }
      BitWriter out = new BitWriter(new byte[2 * BLOCK]);
      sequences.encode(out);
      byte[] block =
          compressed(literalRun('\0', literalCount), Arrays.copyOf(out.bytes, out.position));
      assertReadsBack(Arrays.copyOf(content, at), frame(raw(history), block));
    }
  }

  /** Sends the literals through a frame, and returns how they were written. */
  private static int literalsType(byte[] literals) {
    BitWriter out = new BitWriter(new byte[literals.length + 512]);
    LiteralsEncoder.encode(literals, literals.length, out);
    assertReadsBack(
        literals, frame(compressed(Arrays.copyOf(out.bytes, out.position), NO_SEQUENCES)));
    return out.bytes[0] & 3;
  }

  private static Arguments column(String name, Consumer<ByteBuffer> putValue) {
    ByteBuffer out = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
    while (out.hasRemaining()) {
      putValue.accept(out);
    }
    return arguments(name, out.array());
  }

  private static byte[] roundTrip(byte[] content) {
    byte[] frame = ZstdEncoder.compress(content, 0, content.length);
    assertReadsBack(content, frame);
    return frame;
  }

  private static void assertReadsBack(byte[] content, byte[] frame) {
    assertArrayEquals(content, Zstd.decompress(frame, content.length), "the reference");
    byte[] output = new byte[content.length];
    assertThat(ZstdDecoder.decompress(frame, 0, frame.length, output)).isEqualTo(content.length);
    assertArrayEquals(content, output);
  }
}
