package dev.sagitta.compress.lz4;

import static dev.sagitta.compress.lz4.Frames.END_MARK;
import static dev.sagitta.compress.lz4.Frames.INDEPENDENT;
import static dev.sagitta.compress.lz4.Frames.closing;
import static dev.sagitta.compress.lz4.Frames.compressed;
import static dev.sagitta.compress.lz4.Frames.frame;
import static dev.sagitta.compress.lz4.Frames.header;
import static dev.sagitta.compress.lz4.Frames.sequence;
import static dev.sagitta.compress.lz4.Frames.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.sagitta.compress.Content;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class Lz4EncoderTest {
  @Test
  void writesNoBlockForNoBytes() {
    assertThat(compress(new byte[0])).isEqualTo(frame(INDEPENDENT));
  }

  @Test
  void storesABlockThatDoesNotShrink() {
    byte[] noise = Content.NOISE.bytes(5000, 1);
    assertThat(compress(noise)).isEqualTo(frame(INDEPENDENT, stored(noise)));

    // One short match, which saves less than the length of the literals before it costs.
    byte[] late = Arrays.copyOf(noise, 5020);
    assertThat(compress(late)).isEqualTo(frame(INDEPENDENT, stored(late)));
  }

  @Test
  void keepsMatchesAwayFromTheEndOfABlock() {
    assertThat(compress(new byte[12])).isEqualTo(frame(INDEPENDENT, stored(new byte[12])));
    for (int size = 13; size < 600; size++) {
      byte[] block = compressed(sequence(new byte[1], 1, size - 6), closing(new byte[5]));
      assertThat(compress(new byte[size])).isEqualTo(frame(INDEPENDENT, block));
    }
  }

  /** With no byte to spare, the reference enforces every rule for the end of a block. */
  @ParameterizedTest
  @EnumSource
  void writesBlocksThatTheReferenceReadsIntoAnExactFit(Content content) {
    for (int size = 1; size < 1500; size++) {
      byte[] raw = content.bytes(size, size);
      byte[] frame = compress(raw);
      byte[] data = Arrays.copyOfRange(frame, 11, frame.length - END_MARK.length);
      boolean stored = frame[10] < 0;
      assertArrayEquals(
          raw,
          stored ? data : LZ4Factory.nativeInstance().safeDecompressor().decompress(data, size));
    }
  }

  @ParameterizedTest
  @CsvSource({"65536, 0x40", "65537, 0x50", "262145, 0x60", "1048576, 0x60", "4194305, 0x70"})
  void declaresTheSmallestBlockSizeThatServes(int size, int sizeByte) {
    assertThat(compress(new byte[size])).startsWith(header(INDEPENDENT, sizeByte));
  }

  @ParameterizedTest
  @EnumSource
  void isWithinATenthOfTheReferenceSize(Content content) throws IOException {
    for (int size : new int[] {1000, 20_000, 65_000, 70_000, 400_000, 5_000_000}) {
      byte[] raw = content.bytes(size, 1);
      ByteArrayOutputStream reference = new ByteArrayOutputStream();
      try (OutputStream out = new LZ4FrameOutputStream(reference)) {
        out.write(raw);
      }
      assertThat(compress(raw).length)
          .as("%d bytes", size)
          .isLessThanOrEqualTo(reference.size() * 11 / 10);
    }
  }

  private static byte[] compress(byte[] raw) {
    return Lz4Encoder.compress(raw, 0, raw.length);
  }
}
