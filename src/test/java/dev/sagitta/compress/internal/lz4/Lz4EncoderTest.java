package dev.sagitta.compress.internal.lz4;

import static dev.sagitta.compress.Bytes.join;
import static dev.sagitta.compress.internal.lz4.Frames.END_MARK;
import static dev.sagitta.compress.internal.lz4.Frames.INDEPENDENT;
import static dev.sagitta.compress.internal.lz4.Frames.closing;
import static dev.sagitta.compress.internal.lz4.Frames.compressed;
import static dev.sagitta.compress.internal.lz4.Frames.frame;
import static dev.sagitta.compress.internal.lz4.Frames.header;
import static dev.sagitta.compress.internal.lz4.Frames.sequence;
import static dev.sagitta.compress.internal.lz4.Frames.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.sagitta.compress.Content;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.lz4.LZ4SafeDecompressor;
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
  }

  @Test
  void staysWithinTheStoredSizeWhereABlockBarelyShrinksOrGrows() {
    for (int noise : new int[] {10, 100, 1000, 5000, 20_000}) {
      for (int zeros = 0; zeros < 150; zeros++) {
        byte[] raw = join(Content.NOISE.bytes(noise, 2), new byte[zeros]);
        assertThat(compress(raw)).hasSizeLessThanOrEqualTo(frame(INDEPENDENT, stored(raw)).length);
        assertReferenceReads(raw);
      }
    }
  }

  @Test
  void keepsMatchesAwayFromTheEndOfABlock() {
    assertThat(compress(new byte[12])).isEqualTo(frame(INDEPENDENT, stored(new byte[12])));
    for (int size = 13; size < 600; size++) {
      byte[] block = compressed(sequence(new byte[1], 1, size - 6), closing(new byte[5]));
      assertThat(compress(new byte[size])).isEqualTo(frame(INDEPENDENT, block));
    }
  }

  @ParameterizedTest
  @EnumSource
  void writesBlocksThatTheReferenceReadsIntoAnExactFit(Content content) {
    for (int size = 1; size < 1500; size++) {
      assertReferenceReads(content.bytes(size, size));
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

  /** With no byte to spare, the reference enforces every rule for the end of a block. */
  private static void assertReferenceReads(byte[] raw) {
    byte[] frame = compress(raw);
    byte[] block = Arrays.copyOfRange(frame, 11, frame.length - END_MARK.length);
    boolean stored = frame[10] < 0;
    LZ4SafeDecompressor reference = LZ4Factory.nativeInstance().safeDecompressor();
    assertArrayEquals(raw, stored ? block : reference.decompress(block, raw.length));
  }

  private static byte[] compress(byte[] raw) {
    return Lz4Encoder.compress(raw, 0, raw.length);
  }
}
