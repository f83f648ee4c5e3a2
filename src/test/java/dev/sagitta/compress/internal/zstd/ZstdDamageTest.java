package dev.sagitta.compress.internal.zstd;

import static dev.sagitta.compress.internal.zstd.Frames.frame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import dev.sagitta.compress.Content;
import dev.sagitta.error.ArrowException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damaged frames of the reference encoder, which uses every mode, beside the reference decoder. */
class ZstdDamageTest {
  private static final int SIZE = 4000;
  private static final int ROUNDS = 1000;

  @ParameterizedTest
  @EnumSource
  void givesWhatTheReferenceGivesOrAnArrowException(Content content) {
    Random random = new Random(content.ordinal());
    for (int level : new int[] {1, 19}) {
      byte[] frame;
      try (ZstdCompressCtx context = new ZstdCompressCtx()) {
        // So small a window makes several blocks, which reuse trees and tables.
        context.setLevel(level).setWindowLog(10).setContentSize(false);
        frame = context.compress(content.bytes(SIZE, level));
      }
      int accepted = 0;
      for (int round = 0; round < ROUNDS; round++) {
        byte[] damaged = damage(frame, random);
        byte[] ours = decodeOrNull(damaged);
        if (ours != null) {
          accepted++;
          byte[] theirs = new byte[2 * SIZE];
          int size = (int) Zstd.decompress(theirs, damaged);
          assertArrayEquals(
              Arrays.copyOf(theirs, size), ours, "level " + level + ", round " + round);
        }
      }
      assertThat(accepted).as("both outcomes occur").isStrictlyBetween(0, ROUNDS);
    }
  }

  /** Spares the frame's header, since the reference refuses large windows. */
  private static byte[] damage(byte[] frame, Random random) {
    byte[] damaged = frame.clone();
    for (int changes = Content.anyScale(4, random); changes > 0; changes--) {
      damaged[random.nextInt(6, frame.length)] ^= (byte) Content.anyScale(255, random);
    }
    return damaged;
  }

  private static byte[] decodeOrNull(byte[] frame) {
    byte[] output = new byte[2 * SIZE];
    try {
      return Arrays.copyOf(output, ZstdDecoder.decompress(frame, 0, frame.length, output));
    } catch (ArrowException refused) {
      return null;
    }
  }
}
