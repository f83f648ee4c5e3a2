package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.Types.date64;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.sagitta.build.Buffers;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.ChildRanges;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.IntType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Converts chosen rows of a valid batch to the type that {@link SafeTypes} chooses for it. Child
 * values that lie beneath a null, or that a union does not select, are never read and become null.
 */
final class SafeRows {
  static final long MILLIS_PER_DAY = 86_400_000;

  /** The row number that stands for a null. */
  private static final int NULL = -1;

  private SafeRows() {}

  /** A batch that is ready to give any of its rows, in any order. */
  @FunctionalInterface
  interface Source {
    Batch take(int[] rows);
  }

  /**
   * Prepares a batch once, so that the cost of each take depends only on the rows that it takes.
   */
  static Source of(Batch original, DataType safeType) {
    Batch batch = original.storage();
    return switch (batch.type().kind()) {
      case DICTIONARY -> dictionary(batch, safeType);
      case RUN_END -> runs(batch, safeType);
      case LIST, MAP -> lists(batch, safeType);
      case FIXED_SIZE_LIST -> fixedSizeLists(batch, (FixedSizeListType) safeType);
      case STRUCT -> structs(batch, safeType);
      case UNION -> unions(batch, safeType);
      case NULL -> rows -> nullIntegers(safeType, rows);
      default -> scalars(batch, safeType);
    };
  }

  private static Source dictionary(Batch batch, DataType safeType) {
    Batch indices = batch.indices();
    Source values = of(batch.dictionary(), safeType);
    return rows -> values.take(mapRows(rows, row -> indices.getInt(row, NULL)));
  }

  private static Source runs(Batch batch, DataType safeType) {
    ChildRanges runs = ChildRanges.of(batch);
    Source values = of(batch.children().get(1), safeType);
    return rows -> values.take(mapRows(rows, runs::start));
  }

  private static Source lists(Batch batch, DataType safeType) {
    ChildRanges lists = ChildRanges.of(batch);
    Source items = children(batch, safeType).get(0);
    return rows -> {
      int[] valid = markNulls(batch, rows);
      int[] offsets = new int[rows.length + 1];
      for (int i = 0; i < rows.length; i++) {
        offsets[i + 1] =
            checkedCount((long) offsets[i] + (valid[i] == NULL ? 0 : lists.size(valid[i])));
      }
      int[] chosen = new int[offsets[rows.length]];
      for (int i = 0; i < rows.length; i++) {
        if (valid[i] != NULL) {
          fillAscending(chosen, offsets[i], offsets[i + 1], lists.start(valid[i]));
        }
      }
      ByteBuffer buffer = allocate((long) offsets.length * Integer.BYTES);
      buffer.asIntBuffer().put(offsets);
      return wrap(safeType, rows, List.of(validity(valid), buffer), List.of(items.take(chosen)));
    };
  }

  private static Source fixedSizeLists(Batch batch, FixedSizeListType safeType) {
    int size = safeType.size();
    ChildRanges lists = ChildRanges.of(batch);
    Source items = children(batch, safeType).get(0);
    return rows -> {
      int[] valid = markNulls(batch, rows);
      int[] chosen = new int[checkedCount((long) rows.length * size)];
      Arrays.fill(chosen, NULL);
      for (int i = 0; i < rows.length; i++) {
        if (valid[i] != NULL) {
          fillAscending(chosen, i * size, (i + 1) * size, lists.start(valid[i]));
        }
      }
      return wrap(safeType, rows, List.of(validity(valid)), List.of(items.take(chosen)));
    };
  }

  private static Source structs(Batch batch, DataType safeType) {
    List<Source> members = children(batch, safeType);
    return rows -> {
      int[] valid = markNulls(batch, rows);
      List<Batch> taken = members.stream().map(member -> member.take(valid)).toList();
      return wrap(safeType, rows, List.of(validity(valid)), taken);
    };
  }

  private static Source unions(Batch batch, DataType safeType) {
    ChildRanges union = ChildRanges.of(batch);
    List<Source> members = children(batch, safeType);
    return rows -> {
      ByteBuffer ids = allocate(rows.length);
      int[][] chosen = new int[members.size()][rows.length];
      for (int[] positions : chosen) {
        Arrays.fill(positions, NULL);
      }
      for (int i = 0; i < rows.length; i++) {
        if (rows[i] != NULL) {
          int id = union.child(rows[i]);
          ids.put(i, (byte) id);
          chosen[id][i] = union.start(rows[i]);
        }
      }
      List<Batch> taken = new ArrayList<>();
      for (int id = 0; id < chosen.length; id++) {
        taken.add(members.get(id).take(chosen[id]));
      }
      return wrap(safeType, rows, List.of(ids), taken);
    };
  }

