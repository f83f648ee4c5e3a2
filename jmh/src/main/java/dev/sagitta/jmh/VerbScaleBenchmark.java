package dev.sagitta.jmh;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Aggregate;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Operations on shapes that invite quadratic work, at two sizes. Ten times the size should take
 * about ten times as long.
 */
public class VerbScaleBenchmark extends BaseBenchmark {
  private static final int BATCH_ROWS = 16;

  public enum Job {
    TRIM_MANY_COLUMNS,
    FLATTEN_MANY_MEMBERS,
    GROUP_ALTERNATING_DICTIONARIES,
    RECHUNK_ALTERNATING_DICTIONARIES,
    STREAM_ALTERNATING_DICTIONARIES,
    FILE_OF_ALTERNATING_DICTIONARIES,
    SORT_ALTERNATING_ORDERS,
    FILE_OF_ALTERNATING_ORDERS,
    VALIDATE_SLICES_OF_RUNS,
    VALIDATE_SLICES_OF_LISTS,
    WRITE_SLICES_OF_A_DICTIONARY,
    SAMPLE_THREE_ROWS,
    MERGE_DICTIONARIES,
    GROUP_DISTINCT_TEXT
  }

  @Param public Job job;

  @Param({"1", "10"})
  public int times;

  private Supplier<Object> work = () -> "";

  @Setup
  public void prepare() {
    Table table = input(20_000 * times);
    work =
        switch (job) {
          case TRIM_MANY_COLUMNS -> table::withTrimmedDictionaries;
          case FLATTEN_MANY_MEMBERS -> () -> table.flatten("c");
          case GROUP_ALTERNATING_DICTIONARIES, GROUP_DISTINCT_TEXT ->
              () -> table.groupBy("c").aggregate(Aggregate.count());
          case RECHUNK_ALTERNATING_DICTIONARIES -> () -> table.rechunk(4 * BATCH_ROWS);
          case STREAM_ALTERNATING_DICTIONARIES, WRITE_SLICES_OF_A_DICTIONARY ->
              () -> tableToIPC(table, WriteOptions.stream());
          case FILE_OF_ALTERNATING_DICTIONARIES, FILE_OF_ALTERNATING_ORDERS, MERGE_DICTIONARIES ->
              () -> tableToIPC(table, WriteOptions.file());
          case SORT_ALTERNATING_ORDERS -> () -> table.sort("c");
          case VALIDATE_SLICES_OF_RUNS, VALIDATE_SLICES_OF_LISTS -> () -> validateAnew(table);
          case SAMPLE_THREE_ROWS -> () -> table.sample(3, 1);
        };
  }

  private Table input(int rows) {
    DataType words = dictionary(utf8());
    return switch (job) {
      case TRIM_MANY_COLUMNS -> manyColumns(table(texts("a", 2), words).column(0), rows / 20);
      case FLATTEN_MANY_MEMBERS -> oneStruct(rows / 20);
      case GROUP_ALTERNATING_DICTIONARIES,
          RECHUNK_ALTERNATING_DICTIONARIES,
          STREAM_ALTERNATING_DICTIONARIES,
          FILE_OF_ALTERNATING_DICTIONARIES ->
          alternating(words, rows);
      case SORT_ALTERNATING_ORDERS, FILE_OF_ALTERNATING_ORDERS ->
          alternating(new DictionaryType(utf8(), int32(), true), rows);
      case VALIDATE_SLICES_OF_RUNS -> table(texts("a", rows), runEndEncoded(utf8()));
      case VALIDATE_SLICES_OF_LISTS ->
          table(texts("a", rows).stream().map(List::of).toList(), list(utf8()));
      case WRITE_SLICES_OF_A_DICTIONARY ->
          table(texts("a", rows), words).head(rows - 1).rechunk(BATCH_ROWS);
      case SAMPLE_THREE_ROWS, GROUP_DISTINCT_TEXT -> table(texts("a", rows), utf8());
      case MERGE_DICTIONARIES ->
          table(texts("a", rows), words).concat(table(texts("b", rows), words));
    };
  }

  /** Validates slices of a fresh copy, since a batch remembers the checks that it has passed. */
  private static Table validateAnew(Table table) {
    Table slices = tableFromIPC(tableToIPC(table)).rechunk(BATCH_ROWS);
    slices.validate();
    return slices;
  }

  private static List<String> texts(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + (10_000_000 + i)).toList();
  }

  private static Table table(List<?> values, DataType type) {
    return Table.of(List.of(columnFromValues(values, type).withName("c")));
  }

  private static Table manyColumns(Column column, int count) {
    return Table.of(texts("c", count).stream().map(column::withName).toList());
  }

  private static Table oneStruct(int members) {
    Map<String, Integer> row = new LinkedHashMap<>();
    texts("m", members).forEach(name -> row.put(name, 1));
    return table(
        List.of(row, row),
        struct(row.keySet().stream().map(name -> field(name, int32())).toArray(Field[]::new)));
  }

  /** Returns small batches that take turns in using two large dictionaries. */
  private static Table alternating(DataType type, int rows) {
    Table first = table(texts("a", rows), type).rechunk(BATCH_ROWS);
    Table second = table(texts("b", rows), type).rechunk(BATCH_ROWS);
    List<Table> turns = new ArrayList<>();
    for (int i = 0; i < Math.min(first.batches().size(), second.batches().size()); i++) {
      turns.add(first.batches().get(i).toTable());
      turns.add(second.batches().get(i).toTable());
    }
    return Table.concatAll(turns);
  }

  @Benchmark
  @Title("Scale: {job} × {times}")
  public Object runSagitta() {
    return work.get();
  }
}
