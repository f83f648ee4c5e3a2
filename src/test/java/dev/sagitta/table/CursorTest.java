package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.MemoryKind;
import dev.sagitta.testing.RandomData;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Cursors and blocks give what the getters of a row give, in values and in errors. */
class CursorTest {
  private static final Map<Class<?>, Object> FILLS =
      Map.of(
          int.class,
          -7,
          long.class,
          Long.MIN_VALUE,
          float.class,
          -7f,
          double.class,
          -0.0,
          boolean.class,
          true,
          Class.class,
          Long.class);

  private static final List<Method> GETTERS =
      Arrays.stream(Row.class.getDeclaredMethods())
          .filter(method -> method.getName().matches("get.*|isNull"))
          .toList();

  /** Returns a call's value, or the class and message of its error. */
  private static Object outcome(Object target, Method method, Object... arguments)
      throws Exception {
    try {
      return Cells.plain(method.invoke(target, arguments));
    } catch (InvocationTargetException e) {
      assertThat(e.getCause()).isInstanceOf(ArrowException.class);
      return e.getCause().toString();
    } catch (ArrowException e) {
      return e.toString();
    }
  }

  private static Object[] arguments(Method getter, Schema schema, int column) {
    Class<?>[] types = getter.getParameterTypes();
    Object place = types[0] == int.class ? (Object) column : schema.field(column).name();
    return types.length == 1 ? new Object[] {place} : new Object[] {place, FILLS.get(types[1])};
  }

  /** Compares about one row in {@code stride}, as a program that skips rows would read them. */
  private static void assertCursorAgrees(Table table, int stride) throws Exception {
    Random random = new Random(1);
    Cursor cursor = table.cursor();
    for (Row row : table) {
      assertThat(cursor.next()).isTrue();
      for (Method getter : random.nextInt(stride) == 0 ? GETTERS : List.<Method>of()) {
        Method twin = Cursor.class.getMethod(getter.getName(), getter.getParameterTypes());
        Object[] arguments = arguments(getter, table.schema(), random.nextInt(table.numCols()));
        assertThat(outcome(cursor, twin, arguments))
            .as("%s on %s", getter, table)
            .isEqualTo(outcome(row, getter, arguments));
      }
    }
    assertThat(cursor.next()).isFalse();
  }

  private static void assertBlocksAgree(Column column) throws Exception {
    for (Class<?> type : List.of(int.class, long.class, float.class, double.class, boolean.class)) {
      String getter =
          "get" + Character.toUpperCase(type.getName().charAt(0)) + type.getName().substring(1);
      assertBlocksAgree(
          column, Blocks.class.getMethod(type + "s"), Column.class.getMethod(getter, long.class));
      assertBlocksAgree(
          column,
          Blocks.class.getMethod(type + "s", type),
          Column.class.getMethod(getter, long.class, type),
          FILLS.get(type));
    }
  }

  private static void assertBlocksAgree(Column column, Method bulk, Method getter, Object... fill)
      throws Exception {
    long row = 0;
    for (Blocks blocks = column.blocks(); blocks.next(); row += blocks.size()) {
      assertThat(blocks.firstRow()).isEqualTo(row);
      List<Object> expected = new ArrayList<>();
      Object error = null;
      for (int i = 0; i < blocks.size() && error == null; i++) {
        Object value =
            fill.length == 0
                ? outcome(column, getter, row + i)
                : outcome(column, getter, row + i, fill[0]);
        error = value instanceof String ? value : null;
        expected.add(value);
        assertThat(blocks.isNull(i)).isEqualTo(column.isNull(row + i));
      }
      if (error != null) {
        assertThat(outcome(blocks, bulk, fill)).isEqualTo(error);
      } else {
        Object array = bulk.invoke(blocks, fill);
        assertThat(
                IntStream.range(0, blocks.size())
                    .mapToObj(i -> Cells.plain(Array.get(array, i)))
                    .toList())
            .as("%s on %s", bulk, column)
            .isEqualTo(expected);
      }
    }
    assertThat(row).isEqualTo(column.length());
  }

