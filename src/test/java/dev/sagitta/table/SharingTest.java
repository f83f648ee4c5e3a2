package dev.sagitta.table;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharingTest {
  private static final int THREADS = 8;
  private static final int ROWS = 5000;

  @Test
  void threadsThatRaceOverOneFreshTableAllGetItsValues() throws Exception {
    List<String> words =
        IntStream.range(0, ROWS).mapToObj(i -> i % 11 == 0 ? null : "word " + i / 3).toList();
    List<Map<String, String>> structs =
        words.stream().map(word -> Collections.singletonMap("w", word)).toList();
    byte[] bytes =
        tableToIPC(
            tableBuilder()
                .column("encoded", words, dictionary(utf8()))
                .column("runs", words, runEndEncoded(dictionary(utf8())))
                .column("struct", structs, struct(field("w", dictionary(utf8View()))))
                .build()
                .rechunk(700));
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      for (int round = 0; round < 20; round++) {
        Table table = tableFromIPC(bytes);
        List<Callable<Long>> readers =
            IntStream.range(0, THREADS)
                .<Callable<Long>>mapToObj(seed -> () -> wrongValues(table, words, seed))
                .toList();
        for (Future<Long> wrong : pool.invokeAll(readers)) {
          assertThat(wrong.get()).isZero();
        }
      }
    } finally {
      pool.shutdown();
    }
  }

  private static long wrongValues(Table table, List<String> expected, int seed) {
    return new Random(seed)
        .ints(ROWS, 0, ROWS)
        .filter(
            row ->
                !Stream.of(
                        table.column("encoded").getString(row),
                        table.row(row).getString("runs"),
                        table.column("struct").get(row, Row.class).getString("w"))
                    .allMatch(found -> Objects.equals(found, expected.get(row))))
        .count();
  }
}
