package dev.sagitta.duckdb;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.Types.date64;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.sagitta.build.Buffers;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.UnionType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Takes chosen rows of one valid batch, in the type that {@link PlainTypes} gives it. Whatever a
 * null hides, or a union does not select, is never read and comes out as null.
 */
final class PlainRows {
  static final long MILLIS_PER_DAY = 86_400_000;

  /** The row number that stands for a null. */
  private static final int NULL = -1;

  private PlainRows() {}

  /** A batch that is ready to give any of its rows, in any order. */
  @FunctionalInterface
  interface Source {
    Batch take(int[] rows);
  }

  /** Does here, once, all work that grows with the batch and not with the rows taken. */
  static Source of(Batch mapped, DataType plain) {
    Batch batch = mapped.storage();
    return switch (batch.type().kind()) {
      case DICTIONARY -> dictionary(batch, plain);
      case RUN_END -> runs(batch, plain);
      case LIST, MAP -> lists(batch, plain);
      case FIXED_SIZE_LIST -> fixedSizeLists(batch, (FixedSizeListType) plain);
      case STRUCT -> structs(batch, plain);
      case UNION -> unions(batch, plain);
      case NULL -> rows -> nullIntegers(plain, rows);
      default -> scalars(batch, plain);
    };
  }

  private static Source dictionary(Batch batch, DataType plain) {
    Batch indices = batch.indices();
    Source values = of(batch.dictionary(), plain);
    return rows -> values.take(follow(rows, row -> indices.getInt(row, NULL)));
  }

  private static Source runs(Batch batch, DataType plain) {
    int[] ends = batch.children().get(0).toIntArray();
    Source values = of(batch.children().get(1), plain);
    // Found or not, this is the first run that ends after the row.
    return rows -> values.take(follow(rows, row -> Math.abs(Arrays.binarySearch(ends, row) + 1)));
  }

  private static Source lists(Batch batch, DataType plain) {
    boolean large = batch.type() instanceof ListType list && list.layout().isLarge();
    boolean view = batch.type() instanceof ListType list && list.layout().isView();
    IntUnaryOperator start = integers(batch.buffers().get(1), large);
    IntUnaryOperator size =
        view
            ? integers(batch.buffers().get(2), large)
            : row -> start.applyAsInt(row + 1) - start.applyAsInt(row);
    Source items = children(batch, plain).getFirst();
    return rows -> {
      int[] valid = withNulls(batch, rows);
      int[] offsets = new int[rows.length + 1];
      for (int i = 0; i < rows.length; i++) {
        offsets[i + 1] =
            count((long) offsets[i] + (valid[i] == NULL ? 0 : size.applyAsInt(valid[i])));
      }
      int[] chosen = new int[offsets[rows.length]];
      for (int i = 0; i < rows.length; i++) {
        if (valid[i] != NULL) {
          countUp(chosen, offsets[i], offsets[i + 1], start.applyAsInt(valid[i]));
        }
      }
      ByteBuffer buffer = allocate((long) offsets.length * Integer.BYTES);
      buffer.asIntBuffer().put(offsets);
      return wrap(plain, rows, List.of(validity(valid), buffer), List.of(items.take(chosen)));
    };
  }

  private static Source fixedSizeLists(Batch batch, FixedSizeListType plain) {
    int size = plain.size();
    Source items = children(batch, plain).getFirst();
    return rows -> {
      int[] valid = withNulls(batch, rows);
      int[] chosen = new int[count((long) rows.length * size)];
      Arrays.fill(chosen, NULL);
      for (int i = 0; i < rows.length; i++) {
        if (valid[i] != NULL) {
          countUp(chosen, i * size, (i + 1) * size, valid[i] * size);
        }
      }
      return wrap(plain, rows, List.of(validity(valid)), List.of(items.take(chosen)));
    };
  }

  private static Source structs(Batch batch, DataType plain) {
    List<Source> members = children(batch, plain);
    return rows -> {
      int[] valid = withNulls(batch, rows);
      List<Batch> taken = members.stream().map(member -> member.take(valid)).toList();
      return wrap(plain, rows, List.of(validity(valid)), taken);
    };
  }

