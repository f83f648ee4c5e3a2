package dev.sagitta.jmh;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Blocks;
import dev.sagitta.table.Column;
import dev.sagitta.table.Cursor;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.util.ReusableByteArray;

/**
 * Has both libraries read many types and widths, with and without nulls, from every kind of memory.
 * The JIT compiler then compiles their getters as it would in a real program, and not for the one
 * kind of column that a benchmark reads. {@code -Dfresh=true} turns this off.
 */
public final class MixedUse {
  /** Whether Sagitta gets mixed use. A class loader that times only arrow-java turns it off. */
  public static final boolean OF_SAGITTA = isWanted("sagitta");

  /** Whether arrow-java gets mixed use. A class loader that times only Sagitta turns it off. */
  public static final boolean OF_ARROW_JAVA = isWanted("arrowJava");

  /** Whether cursors and blocks get it too. A release that is being compared may have none. */
  public static final boolean OF_BLOCKS =
      OF_SAGITTA && Table.class.getResource("Blocks.class") != null;

  private static final int ROWS = 300;
  private static final int ROUNDS = 30;

  private static boolean done;

  /** Receives every value, so that the compiler cannot drop the reads. */
  private static long sink;

  private MixedUse() {}

  private static boolean isWanted(String library) {
    return !Boolean.getBoolean("fresh") && !Boolean.getBoolean("fresh." + library);
  }

  static void runOnce() throws IOException {
    if (done) {
      return;
    }
    done = true;
    if (OF_SAGITTA) {
      useSagitta();
    }
    if (OF_ARROW_JAVA) {
      useArrowJava();
    }
  }

  private static void useSagitta() throws IOException {
    List<Column> columns = columnsThatBothRead();
    add(
        columns,
        i -> i % 100,
        Types.decimal32(9, 2),
        Types.decimal64(18, 2),
        Types.dictionary(Types.int64()));
    byte[] bytes = tableToIPC(Table.of(columns));
    ByteBuffer heap = ByteBuffer.wrap(bytes);
    ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
    Path file = Files.write(Files.createTempFile("sagitta", ".arrows"), bytes);
    file.toFile().deleteOnExit();
    for (int round = 0; round < ROUNDS; round++) {
      read(tableFromIPC(bytes));
      read(tableFromIPC(file, ReadOptions.defaults().withMapAbove(0)));
      for (ByteBuffer buffer : List.of(direct, heap.asReadOnlyBuffer())) {
        read(tableFromIPC(buffer));
        for (int i = 0; i < ROWS; i++) {
          sink += buffer.getLong(i) + buffer.getInt(i) + buffer.getShort(i) + buffer.get(i);
        }
      }
    }
  }

  private static void read(Table table) {
    for (int c = 0; c < table.numCols(); c++) {
      Column column = table.column(c);
      Batch batch = column.batches().get(0);
      DataType.Kind kind = column.type().decoded().kind();
      int index = 0;
      for (Row row : table) {
        sink += Objects.hashCode(column.get(index)) + Objects.hashCode(row.get(c));
        sink +=
            readWithFill(kind, column, batch, index, index % 4 == 0 ? table.row(index) : row, c);
        sink += row.isNull(c) || batch.isNull(index) ? 0 : readPresent(kind, batch, index, row, c);
        index++;
      }
      if (OF_BLOCKS) {
        readByCursor(kind, table.cursor(), c);
        readByBlocks(kind, column.blocks());
      }
      if (kind == DataType.Kind.INT) {
        sink += column.toLongArray(0).length + column.toDoubleArray(0).length;
      }
    }
  }

  private static void readByCursor(DataType.Kind kind, Cursor cursor, int c) {
    while (cursor.next()) {
      boolean present = !cursor.isNull(c);
      sink += Objects.hashCode(cursor.get(c));
      sink +=
          switch (kind) {
            case INT, DATE, TIME, TIMESTAMP, DURATION ->
                cursor.getLong(c, 0)
                    + cursor.getInt(c, 0)
                    + (present ? cursor.getLong(c) + cursor.getInt(c) : 0);
            case FLOAT ->
                (long)
                    (cursor.getDouble(c, 0)
                        + cursor.getFloat(c, 0)
                        + (present ? cursor.getDouble(c) : 0));
            case BOOL -> cursor.getBoolean(c, false) && cursor.getBoolean(c) ? 1 : 0;
            case UTF8 -> Objects.hashCode(cursor.getString(c));
            default -> 0;
          };
    }
  }

