package dev.sagitta.compress.internal.lz4;

import static dev.sagitta.compress.Bytes.bytes;
import static dev.sagitta.compress.Bytes.join;
import static dev.sagitta.compress.internal.lz4.Frames.BLOCKS_OF_4_MB;
import static dev.sagitta.compress.internal.lz4.Frames.BLOCKS_OF_64_KB;
import static dev.sagitta.compress.internal.lz4.Frames.BLOCK_CHECKSUMS;
import static dev.sagitta.compress.internal.lz4.Frames.CONTENT_CHECKSUM;
import static dev.sagitta.compress.internal.lz4.Frames.CONTENT_SIZE;
import static dev.sagitta.compress.internal.lz4.Frames.DICTIONARY_ID;
import static dev.sagitta.compress.internal.lz4.Frames.END_MARK;
import static dev.sagitta.compress.internal.lz4.Frames.INDEPENDENT;
import static dev.sagitta.compress.internal.lz4.Frames.LINKED;
import static dev.sagitta.compress.internal.lz4.Frames.ascii;
import static dev.sagitta.compress.internal.lz4.Frames.checksum;
import static dev.sagitta.compress.internal.lz4.Frames.closing;
import static dev.sagitta.compress.internal.lz4.Frames.compressed;
import static dev.sagitta.compress.internal.lz4.Frames.frame;
import static dev.sagitta.compress.internal.lz4.Frames.header;
import static dev.sagitta.compress.internal.lz4.Frames.int32;
import static dev.sagitta.compress.internal.lz4.Frames.int64;
import static dev.sagitta.compress.internal.lz4.Frames.sequence;
import static dev.sagitta.compress.internal.lz4.Frames.skippable;
import static dev.sagitta.compress.internal.lz4.Frames.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.sagitta.compress.Content;
import dev.sagitta.compress.ShortReads;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import net.jpountz.lz4.LZ4Factory;
import org.junit.jupiter.api.Test;

/** Hand-made frames, each given to the array decoder and to the stream. */
class Lz4DecoderTest {
  private static final int KB_64 = 1 << 16;
  private static final byte[] NOTHING = {};
  private static final byte[] HELLO = ascii("hello");

  /** Closing literals long enough that the sequences before them take the fast path. */
  private static final byte[] TAIL = Content.NOISE.bytes(120, 0);

  @Test
  void readsEveryOptionalField() throws IOException {
    assertDecodes(frameWithEveryField(), ascii("hellohellohello"));
  }

  @Test
  void readsEmptyFramesAndBlocks() throws IOException {
    assertDecodes(frame(INDEPENDENT), NOTHING);
    assertDecodes(
        frame(INDEPENDENT, stored(NOTHING), compressed(closing(NOTHING)), stored(HELLO)), HELLO);
    assertDecodes(frame(LINKED | BLOCK_CHECKSUMS, stored(NOTHING), checksum(NOTHING)), NOTHING);
  }

  @Test
  void skipsSkippableFramesOfEveryVariant() throws IOException {
    for (int variant = 0; variant < 16; variant++) {
      byte[] skipped = skippable(variant, new byte[variant * KB_64 / 4]);
      assertDecodes(join(skipped, frame(LINKED, stored(HELLO)), skipped), HELLO);
    }
  }

  @Test
  void copiesEveryShortSequenceExactly() throws IOException {
    byte[] start = Content.NOISE.bytes(60, 1);
    for (int count = 0; count <= 52; count++) {
      byte[] literals = Content.NOISE.bytes(count, 2);
      for (int offset : new int[] {1, 2, 3, 7, 8, 9, 15, 16, 17, 33, 47, 60}) {
        for (int length = 4; length <= 52; length++) {
          byte[] block = compressed(sequence(literals, offset, length), closing(TAIL));
          byte[] expected = join(withMatch(join(start, literals), offset, length), TAIL);
          assertDecodes(frame(LINKED, stored(start), block), expected);
        }
      }
    }
  }

  @Test
  void readsLengthsAroundEachExtensionByte() throws IOException {
    for (int length : new int[] {269, 270, 271, 273, 274, 275, 524, 525, 528, 529}) {
      byte[] literals = Content.NOISE.bytes(length, 3);
      byte[] block = compressed(sequence(literals, 100, length), closing(literals));
      assertDecodes(frame(INDEPENDENT, block), join(withMatch(literals, 100, length), literals));
    }
  }

  @Test
  void linkedBlocksReachTheWholeWindowThroughManySmallBlocks() throws IOException {
    byte[] expected = Content.NOISE.bytes(KB_64, 4);
    byte[] blocks = stored(expected);
    for (int i = 0; i < 300; i++) {
      blocks = join(blocks, compressed(sequence(NOTHING, KB_64 - 1, 500 + i), closing(HELLO)));
      expected = join(withMatch(expected, KB_64 - 1, 500 + i), HELLO);
    }
    assertDecodes(frame(LINKED, blocks), expected);
  }

