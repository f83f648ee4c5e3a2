package dev.sagitta.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.batch.Batches;
import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Utf8Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The distinct values of one dictionary. Those since the last batch become its next delta. */
final class DictionaryValues {
  private final Appender pending;
  private final boolean text;

  /** The index of each value: text by its string, and all else by what is stored for it. */
  private final Map<@Nullable Object, Integer> indices = new HashMap<>();

  private final List<@Nullable Object> pendingKeys = new ArrayList<>();
  private @Nullable Dictionary finished;

  DictionaryValues(Appender pending) {
    this.pending = pending;
    this.text = pending.type instanceof Utf8Type;
  }

  /** Returns the index of a string that is in a dictionary of text, or -1. */
  int indexOfKnown(String string) {
    Integer index = text ? indices.get(string) : null;
    return index == null ? -1 : index;
  }

  /** Returns the index of a value of the field at a path. The value is added if it is new. */
  int indexOf(Object value, String path) {
    String string = text ? JavaValues.text(value) : null;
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
      pending.context.added(this);
      return indices.size() - 1;
    } catch (ArrowException e) {
      throw Errors.moved(e, pending.path, path); // Another field may have started the dictionary.
    } finally {
      pending.truncate(pendingKeys.size());
    }
  }

  private @Nullable Object keyOf(int row) {
    Object key = pending.key(row);
    return text && key instanceof ByteBuffer bytes ? UTF_8.decode(bytes).toString() : key;
  }

  void removeLast() {
    indices.remove(pendingKeys.remove(pendingKeys.size() - 1));
    pending.truncate(pendingKeys.size());
  }

  long newBytes() {
    return pending.sizeInBytes();
  }

  /** Returns all values so far, as an extension of what was returned before. */
  Dictionary snapshot() {
    Batch delta = pending.finish();
    pendingKeys.clear();
    finished =
        finished == null
            ? Dictionary.of(Batches.array(delta))
            : finished.plus(Batches.array(delta));
    return finished;
  }
}
