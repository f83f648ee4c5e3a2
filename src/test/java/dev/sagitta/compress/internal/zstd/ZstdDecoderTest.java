package dev.sagitta.compress.internal.zstd;

import static dev.sagitta.compress.Bytes.bytes;
import static dev.sagitta.compress.Bytes.join;
import static dev.sagitta.compress.internal.zstd.Frames.NO_LITERALS;
import static dev.sagitta.compress.internal.zstd.Frames.NO_SEQUENCES;
import static dev.sagitta.compress.internal.zstd.Frames.ascii;
import static dev.sagitta.compress.internal.zstd.Frames.bits;
import static dev.sagitta.compress.internal.zstd.Frames.blockHeader;
import static dev.sagitta.compress.internal.zstd.Frames.coded;
import static dev.sagitta.compress.internal.zstd.Frames.compressed;
import static dev.sagitta.compress.internal.zstd.Frames.frame;
import static dev.sagitta.compress.internal.zstd.Frames.frameWith;
import static dev.sagitta.compress.internal.zstd.Frames.literalRun;
import static dev.sagitta.compress.internal.zstd.Frames.literals;
import static dev.sagitta.compress.internal.zstd.Frames.match;
import static dev.sagitta.compress.internal.zstd.Frames.number;
import static dev.sagitta.compress.internal.zstd.Frames.raw;
import static dev.sagitta.compress.internal.zstd.Frames.run;
import static dev.sagitta.compress.internal.zstd.Frames.sequence;
import static dev.sagitta.compress.internal.zstd.Frames.skippable;
import static dev.sagitta.compress.internal.zstd.Frames.window;
import static dev.sagitta.testing.Wire.times;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.github.luben.zstd.Zstd;
import dev.sagitta.compress.Content;
import dev.sagitta.compress.ShortReads;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Hand-made frames, each decoded whole and as a stream. */
class ZstdDecoderTest {
  private static final int BLOCK = 128 << 10;

  /** The weights 4, 3, 2, 0, 1. Bytes 0, 1, 2, 4 and 5 get the codes 1, 01, 001, 0000 and 0001. */
  private static final byte[] TREE = bytes(127 + 5, 0x43, 0x20, 0x10);

  /** An FSE table that splits 32 states evenly. State 0 gives symbol 0, and state 3 symbol 1. */
  private static final byte[] TWO_SYMBOLS = bytes(0x10, 0x3F);

  private static final byte[] ONE_BYTE_STREAMS = bytes(1, 0, 1, 0, 1, 0);

  static Stream<Arguments> validFrames() {
    byte[] many = ascii("x".repeat(300));
    byte[] full = Content.NOISE.bytes(BLOCK - 4, 1);
    return Stream.of(
        valid("no content", "", frameWith(bytes(0x20, 0), raw(""))),
        valid("raw blocks and runs", "abccc", frame(raw("ab"), raw(""), run('c', 3), run('d', 0))),
        valid("a size of 1 byte", "ab", frameWith(bytes(0x20, 2), raw("ab"))),
        arguments("a size of 2 bytes", many, frameWith(bytes(0x60, 44, 0), raw(many))),
        valid("a size of 4 bytes", "ab", frameWith(bytes(0x80, 0, 2, 0, 0, 0), raw("ab"))),
        valid("a size of 8 bytes", "ab", frameWith(join(bytes(0xE0), number(2, 8)), raw("ab"))),
        valid("the unused bit", "ab", frameWith(bytes(0x10, 0), raw("ab"))),
        valid("dictionary 0", "ab", frameWith(bytes(3, 0, 0, 0, 0, 0), raw("ab"))),
        valid(
            "a window of 1 KB and 3 eighths",
            "x".repeat(1408),
            frameWith(bytes(0, 3), run('x', 1408))),
        valid(
            "skippable frames",
            "a",
            join(skippable(0, bytes()), frame(raw("a")), skippable(15, new byte[3 * BLOCK + 1]))),
        valid("only a skippable frame", "", skippable(7, bytes(1))),
        valid("an empty compressed block", "", frame(compressed(NO_LITERALS, NO_SEQUENCES))),
        valid("no sequences, in 2 bytes", "a", frame(compressed(literals("a"), bytes(0x80, 0)))),
        arguments(
            "a compressed block of 128 KB",
            full,
            frame(compressed(number(full.length << 4 | 0b1100, 3), full, NO_SEQUENCES))));
  }

