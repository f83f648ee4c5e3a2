package dev.sagitta.table;

import static dev.sagitta.table.DecodedColumns.NOT_DECODED;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.batch.ValueBlock;
import dev.sagitta.table.internal.batch.ValueBlock.Getter;
import dev.sagitta.type.Schema;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves a {@link Cursor} from block to block, and decodes the columns that it asks for. */
final class CursorBlocks {
  /** The index of a cursor that is on no row. It lies past every block. */
  static final int NO_ROW = Integer.MAX_VALUE - 1;

  /** A getter of the cursor, and the getter whose block serves it. */
  enum Call {
    INT(Getter.LONG),
    LONG(Getter.LONG),
    FLOAT(Getter.FLOAT),
    DOUBLE(Getter.DOUBLE),
    BOOLEAN(Getter.BOOLEAN),
    IS_NULL(null);

    final @Nullable Getter getter;

    Call(@Nullable Getter getter) {
      this.getter = getter;
    }
  }

  /**
   * For each column, a bit for each null of the current block, or no bits if they are not decoded
   * yet.
   */
  final long[][] nulls;

  private final Schema schema;
  private final Iterator<RecordBatch> batches;
  private final boolean batchesExpire;

  private final Map<Getter, DecodedColumns> withoutFill = new HashMap<>();
  private final Map<Getter, DecodedColumns> withFill = new HashMap<>();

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
      withoutFill.put(getter, new DecodedColumns(getter, schema.size()));
      withFill.put(getter, new DecodedColumns(getter, schema.size()));
    }
  }

  /** Returns what a getter gives in the current block. */
  DecodedColumns decoded(Getter getter, boolean hasFill) {
    return requireNonNull((hasFill ? withFill : withoutFill).get(getter));
  }

  /** Moves to the next block, and returns its number of rows, or 0 after the last. */
  int next() {
    for (int column = decodedColumns.nextSetBit(0);
        column >= 0;
        column = decodedColumns.nextSetBit(column + 1)) {
      nulls[column] = NOT_DECODED;
      for (DecodedColumns ofGetter : withoutFill.values()) {
        ofGetter.values[column] = NOT_DECODED;
      }
      for (DecodedColumns ofGetter : withFill.values()) {
        ofGetter.values[column] = NOT_DECODED;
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

  /**
   * Answers for a value that the cursor did not find decoded: the first of a column in this block,
   * a null, or one that may need an error. Values and fills have the form that a {@link ValueBlock}
   * gives them.
   *
   * <p>It is one method on purpose. HotSpot inlines none of over 325 bytes, so the cursor's getters
   * stay small enough to be inlined into the caller's loop.
   */
  long get(Call call, int column, int index, boolean hasFill, long fill) {
    requireRow(index);
    if (hasFill
        && nulls[column] != NOT_DECODED
        && ((nulls[column][index >> 6] >>> index) & 1) != 0) {
      return fill;
    }
    Getter getter = call.getter;
    if (getter == null) {
      NumberBlock block = nullDecoders[column];
      if (block == null || block.values.length < count) {
        block = new NumberBlock(DecodedColumns.roomFor(count, block));
        nullDecoders[column] = block;
      }
      try {
        block.loadNulls(columns[column], first, count);
        nulls[column] = block.nulls;
      } catch (MalformedDataException e) {
        // The damage may be in another row, so each row of this block is asked by itself.
        nulls[column] = NOT_DECODED;
      }
      decodedColumns.set(column);
    } else if (decoded(getter, hasFill).values[column] == NOT_DECODED) {
      long forNulls = hasFill ? fill : ValueBlock.ASK_GETTER;
      NumberBlock block =
          decoded(getter, hasFill).decode(column, columns[column], first, count, forNulls);
      decodedColumns.set(column);
      nulls[column] = block.nullCount() > 0 ? block.nulls : nulls[column];
    }
    Row row = row(index);
    if (hasFill && row.isNull(column)) {
      return fill;
    }
    return switch (call) {
      case INT -> row.getInt(column);
      case LONG -> row.getLong(column);
      case FLOAT -> Float.floatToRawIntBits(row.getFloat(column));
      case DOUBLE -> Double.doubleToRawLongBits(row.getDouble(column));
      case BOOLEAN -> row.getBoolean(column) ? 1 : 0;
      case IS_NULL -> row.isNull(column) ? 1 : 0;
    };
  }

  private static void requireRow(int index) {
    if (index == NO_ROW) {
      throw new IllegalStateException(
          "the cursor is on no row; use it only while next() returns true");
    }
  }

  Row row(int index) {
    requireRow(index);
    return new Row(schema, columns, first + index, rowsBeforeBatch + first + index);
  }

  /** Returns a row whose value in one column is no view of memory that the next batch may take. */
  Row lastingRow(int index, int column) {
    requireRow(index);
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
