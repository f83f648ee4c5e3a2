package dev.sagitta.build;

import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.MapType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values that are a run of one child's rows: lists in every layout, and maps. */
final class ListAppender extends Appender {
  private final Appender items;

  /** The length of every list, or -1 if offsets tell it. */
  private final int fixedSize;

  private final int width;
  private final GrowingBuffer offsets;

  ListAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    items = children[0];
    fixedSize = type instanceof FixedSizeListType list ? list.size() : -1;
    width = Layouts.byteWidth(type);
    offsets = new GrowingBuffer(context);
  }

  @Override
  void store(Object value) {
    Object array =
        type instanceof MapType && value instanceof Map<?, ?> map
            ? JavaValues.entries(map)
            : JavaValues.items(value);
    if (array == null) {
      throw refuse(value);
    }
    int size = JavaValues.length(array);
    if (fixedSize >= 0 && size != fixedSize) {
      throw refuse(value, ", which has " + size + " items");
    }
    int at = 0;
    while (at < size) {
      at += items.appendRun(array, null, at, size);
      if (at < size) {
        items.append(JavaValues.element(array, at++));
      }
    }
    seal();
  }

  @Override
  void storeBlank() {
    for (int i = 0; i < fixedSize; i++) {
      items.appendFiller();
    }
    seal();
  }

  private void seal() {
    if (fixedSize < 0) {
      offsets.set(length + 1, width, items.length);
    }
  }

  private int start(int row) {
    return fixedSize < 0 ? offsets.count(row, width) : row * fixedSize;
  }

  @Override
  void drop(int rows) {
    items.truncate(start(rows));
  }

  @Override
  Object storedKey(int row) {
    List<@Nullable Object> keys = new ArrayList<>();
    for (int i = start(row); i < start(row + 1); i++) {
      keys.add(items.key(i));
    }
    return keys;
  }

  @Override
  long bufferBytes() {
    return (long) length * width * Layouts.dataBufferCount(type);
  }

  @Override
  Bytes[] takeBuffers() {
    if (!Layouts.layout(type).isView()) {
      return new Bytes[] {offsets.take((length + 1) * width)};
    }
    GrowingBuffer sizes = new GrowingBuffer(context);
    for (int row = length - 1; row >= 0; row--) {
      sizes.set(row, width, (long) start(row + 1) - start(row));
    }
    return new Bytes[] {offsets.take(length * width), sizes.take(length * width)};
  }
}
