package dev.sagitta.jmh;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;

import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Fills the JIT compiler's profiles as a real program does: many types, and every kind of buffer.
 */
final class MixedUse {
  private static final int ROWS = 500;
  private static final int ROUNDS = 100;

  private static long sink;

  private MixedUse() {}

  static void run(ArrowJava arrowJava) throws IOException {
    byte[] bytes = tableToIPC(table());
    ByteBuffer heap = ByteBuffer.wrap(bytes);
    ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
    for (int round = 0; round < ROUNDS; round++) {
      for (ByteBuffer buffer :
          List.of(heap, direct, heap.asReadOnlyBuffer(), direct.asReadOnlyBuffer())) {
        read(tableFromIPC(buffer));
        for (int i = 0; i < ROWS; i++) {
          sink += buffer.getLong(i) + buffer.getInt(i) + buffer.getShort(i) + buffer.get(i);
        }
      }
      sink += arrowJava.sum(bytes, (batch, reader) -> FileBenchmark.countValues(batch, reader));
    }
  }

  private static void read(Table table) {
    for (int c = 0; c < table.numCols(); c++) {
      Column column = table.column(c);
      DataType.Kind kind = column.type().decoded().kind();
      boolean whole = kind == DataType.Kind.INT || kind == DataType.Kind.DATE;
      for (int i = 0; i < ROWS; i++) {
        Row row = table.row(i);
        sink += Objects.hashCode(column.get(i)) + Objects.hashCode(row.get(c));
        if (whole) {
          sink += column.getLong(i, 0) + row.getInt(c, 0);
        }
        if (whole || kind == DataType.Kind.FLOAT) {
          sink += (long) (column.getDouble(i, 0) + row.getDouble(c, 0));
        } else if (kind == DataType.Kind.UTF8) {
          sink += Objects.hashCode(column.getString(i)) + Objects.hashCode(row.getString(c));
        }
      }
      sink += whole ? column.toLongArray(0).length + column.toDoubleArray(0).length : 0;
    }
  }

  private static Table table() {
    List<Column> columns = new ArrayList<>();
    for (DataType type :
        List.of(
            int8(),
            int16(),
            int32(),
            int64(),
            uint8(),
            uint32(),
            float32(),
            float64(),
            decimal(9, 2))) {
      add(columns, type, i -> i % 100);
    }
    for (DataType type :
        List.of(utf8(), largeUtf8(), utf8View(), dictionary(utf8()), dictionary(utf8(), int8()))) {
      add(columns, type, i -> "value number " + i % 50);
    }
    add(columns, bool(), i -> i % 3 == 0);
    add(columns, date32(), LocalDate::ofEpochDay);
    add(columns, list(int32()), i -> List.of(i, -i));
    return Table.of(columns);
  }

  private static void add(List<Column> columns, DataType type, IntFunction<Object> value) {
    columns.add(columnFromValues(IntStream.range(0, ROWS).mapToObj(value).toList(), type));
    columns.add(
        columnFromValues(
            IntStream.range(0, ROWS).mapToObj(i -> i % 7 == 0 ? null : value.apply(i)).toList(),
            type));
  }
}
