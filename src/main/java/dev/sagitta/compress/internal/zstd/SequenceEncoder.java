package dev.sagitta.compress.internal.zstd;

import static dev.sagitta.compress.internal.zstd.Alphabet.LITERAL_LENGTHS;
import static dev.sagitta.compress.internal.zstd.Alphabet.MATCH_LENGTHS;
import static dev.sagitta.compress.internal.zstd.Alphabet.OFFSETS;

import java.util.Arrays;

/** Collects the sequences of each block in one frame, and writes them. */
final class SequenceEncoder {
  // These give the symbols of short lengths. The symbol of a longer length follows from its
  // highest bit.
  private static final byte[] SHORT_LITERAL_SYMBOLS = symbolsOfFirstValues(LITERAL_LENGTHS, 64);
  private static final byte[] SHORT_MATCH_SYMBOLS = symbolsOfFirstValues(MATCH_LENGTHS, 128);

  private static final FseEncoder PREDEFINED_LITERAL_LENGTHS =
      new FseEncoder(LITERAL_LENGTHS.predefined);
  private static final FseEncoder PREDEFINED_MATCH_LENGTHS =
      new FseEncoder(MATCH_LENGTHS.predefined);
  private static final FseEncoder PREDEFINED_OFFSETS = new FseEncoder(OFFSETS.predefined);

  /**
   * For each sequence, one byte each from the low end: its literal length, match length and offset
   * symbols, and its number of extra bits.
   */
  private int[] symbols;

  private long[] extraBits;
  private int count;

  private final int[] literalCounts = new int[LITERAL_LENGTHS.size()];
  private final int[] matchCounts = new int[MATCH_LENGTHS.size()];
  private final int[] offsetCounts = new int[OFFSETS.size()];

  // The decoder's most recent offsets, or 0 where they are not known.
  private int repeatedOffset1 = 1;
  private int repeatedOffset2 = 4;
  private int repeatedOffset3 = 8;

  SequenceEncoder(int blockSize) {
    symbols = new int[blockSize / 8 + 8];
    extraBits = new long[symbols.length];
  }

  void add(int literalLength, int matchLength, int offset) {
    if (count == symbols.length) {
      symbols = Arrays.copyOf(symbols, 2 * count);
      extraBits = Arrays.copyOf(extraBits, 2 * count);
    }
    int offsetValue = offsetValue(offset, literalLength);
    int offsetBits = Format.log2(offsetValue);
    long bits = Format.lowBits(offsetValue, offsetBits);
    int bitCount = offsetBits;
    // Most lengths are short, and are their own symbols.
    int literal = literalLength;
    int match = matchLength - Alphabet.MIN_MATCH_LENGTH;
    if (literal >= Alphabet.EXACT_LITERAL_LENGTHS || match >= Alphabet.EXACT_MATCH_LENGTHS) {
      literal = symbol(SHORT_LITERAL_SYMBOLS, literal);
      match = symbol(SHORT_MATCH_SYMBOLS, match);
      int literalBits = LITERAL_LENGTHS.extraBits[literal];
      int matchBits = MATCH_LENGTHS.extraBits[match];
      bits = bits << matchBits | (matchLength - MATCH_LENGTHS.baselines[match]);
      bits = bits << literalBits | (literalLength - LITERAL_LENGTHS.baselines[literal]);
      bitCount += literalBits + matchBits;
    }
    literalCounts[literal]++;
    matchCounts[match]++;
    offsetCounts[offsetBits]++;
    extraBits[count] = bits;
    symbols[count++] = bitCount << 24 | offsetBits << 16 | match << 8 | literal;
  }

  /**
   * Returns the offset value that stands for {@code offset}, and updates the repeated offsets as
   * the decoder will.
   */
  private int offsetValue(int offset, int literalLength) {
    int skipped = literalLength == 0 ? 1 : 0;
    if (offset == repeatedOffset1 && skipped == 0) {
      return 1;
    }
    int value;
    if (offset == repeatedOffset2) {
      value = 2 - skipped;
    } else {
      value = offset == repeatedOffset3 ? 3 - skipped : offset + Format.REPEAT_CODES;
      repeatedOffset3 = repeatedOffset2;
    }
    repeatedOffset2 = repeatedOffset1;
    repeatedOffset1 = offset;
    return value;
  }

  /**
   * Forgets the repeated offsets, because the last block is written raw and the decoder will never
   * see its sequences.
   */
  void forgetOffsets() {
    repeatedOffset1 = 0;
    repeatedOffset2 = 0;
    repeatedOffset3 = 0;
  }

