package dev.sagitta.table;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.RandomData.plain;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.testing.RandomData;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Slices of tables that were built apart, so that offsets are odd and dictionaries unrelated. */
record Patchwork(long seed, Table table, List<List<Object>> columns) {
  static Patchwork of(long seed) {
    RandomData data = new RandomData(seed);
    Random random = new Random(seed);
    Schema schema = data.nextSchema();
    List<Table> pieces = new ArrayList<>();
    List<List<Object>> columns = new ArrayList<>();
    schema.fields().forEach(field -> columns.add(new ArrayList<>()));
    for (int piece = random.nextInt(4); piece >= 0; piece--) {
      RandomData.Sample sample = data.nextSample(schema);
      int rows = (int) sample.table().numRows();
      int from = random.nextInt(rows / 3 + 1);
      int to = rows - random.nextInt(rows / 3 + 1);
      Table built = sample.table();
      pieces.add((random.nextBoolean() ? built : tableFromIPC(tableToIPC(built))).slice(from, to));
      for (int i = 0; i < columns.size(); i++) {
        columns.get(i).addAll(sample.columns().get(i).subList(from, to));
      }
    }
    return new Patchwork(seed, Table.concatAll(pieces), columns);
  }

  int size() {
    return columns.get(0).size();
  }

  Random random() {
    return new Random(~seed);
  }

  List<Integer> allRows() {
    return IntStream.range(0, size()).boxed().collect(Collectors.toList());
  }

  /** Checks that a result has these rows, is valid, and survives being written. */
  void expectRows(Table result, List<Integer> rows) {
    List<List<Object>> expected =
        columns.stream().map(column -> rows.stream().map(column::get).toList()).toList();
    assertThat(result.schema()).isEqualTo(table.schema());
    assertThat(plain(result)).isEqualTo(expected);
    result.validate();
    Table reread = tableFromIPC(tableToIPC(result));
    reread.validate();
    assertThat(plain(reread)).isEqualTo(expected);
  }

  @Override
  public String toString() {
    return "seed " + seed + ": " + table.schema();
  }
}
