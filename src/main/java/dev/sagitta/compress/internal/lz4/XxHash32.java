package dev.sagitta.compress.internal.lz4;

import dev.sagitta.internal.memory.LittleEndian;

/** The 32-bit xxHash with seed 0, of bytes that may arrive in pieces. */
final class XxHash32 {
  private static final int PRIME_1 = 0x9E3779B1;
  private static final int PRIME_2 = 0x85EBCA77;
  private static final int PRIME_3 = 0xC2B2AE3D;
  private static final int PRIME_4 = 0x27D4EB2F;
  private static final int PRIME_5 = 0x165667B1;
  private static final int STRIPE = 16;

  private final byte[] partialStripe = new byte[STRIPE];
  private int lane1;
  private int lane2;
  private int lane3;
  private int lane4;
  private long total;

  XxHash32() {
    reset();
  }

  static int of(byte[] input, int offset, int length) {
    XxHash32 hash = new XxHash32();
    hash.update(input, offset, length);
    return hash.digest();
  }

  /** Forgets the bytes that were hashed so far. */
  void reset() {
    lane1 = (int) ((long) PRIME_1 + PRIME_2);
    lane2 = PRIME_2;
    lane3 = 0;
    lane4 = -PRIME_1;
    total = 0;
  }

  void update(byte[] input, int offset, int length) {
    int end = offset + length;
    int held = (int) (total % STRIPE);
    total += length;
    if (held > 0) {
      int count = Math.min(length, STRIPE - held);
      System.arraycopy(input, offset, partialStripe, held, count);
      offset += count;
      mixStripes(partialStripe, 0, held + count);
    }
    int rest = mixStripes(input, offset, end);
    System.arraycopy(input, rest, partialStripe, 0, end - rest);
  }

  int digest() {
    int hash =
        total < STRIPE
            ? PRIME_5
            : Integer.rotateLeft(lane1, 1)
                + Integer.rotateLeft(lane2, 7)
                + Integer.rotateLeft(lane3, 12)
                + Integer.rotateLeft(lane4, 18);
    hash += (int) total;
    int held = (int) (total % STRIPE);
    int i = 0;
    for (; i + Integer.BYTES <= held; i += Integer.BYTES) {
      hash =
          Integer.rotateLeft(hash + LittleEndian.getInt(partialStripe, i) * PRIME_3, 17) * PRIME_4;
    }
    for (; i < held; i++) {
      hash = Integer.rotateLeft(hash + (partialStripe[i] & 0xFF) * PRIME_5, 11) * PRIME_1;
    }
    hash = (hash ^ (hash >>> 15)) * PRIME_2;
    hash = (hash ^ (hash >>> 13)) * PRIME_3;
    return hash ^ (hash >>> 16);
  }

  /** Mixes in the whole stripes of a range, and returns where they end. */
  private int mixStripes(byte[] input, int position, int end) {
    for (; position <= end - STRIPE; position += STRIPE) {
      long low = LittleEndian.getLong(input, position);
      long high = LittleEndian.getLong(input, position + 8);
      lane1 = mix(lane1, (int) low);
      lane2 = mix(lane2, (int) (low >>> 32));
      lane3 = mix(lane3, (int) high);
      lane4 = mix(lane4, (int) (high >>> 32));
    }
    return position;
  }

  private static int mix(int lane, int value) {
    return Integer.rotateLeft(lane + value * PRIME_2, 13) * PRIME_1;
  }
}
