package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.value.Values;
import java.nio.ByteBuffer;
import java.util.AbstractMap;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One map: an unmodifiable, ordered view of its entries. One that repeats a key can be printed and
 * compared, but throws if it is used as a map. Byte arrays compare by their contents, both as keys
 * and as values.
 */
public final class MapValue extends AbstractMap<@Nullable Object, @Nullable Object> {
  private final ListValue entries;
  private final BaseBatch owner;
  private final int row;
  private volatile @Nullable Map<@Nullable Object, Entry<@Nullable Object, @Nullable Object>> byKey;

  MapValue(ListValue entries, BaseBatch owner, int row) {
    this.owner = owner;
    this.row = row;
    this.entries = entries;
  }

  /** Returns the entries as they are stored, repeated keys included. */
  public List<?> storedEntries() {
    return entries;
  }

  private Map<@Nullable Object, Entry<@Nullable Object, @Nullable Object>> byKey() {
    if (repeatsAKey()) {
      throw owner
          .unconvertible(row, "the map has a key twice")
          .advise("get(row, List.class) gives all its entries");
    }
    return indexed();
  }

  private boolean repeatsAKey() {
    return indexed().size() < entries.size();
  }

  private Map<@Nullable Object, Entry<@Nullable Object, @Nullable Object>> indexed() {
    Map<@Nullable Object, Entry<@Nullable Object, @Nullable Object>> known = byKey;
    if (known == null) {
      try {
        known = index();
      } catch (OutOfMemoryError e) {
        throw Heap.exhausted("a map of " + entries.size() + " entries", e);
      }
      byKey = known;
    }
    return known;
  }

  private Map<@Nullable Object, Entry<@Nullable Object, @Nullable Object>> index() {
    Heap.arrayLength(entries.size(), Integer.BYTES);
    Map<@Nullable Object, Entry<@Nullable Object, @Nullable Object>> index = new LinkedHashMap<>();
    for (Object stored : entries) {
      Pair entry = (Pair) stored;
      index.put(hashable(entry.getKey()), entry);
    }
    return index;
  }

  private static @Nullable Object hashable(@Nullable Object key) {
    return key instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : key;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    Entry<@Nullable Object, @Nullable Object> entry = byKey().get(hashable(key));
    return entry == null ? null : entry.getValue();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return byKey().containsKey(hashable(key));
  }

  @Override
  public Set<Entry<@Nullable Object, @Nullable Object>> entrySet() {
    Collection<Entry<@Nullable Object, @Nullable Object>> distinct =
        Collections.unmodifiableCollection(byKey().values());
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<@Nullable Object, @Nullable Object>> iterator() {
        return distinct.iterator();
      }

      @Override
      public int size() {
        return distinct.size();
      }
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (other instanceof MapValue twin && (repeatsAKey() || twin.repeatsAKey())) {
      return entries.equals(twin.entries);
    }
    if (!(other instanceof Map<?, ?> that) || repeatsAKey() || that.size() != size()) {
      return false;
    }
    entries.requireBounded();
    for (Entry<?, ?> theirs : that.entrySet()) {
      if (!containsKey(theirs.getKey()) || !Values.equal(get(theirs.getKey()), theirs.getValue())) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    entries.requireBounded();
    int hash = 0;
    for (Object entry : entries) {
      hash += Objects.hashCode(entry);
    }
    return hash;
  }

  @Override
  public String toString() {
    Values.Listing text = new Values.Listing('{');
    Iterator<?> rest = entries.iterator();
    while (rest.hasNext() && text.next()) {
      text.append(rest.next());
    }
    return text.end('}');
  }

  /** An entry that treats byte arrays by their contents. */
  static final class Pair extends SimpleImmutableEntry<@Nullable Object, @Nullable Object> {
    private static final long serialVersionUID = 1L;

    Pair(@Nullable Object key, @Nullable Object value) {
      super(key, value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entry<?, ?> that
          && Values.equal(getKey(), that.getKey())
          && Values.equal(getValue(), that.getValue());
    }

    @Override
    public int hashCode() {
      return Values.hash(getKey()) ^ Values.hash(getValue());
    }

    @Override
    public String toString() {
      return Values.text(getKey()) + "=" + Values.text(getValue());
    }
  }
}
