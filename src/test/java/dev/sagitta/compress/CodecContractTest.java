package dev.sagitta.compress;

import static dev.sagitta.compress.Bytes.join;
import static dev.sagitta.compress.Compression.LZ4_FRAME;
import static dev.sagitta.compress.Compression.ZSTD;
import static dev.sagitta.testing.Wire.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.sagitta.compress.internal.lz4.Lz4InputStream;
import dev.sagitta.compress.internal.zstd.ZstdInputStream;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jpountz.lz4.LZ4FrameOutputStream.BLOCKSIZE;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.BlockSize;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every built-in codec promises, checked in both directions against a {@link Reference}. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("large")
class CodecContractTest {
  private static final int KB = 1 << 10;
  private static final int MB = 1 << 20;
  private static final int PADDING = 37;

  static Stream<Arguments> codecsAndContents() {
    return Stream.of(LZ4_FRAME, ZSTD)
        .flatMap(codec -> Stream.of(Content.values()).map(kind -> Arguments.of(codec, kind)));
  }

  static IntStream zstdLevels() {
    return IntStream.concat(IntStream.of(-131_072, -100), IntStream.rangeClosed(-7, 22));
  }

  @EachCodec
  void namesItsFormat(Compression compression) {
    assertThat(Codec.builtIn(compression).compression()).isEqualTo(compression);
  }

