package dev.sagitta.table.internal.batch;

import dev.sagitta.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * The Java values of one chunk of a dictionary, each decoded once, on first use. All batches that
 * use the chunk share them. Threads may race here, since only immutable values are kept.
 */
final class DecodedValues {
  private static final int SHORT_TEXT = 32;
  private static final int HEAP_BYTES_PER_SLOT = 256;

  private final BaseBatch values;

  /**
   * The value at each position, or null if it has not been decoded. In a small heap only the first
   * values have a slot.
   */
  final @Nullable Object[] slots;

  /**
   * How many more characters of long strings may be kept. Views can share bytes, so their strings
   * together may be far larger than the data.
   */
  private long remainingChars;

  private DecodedValues(BaseBatch values) {
    this.values = values;
    this.slots = newSlots(values);
    this.remainingChars = values instanceof BytesBatch bytes ? bytes.dataSize() : 0;
  }

  /** Returns the decoded values of a chunk. */
  static DecodedValues of(Dictionary.Chunk chunk) {
    if (chunk.decoded instanceof DecodedValues known) {
      return known;
    }
    DecodedValues created = new DecodedValues(chunk.values);
    chunk.decoded = created;
    return created;
  }

  /** Returns slots for the values, or for the first of them if the heap is too small for all. */
  private static @Nullable Object[] newSlots(BaseBatch values) {
    long affordable =
        isWorthKeeping(values) ? Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_SLOT : 0;
    try {
      int count = (int) Math.min(values.length(), affordable);
      return values.kind() == DataType.Kind.UTF8 ? new String[count] : new Object[count];
    } catch (OutOfMemoryError e) {
      return new Object[0];
    }
  }

  // Byte arrays and an extension's values may be mutable, and nested values are cheap views.
  private static boolean isWorthKeeping(BaseBatch values) {
    return values.storage() == values
        && switch (values.kind()) {
          case UTF8, INT, FLOAT, DECIMAL, DATE, TIME, TIMESTAMP, DURATION, INTERVAL -> true;
          default -> false;
        };
  }

  /** Returns the value at a position in the chunk. */
  @Nullable Object get(int position) {
    Object value = position < slots.length ? slots[position] : null;
    if (value == null) {
      value = values.get(position);
      int size = value instanceof String text && text.length() > SHORT_TEXT ? text.length() : 0;
      if (position < slots.length && (size == 0 || size <= remainingChars)) {
        remainingChars -= size;
        slots[position] = value;
      }
    }
    return value;
  }
}
