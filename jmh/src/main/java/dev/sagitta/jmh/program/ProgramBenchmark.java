package dev.sagitta.jmh.program;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.jmh.ArrowJava;
import dev.sagitta.jmh.BaseBenchmark;
import dev.sagitta.jmh.MixedUse;
import dev.sagitta.jmh.Title;
import dev.sagitta.table.Blocks;
import dev.sagitta.table.Column;
import dev.sagitta.table.Cursor;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * A program that opens a table of several types and reads several columns of each row. Opening is
 * part of every workload. Whichever source is measured, the loops have first run on all of them,
 * unless {@code -DoneSource=true} says that they see just the one.
 */
public abstract class ProgramBenchmark extends BaseBenchmark {
  private static final int REHEARSAL_BATCHES = 8;
  private static final int REHEARSAL_BATCH_ROWS = 512;
  private static final int REHEARSAL_ROUNDS = 20;
  private static final Set<Class<?>> REHEARSED = new HashSet<>();

  @Param public Source source;

  @Param("1000000")
  public int rows;

  @Param("65536")
  public int batchRows;

  private final ArrowJava arrowJava = new ArrowJava();
  private Input input;

  /** Returns the table's columns, which are the same on every call. */
  abstract List<Column> columns(int rows, int batchRows);

  /** Returns the names of the number columns, which come first. */
  abstract List<String> numberColumns();

  /** Sums the number columns through the getters of {@code Batch}. */
  abstract long numbers(RecordBatch batch);

  /** Sums the number columns through the getters of {@code Row}, by position. */
  abstract long numbers(Table table);

  /** Sums the number columns through the blocks of the column at each position. */
  abstract long numbersByBlocks(IntFunction<Blocks> column);

  /** Sums the number columns through a cursor, by position. */
  abstract long numbers(Cursor cursor);

  /** Sums the number columns through a cursor, by name. */
  abstract long numbersByName(Cursor cursor);

  /** Gets a {@code BigDecimal} and two strings at each row of a cursor. */
  abstract long decimalAndText(Cursor cursor);

  /** Sums the number columns through arrow-java's typed vectors, its fastest way. */
  abstract long numbers(VectorSchemaRoot batch, ArrowReader reader);

  /** Sums the number columns through the getters of {@code Row}, by name. */
  abstract long numbersByName(Table table);

  /** Gets a {@code BigDecimal} and two strings from each {@code Row}, and sums their checksums. */
  abstract long decimalAndText(Table table);

  /** Does the same through typed vectors, and looks each row's text up in the dictionary. */
  abstract long decimalAndText(VectorSchemaRoot batch, ArrowReader reader);

  @Setup
  public void setUp() throws IOException {
    // JMH promises no order of setups, and the loops must not be compiled before the mixed use.
    mixUse();
    if (!Boolean.getBoolean("oneSource") && REHEARSED.add(getClass())) {
      rehearseOnEverySource();
    }
    input = Input.of(source, file(rows, batchRows));
  }

  /** A Path is streamed into reused memory, as arrow-java does it. */
  @Benchmark
  @Title("{class}: numbers by blocks, from {source}")
  public long blockNumbersSagitta() throws IOException {
    if (!input.isStreamed()) {
      Table table = input.table();
      return numbersByBlocks(position -> table.column(position).blocks());
    }
    long sum = 0;
    try (BatchReader reader = input.batchReader(ReadOptions.defaults().withMemoryReuse(true))) {
      for (RecordBatch batch : reader) {
        sum += numbersByBlocks(position -> batch.column(position).blocks());
      }
    }
    return sum;
  }

  @Benchmark
  public long blockNumbersArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  @Benchmark
  @Title("{class}: numbers by cursor, from {source}")
  public long cursorNumbersSagitta() throws IOException {
    return withCursor(cursor -> numbers(cursor));
  }

  @Benchmark
  public long cursorNumbersArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  @Benchmark
  @Title("{class}: numbers by cursor, by name, from {source}")
  public long cursorNumbersByNameSagitta() throws IOException {
    return withCursor(cursor -> numbersByName(cursor));
  }

  @Benchmark
  public long cursorNumbersByNameArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  @Benchmark
  @Title("{class}: a decimal and two strings by cursor, from {source}")
  public long cursorTextSagitta() throws IOException {
    return withCursor(cursor -> decimalAndText(cursor));
  }

  @Benchmark
  public long cursorTextArrowJava() throws IOException {
    return rowTextArrowJava();
  }

  @Benchmark
  @Title("{class}: numbers through Batch, from {source}")
  public long batchNumbersSagitta() throws IOException {
    long sum = 0;
    for (RecordBatch batch : input.table().batches()) {
      sum += numbers(batch);
    }
    return sum;
  }

  @Benchmark
  public long batchNumbersArrowJava() throws IOException {
    return ArrowJava.sum(input.openWith(arrowJava), this::numbers);
  }