  @Test
  void linkedBlocksOfEverySizeReachIntoTheEndOfTheOneBefore() throws IOException {
    for (int code = 4; code <= 7; code++) {
      byte[] full = Content.NOISE.bytes(KB_64 << (2 * (code - 4)), code);
      int length = full.length - HELLO.length;
      byte[] block = compressed(sequence(NOTHING, KB_64 - 1, length), closing(HELLO));
      byte[] pair = join(withMatch(full, KB_64 - 1, length), HELLO);
      assertDecodes(
          join(header(LINKED, code << 4), stored(full), block, stored(full), block, END_MARK),
          join(pair, pair));
    }
  }

  @Test
  void refusesBadHeaders() {
    assertMalformed(ascii("ARROW1"), "LZ4 magic number 0x184d2204, found 0x4f525241");
    assertMalformed(join(frame(LINKED), int32(7)), "LZ4 magic number 0x184d2204, found 0x7");
    assertMalformed(frame(0x20), "version 1, found 0");
    assertMalformed(frame(0xA0), "version 1, found 2");
    assertMalformed(frame(LINKED | 0x02), "no reserved bit");
    assertMalformed(header(LINKED, 0xC0), "no reserved bit");
    assertMalformed(header(LINKED, 0x41), "no reserved bit");
    assertMalformed(header(LINKED, 0x30), "block size code from 4 to 7, found 3");
  }

  @Test
  void refusesDictionariesAndLegacyFramesByName() {
    Class<UnsupportedFeatureException> type = UnsupportedFeatureException.class;
    int flags = LINKED | DICTIONARY_ID;
    assertRefused(
        header(flags, BLOCKS_OF_64_KB, int32(0xD1C7)), type, "external dictionary 0xd1c7");
    assertRefused(
        header(flags | CONTENT_SIZE, BLOCKS_OF_64_KB, int64(5), int32(9)), type, "dictionary 0x9");
    assertRefused(join(int32(0x184C2102), compressed(closing(HELLO))), type, "legacy LZ4 frame");
  }

  @Test
  void verifiesEachChecksum() {
    byte[] badHeader = frame(LINKED);
    badHeader[6] ^= 1;
    assertMalformed(badHeader, "header checksum");
    assertMalformed(
        frame(LINKED | BLOCK_CHECKSUMS, stored(HELLO), int32(1)), "block checksum 0x1, found 0x");
    assertMalformed(
        join(frame(LINKED | CONTENT_CHECKSUM, stored(HELLO)), int32(2)),
        "content checksum 0x2, found 0x");
  }

  @Test
  void verifiesTheContentSize() {
    for (long size : new long[] {0, 4, 6, (1L << 32) + 5, -1}) {
      byte[] header = header(LINKED | CONTENT_SIZE, BLOCKS_OF_64_KB, int64(size));
      assertMalformed(
          join(header, stored(HELLO), END_MARK),
          "content size of " + Long.toUnsignedString(size) + " bytes, found 5");
    }
  }

  @Test
  void holdsBlocksToTheDeclaredMaximum() throws IOException {
    byte[] full = new byte[KB_64];
    byte[] zero = {0};
    assertDecodes(frame(LINKED, stored(full)), full);
    assertDecodes(frame(LINKED, compressed(sequence(zero, 1, KB_64 - 2), closing(zero))), full);

    String expected = "block of 65536 bytes at most, found ";
    assertMalformed(frame(LINKED, stored(new byte[KB_64 + 1])), expected + "65537");
    assertMalformed(frame(LINKED, int32(Integer.MAX_VALUE)), expected + Integer.MAX_VALUE);
    for (int length : new int[] {KB_64 - 1, KB_64}) {
      byte[] block = compressed(sequence(zero, 1, length), closing(zero));
      assertMalformed(frame(LINKED, block), expected + "one that decompresses to more");
    }
  }

  @Test
  void refusesTheLongestLengthsThatABlockCanSpell() {
    byte[] header = header(LINKED, BLOCKS_OF_4_MB);
    byte[] extension = new byte[(4 << 20) - 5];
    Arrays.fill(extension, (byte) 255);
    assertMalformed(join(header, compressed(bytes(0xF0), extension, bytes(0))), "literals");
    assertMalformed(join(header, compressed(bytes(0x1F, 0, 1, 0), extension, bytes(0))), "at most");
  }

  @Test
  void refusesBlocksThatEndInsideASequence() {
    assertMalformed(frame(LINKED, compressed(bytes(0x30, 1, 2))), "3 literals");
    assertMalformed(frame(LINKED, compressed(bytes(0xF0, 255))), "the rest of a length");
    assertMalformed(frame(LINKED, compressed(bytes(0x10, 1, 1))), "match offset");
    assertMalformed(frame(LINKED, compressed(bytes(0x1F, 1, 1, 0))), "the rest of a length");
    assertMalformed(frame(LINKED, compressed(sequence(HELLO, 1, 4))), "closing literals");
  }

