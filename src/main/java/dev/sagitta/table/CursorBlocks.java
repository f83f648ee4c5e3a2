package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.ValueBlock;
import dev.sagitta.table.internal.batch.ValueBlock.Getter;
import dev.sagitta.type.Schema;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves a {@link Cursor} from block to block, and decodes the columns that it asks for. */
final class CursorBlocks {
  private static final long[] NOT_DECODED = {};

  /**
   * For each column, a bit for each null of the current block, or no bits if they are not decoded
   * yet.
   */
  final long[][] nulls;

  private final Schema schema;
  private final Iterator<RecordBatch> batches;
  private final boolean batchesExpire;

  // For each getter, an element for each column.
  private final Map<Getter, long[][]> values = new EnumMap<>(Getter.class);
  private final Map<Getter, @Nullable ValueBlock[]> decoders = new EnumMap<>(Getter.class);

  private final @Nullable NumberBlock[] nullDecoders;

  /** The columns of which anything has been decoded in the current block. */
  private final BitSet decodedColumns = new BitSet();

  private BaseBatch[] columns = {};
  private int batchRows;
  private long rowsBeforeBatch;
  private int first;
  private int count;

  /** The rows of the current block, with copies of the nested columns that were asked for. */
  private BaseBatch @Nullable [] lasting;

  private final BitSet copiedColumns = new BitSet();

  CursorBlocks(Schema schema, Iterator<RecordBatch> batches, boolean batchesExpire) {
    this.schema = schema;
    this.batches = batches;
    this.batchesExpire = batchesExpire;
    this.nulls = new long[schema.size()][];
    this.nullDecoders = new NumberBlock[schema.size()];
    Arrays.fill(nulls, NOT_DECODED);
    for (Getter getter : Getter.values()) {
      values.put(getter, nulls.clone());
      decoders.put(getter, new ValueBlock[schema.size()]);
    }
  }

  /**
   * Returns for each column what a getter gives in the current block, or no values if they are not
   * decoded yet.
   */
  long[][] values(Getter getter) {
    return requireNonNull(values.get(getter));
  }

  /** Moves to the next block, and returns its number of rows, or 0 after the last. */
  int next() {
    for (int column = decodedColumns.nextSetBit(0);
        column >= 0;
        column = decodedColumns.nextSetBit(column + 1)) {
      nulls[column] = NOT_DECODED;
      for (long[][] ofGetter : values.values()) {
        ofGetter[column] = NOT_DECODED;
      }
    }
    decodedColumns.clear();
    copiedColumns.clear();
    lasting = null;
    first += count;
    count = 0;
    while (first == batchRows && batches.hasNext()) {
      RecordBatch batch = batches.next();
      schema.requireSameFields(batch.schema());
      rowsBeforeBatch += batchRows;
      columns = batch.columns;
      batchRows = batch.numRows();
      first = 0;
    }
    count = Math.min(batchRows - first, NumberBlock.SIZE);
    return count;
  }

  long[] decode(Getter getter, int column) {
    @Nullable ValueBlock[] ofGetter = requireNonNull(decoders.get(getter));
    ValueBlock block = ofGetter[column];
    if (block == null || block.values.length < count) {
      block = new ValueBlock(getter, roomFor(block));
      ofGetter[column] = block;
    }
    block.decode(columns[column], first, count, ValueBlock.ASK_GETTER);
    decodedColumns.set(column);
    values(getter)[column] = block.values;
    if (block.nullCount() > 0) {
      nulls[column] = block.nulls;
    }
    return block.values;
  }

  /** Returns false if damage keeps the nulls from being decoded for the block as a whole. */
  boolean decodeNulls(int column) {
    NumberBlock block = nullDecoders[column];
    if (block == null || block.values.length < count) {
      block = new NumberBlock(roomFor(block));
      nullDecoders[column] = block;
    }
    try {
      block.loadNulls(columns[column], first, count);
    } catch (MalformedDataException e) {
      return false;
    }
    decodedColumns.set(column);
    nulls[column] = block.nulls;
    return true;
  }

  /**
   * A first block takes only the room that it needs, since a table may have few rows and many
   * columns.
   */
  private int roomFor(@Nullable NumberBlock tooSmall) {
    return tooSmall == null ? count : NumberBlock.SIZE;
  }

  Row row(int index) {
    return new Row(schema, columns, first + index, rowsBeforeBatch + first + index);
  }

  /** Returns a row whose value in one column is no view of memory that the next batch may take. */
  Row lastingRow(int index, int column) {
    if (!batchesExpire || columns[column].type().decoded().children().isEmpty()) {
      return row(index);
    }
    BaseBatch[] copies = lasting == null ? columns.clone() : lasting;
    lasting = copies;
    long number = rowsBeforeBatch + first + index;
    if (!copiedColumns.get(column)) {
      try {
        copies[column] = columns[column].part(first, first + count).copy();
        copiedColumns.set(column);
      } catch (MalformedDataException e) {
        // The damage may be in another row, and is reported only when that is asked for.
        BaseBatch[] alone = columns.clone();
        alone[column] = columns[column].part(first + index, first + index + 1).copy();
        return new Row(schema, alone, 0, number);
      }
    }
    return new Row(schema, copies, index, number);
  }
}
