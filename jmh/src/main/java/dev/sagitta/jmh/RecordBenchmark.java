package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToRecords;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * Reads a million rows into a list of records, by reflection and by hand. Each side returns its
 * last record and the size of its list.
 */
public class RecordBenchmark extends BaseBenchmark {
  private static final int ROWS = 1_000_000;

  record Flight(
      long id, LocalDate date, String origin, String number, Integer delay, double distance) {}

  /** The hardest case: there is no decoding for the cost of mapping to hide behind. */
  record Numbers(long id, int seats, double distance) {}

  private Table table;

  @Setup
  public void makeTable() {
    SplittableRandom random = new SplittableRandom(1);
    table =
        tableBuilder()
            .column("id", random.longs(ROWS).toArray())
            .column("date", random.ints(ROWS, 0, 20_000).toArray(), date32())
            .column(
                "origin",
                random.ints(ROWS, 0, 300).mapToObj(i -> "A" + i).toList(),
                dictionary(utf8()))
            .column("number", random.ints(ROWS, 0, 9999).mapToObj(i -> "SG" + i).toList())
            .column("delay", random.ints(ROWS, 0, 300).mapToObj(i -> i < 15 ? null : i).toList())
            .column("seats", random.ints(ROWS, 50, 400).toArray())
            .column("distance", random.doubles(ROWS).toArray())
            .build();
  }

  private static String summary(List<?> records) {
    return records.size() + " " + records.get(records.size() - 1);
  }

  @Benchmark
  @Title("Read flights into records")
  public String flightsSagitta() {
    return summary(tableToRecords(table, Flight.class));
  }

  /** By hand, in the fastest way that there is: over batches. */
  @Benchmark
  public String flightsFloor() {
    List<Flight> flights = new ArrayList<>(ROWS);
    for (RecordBatch batch : table.batches()) {
      Batch id = batch.column("id");
      Batch date = batch.column("date");
      Batch origin = batch.column("origin");
      Batch number = batch.column("number");
      Batch delay = batch.column("delay");
      Batch distance = batch.column("distance");
      for (int i = 0; i < batch.numRows(); i++) {
        flights.add(
            new Flight(
                id.getLong(i),
                (LocalDate) date.get(i),
                origin.getString(i),
                number.getString(i),
                (Integer) delay.get(i),
                distance.getDouble(i)));
      }
    }
    return summary(flights);
  }

  @Benchmark
  @Title("Read three numbers into records")
  public String numbersSagitta() {
    return summary(tableToRecords(table, Numbers.class));
  }

  @Benchmark
  public String numbersFloor() {
    List<Numbers> numbers = new ArrayList<>(ROWS);
    for (RecordBatch batch : table.batches()) {
      Batch id = batch.column("id");
      Batch seats = batch.column("seats");
      Batch distance = batch.column("distance");
      for (int i = 0; i < batch.numRows(); i++) {
        numbers.add(new Numbers(id.getLong(i), seats.getInt(i), distance.getDouble(i)));
      }
    }
    return summary(numbers);
  }
}
