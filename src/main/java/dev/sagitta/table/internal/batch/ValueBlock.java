package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Heap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A block of what one primitive getter gives for the rows of a batch of any type and layout. A row
 * that may need an error gets {@link #ASK_GETTER}, so that errors are worded in one place, and are
 * thrown only for rows that the caller asks for.
 */
public final class ValueBlock extends NumberBlock {
  /** Stands for a value that only the batch's getter can tell. It may also be that value. */
  public static final long ASK_GETTER = TOO_WIDE;

  /** A {@code float} holds every integer of this size or less. */
  private static final long EXACT_IN_FLOAT = 1 << 24;

  /** A getter, and the form that its values have in a block. */
  public enum Getter {
    /** The integer itself. */
    LONG,
    /** The bits of a {@code float}, as an {@code int}. */
    FLOAT,
    /** The bits of a {@code double}. */
    DOUBLE,
    /** 0 and 1. */
    BOOLEAN;

    /** Calls the getter, which may throw. */
    long call(BaseBatch batch, int row) {
      return switch (this) {
        case LONG -> batch.getLong(row);
        case FLOAT -> Float.floatToRawIntBits(batch.getFloat(row));
        case DOUBLE -> Double.doubleToRawLongBits(batch.getDouble(row));
        case BOOLEAN -> batch.getBoolean(row) ? 1 : 0;
      };
    }
  }

  private final Getter getter;

  // The dictionary that was last decoded as a whole, and what the getter gives for each key.
  private @Nullable Dictionary decodedDictionary;
  private long[] valueOfKey = {};

  /** Creates a block for batches of up to this many rows. */
  public ValueBlock(Getter getter, long rows) {
    super(rows);
    this.getter = getter;
  }

  /**
   * Loads some rows and their nulls, which get {@code fill}. Returns false if another row may have
   * been left to the getter.
   */
  public boolean decode(BaseBatch batch, int first, int count, long fill) {
    try {
      loadNulls(batch, first, count);
    } catch (MalformedDataException e) {
      forgetNulls();
      return leaveToGetter(0, count);
    }
    boolean isComplete = decodeValues(batch, first, count);
    fillNulls(fill);
    return isComplete;
  }

  private boolean decodeValues(BaseBatch batch, int first, int count) {
    if (batch.storage() != batch) {
      return leaveToGetter(0, count); // A mapping is the caller's code, and runs only when asked.
    } else if (batch instanceof IntegerBatch && getter != Getter.BOOLEAN) {
      boolean fitLong = load(batch, first, count);
      return fromIntegers(count, fitLong) && fitLong;
    } else if (batch instanceof BoolBatch && getter == Getter.BOOLEAN) {
      return load(batch, first, count);
    } else if (batch instanceof FloatBatch floats
        && floats.width
            == (getter == Getter.FLOAT
                ? Float.BYTES
                : getter == Getter.DOUBLE ? Double.BYTES : 0)) {
      return load(batch, first, count);
    } else if (batch instanceof Float32Batch && getter == Getter.DOUBLE) {
      loadDoubles(batch, first, count);
      return true;
    } else if (batch instanceof DictionaryBatch encoded && paysToDecode(encoded)) {
      return lookUp(encoded, first, count);
    }
    return callGetter(batch, first, count);
  }

  private boolean fromIntegers(int count, boolean fitLong) {
    long[] block = values;
    boolean isComplete = true;
    for (int i = 0; getter == Getter.DOUBLE && i < count; i++) {
      if (fitLong || block[i] != TOO_WIDE) {
        block[i] = Double.doubleToRawLongBits((double) block[i]);
      }
    }
    for (int i = 0; getter == Getter.FLOAT && i < count; i++) {
      boolean isExact = block[i] >= -EXACT_IN_FLOAT && block[i] <= EXACT_IN_FLOAT;
      block[i] = isExact ? Float.floatToRawIntBits((float) block[i]) : ASK_GETTER;
      isComplete &= isExact;
    }
    return isComplete;
  }

  private boolean paysToDecode(DictionaryBatch encoded) {
    Dictionary dictionary = encoded.dictionaryValues();
    return dictionary == decodedDictionary || dictionary.length() <= encoded.length();
  }

  private boolean lookUp(DictionaryBatch encoded, int first, int count) {
    if (encoded.dictionaryValues() != decodedDictionary) {
      decodeDictionary(encoded.dictionaryValues());
    }
    load(encoded.indices(), first, count);
    long[] block = values;
    long[] known = valueOfKey;
    boolean isComplete = true;
    for (int i = 0; i < count; i++) {
      block[i] = block[i] >= 0 && block[i] < known.length ? known[(int) block[i]] : ASK_GETTER;
      isComplete &= block[i] != ASK_GETTER;
    }
    return isComplete;
  }

  private void decodeDictionary(Dictionary dictionary) {
    valueOfKey = new long[Heap.arrayLength(dictionary.length(), Long.BYTES)];
    ValueBlock block = new ValueBlock(getter, dictionary.length());
    for (int key = 0, count; key < valueOfKey.length; key += count) {
      Dictionary.Chunk chunk = dictionary.chunkOf(key);
      count = Math.min(SIZE, chunk.values.length() - (key - chunk.start));
      block.decode(chunk.values, key - chunk.start, count, ASK_GETTER);
      System.arraycopy(block.values, 0, valueOfKey, key, count);
    }
    decodedDictionary = dictionary;
  }

  /** Calls the getter once for each stretch of equal rows, up to the first that it refuses. */
  private boolean callGetter(BaseBatch batch, int first, int count) {
    int i = 0;
    try {
      for (int equal; i < count; i += equal) {
        equal = Math.min(batch.equalRowsFrom(first + i), count - i);
        if (!isNull(i)) {
          Arrays.fill(values, i, i + equal, getter.call(batch, first + i));
        }
      }
      return true;
    } catch (ArrowException e) {
      return leaveToGetter(i, count);
    }
  }

  private boolean leaveToGetter(int from, int to) {
    Arrays.fill(values, from, to, ASK_GETTER);
    return false;
  }
}
