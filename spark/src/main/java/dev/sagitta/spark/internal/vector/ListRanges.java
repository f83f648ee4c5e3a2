package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the items of each list lie in the child array, for every layout of lists and for maps. */
final class ListRanges {
  private final @Nullable ByteBuffer offsets;

  /** Only the view layouts store sizes. */
  private final @Nullable ByteBuffer sizes;

  private final int width;
  private final int fixedSize;

  ListRanges(Batch lists) {
    List<ByteBuffer> buffers = lists.borrowBuffers();
    Layout layout = lists.type() instanceof ListType list ? list.layout() : Layout.PLAIN;
    offsets = buffers.size() > 1 ? buffers.get(1) : null;
    sizes = layout.isView() ? buffers.get(2) : null;
    width = layout.isLarge() ? Long.BYTES : Integer.BYTES;
    fixedSize = lists.type() instanceof FixedSizeListType fixed ? fixed.size() : 0;
  }

  int start(int row) {
    // A child has fewer than 2^31 items, so the low half of a large offset is all of it.
    return offsets == null ? row * fixedSize : offsets.getInt(row * width);
  }

  int size(int row) {
    return sizes == null ? start(row + 1) - start(row) : sizes.getInt(row * width);
  }
}
