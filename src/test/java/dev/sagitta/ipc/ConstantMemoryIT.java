package dev.sagitta.ipc;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.Fork;
import dev.sagitta.testing.Numbered;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Data far larger than the heap, in JVMs of 64 MB. */
@Tag("large")
class ConstantMemoryIT {
  private static final String HEAP = "64m";
  private static final int ROWS_IN_A_MEGABYTE = 1 << 17;

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(Format.class)
  void fiveGigabytesPassFromAWriterToAReaderThroughAPipe(Format format) throws Exception {
    int batches = 5 << 10;
    long rows = (long) batches * ROWS_IN_A_MEGABYTE;

    assertThat(Fork.run(Fork.jvm(HEAP, Write.class, format, batches), Fork.jvm(HEAP, Sum.class)))
        .isEqualTo(rows + " rows, sum " + rows * (ROWS_IN_A_MEGABYTE - 1) / 2 + ", copied");
  }

  @Test
  void aFileOfThreeGigabytesIsScannedWithoutMapping() throws Exception {
    int rows = 4 * ROWS_IN_A_MEGABYTE;
    Path path = SparseFile.write(directory.resolve("huge"), Format.FILE, 768, 1, rows);

    assertThat(Fork.run(Fork.jvm(HEAP, Sum.class, path)))
        .isEqualTo(768L * rows + " rows, sum " + 768 * 769 / 2 + ", copied");
  }

  @Test
  void batchesLargerThanTheHeapAreScannedByMapping() throws Exception {
    // Each batch alone is twice the heap.
    int rows = 128 * ROWS_IN_A_MEGABYTE;
    Path path = SparseFile.write(directory.resolve("huge"), Format.FILE, 24, 1, rows);

    assertThat(Files.size(path)).isGreaterThan(3L << 30);
    assertThat(Fork.run(Fork.jvm(HEAP, Sum.class, path, 0)))
        .isEqualTo(24L * rows + " rows, sum 300, mapped");
  }

  @Test
  void aBodyOver2GbComesThroughAPipeWhereTheHeapHoldsIt() throws Exception {
    int rows = 100 * ROWS_IN_A_MEGABYTE;
    Path path = SparseFile.write(directory.resolve("huge"), Format.STREAM, 1, 21, rows);

    assertThat(Fork.run(Fork.tool("cat", path), Fork.jvm("4g", Sum.class)))
        .isEqualTo(rows + " rows, sum 231, copied");
  }

  @ParameterizedTest
  @CsvSource({"STREAM, false", "STREAM, true", "FILE, false", "FILE, true"})
  void aGrowingDictionaryCostsInProportionToTheBatches(Format format, boolean asksForDeltas)
      throws Exception {
    // A reader has to hold all 100,000 deltas, which take about 45 MB.
    List<Double> growth =
        Fork.run(Fork.jvm("96m", Deltas.class, format, directory, asksForDeltas))
            .lines()
            .map(Double::valueOf)
            .toList();

    // Ten times the batches. With a cost in the square of their number it would be a hundred.
    assertThat(growth).hasSize(2).allSatisfy(factor -> assertThat(factor).isBetween(5.0, 12.0));
  }

  @Test
  void aFullDiskLeavesTheOldFileWhole() throws Exception {
    Path path = Files.writeString(directory.resolve("data"), "old");
    // Past this limit on the size of files, the system fails each write, as it does on a full disk.
    ProcessBuilder limited = Fork.tool("sh", "-c", "ulimit -f 4096; ! \"$@\" 2>&1", "sh");
    List<String> command = new ArrayList<>(limited.command());
    command.addAll(Fork.jvm(HEAP, Write.class, Format.FILE, 10, path).command());

    assertThat(Fork.run(limited.command(command))).contains("IOException");
    assertThat(path).hasContent("old");
    assertThat(directory.toFile().list()).containsExactly("data");
  }

  private static WriteOptions options(String format) {
    return Format.valueOf(format) == Format.FILE ? WriteOptions.file() : WriteOptions.stream();
  }

  /** Takes a format, a number of batches, and a path unless they go to the standard output. */
  static final class Write {
    public static void main(String[] arguments) throws IOException {
      RecordBatch batch = Numbered.plain(0, ROWS_IN_A_MEGABYTE, "id");
      try (BatchWriter writer =
          arguments.length > 2
              ? BatchWriter.open(Path.of(arguments[2]), batch.schema(), options(arguments[0]))
              : BatchWriter.open(
                  new FileOutputStream(FileDescriptor.out),
                  batch.schema(),
                  options(arguments[0]))) {
        for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
          writer.write(batch);
        }
        writer.finish();
      }
    }
  }

  /** Adds up every value of the standard input, or of a path that is mapped above some size. */
  static final class Sum {
    public static void main(String[] arguments) throws IOException {
      long rows = 0;
      long sum = 0;
      boolean mapped = false;
      ReadOptions options = ReadOptions.defaults();
      if (arguments.length > 1) {
        options = options.withMapAbove(Long.parseLong(arguments[1]));
      }
      try (BatchReader reader =
          arguments.length > 0
              ? BatchReader.open(Path.of(arguments[0]), options)
              : BatchReader.open(System.in)) {
        for (RecordBatch batch : reader) {
          rows += batch.numRows();
          for (int column = 0; column < batch.numCols(); column++) {
            sum += sum(batch.column(column));
          }
          mapped |= batch.column(0).buffers().stream().anyMatch(ByteBuffer::isDirect);
        }
      }
      System.out.println(rows + " rows, sum " + sum + (mapped ? ", mapped" : ", copied"));
    }

    private static long sum(Batch column) {
      long sum = 0;
      for (int i = 0; i < column.length(); i++) {
        sum += column.getLong(i);
      }
      return sum;
    }
  }

  /**
   * Writes batches that each add a dictionary value, then reads, validates and writes them again.
   * Prints how many times more bytes 100,000 take than 10,000, in the file and in allocation.
   */
  static final class Deltas {
    public static void main(String[] arguments) throws IOException {
      WriteOptions usual = options(arguments[0]);
      WriteOptions options =
          Boolean.parseBoolean(arguments[2]) ? usual.withDictionaryDeltas(true) : usual;
      long[] few = cost(10_000, options, Path.of(arguments[1], "few"));
      long[] many = cost(100_000, options, Path.of(arguments[1], "many"));
      for (int i = 0; i < few.length; i++) {
        System.out.println((double) many[i] / few[i]);
      }
    }

    private static long[] cost(int count, WriteOptions options, Path path) throws IOException {
      ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long before = thread.getCurrentThreadAllocatedBytes();
      try (BatchWriter writer = BatchWriter.open(path, Numbered.SCHEMA, options)) {
        for (RecordBatch batch : Numbered.batches(count, 2)) {
          writer.write(batch);
        }
        writer.finish();
      }
      int seen = 0;
      try (BatchReader reader =
              BatchReader.open(path, ReadOptions.defaults().withValidation(Validation.STRICT));
          BatchWriter copy =
              BatchWriter.open(OutputStream.nullOutputStream(), reader.schema(), options)) {
        for (RecordBatch batch : reader) {
          assertThat(batch.column("label").toStringArray()[1]).isEqualTo("label " + seen++);
          copy.write(batch);
        }
        copy.finish();
      }
      assertThat(seen).isEqualTo(count);
      return new long[] {Files.size(path), thread.getCurrentThreadAllocatedBytes() - before};
    }
  }
}
