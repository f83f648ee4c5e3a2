package dev.sagitta.ipc;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.Metadata;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Ten times the size in any direction allocates about ten times as much. Allocation is counted
 * exactly, where time on a shared machine cannot be; {@code ScaleBenchmark} has the times.
 */
class ProportionTest {
  enum Direction {
    ROWS(100_000, n -> tableBuilder().column("s", words(n, 100)).build()),
    COLUMNS(
        1_000,
        n ->
            Table.of(
                words(n, n).stream()
                    .map(name -> columnFromValues(List.of(name), dictionary(utf8())).withName(name))
                    .toList())),
    BATCHES(
        10_000,
        n -> tableBuilder().column("s", words(n, 100), dictionary(utf8())).build().rechunk(1)),
    DICTIONARY_VALUES(
        20_000,
        n -> tableBuilder().column("s", words(n, n), dictionary(utf8())).build().rechunk(100)),
    METADATA_ENTRIES(
        10_000,
        n ->
            tableBuilder()
                .column("s", words(1, 1))
                .build()
                .withMetadata(
                    Metadata.of(
                        words(n, n).stream().collect(Collectors.toMap(key -> key, key -> key)))));

    private final int usual;
    private final IntFunction<Table> table;

    Direction(int usual, IntFunction<Table> table) {
      this.usual = usual;
      this.table = table;
    }
  }

  private static List<String> words(int count, int distinct) {
    return IntStream.range(0, count).mapToObj(i -> "w" + (1_000_000 + i % distinct)).toList();
  }

  @ParameterizedTest
  @EnumSource
  void writingReadingAndValidatingGrowInProportion(Direction direction) {
    long usual = allocatedBy(direction.table.apply(direction.usual));
    long tenfold = allocatedBy(direction.table.apply(10 * direction.usual));

    assertThat((double) tenfold / usual).isLessThan(15);
  }

  private static long allocatedBy(Table table) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Table read =
        tableFromIPC(
            tableToIPC(table, WriteOptions.file()),
            ReadOptions.defaults().withValidation(Validation.STRICT));
    long values = 0;
    for (String name : read.schema().names()) {
      values += read.column(name).toStringArray().length;
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(values).isEqualTo(table.numRows() * table.numCols());
    return allocated;
  }
}