  private static void readByBlocks(DataType.Kind kind, Blocks blocks) {
    while (blocks.next()) {
      sink +=
          switch (kind) {
            case INT, DATE, TIME, TIMESTAMP, DURATION -> blocks.longs(0)[1] + blocks.ints(0)[1];
            case FLOAT -> (long) (blocks.doubles(0)[1] + blocks.floats(0)[1]);
            case BOOL -> blocks.booleans(false)[1] ? 1 : 0;
            default -> 0;
          };
    }
  }

  private static long readWithFill(
      DataType.Kind kind, Column column, Batch batch, int index, Row row, int c) {
    return switch (kind) {
      case INT, DATE, TIME, TIMESTAMP, DURATION ->
          column.getLong(index, 0)
              + batch.getLong(index, 0)
              + batch.getInt(index, 0)
              + row.getLong(c, 0)
              + row.getInt(c, 0);
      case FLOAT ->
          (long)
              (column.getDouble(index, 0)
                  + batch.getDouble(index, 0)
                  + batch.getFloat(index, 0)
                  + row.getDouble(c, 0)
                  + row.getFloat(c, 0));
      case DECIMAL -> (long) (batch.getDouble(index, 0) + row.getDouble(c, 0));
      case BOOL -> batch.getBoolean(index, false) && row.getBoolean(c, false) ? 1 : 0;
      case UTF8 -> Objects.hash(column.getString(index), batch.getString(index), row.getString(c));
      default -> 0;
    };
  }

  private static long readPresent(DataType.Kind kind, Batch batch, int index, Row row, int c) {
    return switch (kind) {
      case INT, DATE, TIME, TIMESTAMP, DURATION ->
          batch.getLong(index) + batch.getInt(index) + row.getLong(c) + row.getInt(c);
      case FLOAT ->
          (long)
              (batch.getDouble(index) + batch.getFloat(index) + row.getDouble(c) + row.getFloat(c));
      case BOOL -> batch.getBoolean(index) && row.getBoolean(c) ? 1 : 0;
      default -> 0;
    };
  }

  private static void useArrowJava() throws IOException {
    byte[] bytes = tableToIPC(Table.of(columnsThatBothRead()));
    Path file = Files.write(Files.createTempFile("sagitta", ".arrows"), bytes);
    ArrowJava arrowJava = new ArrowJava();
    for (int round = 0; round < ROUNDS; round++) {
      sink += arrowJava.sum(bytes, MixedUse::read);
      sink += ArrowJava.sum(arrowJava.openStream(file), MixedUse::read);
    }
    Files.delete(file);
  }

  private static long read(VectorSchemaRoot batch, ArrowReader reader) {
    ReusableByteArray scratch = new ReusableByteArray();
    long sum = FileBenchmark.countValues(batch, reader);
    for (FieldVector vector : batch.getFieldVectors()) {
      for (int i = 0; i < ROWS; i++) {
        if (vector.isNull(i)) {
          continue;
        }
        if (vector instanceof BaseIntVector integers) {
          sum += integers.getValueAsLong(i);
        } else if (vector instanceof FloatingPointVector floats) {
          sum += (long) floats.getValueAsDouble(i);
        } else if (vector instanceof VariableWidthFieldVector text) {
          text.read(i, scratch);
          sum += scratch.getLength();
        }
      }
    }
    return sum;
  }

  private static List<Column> columnsThatBothRead() {
    List<Column> columns = new ArrayList<>();
    IntFunction<Object> number = i -> i % 100;
    add(columns, number, Types.int8(), Types.int16(), Types.int32(), Types.int64());
    add(columns, number, Types.uint8(), Types.uint16(), Types.uint32());
    add(columns, number, Types.float32(), Types.float64(), Types.decimal128(20, 2));
    add(columns, number, Types.date32(), Types.timestamp(TimeUnit.MICROSECOND));
    add(columns, number, Types.time(TimeUnit.SECOND), Types.duration(TimeUnit.NANOSECOND));
    IntFunction<Object> text = i -> (i % 5 == 0 ? "numéro " : "value number ") + i % 50;
    add(columns, text, Types.utf8(), Types.largeUtf8(), Types.utf8View());
    add(
        columns,
        text,
        Types.dictionary(Types.utf8()),
        Types.dictionary(Types.utf8(), Types.int8()));
    add(columns, i -> i % 3 == 0, Types.bool());
    add(columns, i -> List.of(i, -i), Types.list(Types.int32()));
    return columns;
  }

  /** Adds two columns of each type, one with nulls and one without. */
  private static void add(List<Column> columns, IntFunction<Object> value, DataType... types) {
    for (DataType type : types) {
      columns.add(columnFromValues(IntStream.range(0, ROWS).mapToObj(value).toList(), type));
      columns.add(
          columnFromValues(
              IntStream.range(0, ROWS).mapToObj(i -> i % 7 == 0 ? null : value.apply(i)).toList(),
              type));
    }
  }
}
