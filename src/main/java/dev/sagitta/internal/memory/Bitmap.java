package dev.sagitta.internal.memory;

/** An immutable run of bits, least significant first, that may start inside a byte. */
public final class Bitmap extends Memory {
  /** The most bits that one load gives at any shift. */
  public static final int WORD_BITS = 56;

  private final Bytes bytes;

  /** The position of the first bit in the whole array or buffer. */
  private final long firstBit;

  private final int shift;
  private final int length;

  /** Views the first {@code length} bits of {@code bytes}. */
  public Bitmap(Bytes bytes, int length) {
    this(bytes, 0, length);
  }

  private Bitmap(Bytes bytes, int shift, int length) {
    super(bytes);
    this.bytes = bytes;
    this.firstBit = (long) bytes.offset * Byte.SIZE + shift;
    this.shift = shift;
    this.length = length;
  }

  /** Returns how many bytes hold {@code bits} bits. */
  public static int byteCount(int bits) {
    return (bits + 7) >>> 3;
  }

  /** Sets one bit of a bitmap that is being made. */
  public static void set(byte[] bits, int index) {
    bits[index >>> 3] |= (byte) (1 << (index & 7));
  }

  /** Tells whether a bit is set. */
  public boolean get(int index) {
    int bit = shift + index;
    return ((bytes.getByte(bit >>> 3) >> (bit & 7)) & 1) != 0;
  }

  /** Returns a bit as 0 or 1. The caller has checked the index. */
  public int bitWithin(int index) {
    long bit = firstBit + index;
    return (byteAt((int) (bit >>> 3)) >> (bit & 7)) & 1;
  }

  /** Does what {@link #bitWithin} does, for bits that {@linkplain #hasArray have an array}. */
  public int bitWithinArray(int index) {
    long bit = firstBit + index;
    return (byteInArray((int) (bit >>> 3)) >> (bit & 7)) & 1;
  }

  /** Does what {@link #bitWithin} does, for bits that have no array. */
  public int bitWithinBuffer(int index) {
    long bit = firstBit + index;
    return (byteInBuffer((int) (bit >>> 3)) >> (bit & 7)) & 1;
  }

  /** Copies {@code count} bits, from {@code from} on, into an array from position {@code at} on. */
  public void copyTo(int from, int count, boolean[] target, int at) {
    for (int done = 0, step; done < count; done += step) {
      step = Math.min(count - done, Long.SIZE);
      long word = fullWord(from + done);
      int start = at + done;
      int i = 0;
      // The JIT compiler turns a copy of this size into one load and one store.
      for (; i <= step - Byte.SIZE; i += Byte.SIZE, word >>>= Byte.SIZE) {
        System.arraycopy(
            Unpacked.BYTES, ((int) word & 0xFF) * Byte.SIZE, target, start + i, Byte.SIZE);
      }
      for (; i < step; i++, word >>>= 1) {
        target[start + i] = (word & 1) != 0;
      }
    }
  }

  /** The eight bits of each byte, in a class that only {@link #copyTo} loads. */
  private static final class Unpacked {
    static final boolean[] BYTES = new boolean[Byte.SIZE << Byte.SIZE];

    static {
      for (int i = 0; i < BYTES.length; i++) {
        BYTES[i] = (((i / Byte.SIZE) >> (i % Byte.SIZE)) & 1) != 0;
      }
    }
  }

  /** Returns a view of the bits from {@code from} up to {@code to}. */
  public Bitmap slice(int from, int to) {
    int bit = shift + from;
    int skipped = bit >>> 3;
    return new Bitmap(bytes.slice(skipped, bytes.length() - skipped), bit & 7, to - from);
  }

  /** Counts the bits that are not set. */
  public int countClear() {
    int set = 0;
    for (long i = 0; i < length; i += WORD_BITS) {
      set += Long.bitCount(word((int) i));
    }
    return length - set;
  }

  /**
   * Returns the first index from {@code from} up to {@code to} that has this value, or {@code to}.
   */
  public int next(boolean value, int from, int to) {
    for (long i = from; i < to; i += WORD_BITS) {
      int found = Long.numberOfTrailingZeros(value ? word((int) i) : ~word((int) i));
      if (found < WORD_BITS) {
        return (int) Math.min(i + found, to);
      }
    }
    return to;
  }

  /**
   * Returns the bits from the start of a byte, with zeros after the last; copies only if it must.
   */
  public Bytes packed() {
    int size = byteCount(length);
    int spare = length & 7;
    if (shift == 0 && (spare == 0 || (bytes.getByte(size - 1) & 0xFF) >>> spare == 0)) {
      return bytes.slice(0, size);
    }
    byte[] copy = Heap.bytes(size + (long) Long.BYTES);
    for (long i = 0; i < length; i += WORD_BITS) {
      LittleEndian.putLong(copy, (int) (i >>> 3), word((int) i));
    }
    return Bytes.of(copy).slice(0, size);
  }

  /** Returns which of the {@link #WORD_BITS} bits from an index on are not set. */
  public long unsetBits(int index) {
    return ~word(index) & ((1L << Math.min(WORD_BITS, length - index)) - 1);
  }

  /** Returns the {@link #WORD_BITS} bits from an index on, with zeros past the end. */
  public long word(int index) {
    int bit = shift + index;
    int at = bit >>> 3;
    long word = 0;
    if (at <= bytes.length() - Long.BYTES) {
      word = bytes.getLong(at);
    } else {
      for (int i = bytes.length() - 1; i >= at; i--) {
        word = (word << 8) | (bytes.getByte(i) & 0xFF);
      }
    }
    return (word >>> (bit & 7)) & ((1L << Math.min(WORD_BITS, length - index)) - 1);
  }

  /**
   * Returns {@code value} if a bit is 1 and {@code other} if it is 0, with no branch to mispredict.
   */
  public static long select(int bit, long value, long other) {
    return other ^ ((value ^ other) & -(long) bit);
  }

  /** Does what {@link #word} does for 64 bits. */
  public long fullWord(int index) {
    long bit = firstBit + index;
    if ((bit & 7) == 0 && length - index >= Long.SIZE) {
      return longAt((int) (bit >>> 3));
    }
    return word(index) | (length - index > WORD_BITS ? word(index + WORD_BITS) << WORD_BITS : 0);
  }
}
