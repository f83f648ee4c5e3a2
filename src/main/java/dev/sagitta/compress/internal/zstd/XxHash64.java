package dev.sagitta.compress.internal.zstd;

import dev.sagitta.internal.memory.LittleEndian;

/** The XXH64 hash with seed 0, of bytes that arrive in parts. */
final class XxHash64 {
  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_3 = 0x165667B19E3779F9L;
  private static final long PRIME_4 = 0x85EBCA77C2B2AE63L;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;
  private static final int STRIPE = 32;

  private final long[] lanes = new long[4];
  private final byte[] partialStripe = new byte[STRIPE];
  private long total;

  XxHash64() {
    reset();
  }

  /** Forgets the bytes that were hashed so far. */
  @SuppressWarnings("ConstantOverflow") // The hash counts modulo 2^64.
  void reset() {
    lanes[0] = PRIME_1 + PRIME_2;
    lanes[1] = PRIME_2;
    lanes[2] = 0;
    lanes[3] = -PRIME_1;
    total = 0;
  }

  void update(byte[] bytes, int offset, int length) {
    int held = (int) (total % STRIPE);
    total += length;
    int head = Math.min(length, STRIPE - held);
    System.arraycopy(bytes, offset, partialStripe, held, head);
    if (held + head == STRIPE) {
      int tail = (length - head) % STRIPE;
      int tailStart = offset + length - tail;
      addStripes(partialStripe, 0, STRIPE);
      addStripes(bytes, offset + head, tailStart);
      System.arraycopy(bytes, tailStart, partialStripe, 0, tail);
    }
  }

  private void addStripes(byte[] bytes, int from, int to) {
    long a = lanes[0];
    long b = lanes[1];
    long c = lanes[2];
    long d = lanes[3];
    for (int at = from; at < to; at += STRIPE) {
      a = round(a, LittleEndian.getLong(bytes, at));
      b = round(b, LittleEndian.getLong(bytes, at + 8));
      c = round(c, LittleEndian.getLong(bytes, at + 16));
      d = round(d, LittleEndian.getLong(bytes, at + 24));
    }
    lanes[0] = a;
    lanes[1] = b;
    lanes[2] = c;
    lanes[3] = d;
  }

  long digest() {
    long hash = (total < STRIPE ? PRIME_5 : mergeLanes()) + total;
    int held = (int) (total % STRIPE);
    int at = 0;
    for (; at + Long.BYTES <= held; at += Long.BYTES) {
      hash ^= round(0, LittleEndian.getLong(partialStripe, at));
      hash = Long.rotateLeft(hash, 27) * PRIME_1 + PRIME_4;
    }
    if (at + Integer.BYTES <= held) {
      hash ^= Integer.toUnsignedLong(LittleEndian.getInt(partialStripe, at)) * PRIME_1;
      hash = Long.rotateLeft(hash, 23) * PRIME_2 + PRIME_3;
      at += Integer.BYTES;
    }
    for (; at < held; at++) {
      hash = Long.rotateLeft(hash ^ ((partialStripe[at] & 0xFF) * PRIME_5), 11) * PRIME_1;
    }
    hash = (hash ^ (hash >>> 33)) * PRIME_2;
    hash = (hash ^ (hash >>> 29)) * PRIME_3;
    return hash ^ (hash >>> 32);
  }

  private long mergeLanes() {
    long hash =
        Long.rotateLeft(lanes[0], 1)
            + Long.rotateLeft(lanes[1], 7)
            + Long.rotateLeft(lanes[2], 12)
            + Long.rotateLeft(lanes[3], 18);
    for (long lane : lanes) {
      hash = (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
    }
    return hash;
  }

  private static long round(long lane, long input) {
    return Long.rotateLeft(lane + input * PRIME_2, 31) * PRIME_1;
  }
}
