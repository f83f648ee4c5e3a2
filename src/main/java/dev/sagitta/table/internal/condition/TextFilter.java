package dev.sagitta.table.internal.condition;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.memory.Utf8;
import dev.sagitta.internal.value.Uuids;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.TextBlock;
import dev.sagitta.table.internal.cast.TypeKinds;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Tests text and binary values as bytes. Those of UTF-8 are in the order of the code points. */
final class TextFilter implements ValueFilter {
  private final Operator operator;
  private final TextBlock block;
  private final int size;

  /** The constant, with room to read whole words. */
  private final byte[] constant;

  /** The first bytes of the constant as a word, and which bits of that word they take. */
  private final long start;

  private final long mask;
  private final Set<ByteBuffer> members = new HashSet<>();

  /**
   * For each count of the constant's bytes that has matched, how many still do after a mismatch.
   */
  private final int[] fallback;

  TextFilter(Field field, Operator operator, List<Object> constants, long rows) {
    this.operator = operator;
    this.block = new TextBlock(rows);
    for (Object member : constants) {
      members.add(ByteBuffer.wrap(bytesOf(field, member)));
    }
    byte[] bytes = bytesOf(field, constants.get(0));
    this.size = bytes.length;
    this.constant = Arrays.copyOf(bytes, size + Long.BYTES);
    this.mask = size >= Long.BYTES ? -1 : (1L << (Byte.SIZE * size)) - 1;
    this.start = LittleEndian.getLong(constant, 0);
    this.fallback = new int[size + 1];
    for (int i = 1; i < size; i++) {
      fallback[i + 1] = advance(fallback[i], constant[i]);
    }
  }

  private static byte[] bytesOf(Field field, Object constant) {
    DataType type = field.type();
    Object value =
        TypeKinds.holdsUuids(type) && constant instanceof String text
            ? Uuids.parse(text)
            : constant;
    if (value instanceof byte[] bytes) {
      return bytes;
    } else if (value instanceof UUID id && TypeKinds.holdsUuids(type)) {
      return ByteBuffer.allocate(2 * Long.BYTES)
          .putLong(id.getMostSignificantBits())
          .putLong(id.getLeastSignificantBits())
          .array();
    } else if (value instanceof String text && Utf8.firstUnpairedSurrogate(text) < 0) {
      return text.getBytes(UTF_8);
    }
    throw ColumnFilter.mismatch(Fields.typeText(field), constant);
  }

  @Override
  public void mark(BaseBatch values, int first, int count, long[] bits) {
    for (int done = 0, rows; done < count; done += rows) {
      rows = block.load(values.storage(), first + done, count - done);
      switch (operator) {
        case EQUAL, STARTS_WITH -> markStarts(rows, bits, done);
        case IN -> markMembers(rows, bits, done);
        default -> markEach(rows, bits, done);
      }
    }
  }

  private void markStarts(int rows, long[] bits, int at) {
    byte[] bytes = block.bytes;
    int[] starts = block.starts;
    int longest = operator == Operator.EQUAL ? size : Integer.MAX_VALUE;
    for (int i = 0; i < rows; i++) {
      if ((LittleEndian.getLong(bytes, starts[i]) & mask) == start) {
        int length = starts[i + 1] - starts[i];
        ValueFilter.set(
            bits, at + i, length >= size && length <= longest && compare(starts[i], size) == 0);
      }
    }
  }

  private void markMembers(int rows, long[] bits, int at) {
    ByteBuffer value = ByteBuffer.wrap(block.bytes);
    for (int i = 0; i < rows; i++) {
      // Android API 26 has these methods only on Buffer.
      ((Buffer) value).limit(block.starts[i + 1]).position(block.starts[i]);
      ValueFilter.set(bits, at + i, members.contains(value));
    }
  }

  private void markEach(int rows, long[] bits, int at) {
    for (int i = 0; i < rows; i++) {
      int from = block.starts[i];
      int to = block.starts[i + 1];
      ValueFilter.set(
          bits,
          at + i,
          operator == Operator.CONTAINS
              ? contains(from, to)
              : operator.accepts(compare(from, to - from)));
    }
  }

  /** Returns the sign of some of the block's bytes minus the constant. */
  private int compare(int from, int length) {
    int common = Math.min(length, size);
    for (int i = 0; i < common; i += Long.BYTES) {
      long difference =
          LittleEndian.getLong(block.bytes, from + i) ^ LittleEndian.getLong(constant, i);
      int at = i + Long.numberOfTrailingZeros(difference) / Byte.SIZE;
      if (difference != 0 && at < common) {
        return (block.bytes[from + at] & 0xFF) - (constant[at] & 0xFF);
      }
    }
    return length - size;
  }

  /** Searches as Knuth, Morris and Pratt do, which looks at each byte once. */
  private boolean contains(int from, int to) {
    int matched = 0;
    for (int i = from; i < to && matched < size; i++) {
      matched = advance(matched, block.bytes[i]);
    }
    return matched == size;
  }

  private int advance(int matched, byte next) {
    int kept = matched;
    while (kept > 0 && constant[kept] != next) {
      kept = fallback[kept];
    }
    return constant[kept] == next ? kept + 1 : 0;
  }
}