  @Test
  void thereIsNoCodecForNone() {
    assertThatThrownBy(() -> Codec.builtIn(Compression.NONE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("NONE");
  }

  @EachCodec
  void refusesARangeOutsideTheArray(Compression compression) {
    Codec codec = Codec.builtIn(compression);
    byte[] ten = new byte[10];
    for (int[] range : new int[][] {{-1, 1}, {0, -1}, {8, 3}, {1, Integer.MAX_VALUE}}) {
      assertThatThrownBy(() -> codec.compress(ten, range[0], range[1]))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> codec.decompress(ten, range[0], range[1], new byte[10]))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("codecsAndContents")
  void agreesOnEverySmallSize(Compression compression, Content content) throws IOException {
    for (int size = 0; size <= 300; size++) {
      assertAgrees(compression, content.bytes(size, size), size + " bytes");
    }
  }

  @ParameterizedTest
  @MethodSource("codecsAndContents")
  void agreesAroundBlockSizes(Compression compression, Content content) throws IOException {
    for (int edge : new int[] {64 * KB, 128 * KB, 256 * KB}) {
      for (int size = edge - 1; size <= edge + 1; size++) {
        assertAgrees(compression, content.bytes(size, size), size + " bytes");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("codecsAndContents")
  void agreesOnRandomSizesAndSettings(Compression compression, Content content) throws IOException {
    Random seeds = new Random(content.ordinal());
    for (int round = 0; round < 50; round++) {
      long seed = seeds.nextLong();
      Random random = new Random(seed);
      byte[] raw = content.bytes(100 * Content.anyScale(4000, random) + random.nextInt(100), seed);
      assertWrites(compression, raw, "seed " + seed);
      assertReads(
          compression, Reference.compressAnyhow(compression, raw, random), raw, "seed " + seed);
    }
  }

  @EachCodec
  void agreesOnMoreThanSixteenMegabytes(Compression compression) throws IOException {
    for (Content content : List.of(Content.NOISE, Content.MIXED)) {
      assertAgrees(compression, content.bytes(17 * MB + 3, 1), content.name());
    }
    assertAgrees(compression, new byte[16 * MB + 1], "zeros");
  }

  @ParameterizedTest
  @EnumSource
  void readsIndependentLz4BlocksOfEverySize(BLOCKSIZE blockSize) throws IOException {
    byte[] raw = Content.MIXED.bytes(9 * MB, 2);
    assertReads(LZ4_FRAME, Reference.lz4(raw, blockSize, 0), raw, "independent");
  }

  @ParameterizedTest
  @EnumSource
  void readsLinkedLz4BlocksOfEverySize(BlockSize blockSize) throws IOException {
    // Each block after the first opens with a match into the one before. The period divides the
    // block size, or commons-compress 1.28 writes frames that the reference decoder refuses too.
    byte[] period = Content.NOISE.bytes(32 * KB, 3);
    int size = (64 * KB << (2 * blockSize.ordinal())) + 200 * KB;
    byte[] raw = times(size / period.length, period);
    byte[] frame = Reference.lz4Linked(raw, blockSize);
    assertThat(frame.length).as("the period is spelled out once").isLessThan(2 * period.length);
    assertReads(LZ4_FRAME, frame, raw, "linked");
  }

  @ParameterizedTest
  @EnumSource(names = {"RUNS", "ECHOES"})
  void readsLinkedLz4BlocksOfVariedContent(Content content) throws IOException {
    byte[] raw = content.bytes(MB, 4);
    assertReads(LZ4_FRAME, Reference.lz4Linked(raw, BlockSize.K64), raw, "linked");
  }

  @ParameterizedTest
  @MethodSource("zstdLevels")
  void readsEveryZstdLevel(int level) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Content content : Content.values()) {
      all.writeBytes(content.bytes(50 * KB, level));
    }
    byte[] raw = all.toByteArray();
    assertReads(ZSTD, Reference.zstd(raw, level, false), raw, "level " + level);
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 27})
  void readsLongZstdWindows(int windowLog) throws IOException {
    byte[] repeated = Content.NOISE.bytes(MB, 5);
    byte[] raw = join(repeated, new byte[17 * MB], repeated);
    byte[] frame = Reference.zstdLong(raw, windowLog);
    assertThat(frame.length).as("a match reaches 18 MB back").isLessThan(3 * MB / 2);
    assertReads(ZSTD, frame, raw, "long window");
  }

  @EachCodec
  void joinsFramesAndSkipsSkippableOnes(Compression compression) throws IOException {
    byte[] first = Content.TEXT.bytes(150 * KB, 6);
    byte[] second = Content.SHORTS.bytes(500, 7);
    byte[] skippable = {0x5A, 0x2A, 0x4D, 0x18, 3, 0, 0, 0, 1, 2, 3};
    byte[] frames =
        join(
            skippable,
            Reference.compress(compression, first),
            Reference.compress(compression, new byte[0]),
            skippable,
            compress(compression, second),
            Reference.compress(compression, first),
            skippable);
    assertReads(compression, frames, join(first, second, first), "several frames");
  }

  @EachCodec
  void fillsALargerOutputAndRefusesASmallerOne(Compression compression) throws IOException {
    Codec codec = Codec.builtIn(compression);
    for (Content content : Content.values()) {
      byte[] raw = content.bytes(3000, 8);
      for (byte[] frame :
          List.of(compress(compression, raw), Reference.compress(compression, raw))) {
        byte[] larger = new byte[5000];
        assertThat(codec.decompress(frame, 0, frame.length, larger)).isEqualTo(raw.length);
        assertThat(larger).startsWith(raw);
        for (int size : new int[] {0, 1, 1500, 2999}) {
          assertThatThrownBy(() -> codec.decompress(frame, 0, frame.length, new byte[size]))
              .isInstanceOf(MalformedDataException.class);
        }
      }
    }
  }

  @EachCodec
  void saysTruncatedAtEveryByteThoughTheRestIsInTheArray(Compression compression)
      throws IOException {
    byte[] frame = Reference.compress(compression, Content.TEXT.bytes(1000, 9));
    for (int length : IntStream.range(0, frame.length).toArray()) {
      assertThatThrownBy(
              () -> Codec.builtIn(compression).decompress(frame, 0, length, new byte[1000]))
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("truncated");
      assertThatThrownBy(() -> readStream(compression, Arrays.copyOf(frame, length)))
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("truncated");
    }
  }

  @EachCodec
  void verifiesTheContentChecksum(Compression compression) throws IOException {
    byte[] frame = Reference.compress(compression, Content.TEXT.bytes(1000, 10));
    frame[frame.length - 1] ^= 1;
    assertThatThrownBy(() -> decompress(compression, frame, 1000, 0))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("checksum");
    assertThatThrownBy(() -> readStream(compression, frame))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("checksum");
  }

  /** The frames have no checksum, so that damage reaches every part of a decoder. */
  @ParameterizedTest
  @MethodSource("codecsAndContents")
  void damageGivesAnArrowExceptionOrBytesFromTheFrameAlone(Compression compression, Content content)
      throws IOException {
    byte[] raw = content.bytes(2000, 11);
    byte[] frame = compress(compression, raw);
    Random random = new Random(12);
    for (int round = 0; round < 500; round++) {
      byte[] damaged = frame.clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        damaged[Content.anyScale(damaged.length, random) - 1] ^=
            (byte) Content.anyScale(255, random);
      }
      byte[] streamed = bytesOrNull(() -> readStream(compression, damaged));
      int room = streamed == null ? 2 * raw.length : streamed.length;
      byte[] amidZeros = bytesOrNull(() -> decompress(compression, damaged, room, 0));
      byte[] amidOnes = bytesOrNull(() -> decompress(compression, damaged, room, -1));
      assertArrayEquals(amidZeros, amidOnes, "round " + round);
      if (streamed != null) {
        assertArrayEquals(streamed, amidZeros, "round " + round);
      }
    }
  }

  @EachCodec
  void servesManyThreadsAtOnce(Compression compression) throws Exception {
    Codec codec = Codec.builtIn(compression);
    List<Callable<Void>> tasks = new ArrayList<>();
    for (Content content : Content.values()) {
      byte[] raw = content.bytes(100 * KB, 13);
      byte[] frame = codec.compress(raw, 0, raw.length);
      tasks.add(
          () -> {
            for (int round = 0; round < 20; round++) {
              assertArrayEquals(frame, codec.compress(raw, 0, raw.length));
              byte[] output = new byte[raw.length];
              codec.decompress(frame, 0, frame.length, output);
              assertArrayEquals(raw, output);
            }
            return null;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
    try {
      for (Future<Void> task : threads.invokeAll(tasks)) {
        task.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  @EachCodec
  void shrinksWhatIsCompressibleAndBarelyGrowsNoise(Compression compression) {
    assertThat(compress(compression, Content.RUNS.bytes(MB, 14)).length).isLessThan(MB / 20);
    assertThat(compress(compression, Content.TEXT.bytes(MB, 14)).length).isLessThan(MB * 2 / 3);
    assertThat(compress(compression, Content.NOISE.bytes(MB, 14)).length).isLessThan(MB + 64);
  }

  private static void assertAgrees(Compression compression, byte[] raw, String what)
      throws IOException {
    assertWrites(compression, raw, what);
    assertReads(compression, Reference.compress(compression, raw), raw, what);
  }

  /** The reference and Sagitta read the frame, and the bytes around the input do not change it. */
  private static void assertWrites(Compression compression, byte[] raw, String what)
      throws IOException {
    byte[] frame = compress(compression, raw);
    assertArrayEquals(raw, Reference.decompress(compression, frame), what);
    assertReads(compression, frame, raw, what);
    byte[] padded = pad(raw, raw.length == 0 ? 0 : raw[raw.length - 1]);
    assertArrayEquals(
        frame, Codec.builtIn(compression).compress(padded, PADDING, raw.length), what);
  }

  private static void assertReads(Compression compression, byte[] frames, byte[] raw, String what)
      throws IOException {
    byte[] output = new byte[raw.length];
    assertThat(Codec.builtIn(compression).decompress(frames, 0, frames.length, output))
        .as(what)
        .isEqualTo(raw.length);
    assertArrayEquals(raw, output, what);
    assertArrayEquals(raw, decompress(compression, frames, raw.length, -1), what);
    assertArrayEquals(raw, readStream(compression, frames), what);
  }

  private static byte[] compress(Compression compression, byte[] raw) {
    return Codec.builtIn(compression).compress(raw, 0, raw.length);
  }

  /** Decompresses with {@code stray} bytes around the frames, and in the output beforehand. */
  private static byte[] decompress(Compression compression, byte[] frames, int room, int stray) {
    byte[] output = new byte[room];
    Arrays.fill(output, (byte) stray);
    int size =
        Codec.builtIn(compression).decompress(pad(frames, stray), PADDING, frames.length, output);
    return Arrays.copyOf(output, size);
  }

  private static byte[] readStream(Compression compression, byte[] frames) throws IOException {
    InputStream source = new ShortReads(frames, 100 * KB);
    try (InputStream in =
        compression == ZSTD ? new ZstdInputStream(source, 128 * MB) : new Lz4InputStream(source)) {
      return in.readAllBytes();
    }
  }

  private interface Decoding {
    byte[] run() throws IOException;
  }

  private static byte[] bytesOrNull(Decoding decoding) throws IOException {
    try {
      return decoding.run();
    } catch (ArrowException refused) {
      return null;
    }
  }

  private static byte[] pad(byte[] bytes, int stray) {
    byte[] padding = new byte[PADDING];
    Arrays.fill(padding, (byte) stray);
    return join(padding, bytes, padding);
  }
}
