package dev.sagitta.batch;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Validation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a dictionary at one moment: a first batch and the deltas that followed. Immutable.
 *
 * <p>Appending shares the earlier chunks, their decoded values and the array that lists them, so
 * that a stream with a delta for every batch costs time and memory in proportion to its size.
 */
public final class Dictionary {
  /** Slots past {@code count} belong to later dictionaries. */
  private final Chunk[] chunks;

  private final int count;
  private final int length;
  private final boolean mayHaveNulls;
  private @Nullable Batch joined;

  private Dictionary(Chunk[] chunks, int count, boolean earlierMayHaveNulls) {
    Chunk last = chunks[count - 1];
    this.chunks = chunks;
    this.count = count;
    this.length = last.start + last.values.length();
    this.mayHaveNulls = earlierMayHaveNulls || last.values.mayHaveNulls();
  }

  /** Returns a dictionary of these values. */
  public static Dictionary of(Batch values) {
    return new Dictionary(new Chunk[] {new Chunk((BaseBatch) values, 0)}, 1, false);
  }

  /** Returns this dictionary with more values at its end. */
  public Dictionary plus(Batch delta) {
    if (delta.length() == 0) {
      return this;
    } else if (length == 0) {
      return of(delta);
    } else if (delta.length() > Integer.MAX_VALUE - length) {
      throw new LimitExceededException(
          "a dictionary cannot hold more than " + Integer.MAX_VALUE + " values");
    }
    synchronized (chunks) {
      Chunk[] longer = chunks;
      if (count == chunks.length || chunks[count] != null) {
        longer = new Chunk[2 * count];
        System.arraycopy(chunks, 0, longer, 0, count);
      }
      longer[count] = new Chunk((BaseBatch) delta, length);
      return new Dictionary(longer, count + 1, mayHaveNulls);
    }
  }

  /** Returns the number of values. */
  public int length() {
    return length;
  }

  /** Tells whether this is {@code other}, or was made from it by appending. */
  public boolean startsWith(Dictionary other) {
    return other.length == 0
        || (other.count <= count && chunks[other.count - 1] == other.chunks[other.count - 1]);
  }

  /** Returns all values as one batch. */
  public Batch values() {
    Batch known = joined;
    if (known == null) {
      known = valuesFrom(0);
      joined = known;
    }
    return known;
  }

  /** Returns the values that were appended to an earlier, shorter form of this dictionary. */
  public Batch valuesAfter(Dictionary earlier) {
    return valuesFrom(earlier.length == 0 ? 0 : earlier.count);
  }

  private Batch valuesFrom(int firstChunk) {
    List<Batch> parts = new ArrayList<>();
    for (int i = firstChunk; i < count; i++) {
      parts.add(chunks[i].values);
    }
    return Batches.concat(parts);
  }

  boolean mayHaveNulls() {
    return mayHaveNulls;
  }

  /** Returns the chunk that holds an index below the length. */
  Chunk chunkOf(int index) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (chunks[middle].start <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return chunks[low];
  }

  /** Returns how many values from this one on are equal by their layout alone: at least one. */
  int repeats(int index) {
    Chunk chunk = chunkOf(index);
    return Order.repeats(chunk.values, index - chunk.start);
  }

  /** Validates each chunk once, however many batches share it. */
  void validate(Validation validation) {
    int first = count;
    while (first > 0 && chunks[first - 1].passed.compareTo(validation) < 0) {
      first--;
    }
    for (int i = first; i < count; i++) {
      chunks[i].values.validate(validation);
      chunks[i].passed = validation;
    }
  }

  /** One batch of a dictionary's values, which it decodes once each, on first use. */
  static final class Chunk {
    private static final int SHORT_TEXT = 32;
    private static final int HEAP_BYTES_PER_SLOT = 256;

    final BaseBatch values;
    final int start;
    private final boolean cacheable;
    private volatile Validation passed = Validation.STRUCTURE;

    // Threads may race here, since only immutable values are kept.
    private @Nullable Object @Nullable [] decoded;

    /**
     * How many more characters of long strings may be kept, since values can overlap without end.
     */
    private long room;

    private Chunk(BaseBatch values, int start) {
      this.room = values instanceof BytesBatch bytes ? bytes.dataSize() : 0;
      this.values = values;
      this.start = start;
      // Byte arrays are mutable, nested values are views already, and nulls may be countless.
      this.cacheable =
          !(values instanceof ExtensionBatch)
              && switch (values.type().kind()) {
                case UTF8, INT, FLOAT, DECIMAL, DATE, TIME, TIMESTAMP, DURATION, INTERVAL -> true;
                default -> false;
              };
    }

    /** Returns a value if it lies in this chunk and has been decoded, and otherwise null. */
    @Nullable Object cached(long index) {
      @Nullable Object[] cache = decoded;
      long at = index - start;
      return cache != null && at >= 0 && at < cache.length ? cache[(int) at] : null;
    }

    /** Returns slots for the values, or for the first of them if the heap is too small for all. */
    private @Nullable Object[] newCache() {
      long affordable = cacheable ? Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_SLOT : 0;
      try {
        return new Object[(int) Math.min(values.length(), affordable)];
      } catch (OutOfMemoryError e) {
        return new Object[0];
      }
    }

    @Nullable Object get(int index) {
      int at = index - start;
      @Nullable Object[] cache = decoded;
      if (cache == null) {
        cache = newCache();
        decoded = cache;
      }
      if (at >= cache.length) {
        return values.get(at);
      }
      Object value = cache[at];
      if (value == null) {
        value = values.get(at);
        int size = value instanceof String text && text.length() > SHORT_TEXT ? text.length() : 0;
        if (size == 0 || size <= room) {
          room -= size;
          cache[at] = value;
        }
      }
      return value;
    }
  }
}
