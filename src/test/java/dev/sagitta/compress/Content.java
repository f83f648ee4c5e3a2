package dev.sagitta.compress;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Random;

/** Seeded bytes of the kinds that exercise different parts of a codec. */
public enum Content {
  /** Incompressible. */
  NOISE,
  /** Patterns of 1 to 20 bytes, repeated briefly or at length: matches that overlap themselves. */
  RUNS,
  /** Noise, and long copies of what came before, near or megabytes away. */
  ECHOES,
  /** Words of unequal frequency. */
  TEXT,
  /** Int16 values near zero. */
  SHORTS,
  /** Int32 offsets of short strings. */
  OFFSETS,
  /** Int64 timestamps that rise in small steps. */
  TIMESTAMPS,
  /** Float64 prices to the cent. */
  PRICES,
  /** A validity bitmap with few nulls. */
  BITMAP,
  /** Stretches of all the others, so that neighbouring blocks differ in kind. */
  MIXED;

  private static final int LONGEST_PIECE = 200_000;

  /** Returns {@code size} bytes of this kind, the same for the same seed. */
  public byte[] bytes(int size, long seed) {
    Random random = new Random(seed);
    int longest = Math.min(size, LONGEST_PIECE);
    // The last piece may stick out.
    ByteBuffer out = ByteBuffer.allocate(size + longest + 32);
    out.order(ByteOrder.LITTLE_ENDIAN);
    long sum = 0;
    while (out.position() < size) {
      switch (this) {
        case NOISE -> out.putInt(random.nextInt());
        case RUNS -> putRun(out, anyScale(Math.min(longest, 5000), random), random);
        case ECHOES -> putEcho(out, 1 + random.nextInt(Math.min(longest, 20_000)), random);
        case TEXT -> out.put(word(anyScale(5000, random)));
        case SHORTS -> out.putShort((short) (20 * random.nextGaussian()));
        case OFFSETS -> out.putInt((int) (sum += random.nextInt(20)));
        case TIMESTAMPS -> out.putLong(1_700_000_000_000L + (sum += random.nextInt(1000)));
        case PRICES -> out.putDouble(anyScale(100_000, random) / 100.0);
        case BITMAP -> out.put((byte) ~(1 << random.nextInt(64)));
        case MIXED -> {
          Content other = values()[random.nextInt(MIXED.ordinal())];
          out.put(other.bytes(anyScale(longest, random), random.nextLong()));
        }
      }
    }
    byte[] bytes = new byte[size];
    out.get(0, bytes);
    return bytes;
  }

  /** Returns a number from 1 to {@code max}, with each order of magnitude as likely as the next. */
  public static int anyScale(int max, Random random) {
    return (int) Math.round(StrictMath.pow(max, random.nextDouble()));
  }

  private static void putRun(ByteBuffer out, int length, Random random) {
    byte[] pattern = new byte[anyScale(20, random)];
    random.nextBytes(pattern);
    for (int i = 0; i < length; i++) {
      out.put(pattern[i % pattern.length]);
    }
  }

  private static void putEcho(ByteBuffer out, int length, Random random) {
    if (out.position() <= length || random.nextInt(4) == 0) {
      out.put(NOISE.bytes(length, random.nextLong()));
    } else {
      int distance = length + anyScale(out.position() - length, random);
      out.put(out.array(), out.position() - distance, length);
    }
  }

  private static byte[] word(int rank) {
    String letters = Long.toString(rank * 2_654_435_761L, 36);
    return (letters.substring(rank % 5) + " ").getBytes(StandardCharsets.US_ASCII);
  }
}
