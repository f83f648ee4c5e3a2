package dev.sagitta.table.internal.batch;

import dev.sagitta.error.LimitExceededException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a dictionary at one moment: a first batch and the deltas that followed. Immutable.
 *
 * <p>Appending shares the earlier chunks and the Java array that lists them, so that a stream with
 * a delta for every batch costs time and memory in proportion to its size.
 */
public final class Dictionary {
  private static final int FULL_CHECKS = 1;
  private static final int STRICT_CHECKS = 2;

  /**
   * The first {@code count} chunks are this dictionary's. Any others belong to dictionaries that
   * were made from it by appending.
   */
  private final Chunk[] chunks;

  private final int count;
  private final int length;
  private final Object lineage;
  private final boolean mayHaveNulls;
  private @Nullable BaseBatch concatenated;

  private Dictionary(Chunk[] chunks, int count, boolean earlierMayHaveNulls, Object lineage) {
    this.lineage = lineage;
    Chunk last = chunks[count - 1];
    this.chunks = chunks;
    this.count = count;
    this.length = last.start + last.values.length();
    this.mayHaveNulls = earlierMayHaveNulls || last.values.mayHaveNulls();
  }

  /** Returns a dictionary of these values. */
  public static Dictionary of(BaseBatch values) {
    return new Dictionary(new Chunk[] {new Chunk(values, 0)}, 1, false, new Object());
  }

  /** Returns this dictionary with more values at its end. */
  public Dictionary plus(BaseBatch delta) {
    if (delta.length() == 0) {
      return this;
    } else if (length == 0) {
      return of(delta);
    } else if (delta.length() > Integer.MAX_VALUE - length) {
      throw new LimitExceededException(
          "a dictionary cannot hold more than " + Integer.MAX_VALUE + " values");
    }
    Chunk last = chunks[count - 1];
    synchronized (last) {
      boolean branches = last.hasSuccessor;
      last.hasSuccessor = true;
      Chunk[] longer = chunks;
      if (count == chunks.length || branches) {
        longer = new Chunk[2 * count];
        System.arraycopy(chunks, 0, longer, 0, count);
      }
      longer[count] = new Chunk(delta, length);
      return new Dictionary(longer, count + 1, mayHaveNulls, branches ? new Object() : lineage);
    }
  }

  /**
   * Returns the dictionary in the list that {@linkplain #startsWith starts with} each of the
   * others, or null if there is none.
   */
  public static @Nullable Dictionary longestOf(List<Dictionary> dictionaries) {
    Dictionary longest = dictionaries.get(0);
    for (Dictionary other : dictionaries) {
      if (other.startsWith(longest)) {
        longest = other;
      } else if (!longest.startsWith(other)) {
        return null;
      }
    }
    return longest;
  }

  /**
   * Returns a key under which to remember work on this dictionary. Of two dictionaries with the
   * same key, one starts with the other. The key holds no values, so a weak map lets go of it with
   * the dictionary.
   */
  public Object lineage() {
    return lineage;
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

  /** Returns all values as one array. */
  public BaseBatch values() {
    BaseBatch known = concatenated;
    if (known == null) {
      known = valuesFrom(0);
      concatenated = known;
    }
    return known;
  }

  /** Returns the values that were appended to an earlier, shorter form of this dictionary. */
  public BaseBatch valuesAfter(Dictionary earlier) {
    return valuesFrom(earlier.length == 0 ? 0 : earlier.count);
  }

  private BaseBatch valuesFrom(int firstChunk) {
    BaseBatch[] parts = new BaseBatch[count - firstChunk];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = chunks[firstChunk + i].values;
    }
    return parts.length == 1 ? parts[0] : parts[0].gather(parts, CopyPlan.ofAll(parts));
  }

  /** Tells, without looking at any value, whether one might be null. */
  public boolean mayHaveNulls() {
    return mayHaveNulls;
  }

  /** Returns the chunk that holds an index below the length. */
  public Chunk chunkOf(int index) {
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

  /**
   * Returns how many values from {@code index} on are known to be equal; see {@link
   * BaseBatch#equalRowsFrom}.
   */
  public int equalRowsFrom(int index) {
    Chunk chunk = chunkOf(index);
    return chunk.values.equalRowsFrom(index - chunk.start);
  }

  /** Validates each chunk once, however many batches share it. */
  public void validate(boolean strict) {
    int checks = strict ? STRICT_CHECKS : FULL_CHECKS;
    int first = count;
    while (first > 0 && chunks[first - 1].passedChecks < checks) {
      first--;
    }
    for (int i = first; i < count; i++) {
      chunks[i].values.validateValues(strict);
      chunks[i].passedChecks = checks;
    }
  }

  /** Returns what {@link Expansion} allows for all chunks, going through each only once. */
  long expansionAllowance() {
    int first = count;
    while (first > 0 && chunks[first - 1].allowanceUpToHere < 0) {
      first--;
    }
    for (int i = first; i < count; i++) {
      chunks[i].allowanceUpToHere =
          (i == 0 ? 0 : chunks[i - 1].allowanceUpToHere) + Expansion.allowance(chunks[i].values);
    }
    return chunks[count - 1].allowanceUpToHere;
  }

  /** Returns a dictionary of the same type with no values. */
  public Dictionary emptied() {
    return of(chunks[0].values.slice(0, 0));
  }

  /** The values of one dictionary batch, and the key of the first of them. */
  public static final class Chunk {
    public final BaseBatch values;
    public final int start;

    /** A cache of the decoded Java values, shared by all batches that use this chunk. */
    public @Nullable Object decoded;

    private boolean hasSuccessor;
    private volatile int passedChecks;
    private volatile long allowanceUpToHere = -1;

    private Chunk(BaseBatch values, int start) {
      this.values = values;
      this.start = start;
    }
  }
}