  private static Source scalars(Batch batch, DataType safeType) {
    if (safeType instanceof BoolType && batch.type() instanceof IntType) {
      return rows -> packedBooleans(batch, safeType, markNulls(batch, rows));
    } else if (safeType.equals(date64())) {
      return rows -> wholeDays(batch, markNulls(batch, rows));
    } else if (!safeType.equals(batch.type())) {
      Source stored = scalars(batch, batch.type());
      Field field = new Field("", batch.type());
      return rows -> Column.of(field, List.of(stored.take(rows))).cast(safeType).batches().get(0);
    }
    // take() cannot make nulls, so a null row is put before the batch. Adding 1 to each row number
    // then makes NULL (-1) pick that row.
    Batch oneNull = columnFromValues(Collections.singleton(null), safeType).batches().get(0);
    Table nullFirst =
        Table.of(List.of(Column.of(new Field("", safeType), List.of(oneNull, batch))));
    return rows -> {
      if (rows.length == 0) {
        return batch.slice(0, 0);
      } else if (isRange(rows)) {
        return batch.slice(rows[0], rows[0] + rows.length);
      }
      int[] shifted = Arrays.stream(rows).map(row -> row + 1).toArray();
      List<Batch> taken = nullFirst.take(shifted).rechunk(rows.length).column(0).batches();
      if (taken.size() > 1) {
        throw tooLarge();
      }
      return taken.get(0);
    };
  }

  private static Batch nullIntegers(DataType safeType, int[] rows) {
    ByteBuffer zeros = allocate((long) rows.length * Integer.BYTES);
    return wrap(safeType, rows, List.of(bitmap(rows, row -> false), zeros), List.of());
  }

  private static Batch packedBooleans(Batch bytes, DataType safeType, int[] rows) {
    ByteBuffer values = bitmap(rows, row -> row != NULL && bytes.getInt(row) != 0);
    return wrap(safeType, rows, List.of(validity(rows), values), List.of());
  }

  /**
   * Rounds dates down to midnight. DuckDB would round towards zero, which before 1970 gives the
   * next day.
   */
  private static Batch wholeDays(Batch dates, int[] rows) {
    ByteBuffer values = allocate((long) rows.length * Long.BYTES);
    for (int row : rows) {
      long millis = row == NULL ? 0 : dates.getLong(row);
      values.putLong(millis - Math.floorMod(millis, MILLIS_PER_DAY));
    }
    return wrap(date64(), rows, List.of(validity(rows), values.flip()), List.of());
  }

  private static List<Source> children(Batch batch, DataType safeType) {
    List<Source> sources = new ArrayList<>();
    for (Batch child : batch.children()) {
      sources.add(of(child, safeType.children().get(sources.size()).type()));
    }
    return sources;
  }

  private static int[] mapRows(int[] rows, IntUnaryOperator step) {
    int[] next = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      next[i] = rows[i] == NULL ? NULL : step.applyAsInt(rows[i]);
    }
    return next;
  }

  /** Replaces the number of each row that is null with {@link #NULL}. */
  private static int[] markNulls(Batch batch, int[] rows) {
    return mapRows(rows, row -> batch.isNull(row) ? NULL : row);
  }

  private static void fillAscending(int[] rows, int from, int to, int first) {
    for (int i = from; i < to; i++) {
      rows[i] = first + (i - from);
    }
  }

  private static boolean isRange(int[] rows) {
    for (int i = 1; i < rows.length; i++) {
      if (rows[i] != rows[0] + i) {
        return false;
      }
    }
    return rows[0] != NULL;
  }

  private static ByteBuffer validity(int[] rows) {
    return bitmap(rows, row -> row != NULL);
  }

  private static ByteBuffer bitmap(int[] rows, IntPredicate isSet) {
    byte[] bits = new byte[(int) (((long) rows.length + Byte.SIZE - 1) / Byte.SIZE)];
    for (int i = 0; i < rows.length; i++) {
      if (isSet.test(rows[i])) {
        bits[i / Byte.SIZE] |= (byte) (1 << (i % Byte.SIZE));
      }
    }
    return ByteBuffer.wrap(bits);
  }

  private static ByteBuffer allocate(long size) {
    return ByteBuffer.allocate(checkedCount(size)).order(LITTLE_ENDIAN);
  }

  private static int checkedCount(long count) {
    if (count > Integer.MAX_VALUE) {
      throw tooLarge();
    }
    return (int) count;
  }

  private static LimitExceededException tooLarge() {
    return new LimitExceededException("the decoded values are more than a batch holds");
  }

  private static Batch wrap(
      DataType type, int[] rows, List<ByteBuffer> buffers, List<Batch> children) {
    return Buffers.wrap(new Field("", type), rows.length, -1, buffers, children, List.of());
  }
}
