package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.type.Metadata;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/**
 * Writes, validates and reads tables of the usual size and of ten times that, in each direction.
 */
public class ScaleBenchmark extends TableBenchmark {
  public enum Direction {
    ROWS,
    COLUMNS,
    BATCHES,
    DICTIONARY,
    METADATA
  }

  @Param public Direction direction;

  @Param({"1", "10"})
  public int times;

  private Table table;

  @Override
  byte[] prepare() {
    table =
        switch (direction) {
          case ROWS -> Tables.int64(1, 100_000 * times, true);
          case COLUMNS -> Tables.int64(1_000 * times, 10, false);
          case BATCHES -> Tables.int64(1, 10_000 * times, false).rechunk(1);
          case DICTIONARY -> Tables.of(keys(100_000 * times), dictionary(utf8()));
          case METADATA ->
              Tables.int64(1, 1, false)
                  .withMetadata(
                      Metadata.of(
                          keys(10_000 * times).stream()
                              .collect(Collectors.toMap(key -> key, key -> key))));
        };
    return tableToIPC(table);
  }

  private static List<String> keys(int count) {
    return IntStream.range(0, count).mapToObj(i -> "key" + (10_000_000 + i)).toList();
  }

  @Benchmark
  @Title("Write, validate and read: {direction} × {times}")
  public long roundTripSagitta() {
    Table read = tableFromIPC(tableToIPC(table, WriteOptions.file()));
    read.validate();
    long values = 0;
    for (String name : read.schema().names()) {
      values += read.column(name).toList(Object.class).size();
    }
    return values;
  }
}