  static Stream<Arguments> validLiterals() {
    byte[] four = join(TREE, ONE_BYTE_STREAMS, bits("1 01"), bits("001 1"), bits("0000 01"));
    return Stream.of(
        valid("raw", "abc", onlyLiterals(literals("abc"))),
        valid("raw, 2-byte header", "abc", onlyLiterals(bytes(0x34, 0, 'a', 'b', 'c'))),
        valid("raw, 3-byte header", "abc", onlyLiterals(bytes(0x3C, 0, 0, 'a', 'b', 'c'))),
        valid("a short run", "xxxx", onlyLiterals(bytes(4 << 3 | 1, 'x'))),
        valid("the longest run", "x".repeat(BLOCK), onlyLiterals(literalRun('x', BLOCK))),
        valid(
            "one stream",
            "\0\1\2\4\5",
            onlyLiterals(coded(2, 0, 5, TREE, bits("1 01 001 0000 0001")))),
        valid("four streams", "\0\1\2\0\4\1\5", onlyLiterals(coded(2, 1, 7, four, bits("0001")))),
        valid("4-byte header", "\0\1\2\0\4\1\0\0", onlyLiterals(coded(2, 2, 8, four, bits("1 1")))),
        valid(
            "an empty fourth stream", "\0\1\2\0\4\1", onlyLiterals(coded(2, 3, 6, four, bits("")))),
        valid(
            "FSE-coded weights",
            "\2\0\1",
            onlyLiterals(
                coded(2, 0, 3, bytes(4), TWO_SYMBOLS, bits("00011 00011"), bits("1 00 01")))),
        valid(
            "a tree reused past other literals",
            "\0a\5\2",
            frame(
                compressed(coded(2, 0, 1, TREE, bits("1")), NO_SEQUENCES),
                compressed(literals("a"), NO_SEQUENCES),
                compressed(coded(3, 0, 2, bits("0001 001")), NO_SEQUENCES))));
  }

