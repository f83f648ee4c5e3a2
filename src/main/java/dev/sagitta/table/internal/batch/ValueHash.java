package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DataType;
import java.util.SplittableRandom;

/**
 * Hashes whole values for a hash table. Rows that {@link Order} calls equal have equal hashes,
 * whatever their layout. Each instance has a random seed, so that no data can be made to collide.
 */
public final class ValueHash {
  private final long seed = new SplittableRandom().nextLong();
  private final Order.By by;

  /** Creates a hash function that agrees with one kind of comparison of stored values. */
  public ValueHash(Order.By by) {
    this.by = by;
  }

  /** Returns the hash of a row, which may be null. */
  public int of(BaseBatch batch, int row) {
    Expansion.requireBounded(batch);
    return finish(hash(batch.storage(), row));
  }

  private long hash(BaseBatch batch, int row) {
    if (batch.isNull(row)) {
      return ~seed;
    } else if (batch instanceof IndirectBatch indirect) {
      long value = hash(indirect.holder(row).storage(), indirect.position(row));
      return batch instanceof UnionBatch union ? mix(value, union.selectedChild(row)) : value;
    } else if (batch instanceof SequenceBatch lists) {
      int start = lists.start(row);
      return hashItems(lists.items.storage(), start, lists.end(row, start));
    } else if (batch instanceof BytesBatch
        || batch.kind() == DataType.Kind.FIXED_SIZE_BINARY
        || (batch.kind() == DataType.Kind.FLOAT && by == Order.By.STORED_BITS)) {
      Bytes bytes = batch.bytes(row);
      return hash(bytes, 0, bytes.length());
    }
    long hash = seed;
    for (BaseBatch member : batch.childBatches()) {
      hash = mix(hash, hash(member.storage(), row));
    }
    for (int depth = 0, words = batch.sortWordCount(row); depth < words; depth++) {
      hash = mix(hash, batch.sortWord(row, depth));
    }
    return hash;
  }

  /** Takes equal neighbours together, so that a run of billions costs as little as one item. */
  private long hashItems(BaseBatch items, int start, int end) {
    long hash = start(end - start);
    long previous = 0;
    for (int item = start; item < end; item += Math.min(items.equalRowsFrom(item), end - item)) {
      long next = hash(items, item);
      if (item == start || next != previous) {
        hash = mix(mix(hash, item - start), next);
      }
      previous = next;
    }
    return hash;
  }

  private long hash(Bytes buffer, int start, int size) {
    long hash = start(size);
    for (int at = 0; at < size; at += Long.BYTES) {
      hash = mix(hash, word(buffer, start + at, size - at));
    }
    return hash;
  }

  /** Starts the hash of a value of this size, for {@link #mix}. */
  public long start(int size) {
    return (seed + size) * (seed | 1);
  }

  /** Returns a hash with one more word in it. */
  public long mix(long hash, long word) {
    long mixed = (hash ^ word) * (seed | 1);
    return (mixed ^ (mixed >>> 29)) * 0x9E3779B97F4A7C15L;
  }

  /** Returns the best bits of a hash. */
  public static int finish(long hash) {
    return (int) (hash >>> Integer.SIZE);
  }

  /** Returns the first eight of {@code left} bytes, padded with zeros if there are fewer. */
  private static long word(Bytes buffer, int at, int left) {
    if (buffer.length() - at >= Long.BYTES) {
      return buffer.longWithin(at) & (left >= Long.BYTES ? -1 : ~(-1L << (Byte.SIZE * left)));
    }
    long word = 0;
    for (int i = left - 1; i >= 0; i--) {
      word = (word << Byte.SIZE) | (buffer.byteWithin(at + i) & 0xFF);
    }
    return word;
  }
}
