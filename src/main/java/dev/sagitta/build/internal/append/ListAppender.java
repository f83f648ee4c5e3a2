package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.mapping.Faults;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.internal.Layouts;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Appends values that are consecutive rows of one child: lists in every layout, and maps. */
final class ListAppender extends Appender {
  private final Appender items;

  /** The length of every list, or -1 if the lengths vary. */
  private final int fixedSize;

  private final int width;
  private final ByteSink offsets;

  /** The length of each list, which only the view layouts store. */
  private final @Nullable ByteSink sizes;

  ListAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    items = children[0];
    fixedSize = type instanceof FixedSizeListType list ? list.size() : -1;
    width = Layouts.byteWidth(type);
    offsets = newBuffer();
    sizes = Layouts.layout(type).isView() ? newBuffer() : null;
  }

  @Override
  void store(Object value) {
    Object array =
        type instanceof MapType && value instanceof Map<?, ?> map
            ? Containers.entries(map)
            : Containers.asArray(value);
    if (array == null) {
      throw refusal(value);
    }
    int size = Containers.length(array);
    if (fixedSize >= 0 && size != fixedSize) {
      throw refusal(value, ", which has " + size + " items");
    }
    int first = items.length;
    try {
      items.appendAll(array, 0, size);
    } catch (ConversionException e) {
      throw Faults.atItem(e, path, items.path, items.length - first);
    }
    if (type instanceof MapType map && map.keysSorted() && size > 1) {
      requireSortedKeys(value, items.length - size);
    }
    endRow();
  }

  /**
   * Checks the keys from an entry on, because readers may search those of a sorted map by halves.
   */
  private void requireSortedKeys(Object value, int first) {
    Appender keys = items.children[0];
    for (int i = first + 1; i < items.length; i++) {
      if (keys.compareRows(i - 1, i) > 0) {
        throw refusal(value, ", whose keys are not in ascending order as the type says");
      }
    }
  }

  @Override
  void storePlaceholder() {
    for (int i = 0; i < fixedSize; i++) {
      items.appendPlaceholder();
    }
    endRow();
  }

  private void endRow() {
    if (fixedSize < 0) {
      offsets.setElement(length + 1, width, items.length);
    }
    if (sizes != null) {
      sizes.setElement(length, width, (long) items.length - start(length));
    }
  }

  /** Tells whether this is a list with offsets, for which {@link #appendEnd} is enough. */
  boolean hasOnlyOffsets() {
    return type instanceof ListType && sizes == null;
  }

  /** Appends a list that ends before this item. The caller appends the items. */
  void appendEnd(long end) {
    offsets.setElement(++length, width, end);
  }

  private int start(int row) {
    return fixedSize < 0 ? offsets.getCount(row, width) : row * fixedSize;
  }

  @Override
  void discardFrom(int rows) {
    items.truncate(start(rows));
  }

  @Override
  long bufferBytes() {
    return (long) length * width * Layouts.dataBufferCount(type);
  }

  @Override
  Bytes[] viewBuffers() {
    if (sizes != null) {
      return new Bytes[] {offsets.view(length * width), sizes.view(length * width)};
    }
    return fixedSize < 0 ? new Bytes[] {offsets.view((length + 1) * width)} : new Bytes[0];
  }
}
