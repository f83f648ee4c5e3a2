package dev.sagitta.compress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.sun.management.ThreadMXBean;
import dev.sagitta.compress.internal.lz4.Lz4Decoder;
import dev.sagitta.compress.internal.zstd.ZstdDecoder;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;

/** One decoder, called many times to fill ranges of a larger array. */
class DecoderReuseTest {
  private static final int MARGIN = 100;
  private static final byte UNTOUCHED = 0x5A;

  private interface Decoder {
    int decompressInto(byte[] input, int offset, int length, byte[] output, int at, int capacity);
  }

  @EachCodec
  void fillsItsRangeAndNoOtherByte(Compression compression) throws IOException {
    Decoder decoder = newDecoder(compression);
    Random random = new Random(1);
    for (Content content : Content.values()) {
      for (int round = 0; round < 20; round++) {
        byte[] raw = content.bytes(Content.anyScale(300_000, random), round);
        byte[] frame = Reference.compressAnyhow(compression, raw, random);
        assertArrayEquals(raw, decodeBetweenMargins(decoder, frame, raw.length + round));
      }
    }
  }

  @EachCodec
  void refusesMoreThanItsRangeHoldsThoughTheArrayHasRoom(Compression compression)
      throws IOException {
    Decoder decoder = newDecoder(compression);
    for (Content content : Content.values()) {
      byte[] frame = Reference.compress(compression, content.bytes(3000, 2));
      assertThatThrownBy(() -> decodeBetweenMargins(decoder, frame, 2999))
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("2999 bytes");
    }
  }

  @EachCodec
  void treatsDamageAsANewDecoderDoes(Compression compression) {
    Decoder reused = newDecoder(compression);
    Random random = new Random(3);
    for (Content content : Content.values()) {
      byte[] raw = content.bytes(3000, 3);
      byte[] frame = Codec.builtIn(compression).compress(raw, 0, raw.length);
      for (int round = 0; round < 300; round++) {
        byte[] damaged = Arrays.copyOf(frame, frame.length - round % 2);
        damaged[Content.anyScale(damaged.length, random) - 1] ^=
            (byte) Content.anyScale(255, random);
        assertThat(outcome(reused, damaged, raw.length))
            .isEqualTo(outcome(newDecoder(compression), damaged, raw.length));
        assertArrayEquals(raw, decodeBetweenMargins(reused, frame, raw.length));
      }
    }
  }

  @EachCodec
  void refusesAnOutputRangeOutsideTheArray(Compression compression) throws IOException {
    byte[] frame = Reference.compress(compression, new byte[1]);
    assertThatThrownBy(
            () ->
                newDecoder(compression).decompressInto(frame, 0, frame.length, new byte[10], 8, 3))
        .isInstanceOf(IndexOutOfBoundsException.class)
        .hasMessage("3 bytes from offset 8 are not within 10 bytes");
  }

  @EachCodec
  void allocatesNothingOnceWarm(Compression compression) throws IOException {
    Random random = new Random(4);
    byte[] frames = new byte[0];
    for (Content content : Content.values()) {
      frames =
          Bytes.join(
              frames, Reference.compressAnyhow(compression, content.bytes(50_000, 4), random));
    }
    byte[] output = new byte[50_000 * Content.values().length];
    Decoder decoder = newDecoder(compression);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // The JVM itself allocates now and then, as it links and compiles, so the best call counts.
    long least = Long.MAX_VALUE;
    for (int call = 0; call < 20; call++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      decoder.decompressInto(frames, 0, frames.length, output, 0, output.length);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  private static Decoder newDecoder(Compression compression) {
    return compression == Compression.ZSTD
        ? new ZstdDecoder()::decompressInto
        : new Lz4Decoder()::decompressInto;
  }

  /** Returns the decoded bytes, or the message that refuses them. */
  private static Object outcome(Decoder decoder, byte[] frame, int capacity) {
    try {
      return decodeBetweenMargins(decoder, frame, capacity);
    } catch (ArrowException refused) {
      return refused.toString();
    }
  }

  /** Checks that the bytes around the range stay as they were, also if the decoder throws. */
  private static byte[] decodeBetweenMargins(Decoder decoder, byte[] frame, int capacity) {
    byte[] output = new byte[MARGIN + capacity + MARGIN];
    Arrays.fill(output, UNTOUCHED);
    try {
      int size = decoder.decompressInto(frame, 0, frame.length, output, MARGIN, capacity);
      return Arrays.copyOfRange(output, MARGIN, MARGIN + size);
    } finally {
      assertThat(Arrays.copyOf(output, MARGIN)).containsOnly(UNTOUCHED);
      assertThat(Arrays.copyOfRange(output, MARGIN + capacity, output.length))
          .containsOnly(UNTOUCHED);
    }
  }
}
