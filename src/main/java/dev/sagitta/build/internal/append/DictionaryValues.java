package dev.sagitta.build.internal.append;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.batch.StoredValue;
import dev.sagitta.type.Utf8Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The distinct values of one dictionary. Those added since the last batch become its next delta.
 */
final class DictionaryValues {
  private static final int MAX_REMEMBERED = 1 << 12;
  private static final int MAX_REMEMBERED_BYTES = 256;

  /** The values that were added since the last batch. */
  private final Appender pending;

  private final boolean isText;

  /** The index of each value. The key is a string for text, and otherwise a {@link StoredValue}. */
  private final Map<@Nullable Object, Integer> indices = new HashMap<>();

  /** The indices of the first numbers and byte arrays, so that their repeats need no conversion. */
  private final Map<Object, Integer> indicesOfGiven = new HashMap<>();

  private final List<@Nullable Object> pendingKeys = new ArrayList<>();
  private @Nullable Dictionary finished;

  DictionaryValues(Appender pending) {
    this.pending = pending;
    this.isText = pending.type instanceof Utf8Type;
  }

  /** Returns the index of a string that is in a dictionary of text, or -1. */
  int indexOfKnown(String string) {
    Integer index = isText ? indices.get(string) : null;
    return index == null ? -1 : index;
  }

  /** Returns the index of a value, which is added if it is new. Errors name the given path. */
  int indexOf(Object value, String path) {
    Object key = value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
    boolean isKey =
        (value instanceof byte[] array && array.length <= MAX_REMEMBERED_BYTES)
            || Scalars.isExactKey(value);
    if (isText || !isKey || !pending.storesEqualValuesAlike()) {
      return findOrAdd(value, path);
    }
    Integer index = indicesOfGiven.get(key);
    if (index == null) {
      index = findOrAdd(value, path);
      if (indicesOfGiven.size() < MAX_REMEMBERED) {
        indicesOfGiven.put(
            value instanceof byte[] bytes ? ByteBuffer.wrap(bytes.clone()) : key, index);
      }
    }
    return index;
  }

  private int findOrAdd(Object value, String path) {
    String string = isText ? Scalars.asText(value) : null;
    int known = string == null ? -1 : indexOfKnown(string);
    if (known >= 0) {
      return known;
    }
    int row = pending.length;
    try {
      pending.append(value);
      Object key = string == null ? keyOf(row) : string;
      Integer earlier = indices.putIfAbsent(key, indices.size());
      if (earlier != null) {
        return earlier;
      }
      pendingKeys.add(key);
      pending.context.recordAddition(this);
      return indices.size() - 1;
    } catch (ArrowException e) {
      // A shared dictionary has the path of the first field that used it.
      throw BuildErrors.underPath(e, pending.path, path);
    } finally {
      // This removes the value again if it was a repeat or was refused.
      pending.truncate(pendingKeys.size());
    }
  }

  private @Nullable Object keyOf(int row) {
    return isText ? pending.view().getString(row) : pending.storedValue(row);
  }

  /** Compares the values with two indices as sorting does, or returns 0 if they are nested. */
  int compare(int first, int second) {
    if (pending.children.length > 0) {
      return 0;
    }
    Cell a = cellOf(first);
    Cell b = cellOf(second);
    return Order.compare(a.batch, a.index, b.batch, b.index, Order.By.STORED_VALUE);
  }

  private Cell cellOf(int index) {
    int earlier = finished == null ? 0 : finished.length();
    if (finished == null || index >= earlier) {
      return requireNonNull(Cell.of(pending.viewValues(), index - earlier));
    }
    Dictionary.Chunk chunk = finished.chunkOf(index);
    return requireNonNull(Cell.of(chunk.values, index - chunk.start));
  }

  /** Removes the newest value, whose row has been refused. */
  void removeLast() {
    indicesOfGiven.clear();
    indices.remove(pendingKeys.remove(pendingKeys.size() - 1));
    pending.truncate(pendingKeys.size());
  }

  /** Returns the size of the values that were added since the last batch. */
  long newBytes() {
    return pending.sizeInBytes();
  }

  /** Returns all values so far, as the previous snapshot followed by a delta. */
  Dictionary snapshot() {
    BaseBatch delta = pending.finish();
    pendingKeys.clear();
    finished = finished == null ? Dictionary.of(delta) : finished.plus(delta);
    return finished;
  }
}
