package dev.sagitta.table.internal.condition;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.value.Numbers;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Compares numbers, booleans and times with constants, as the integers that they are stored as. */
final class NumberFilter implements ValueFilter {
  private static final BigInteger LEAST = BigInteger.valueOf(Long.MIN_VALUE);
  private static final BigInteger GREATEST = BigInteger.valueOf(Long.MAX_VALUE);

  private final Operator operator;
  private final NumberBlock block;
  private final Position position;

  /** The integers that pass a test for a set, and those of them that fit a long, in order. */
  private final Set<BigInteger> members = new HashSet<>();

  private final long[] sortedMembers;

  // A comparison passes for the integers in this range, or else for those outside it.
  private final long low;
  private final long high;
  private final boolean wantsOutside;

  NumberFilter(DataType type, Operator operator, List<Object> constants, long rows) {
    this.operator = operator;
    this.block = new NumberBlock(rows);
    this.position = Position.of(type, constants.get(0));
    for (Object constant : operator == Operator.IN ? constants : List.of()) {
      Position member = Position.of(type, constant);
      if (member.ceiling().compareTo(member.floor()) <= 0) {
        members.add(member.ceiling());
        members.add(member.floor());
      }
    }
    this.sortedMembers =
        members.stream()
            .filter(member -> member.bitLength() < Long.SIZE)
            .mapToLong(BigInteger::longValue)
            .sorted()
            .toArray();
    // Less is the opposite of greater or equal, and so on.
    boolean isNegated = operator == Operator.LESS || operator == Operator.GREATER;
    BigInteger from =
        operator == Operator.LESS_OR_EQUAL || operator == Operator.GREATER
            ? LEAST
            : position.ceiling().max(LEAST);
    BigInteger to =
        operator == Operator.GREATER_OR_EQUAL || operator == Operator.LESS
            ? GREATEST
            : position.floor().min(GREATEST);
    boolean isEmpty = from.compareTo(to) > 0;
    this.low = isEmpty ? Long.MIN_VALUE : from.longValue();
    this.high = isEmpty ? Long.MAX_VALUE : to.longValue();
    this.wantsOutside = isNegated != isEmpty;
  }

  @Override
  public void mark(BaseBatch values, int first, int count, long[] bits) {
    boolean fitLong = true;
    if (values.kind() == DataType.Kind.FLOAT) {
      block.loadSortWords(values, first, count);
    } else {
      fitLong = block.load(values, first, count);
    }
    if (operator == Operator.IN) {
      for (int i = 0; i < count; i++) {
        ValueFilter.set(bits, i, Arrays.binarySearch(sortedMembers, block.values[i]) >= 0);
      }
    } else {
      markRange(block.values, count, bits);
    }
    for (int i = 0; !fitLong && i < count; i++) {
      if (block.values[i] == NumberBlock.TOO_WIDE && !values.isNull(first + i)) {
        bits[i >>> 6] &= ~(1L << i);
        ValueFilter.set(bits, i, passesWide(requireNonNull(values.get(first + i))));
      }
    }
  }

  private void markRange(long[] values, int count, long[] bits) {
    // Shifted so, one signed comparison tests both ends of the range.
    long shift = Long.MIN_VALUE - low;
    long limit = high + shift;
    for (int from = 0; from < count; from += Long.SIZE) {
      long word = 0;
      for (int i = Math.min(count, from + Long.SIZE) - 1; i >= from; i--) {
        word = 2 * word + NumberBlock.isLess(limit, values[i] + shift);
      }
      bits[from >>> 6] = wantsOutside ? word : ~word;
    }
  }

  private boolean passesWide(Object value) {
    BigInteger stored =
        value instanceof BigDecimal decimal
            ? decimal.unscaledValue()
            : requireNonNull(Numbers.toInteger((Number) value));
    return operator == Operator.IN
        ? members.contains(stored)
        : operator.accepts(position.orderOf(stored));
  }
}
