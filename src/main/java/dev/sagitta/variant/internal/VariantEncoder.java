package dev.sagitta.variant.internal;

import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.build.internal.input.ValueDescription;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Row;
import dev.sagitta.table.internal.mapping.Reflection;
import dev.sagitta.table.internal.variant.EncodedNode;
import dev.sagitta.table.internal.variant.KeyDictionary;
import dev.sagitta.table.internal.variant.PrimitiveBytes;
import dev.sagitta.table.internal.variant.Primitives;
import dev.sagitta.table.internal.variant.VariantNode;
import dev.sagitta.type.Interval;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Encodes one variant from Java values, as its metadata and its value. */
public final class VariantEncoder {
  private static final int MAX_SMALL_COUNT = 0xFF;

  private final UnaryOperator<Object> unwrap;
  private final Map<String, Integer> ids = new HashMap<>();
  private final ByteSink keys = new ByteSink(0);
  private final ByteSink keyEnds = new ByteSink(0);
  private final ByteSink value = new ByteSink(0);

  /**
   * Encodes a value, in which any part may be a {@link VariantNode}.
   *
   * @param unwrap returns the node of a public variant, and any other value as it is
   */
  public VariantEncoder(@Nullable Object root, UnaryOperator<Object> unwrap) {
    this.unwrap = unwrap;
    try {
      write(value, root, 0);
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the variant", e);
    }
  }

  /** Returns the bytes of the value. */
  public Bytes value() {
    return value.toBytes();
  }

  /**
   * Returns the bytes of the metadata, which has the names in the order in which they first came.
   */
  public Bytes metadata() {
    int width = widthOf(Math.max(ids.size(), keys.size()));
    ByteSink out = new ByteSink(0);
    out.putByte(KeyDictionary.VERSION | (width - 1) << KeyDictionary.WIDTH_SHIFT);
    out.putInteger(ids.size(), width);
    out.putInteger(0, width);
    putNarrowed(out, keyEnds, width);
    out.put(keys.toBytes(), 0, keys.size());
    return out.toBytes();
  }

  private void write(ByteSink out, @Nullable Object given, int depth) {
    VariantNode.checkDepth(depth);
    Object present = Scalars.unwrap(given);
    Object item = present == null ? null : unwrap.apply(present);
    if (item instanceof VariantNode node) {
      copy(out, node, depth);
    } else if (item instanceof Map<?, ?> map) {
      object(out, map, depth);
    } else if (item instanceof Row row) {
      object(out, row.toMap(), depth);
    } else if (item instanceof Record && !(item instanceof Interval)) {
      object(out, Reflection.componentsOf(item.getClass()).valuesOf(item), depth);
    } else {
      Object elements = item == null || item instanceof byte[] ? null : Containers.asArray(item);
      if (elements == null) {
        PrimitiveEncoder.write(out, item);
      } else {
        nested(out, Containers.length(elements), i -> Containers.element(elements, i), null, depth);
      }
    }
  }

  private void copy(ByteSink out, VariantNode node, int depth) {
    if (node.type() == VariantNode.OBJECT) {
      object(out, node.fields(), depth);
    } else if (node.type() == VariantNode.ARRAY) {
      nested(out, node.size(), node::element, null, depth);
    } else {
      Primitives.decode(node.type(), node.payload()); // A malformed value is not passed on.
      PrimitiveBytes.write(out, node.type(), node.payload());
    }
  }

  private void object(ByteSink out, Map<?, ?> map, int depth) {
    SortedMap<String, @Nullable Object> sorted = new TreeMap<>(KeyDictionary.ORDER);
    for (Object element : Containers.entries(map)) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
      String name = entry.getKey() == null ? null : Scalars.asText(entry.getKey());
      if (name == null || sorted.containsKey(name)) {
        throw PrimitiveEncoder.refusal(
            map,
            ", whose key "
                + ValueDescription.of(entry.getKey())
                + (name == null ? " is not text" : " is repeated"));
      }
      sorted.put(name, entry.getValue());
    }
    ByteSink fieldIds = new ByteSink(0);
    for (String name : sorted.keySet()) {
      fieldIds.putInt(idOf(name));
    }
    @Nullable Object[] values = sorted.values().toArray();
    nested(out, values.length, i -> values[i], fieldIds, depth);
  }

  private int idOf(String name) {
    Integer id = ids.get(name);
    if (id == null) {
      Bytes utf8 = PrimitiveEncoder.utf8(name);
      keys.put(utf8, 0, utf8.length());
      keyEnds.putInt(keys.size());
      id = ids.size();
      ids.put(name, id);
    }
    return id;
  }

  /**
   * Appends an array, or an object if there are field ids. The size of its values decides its
   * header.
   */
  private void nested(
      ByteSink out,
      int count,
      IntFunction<@Nullable Object> items,
      @Nullable ByteSink fieldIds,
      int depth) {
    int idWidth = widthOf(ids.size());
    ByteSink values = new ByteSink(0);
    ByteSink ends = new ByteSink(0);
    for (int i = 0; i < count; i++) {
      write(values, items.apply(i), depth + 1);
      ends.putInt(values.size());
    }
    int offsetWidth = widthOf(values.size());
    boolean isLarge = count > MAX_SMALL_COUNT;
    int header =
        fieldIds == null
            ? (isLarge ? EncodedNode.LARGE_ARRAY : 0)
            : (isLarge ? EncodedNode.LARGE_OBJECT : 0) | (idWidth - 1) << EncodedNode.WIDTH_BITS;
    out.putByte(
        (header | (offsetWidth - 1)) << EncodedNode.BASIC_TYPE_BITS
            | (fieldIds == null ? EncodedNode.BASIC_ARRAY : EncodedNode.BASIC_OBJECT));
    out.putInteger(count, isLarge ? Integer.BYTES : 1);
    if (fieldIds != null) {
      putNarrowed(out, fieldIds, idWidth);
    }
    out.putInteger(0, offsetWidth);
    putNarrowed(out, ends, offsetWidth);
    out.put(values.toBytes(), 0, values.size());
  }

  /** Appends each of some four-byte numbers in {@code width} bytes. */
  private static void putNarrowed(ByteSink out, ByteSink numbers, int width) {
    for (int i = 0; i < numbers.size() / Integer.BYTES; i++) {
      out.putInteger(numbers.getCount(i, Integer.BYTES), width);
    }
  }

  private static int widthOf(int largest) {
    return Math.max(Integer.BYTES - Integer.numberOfLeadingZeros(largest) / Byte.SIZE, 1);
  }
}
