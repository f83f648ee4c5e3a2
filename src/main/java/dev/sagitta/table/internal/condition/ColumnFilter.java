package dev.sagitta.table.internal.condition;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.table.internal.cast.TypeKinds;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.NullType;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Fields;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies a test of values to a column of any layout. A null never passes, as in SQL. */
public final class ColumnFilter implements RowFilter {
  // What is known of a dictionary's value. The lowest bit tells whether it passes.
  private static final byte UNTESTED = 0;
  private static final byte FAILS = 2;
  private static final byte PASSES = 3;

  private final int column;
  private final ValueFilter test;

  /** All ones if the rows are wanted that fail the test of values, and otherwise 0. */
  private final long flip;

  private final NumberBlock block;
  private final long[] single = new long[WORDS];
  private @Nullable Object lineage;
  private byte[] verdicts = {};

  private ColumnFilter(int column, ValueFilter test, boolean negated, long rows) {
    this.column = column;
    this.test = test;
    this.flip = negated ? -1 : 0;
    this.block = new NumberBlock(rows);
  }

  /**
   * Returns the test of the column at a position of a table that has so many rows.
   *
   * @throws SchemaException if the column's values cannot be compared with the constants
   */
  public static RowFilter of(
      Field field,
      int column,
      long rows,
      Operator operator,
      List<Object> constants,
      boolean negated) {
    try {
      return new ColumnFilter(
          column, valueFilter(Fields.decoded(field), rows, operator, constants), negated, rows);
    } catch (SchemaException e) {
      throw e.at(ErrorPlace.ofColumn(field.name()));
    }
  }

  private static ValueFilter valueFilter(
      Field field, long rows, Operator operator, List<Object> constants) {
    DataType type = field.type();
    boolean isExtension = field.extensionName() != null;
    boolean isSearch = operator == Operator.STARTS_WITH || operator == Operator.CONTAINS;
    if (type instanceof NullType || constants.isEmpty()) {
      return (values, first, count, bits) -> {};
    } else if (type instanceof Utf8Type
        || (TypeKinds.isBinary(type)
            && (!isExtension || "arrow.uuid".equals(field.extensionName())))) {
      return new TextFilter(field, operator, constants, rows);
    } else if (isSearch || !type.children().isEmpty()) {
      throw new SchemaException(
          "expected "
              + (isSearch ? "text" : "values with no parts")
              + " to test, found "
              + Fields.typeText(field));
    }
    return !isExtension && (TypeKinds.isNumber(type) || TypeKinds.isTemporal(type))
        ? new NumberFilter(type, operator, constants, rows)
        : new ObjectFilter(field, operator, constants);
  }

  /** Returns the error for a constant of another kind than a field's values. */
  static SchemaException mismatch(String type, Object constant) {
    return new SchemaException(
        "a value of "
            + type
            + " cannot be compared with "
            + Values.text(constant)
            + " ("
            + constant.getClass().getSimpleName()
            + ")");
  }

  @Override
  public void mark(BaseBatch[] columns, int first, int count, long[] bits) {
    BaseBatch batch = columns[column];
    Arrays.fill(bits, 0);
    block.loadNulls(batch, first, count);
    if (!isEncoded(batch)) {
      test.mark(batch, first, count, bits);
    } else if (batch instanceof DictionaryBatch encoded && keepsVerdicts(encoded)) {
      markByKeys(encoded, first, count, bits);
    } else {
      markByRuns(batch, first, count, bits);
    }
    for (int i = 0; i < block.nulls.length; i++) {
      bits[i] = (bits[i] ^ flip) & ~block.nulls[i];
    }
  }

  private static boolean isEncoded(BaseBatch batch) {
    return batch.kind() == DataType.Kind.DICTIONARY || batch.kind() == DataType.Kind.RUN_END;
  }

  /**
   * Makes room for the verdicts on a dictionary, unless it has far more values than the batch has
   * rows.
   */
  private boolean keepsVerdicts(DictionaryBatch encoded) {
    Dictionary dictionary = encoded.dictionaryValues();
    int known = dictionary.lineage().equals(lineage) ? verdicts.length : 0;
    if (dictionary.length() - known > (long) Long.SIZE * encoded.length()) {
      return false;
    }
    if (known == 0 || known < dictionary.length()) {
      verdicts =
          Arrays.copyOf(
              known == 0 ? new byte[0] : verdicts,
              Heap.arrayLength(Math.max(dictionary.length(), 2L * known), 1));
      lineage = dictionary.lineage();
    }
    return true;
  }

  private void markByKeys(DictionaryBatch encoded, int first, int count, long[] bits) {
    block.load(encoded.indices(), first, count);
    int size = encoded.dictionaryValues().length();
    for (int i = 0; i < count; i++) {
      long key = block.values[i];
      byte verdict = key >= 0 && key < size ? verdicts[(int) key] : UNTESTED;
      if (verdict == UNTESTED && !block.isNull(i)) {
        // This throws for a key that is out of range.
        verdict = passes(encoded, first + i) ? PASSES : FAILS;
        verdicts[(int) key] = verdict;
      }
      bits[i >>> 6] |= (verdict & 1L) << i;
    }
  }

  private void markByRuns(BaseBatch batch, int first, int count, long[] bits) {
    for (int i = 0; i < count; ) {
      int end = i + Math.min(batch.equalRowsFrom(first + i), count - i);
      boolean passes = !block.isNull(i) && passes(batch, first + i);
      for (; i < end; i++) {
        ValueFilter.set(bits, i, passes);
      }
    }
  }

  private boolean passes(BaseBatch batch, int row) {
    if (isEncoded(batch) && !(test instanceof ObjectFilter)) {
      IndirectBatch encoded = (IndirectBatch) batch.storage();
      return passes(encoded.holder(row), encoded.position(row));
    }
    single[0] = 0;
    test.mark(batch, row, 1, single);
    return (single[0] & 1) != 0;
  }
}