  private static Source unions(Batch batch, DataType plain) {
    UnionType type = (UnionType) batch.type();
    ByteBuffer typeIds = batch.buffers().get(0);
    IntUnaryOperator member = row -> type.typeIds().indexOf((int) typeIds.get(row));
    IntUnaryOperator position = type.dense() ? integers(batch.buffers().get(1), false) : row -> row;
    List<Source> members = children(batch, plain);
    return rows -> {
      ByteBuffer ids = allocate(rows.length);
      int[][] chosen = new int[members.size()][rows.length];
      for (int[] positions : chosen) {
        Arrays.fill(positions, NULL);
      }
      for (int i = 0; i < rows.length; i++) {
        if (rows[i] != NULL) {
          int id = member.applyAsInt(rows[i]);
          ids.put(i, (byte) id);
          chosen[id][i] = position.applyAsInt(rows[i]);
        }
      }
      List<Batch> taken = new ArrayList<>();
      for (int id = 0; id < chosen.length; id++) {
        taken.add(members.get(id).take(chosen[id]));
      }
      return wrap(plain, rows, List.of(ids), taken);
    };
  }

  private static Source scalars(Batch batch, DataType plain) {
    if (plain instanceof BoolType && batch.type() instanceof IntType) {
      return rows -> packedBooleans(batch, plain, withNulls(batch, rows));
    } else if (plain.equals(date64())) {
      return rows -> wholeDays(batch, withNulls(batch, rows));
    }
    Batch oneNull = columnFromValues(Collections.singleton(null), plain).batches().getFirst();
    Table nullFirst = Table.of(List.of(Column.of(new Field("", plain), List.of(oneNull, batch))));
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
      return taken.getFirst();
    };
  }

  private static Batch nullIntegers(DataType plain, int[] rows) {
    ByteBuffer zeros = allocate((long) rows.length * Integer.BYTES);
    return wrap(plain, rows, List.of(bitmap(rows, row -> false), zeros), List.of());
  }

  private static Batch packedBooleans(Batch bytes, DataType plain, int[] rows) {
    ByteBuffer values = bitmap(rows, row -> row != NULL && bytes.getInt(row) != 0);
    return wrap(plain, rows, List.of(validity(rows), values), List.of());
  }

  /** DuckDB rounds towards zero, which before 1970 is the day after. */
  private static Batch wholeDays(Batch dates, int[] rows) {
    ByteBuffer values = allocate((long) rows.length * Long.BYTES);
    for (int row : rows) {
      long millis = row == NULL ? 0 : dates.getLong(row);
      values.putLong(millis - Math.floorMod(millis, MILLIS_PER_DAY));
    }
    return wrap(date64(), rows, List.of(validity(rows), values.flip()), List.of());
  }

  private static List<Source> children(Batch batch, DataType plain) {
    List<Source> sources = new ArrayList<>();
    for (Batch child : batch.children()) {
      sources.add(of(child, plain.children().get(sources.size()).type()));
    }
    return sources;
  }

  private static int[] follow(int[] rows, IntUnaryOperator step) {
    int[] next = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      next[i] = rows[i] == NULL ? NULL : step.applyAsInt(rows[i]);
    }
    return next;
  }

  private static int[] withNulls(Batch batch, int[] rows) {
    return follow(rows, row -> batch.isNull(row) ? NULL : row);
  }

  private static void countUp(int[] rows, int from, int to, int first) {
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

  /** Reads offsets or sizes. No child has more rows than an {@code int} counts. */
  private static IntUnaryOperator integers(ByteBuffer buffer, boolean large) {
    int width = large ? Long.BYTES : Integer.BYTES;
    return index -> buffer.getInt(index * width);
  }

  private static ByteBuffer validity(int[] rows) {
    return bitmap(rows, row -> row != NULL);
  }

  private static ByteBuffer bitmap(int[] rows, IntPredicate isSet) {
    byte[] bits = new byte[Math.ceilDiv(rows.length, Byte.SIZE)];
    for (int i = 0; i < rows.length; i++) {
      if (isSet.test(rows[i])) {
        bits[i / Byte.SIZE] |= (byte) (1 << (i % Byte.SIZE));
      }
    }
    return ByteBuffer.wrap(bits);
  }

  private static ByteBuffer allocate(long size) {
    return ByteBuffer.allocate(count(size)).order(LITTLE_ENDIAN);
  }

  private static int count(long count) {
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