  @Benchmark
  @Title("{class}: numbers through Row, from {source}")
  public long rowNumbersSagitta() throws IOException {
    return numbers(input.table());
  }

  @Benchmark
  public long rowNumbersArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  @Benchmark
  @Title(value = "{class}: numbers through Row by name, from {source}", only = "source=ARRAY")
  public long rowNumbersByNameSagitta() throws IOException {
    return numbersByName(input.table());
  }

  @Benchmark
  public long rowNumbersByNameArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  @Benchmark
  @Title("{class}: a decimal and two strings through Row, from {source}")
  public long rowTextSagitta() throws IOException {
    return decimalAndText(input.table());
  }

  @Benchmark
  public long rowTextArrowJava() throws IOException {
    return ArrowJava.sum(input.openWith(arrowJava), this::decimalAndText);
  }

  @Benchmark
  @Title(value = "{class}: numbers through BatchReader, from {source}", only = "source=PATH")
  public long streamNumbersSagitta() throws IOException {
    return streamNumbers(ReadOptions.defaults());
  }

  @Benchmark
  public long streamNumbersArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  @Benchmark
  @Title(value = "{class}: numbers through BatchReader, reusing memory", only = "source=PATH")
  public long reusedNumbersSagitta() throws IOException {
    return streamNumbers(ReadOptions.defaults().withMemoryReuse(true));
  }

  @Benchmark
  public long reusedNumbersArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  /** arrow-java has no way to read only some columns. */
  @Benchmark
  @Title(
      value =
          "{class}: numbers through BatchReader, reusing memory, with only their columns selected",
      only = "source=PATH")
  public long selectedNumbersSagitta() throws IOException {
    return streamNumbers(ReadOptions.defaults().withMemoryReuse(true).withColumns(numberColumns()));
  }

  @Benchmark
  public long selectedNumbersArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  @Benchmark
  @Title(value = "{class}: numbers through BatchReader, mapped", only = "source=PATH")
  public long mappedNumbersSagitta() throws IOException {
    return streamNumbers(ReadOptions.defaults().withMapAbove(0));
  }

  @Benchmark
  public long mappedNumbersArrowJava() throws IOException {
    return batchNumbersArrowJava();
  }

  private long withCursor(ToLongFunction<Cursor> work) throws IOException {
    if (!input.isStreamed()) {
      return work.applyAsLong(input.table().cursor());
    }
    try (BatchReader reader = input.batchReader(ReadOptions.defaults())) {
      return work.applyAsLong(reader.cursor());
    }
  }

  private long streamNumbers(ReadOptions options) throws IOException {
    long sum = 0;
    try (BatchReader reader = input.batchReader(options)) {
      for (RecordBatch batch : reader) {
        sum += numbers(batch);
      }
    }
    return sum;
  }

  private void rehearseOnEverySource() throws IOException {
    Path file = file(REHEARSAL_BATCHES * REHEARSAL_BATCH_ROWS, REHEARSAL_BATCH_ROWS);
    List<Input> inputs = new ArrayList<>();
    for (Source each : Source.values()) {
      inputs.add(Input.of(each, file));
    }
    for (int round = 0; round < REHEARSAL_ROUNDS; round++) {
      for (Input each : inputs) {
        input = each;
        if (MixedUse.OF_SAGITTA) {
          batchNumbersSagitta();
          rowNumbersSagitta();
          rowNumbersByNameSagitta();
          rowTextSagitta();
          streamNumbersSagitta();
        }
        if (MixedUse.OF_BLOCKS) {
          blockNumbersSagitta();
          cursorNumbersSagitta();
          cursorNumbersByNameSagitta();
          cursorTextSagitta();
        }
        if (MixedUse.OF_ARROW_JAVA) {
          batchNumbersArrowJava();
          rowTextArrowJava();
        }
      }
    }
  }

  /**
   * Returns a file of the table, which is written once in a JVM. A system property remembers it,
   * because the sides in other class loaders share no static field with this one.
   */
  private Path file(int rows, int batchRows) throws IOException {
    String key = getClass().getName() + "." + rows + "." + batchRows;
    if (System.getProperty(key) == null) {
      Path file = Files.createTempFile("sagitta", ".arrow");
      file.toFile().deleteOnExit();
      tableToIPC(Table.of(columns(rows, batchRows)).rechunk(batchRows), file, WriteOptions.file());
      System.setProperty(key, file.toString());
    }
    return Path.of(System.getProperty(key));
  }

  static Column column(String name, DataType type, int rows, IntFunction<Object> valueOfRow) {
    Iterable<Object> values = () -> IntStream.range(0, rows).mapToObj(valueOfRow).iterator();
    return columnFromValues(values, type).withName(name);
  }

  static int checksum(BigDecimal value) {
    return value == null ? 0 : value.hashCode();
  }

  static int checksum(String value) {
    return value == null ? 0 : value.length() + value.charAt(value.length() - 1);
  }
}
