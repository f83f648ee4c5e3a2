package dev.sagitta.table;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.ValueBlock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one getter gives in a cursor's current block, for the columns that it was asked for. */
final class DecodedColumns {
  static final long[] NOT_DECODED = {};

  /** For each column its values, or none if they are not decoded yet. */
  final long[][] values;

  /** For each column, what stands for a null among its values. */
  final long[] fills;

  private final ValueBlock.Getter getter;
  private final @Nullable ValueBlock[] blocks;

  DecodedColumns(ValueBlock.Getter getter, int columns) {
    this.getter = getter;
    this.values = new long[columns][];
    this.fills = new long[columns];
    this.blocks = new ValueBlock[columns];
    Arrays.fill(values, NOT_DECODED);
  }

  /** Decodes some rows of a column, and returns the block that holds them and their nulls. */
  NumberBlock decode(int column, BaseBatch batch, int first, int count, long fill) {
    ValueBlock block = blocks[column];
    if (block == null || block.values.length < count) {
      block = new ValueBlock(getter, roomFor(count, block));
      blocks[column] = block;
    }
    block.decode(batch, first, count, fill);
    values[column] = block.values;
    fills[column] = fill;
    return block;
  }

  /**
   * A first block takes only the room that it needs, since a table may have few rows and many
   * columns.
   */
  static int roomFor(int count, @Nullable NumberBlock tooSmall) {
    return tooSmall == null ? count : NumberBlock.SIZE;
  }
}