  @Test
  void refusesMatchesFromOutsideTheirHistory() {
    byte[] ten = ascii("0123456789");
    for (byte[] end : new byte[][] {closing(HELLO), closing(TAIL)}) {
      byte[] atZero = compressed(sequence(ten, 0, 4), end);
      byte[] oneBefore = compressed(sequence(ten, 11, 4), end);
      String message = "match offset within the 10 bytes before it, found ";
      assertMalformed(frame(LINKED, atZero), message + 0);
      assertMalformed(frame(LINKED, oneBefore), message + 11);
      assertMalformed(frame(INDEPENDENT, stored(ten), oneBefore), message + 11);
      assertMalformed(join(frame(LINKED, stored(ten)), frame(LINKED, oneBefore)), message + 11);
    }
  }

  @Test
  void refusesAnOutputThatIsTooSmall() {
    byte[] block = compressed(sequence(HELLO, 5, 40), sequence(HELLO, 9, 40), closing(TAIL));
    byte[] input = frame(LINKED, block, stored(HELLO));
    for (int size = 0; size < 215; size++) {
      byte[] output = new byte[size];
      assertThatThrownBy(() -> Lz4Decoder.decompress(input, 0, input.length, output))
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("decompresses to " + size + " bytes at most");
    }
    assertThat(Lz4Decoder.decompress(input, 0, input.length, new byte[215])).isEqualTo(215);
  }

  @Test
  void saysTruncatedAtEveryByte() {
    for (byte[] whole : new byte[][] {frameWithEveryField(), skippable(0, HELLO)}) {
      for (int length = 1; length < whole.length; length++) {
        assertMalformed(Arrays.copyOf(whole, length), "truncated");
        assertMalformed(join(whole, Arrays.copyOf(whole, length)), "truncated");
      }
    }
    assertMalformed(
        join(int32(0x184D2A50), int32(-1), HELLO), "bytes of a skippable frame's data, found 5");
  }

  @Test
  void noticesEveryFlippedBitOfAFrameWithChecksums() {
    byte[] whole = frameWithEveryField();
    for (int bit = 0; bit < 8 * whole.length; bit++) {
      byte[] damaged = whole.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertRefused(damaged, ArrowException.class, "LZ4");
    }
  }

  @Test
  void readsADamagedBlockAsTheReferenceDoesOrRefusesIt() {
    LZ4Factory reference = LZ4Factory.nativeInstance();
    Random random = new Random(5);
    int compared = 0;
    for (int round = 0; round < 10_000; round++) {
      byte[] block = reference.fastCompressor().compress(Content.MIXED.bytes(600, round));
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        block[random.nextInt(block.length)] = (byte) random.nextInt();
      }
      byte[] input = frame(INDEPENDENT, compressed(block));
      byte[] output = new byte[1000];
      random.nextBytes(output);
      try {
        int size = Lz4Decoder.decompress(input, 0, input.length, output);
        byte[] expected = reference.safeDecompressor().decompress(block, 2 * output.length);
        assertArrayEquals(expected, Arrays.copyOf(output, size), "round " + round);
        compared++;
      } catch (MalformedDataException e) {
        assertThat(e).hasMessageContaining("LZ4");
      }
    }
    assertThat(compared).isBetween(1000, 9000);
  }

  private static byte[] frameWithEveryField() {
    int flags = LINKED | BLOCK_CHECKSUMS | CONTENT_SIZE | CONTENT_CHECKSUM;
    byte[] sequences = join(sequence(NOTHING, 5, 5), closing(HELLO));
    return join(
        header(flags, BLOCKS_OF_64_KB, int64(15)),
        stored(HELLO),
        checksum(HELLO),
        compressed(sequences),
        checksum(sequences),
        END_MARK,
        checksum(ascii("hellohellohello")));
  }

  private static byte[] withMatch(byte[] before, int offset, int length) {
    byte[] result = Arrays.copyOf(before, before.length + length);
    for (int i = before.length; i < result.length; i++) {
      result[i] = result[i - offset];
    }
    return result;
  }

  private static void assertDecodes(byte[] input, byte[] expected) throws IOException {
    byte[] output = new byte[expected.length];
    assertThat(Lz4Decoder.decompress(input, 0, input.length, output)).isEqualTo(expected.length);
    assertArrayEquals(expected, output);
    assertArrayEquals(expected, new Lz4InputStream(new ShortReads(input, 100)).readAllBytes());
  }

  private static void assertMalformed(byte[] input, String message) {
    assertRefused(input, MalformedDataException.class, message);
  }

  private static void assertRefused(byte[] input, Class<?> type, String message) {
    assertThatThrownBy(() -> Lz4Decoder.decompress(input, 0, input.length, new byte[2 * KB_64]))
        .isInstanceOf(type)
        .hasMessageContaining(message);
    assertThatThrownBy(() -> new Lz4InputStream(new ShortReads(input, 100)).readAllBytes())
        .isInstanceOf(type)
        .hasMessageContaining(message);
  }
}
