package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.type.DataType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.internal.Layouts;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Tables of one column, "v", that no builder would make. */
public final class Samples {
  private Samples() {}

  static Table of(DataType type, Object... values) {
    return tableBuilder().column("v", Arrays.asList(values), type).build();
  }

  static Table of(Batch batch) {
    return RecordBatch.of(schema(field("v", batch.type())), batch.length(), List.of(batch))
        .toTable();
  }

  /** Returns a batch of 32- or 64-bit values with exactly these stored counts. */
  static Batch counts(DataType type, long... counts) {
    int width = Layouts.byteWidth(type);
    ByteBuffer values =
        ByteBuffer.allocate(counts.length * width + Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < counts.length; i++) {
      values.putLong(i * width, counts[i]);
    }
    return batch(type, counts.length, List.of(values.array()));
  }

  /** Returns one list of all of a batch's rows. */
  static Batch listOf(Batch items) {
    return batch(fixedSizeList(items.type(), items.length()), 1, List.of(), items);
  }

  /** Returns two list views that both hold the first two rows of a batch. */
  static Batch twoViewsOfTwo(Batch items) {
    byte[] sizes = {2, 0, 0, 0, 2, 0, 0, 0};
    return batch(listView(items.type()), 2, List.of(new byte[8], sizes), items);
  }

  /** Returns one text value with these bytes, whether or not they are UTF-8. */
  public static Table text(byte... bytes) {
    byte[] offsets =
        ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putInt(4, bytes.length).array();
    return of(batch(utf8(), 1, List.of(offsets, bytes)));
  }

  /** Returns one cell that takes no bytes, and is a list of this many nulls. */
  public static Table nulls(int count) {
    return of(listOf(NullBatches.of(nullType(), count)));
  }

  /** Returns a time of 24:00:00, which real producers write and the specification forbids. */
  public static Table endOfDay() {
    return of(counts(time(TimeUnit.SECOND), 86_400));
  }

  private static Batch batch(DataType type, int length, List<byte[]> data, Batch... children) {
    return Batches.of(
        type, length, 0, Bytes.EMPTY, data.stream().map(Bytes::of).toArray(Bytes[]::new), children);
  }
}