  /** Writes the sequences that were added since the last call. */
  void encode(BitWriter out) {
    if (count < 0x80) {
      out.write(count, 8);
    } else if (count < Format.LONG_SEQUENCE_COUNT) {
      out.write((count & 0xFF) << 8 | 0x80 | count >> 8, 16);
    } else {
      out.write((count - Format.LONG_SEQUENCE_COUNT) << 8 | 0xFF, 24);
    }
    if (count == 0) {
      return;
    }
    int modes = out.position++;
    FseEncoder literals =
        writeTable(LITERAL_LENGTHS, literalCounts, PREDEFINED_LITERAL_LENGTHS, out);
    FseEncoder offsets = writeTable(OFFSETS, offsetCounts, PREDEFINED_OFFSETS, out);
    FseEncoder matches = writeTable(MATCH_LENGTHS, matchCounts, PREDEFINED_MATCH_LENGTHS, out);
    out.patch(
        modes,
        mode(literals, LITERAL_LENGTHS) << 6
            | mode(offsets, OFFSETS) << 4
            | mode(matches, MATCH_LENGTHS) << 2,
        1);
    writeBits(literals, matches, offsets, out);
    count = 0;
    Arrays.fill(literalCounts, 0);
    Arrays.fill(matchCounts, 0);
    Arrays.fill(offsetCounts, 0);
  }

  private void writeBits(
      FseEncoder literals, FseEncoder matches, FseEncoder offsets, BitWriter out) {
    int last = symbols[count - 1];
    int literalState = literals.firstState(last & 0xFF);
    int matchState = matches.firstState((last >> 8) & 0xFF);
    int offsetState = offsets.firstState((last >> 16) & 0xFF);
    BitWriter stream = out.beginStream();
    stream.write(extraBits[count - 1], last >> 24);
    for (int i = count - 2; i >= 0; i--) {
      int packed = symbols[i];
      int literal = packed & 0xFF;
      int total = literals.bitCount(literalState, literal);
      int bits = Format.lowBits(literalState, total);
      literalState = literals.stateBefore(literalState, literal, total);

      int match = (packed >> 8) & 0xFF;
      int bitCount = matches.bitCount(matchState, match);
      bits = bits << bitCount | Format.lowBits(matchState, bitCount);
      matchState = matches.stateBefore(matchState, match, bitCount);
      total += bitCount;

      int offset = (packed >> 16) & 0xFF;
      bitCount = offsets.bitCount(offsetState, offset);
      bits = bits << bitCount | Format.lowBits(offsetState, bitCount);
      offsetState = offsets.stateBefore(offsetState, offset, bitCount);

      total += bitCount;

      int extraCount = packed >> 24;
      if (total + extraCount <= BitWriter.MAX_BITS) {
        stream.write(extraBits[i] << total | bits, total + extraCount);
      } else {
        stream.write(bits, total);
        stream.write(extraBits[i], extraCount);
      }
    }
    matches.writeState(matchState, stream);
    offsets.writeState(offsetState, stream);
    literals.writeState(literalState, stream);
    out.endStream(stream);
  }

  /** Chooses the cheapest table for symbols with these counts, and describes it if need be. */
  private FseEncoder writeTable(
      Alphabet alphabet, int[] counts, FseEncoder predefined, BitWriter out) {
    int predefinedCost = FseEncoder.cost(alphabet.predefined, counts);
    int commonest = 0;
    for (int symbol = 1; symbol < counts.length; symbol++) {
      commonest = counts[symbol] > counts[commonest] ? symbol : commonest;
    }
    if (counts[commonest] == count && predefinedCost > Byte.SIZE) {
      out.write(commonest, 8);
      return new FseEncoder(Distribution.only(commonest));
    }
    if (count < 8) {
      return predefined;
    }
    int start = out.position;
    Distribution fitted = FseEncoder.fit(alphabet, counts, count);
    FseEncoder.describe(fitted, out);
    if (8 * (out.position - start) + FseEncoder.cost(fitted, counts) < predefinedCost) {
      return new FseEncoder(fitted);
    }
    out.position = start;
    return predefined;
  }

  private static int mode(FseEncoder table, Alphabet alphabet) {
    if (table.distribution == alphabet.predefined) {
      return Format.PREDEFINED;
    }
    return table.distribution.accuracyLog == 0 ? Format.RLE : Format.COMPRESSED;
  }

  /**
   * Returns the symbol of the value that is {@code index} more than the least value of its
   * alphabet.
   */
  private static int symbol(byte[] shortSymbols, int index) {
    int last = shortSymbols.length - 1;
    return index <= last
        ? shortSymbols[index]
        : shortSymbols[last] + Format.log2(index) - Format.log2(last);
  }

  private static byte[] symbolsOfFirstValues(Alphabet alphabet, int count) {
    byte[] symbols = new byte[count];
    int symbol = 0;
    for (int i = 0; i < count; i++) {
      if (alphabet.baselines[0] + i == alphabet.baselines[symbol + 1]) {
        symbol++;
      }
      symbols[i] = (byte) symbol;
    }
    return symbols;
  }
}
