package dev.sagitta.jmh.objects;

import dev.sagitta.build.Mapper;
import dev.sagitta.jmh.BaseBenchmark;
import dev.sagitta.jmh.Title;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Turns a table into objects and back, with a mapper and with the fastest code that one can write
 * by hand.
 */
public abstract class ObjectsBenchmark<T> extends BaseBenchmark {
  @Param("1000000")
  public int rows;

  @Param public Route route;

  private List<T> objects;
  private Table table;
  private Mapper<Object> mapper;

  /** The same objects, of the mapper's class. */
  private List<Object> mapped;

  abstract T newObject(int id, SplittableRandom random);

  abstract Mapper<?> mapper(Route wanted);

  abstract Table writeByHand(List<T> all);

  abstract void readByHand(RecordBatch batch, List<T> all);

  @Setup
  @SuppressWarnings("unchecked") // The mapper gets only the objects that it made.
  public void makeObjects() {
    SplittableRandom random = new SplittableRandom(1);
    table = writeByHand(IntStream.range(0, rows).mapToObj(id -> newObject(id, random)).toList());
    mapper = (Mapper<Object>) mapper(route);
    objects = readAllByHand();
    mapped = mapper.toList(table);
  }

  @Benchmark
  @Title("{class}, read, {route}")
  public String readSagitta() {
    return summary(mapper.toList(table));
  }

  @Benchmark
  public String readFloor() {
    return summary(readAllByHand());
  }

  private List<T> readAllByHand() {
    List<T> all = new ArrayList<>(rows);
    table.batches().forEach(batch -> readByHand(batch, all));
    return all;
  }

  @Benchmark
  @Title("{class}, write, {route}")
  public String writeSagitta() {
    return summary(mapper.toTable(mapped));
  }

  @Benchmark
  public String writeFloor() {
    return summary(writeByHand(objects));
  }

  private static String summary(List<?> read) {
    // Kotlin prints a class with other brackets than Java.
    return read.size() + " " + read.get(read.size() - 1).toString().replaceAll("[()\\[\\]]", " ");
  }

  private static String summary(Table written) {
    return written.numRows() + " " + written.row(written.numRows() - 1).toMap();
  }
}