  static Stream<Arguments> validSequences() {
    byte[] history = raw("01234567");
    return Stream.of(
        valid(
            "single-symbol tables", "abababac", frame(compressed(literals("abc"), match(2, 2, 5)))),
        valid(
            "predefined tables",
            "01234567456",
            frame(history, compressed(NO_LITERALS, bytes(1, 0), bits("000000 00000 000000")))),
        valid(
            "described tables",
            "01234567aaaaa",
            frame(
                history,
                compressed(
                    literals("a"),
                    bytes(1, 0b10_10_10_00),
                    times(3, TWO_SYMBOLS),
                    bits("00011 00000 00011")))),
        valid(
            "tables reused past a block of no sequences",
            "ababa-cdcdc",
            frame(
                compressed(literals("ab"), match(2, 2, 3)),
                compressed(literals("-"), NO_SEQUENCES),
                compressed(literals("cd"), bytes(1, 0b11_11_11_00), bits("01")))),
        valid(
            "the second recent offset",
            "01234567a567",
            frame(history, compressed(literals("a"), sequence(1, 1, 0, "0")))),
        valid(
            "the third recent offset",
            "01234567a123",
            frame(history, compressed(literals("a"), sequence(1, 1, 0, "1")))),
        valid(
            "the third, with no literals",
            "01234567012",
            frame(history, compressed(NO_LITERALS, sequence(0, 1, 0, "0")))),
        valid(
            "the last offset less one",
            "01234567123567",
            frame(
                history,
                compressed(NO_LITERALS, match(0, 7, 3)),
                compressed(NO_LITERALS, sequence(0, 1, 0, "1")))),
        valid(
            "a count of 3 bytes",
            "x".repeat(4 * 0x7F02),
            frame(
                compressed(
                    literalRun('x', 0x7F02), bytes(0xFF, 2, 0, 0b01_01_01_00, 1, 0, 0), bits("")))),
        valid(
            "the longest match",
            "x".repeat(1 + BLOCK),
            frame(raw("x"), compressed(NO_LITERALS, sequence(0, 2, 52, "00 1111111111111101")))),
        valid(
            "an offset of the whole window",
            "abc" + "x".repeat(1021) + "abc",
            frameWith(
                window(10),
                raw("abc"),
                run('x', 1021),
                compressed(NO_LITERALS, match(0, 1024, 3)))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"validFrames", "validLiterals", "validSequences"})
  void decodes(String what, byte[] content, byte[] frames) throws IOException {
    byte[] output = new byte[content.length + 100];
    int size = (int) Zstd.decompress(output, frames);
    assertArrayEquals(content, Arrays.copyOf(output, size), "the reference agrees");
    assertDecodes(content, frames);
  }

  @Test
  void decodesTheLargestWindow() throws IOException {
    assertDecodes(ascii("ab"), frameWith(bytes(0, 0xFF), raw("ab")));
  }

  @Test
  void copiesEveryShortLengthAtEveryShortOffset() throws IOException {
    String start = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    for (int offset = 1; offset <= start.length(); offset++) {
      for (int length = 3; length <= 34; length++) {
        StringBuilder content = new StringBuilder(start);
        for (int i = 0; i < length; i++) {
          content.append(content.charAt(content.length() - offset));
        }
        byte[] frame = frame(raw(start), compressed(NO_LITERALS, match(0, offset, length)));
        assertDecodes(ascii(content.toString()), frame);
      }
    }
  }

  @Test
  void decodesManyLiteralsWithATreeThatFewDescribed() throws IOException {
    byte[] stream = bits("1 01 001 0000 0001".repeat(100));
    byte[] sizes = times(3, number(stream.length, 2));
    assertDecodes(
        ascii("\0" + "\0\1\2\4\5".repeat(400) + "\5"),
        frame(
            compressed(coded(2, 0, 1, TREE, bits("1")), NO_SEQUENCES),
            compressed(coded(3, 2, 2000, sizes, times(4, stream)), NO_SEQUENCES),
            compressed(coded(3, 0, 1, bits("0001")), NO_SEQUENCES)));
  }

  static Stream<Arguments> corruptFrames() {
    return Stream.of(
        arguments("magic number 0xfd2fb528 at byte 0, found 0x4f525241", ascii("ARROW1")),
        arguments("at byte 10, found 0x0", join(frame(raw("a")), new byte[4])),
        arguments("reserved bit is set in a frame header", frameWith(bytes(8, 0), raw("a"))),
        arguments("reserved type 3", frame(blockHeader(3, 0))),
        arguments("size of a block is 131073, expected at most 131072", frame(run('x', BLOCK + 1))),
        arguments("more than the 1408 bytes allowed", frameWith(bytes(0, 3), run('x', 1409))),
        arguments("declares 3 bytes, but its blocks hold 2", frameWith(bytes(0x20, 3), raw("ab"))),
        arguments(
            "declares 3 bytes, but its blocks hold 4",
            frameWith(bytes(0x20, 3), raw("ab"), raw("cd"), raw("e"))),
        arguments(
            "declares 18446744073709551615 bytes",
            frameWith(join(bytes(0xE0), number(-1, 8)), raw("a"))),
        arguments(
            "declares the checksum 0x1, but its content has 0x51d8e999",
            join(frameWith(bytes(4, 0), raw("")), number(1, 4))));
  }

  static Stream<Arguments> corruptLiterals() {
    byte[] zeros = times(4, bits("0".repeat(7)));
    byte[] treeless = onlyLiterals(coded(3, 0, 1, bits("1")));
    return Stream.of(
        arguments("1 bytes of literals header, found 0", frame(compressed())),
        arguments("3 bytes of literals, found 2", frame(compressed(bytes(3 << 3, 'a', 'b')))),
        arguments("number of literals is 131073", onlyLiterals(literalRun('x', BLOCK + 1))),
        arguments("reuse a Huffman tree", treeless),
        arguments(
            "reuse a Huffman tree", join(onlyLiterals(coded(2, 0, 1, TREE, bits("1"))), treeless)),
        arguments("literals have no end mark", onlyLiterals(coded(2, 0, 1, TREE, bytes(0)))),
        arguments("literals have no end mark", onlyLiterals(coded(2, 0, 1, TREE))),
        arguments(
            "2 bits are left over after the literals",
            onlyLiterals(coded(2, 0, 1, TREE, bits("1 01")))),
        arguments("literals need more bits", onlyLiterals(coded(2, 0, 2, TREE, bits("1 00")))),
        arguments(
            "literals need more bits",
            onlyLiterals(coded(2, 1, 1000, TREE, ONE_BYTE_STREAMS, zeros))),
        arguments(
            "literals need more bits",
            onlyLiterals(coded(2, 2, 9000, TREE, ONE_BYTE_STREAMS, zeros))),
        arguments(
            "hold 5 literals, expected at least 6",
            onlyLiterals(coded(2, 1, 5, TREE, ONE_BYTE_STREAMS, zeros))),
        arguments(
            "65535 bytes of literals, found 4",
            onlyLiterals(coded(2, 1, 8, TREE, number(-1, 6), zeros))),
        arguments("64 bytes of Huffman weights, found 1", withTree(bytes(255))),
        arguments("do not make a complete tree", withTree(bytes(129, 0x31))),
        arguments("do not make a complete tree", withTree(bytes(129, 0x22))),
        arguments("do not make a complete tree", withTree(bytes(129, 0x00))),
        arguments("depth of a Huffman tree is 12, expected at most 11", withTree(bytes(129, 0xBB))),
        arguments("accuracy of the Huffman weight table is 7", withTree(bytes(1, 2))),
        arguments(
            "weights need more bits", withTree(join(bytes(4), TWO_SYMBOLS, bits("00011 0001")))),
        arguments(
            "more than 255 weights",
            withTree(join(bytes(36), TWO_SYMBOLS, bits("0".repeat(264))))));
  }

  static Stream<Arguments> corruptSequences() {
    byte[] repeatAll = afterAbc(join(bytes(1, 0b11_11_11_00), bits("00")));
    return Stream.of(
        arguments("1 bytes of sequences header, found 0", afterAbc(bytes())),
        arguments("1 bytes are left over in a block of no sequences", afterAbc(bytes(0, 0))),
        arguments("reserved bits are set in a sequences header", afterAbc(bytes(1, 1, 1))),
        arguments("reuse the literal length table", repeatAll),
        arguments("reuse the literal length table", join(afterAbc(match(3, 1, 3)), repeatAll)),
        arguments(
            "literal length table is 36, expected at most 35", afterAbc(sequence(36, 0, 0, ""))),
        arguments("offset table is 32, expected at most 31", afterAbc(sequence(0, 32, 0, ""))),
        arguments(
            "match length table is 53, expected at most 52", afterAbc(sequence(0, 0, 53, ""))),
        arguments(
            "accuracy of the offset table is 9, expected at most 8",
            afterAbc(bytes(1, 0b00_10_00_00, 4))),
        arguments(
            "symbol of the offset table is 34",
            afterAbc(bytes(1, 0b00_10_00_00, 0x10, 0xFE, 0xFF, 0x7F, 0))),
        arguments("FSE table is cut short", afterAbc(bytes(1, 0b10_00_00_00, 0x10))),
        arguments("sequences have no end mark", afterAbc(bytes(1, 0, 0))),
        arguments("sequences need more bits", afterAbc(sequence(3, 2, 0, "0"))),
        arguments(
            "sequences need more bits",
            afterAbc(join(bytes(9, 0b01_01_01_00, 1, 2, 0), bits("00 00")))),
        arguments("1 bits are left over after the sequences", afterAbc(sequence(3, 2, 0, "00 0"))),
        arguments("literals in a sequence is 4, expected at most 3", afterAbc(match(4, 1, 3))),
        arguments("offset of a match is 0", afterAbc(sequence(0, 1, 0, "1"))),
        arguments("offset of a match is 4, expected at most 3", afterAbc(match(3, 4, 3))),
        arguments(
            "offset of a match is 4, expected at most 3",
            join(frame(raw("another frame")), afterAbc(match(3, 4, 3)))),
        arguments("offset of a match is 4294967292", afterAbc(match(3, 0xFFFFFFFCL, 3))),
        arguments(
            "offset of a match is 1025, expected at most 1024",
            frameWith(window(10), run('x', 1024), compressed(literals("a"), match(1, 1025, 3)))),
        arguments(
            "more than the 131072 bytes allowed",
            afterAbc(sequence(3, 0, 52, "1111111111111011"))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"corruptFrames", "corruptLiterals", "corruptSequences"})
  void refuses(String problem, byte[] frames) {
    assertRefuses(frames, MalformedDataException.class, problem);
  }

  @Test
  void refusesADictionaryByName() {
    byte[] frame = frameWith(bytes(2, 0, 0x39, 0x30), raw("a"));
    assertRefuses(frame, UnsupportedFeatureException.class, "external dictionary 12345");
  }

  @Test
  void refusesMoreThanTheOutputHolds() {
    byte[] frame = afterAbc(match(3, 1, 3));
    assertThatThrownBy(() -> ZstdDecoder.decompress(frame, 0, frame.length, new byte[5]))
        .isInstanceOf(MalformedDataException.class)
        .hasMessage("Zstandard data holds more than the expected 5 bytes");
  }

  @Test
  void saysTruncatedAtEveryByteButBetweenFrames() {
    byte[] first = skippable(1, bytes(1, 2, 3));
    byte[] second = frame(run('x', 9), raw("abc"), compressed(literals("ab"), match(2, 2, 5)));
    byte[] frames = join(first, second);
    for (int length = 0; length < frames.length; length++) {
      if (length != first.length) {
        assertRefuses(Arrays.copyOf(frames, length), MalformedDataException.class, "truncated");
      }
    }
    assertRefuses(
        Arrays.copyOf(frames, 26),
        MalformedDataException.class,
        "expected 3 bytes of a block at byte 24, found 2");
  }

  private static void assertDecodes(byte[] content, byte[] frames) throws IOException {
    // With room to spare, the last sequences take the quick path too.
    for (int spare : new int[] {0, 100}) {
      byte[] output = new byte[content.length + spare];
      int size = ZstdDecoder.decompress(frames, 0, frames.length, output);
      assertArrayEquals(content, Arrays.copyOf(output, size));
    }
    assertArrayEquals(content, readStream(frames));
  }

  private static void assertRefuses(
      byte[] frames, Class<? extends ArrowException> kind, String problem) {
    assertThatThrownBy(() -> ZstdDecoder.decompress(frames, 0, frames.length, new byte[2 * BLOCK]))
        .isInstanceOf(kind)
        .hasMessageContaining(problem);
    assertThatThrownBy(() -> readStream(frames)).isInstanceOf(kind).hasMessageContaining(problem);
  }

  private static byte[] readStream(byte[] frames) throws IOException {
    return new ZstdInputStream(new ShortReads(frames, 10), Long.MAX_VALUE).readAllBytes();
  }

  private static Arguments valid(String what, String content, byte[] frames) {
    return arguments(what, ascii(content), frames);
  }

  private static byte[] onlyLiterals(byte[] literals) {
    return frame(compressed(literals, NO_SEQUENCES));
  }

  private static byte[] withTree(byte[] tree) {
    return onlyLiterals(coded(2, 0, 1, tree, bits("1")));
  }

  private static byte[] afterAbc(byte[] sequences) {
    return frame(compressed(literals("abc"), sequences));
  }
}