  @Test
  void theyAgreeOnEveryTypeAndKindOfMemory() throws Exception {
    RandomData data = new RandomData(30);
    for (int i = 0; i < 240; i++) {
      Table table =
          data.nextSample(new Schema(List.of(data.nextField("a", i % 3), data.nextField("b", 0))))
              .table();
      table = MemoryKind.values()[i % MemoryKind.values().length].copyOf(table);
      assertCursorAgrees(table, 3);
      assertBlocksAgree(table.column(0));
    }
  }

  @Test
  void theyAgreeAcrossTheEndsOfBlocksAndBatches() throws Exception {
    RandomData data = new RandomData(31);
    for (int i = 0; i < 40; i++) {
      Field field = data.nextField("a", i % 2);
      Table table =
          Table.of(List.of(columnFromValues(data.nextValues(field, 2500), field.type())))
              .slice(3, 2500)
              .rechunk(i % 2 == 0 ? 1100 : 2500);
      assertCursorAgrees(table, 150);
      assertBlocksAgree(table.column(0));
    }
  }

  @Test
  void theLeastLongAndNegativeZeroAreValuesLikeAnyOther() throws Exception {
    Table table =
        tableBuilder()
            .column("n", Arrays.asList(Long.MIN_VALUE, null, 1L))
            .column("x", Arrays.asList(-0.0, null, Double.NaN))
            .build();
    for (int column = 0; column < 2; column++) {
      assertCursorAgrees(table.select(column), 1);
      assertBlocksAgree(table.column(column));
    }
  }

  @Test
  void damageInOneRowIsReportedOnlyForThatRow() {
    Batch keys = columnFromValues(List.of(0, 9, 1), int32()).batches().get(0);
    Batch values = columnFromValues(Arrays.asList(5L, null), int64()).batches().get(0);
    Batch encoded =
        Batches.dictionary(dictionary(int64()), keys, Dictionary.of(BaseBatch.of(values)));
    Cursor cursor =
        Table.of(List.of(Column.of(field("c", encoded.type()), List.of(encoded)))).cursor();

    assertThat(cursor.next() && cursor.getLong(0) == 5 && cursor.next()).isTrue();
    assertThatThrownBy(() -> cursor.getLong(0, 0)).isInstanceOf(MalformedDataException.class);
    assertThat(cursor.next() && cursor.isNull(0)).isTrue();
  }

  @Test
  void thereIsNoValueBeforeTheFirstRowOrAfterTheLast() {
    Table table = tableBuilder().column("n", new int[] {4}).build();
    Cursor cursor = table.cursor();
    Blocks blocks = table.column(0).blocks();
    assertThatIllegalStateException().isThrownBy(() -> cursor.getInt(0));
    assertThatIllegalStateException().isThrownBy(blocks::ints);
    assertThat(cursor.next() && cursor.getInt("n") == 4 && blocks.next()).isTrue();
    assertThat(cursor.next() || cursor.next() || blocks.next()).isFalse();
    assertThatIllegalStateException().isThrownBy(() -> cursor.getInt(0));
    assertThatIllegalStateException().isThrownBy(() -> cursor.isNull(0));
    assertThatIllegalStateException().isThrownBy(blocks::size);
  }

  @Test
  void aNestedValueOutlivesTheMemoryThatItWasReadFrom() throws IOException {
    List<List<Integer>> lists = IntStream.range(0, 50).mapToObj(i -> List.of(i, -i)).toList();
    byte[] stream = tableToIPC(tableBuilder().column("l", lists).build().rechunk(7));
    List<Object> kept = new ArrayList<>();
    try (BatchReader reader =
        BatchReader.open(
            new ByteArrayInputStream(stream), ReadOptions.defaults().withMemoryReuse(true))) {
      for (Cursor cursor = Cursor.of(reader.schema(), reader.iterator()); cursor.next(); ) {
        kept.add(cursor.get("l"));
      }
    }
    assertThat(kept).isEqualTo(lists);
  }
}
