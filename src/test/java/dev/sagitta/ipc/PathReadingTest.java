package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Inputs.assertFails;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.table.Cursor;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.RandomData;
import dev.sagitta.type.Field;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A file at a path is copied, as far as it is selected, and what happens to it later does no harm.
 */
class PathReadingTest {
  private static final int ROWS_IN_A_MEGABYTE = 1 << 17;

  @TempDir Path directory;

  private Path write(Table table, Format format) throws IOException {
    WriteOptions options = format == Format.FILE ? WriteOptions.file() : WriteOptions.stream();
    return Files.write(directory.resolve("data"), tableToIPC(table, options));
  }

  private static long allocatedBytes() {
    return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
  }

  @Test
  void aLargeFileMayBeOverwrittenThroughAStream() throws IOException {
    Path path =
        SparseFile.write(directory.resolve("data"), Format.FILE, 9, 1, 8 * ROWS_IN_A_MEGABYTE);
    Table table = tableFromIPC(path);

    try (OutputStream out = Files.newOutputStream(path)) {
      tableToIPC(table, out);
    }

    assertThat(SparseFile.lastRows(table.batches())).isEqualTo(range(1, 10));
    assertThat(SparseFile.lastRows(tableFromIPC(path).batches())).isEqualTo(range(1, 10));
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aFileThatChangesInPlaceFailsItsReader(Format format) throws IOException {
    for (boolean shrinks : new boolean[] {false, true}) {
      Path path = write(Numbered.table(3, 5000), format);
      Files.setLastModifiedTime(path, FileTime.fromMillis(0));
      try (BatchReader reader = BatchReader.open(path);
          FileChannel other = FileChannel.open(path, StandardOpenOption.WRITE)) {
        RecordBatch first = reader.read();
        if (shrinks) {
          other.truncate(100);
        } else {
          other.write(ByteBuffer.allocate(1000), other.size() / 2);
        }

        assertFails(reader::read, ErrorReason.FILE_CHANGED);
        assertThat(ids(List.of(first))).isEqualTo(range(0, 5000));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aFileThatIsReplacedOrDeletedIsReadAsItWas(Format format) throws IOException {
    Path path = write(Numbered.table(3, 5000), format);
    try (BatchReader reader = BatchReader.open(path)) {
      RecordBatch first = reader.read();
      tableToIPC(Numbered.table(1, 1), path, WriteOptions.file());
      RecordBatch second = reader.read();
      Files.delete(path);

      assertThat(ids(List.of(first, second, reader.read()))).isEqualTo(range(0, 15000));
    }
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aTableLargerThanTheHeapIsRefusedBeforeItIsRead(Format format) throws IOException {
    int batches = (int) (Runtime.getRuntime().maxMemory() >> 26) + 1;
    Path path =
        SparseFile.write(directory.resolve("data"), format, batches, 64, ROWS_IN_A_MEGABYTE);
    long before = allocatedBytes();

    assertThat(assertFails(() -> tableFromIPC(path), ErrorReason.HEAP_FULL).advice())
        .contains("BatchReader", "withMapAbove");
    if (format == Format.FILE) {
      try (BatchFile file = BatchFile.open(path)) {
        assertThat(assertFails(() -> file.readBatches(0, batches), ErrorReason.HEAP_FULL).advice())
            .contains("BatchReader", "withMapAbove");
      }
    }
    assertThat(allocatedBytes() - before).isLessThan(60 << 20);

    ReadOptions oneColumn = ReadOptions.defaults().withColumns("c0");
    assertThat(tableFromIPC(path, oneColumn).numRows())
        .isEqualTo((long) batches * ROWS_IN_A_MEGABYTE);
    ReadOptions lastRow =
        ReadOptions.defaults().withRowOffset((long) batches * ROWS_IN_A_MEGABYTE - 1);
    assertThat(tableFromIPC(path, lastRow).column(63).getLong(0)).isEqualTo(64L * batches);
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aFewRowsOfAHugeBatchAreReadAlone(Format format) throws IOException {
    int rows = 3000 * ROWS_IN_A_MEGABYTE;
    Path path = SparseFile.write(directory.resolve("data"), format, 2, 2, rows);
    ReadOptions options = ReadOptions.defaults().withRowOffset(rows - 2).withRowLimit(3);

    assertThat(Cells.of(tableFromIPC(path, options)))
        .containsExactly(List.of(0L, 1L, 0L), List.of(0L, 2L, 0L));
  }

  @Test
  void rowsOfEveryTypeAreReadAloneAsFromTheWholeBatch() throws IOException {
    Random random = new Random(1);
    for (int seed = 0; seed < 300; seed++) {
      RandomData data = new RandomData(seed);
      Field field = data.nextField("value", 3);
      int rows = 100;
      // The column that is not selected makes the batch large.
      Table table =
          tableBuilder()
              .column(field, data.nextValues(field, rows))
              .column("ballast", IntStream.range(0, rows).mapToObj(i -> new byte[20_000]).toList())
              .build();
      Path path = write(table, seed % 2 == 0 ? Format.FILE : Format.STREAM);
      for (int i = 0; i < 5; i++) {
        int from = random.nextInt(rows);
        int count = 1 + random.nextInt(Math.min(40, rows - from));
        Table part =
            tableFromIPC(
                path,
                ReadOptions.defaults()
                    .withColumns("value")
                    .withRowOffset(from)
                    .withRowLimit(count));

        part.validate();
        assertThat(part)
            .as("%s from %d", field, from)
            .isEqualTo(table.select("value").slice(from, from + count));
      }
    }
  }

  @Test
  void textAndListsOfOtherRowsAreNotRead() throws IOException {
    List<String> texts = IntStream.range(0, 4000).mapToObj(i -> i + "x".repeat(1000)).toList();
    Table table =
        tableBuilder()
            .column("text", texts)
            .column(field("view", utf8View()), texts)
            .column("list", texts.stream().map(List::of).toList())
            .build();
    Path path = write(table, Format.FILE);
    ReadOptions options = ReadOptions.defaults().withRowOffset(3001).withRowLimit(2);
    assertThat(tableFromIPC(path, options)).isEqualTo(table.slice(3001, 3003));

    long before = allocatedBytes();
    tableFromIPC(path, options);
    assertThat(allocatedBytes() - before).isLessThan(200_000);
  }

  @Test
  void anErrorInRowsThatWereReadAloneNamesTheRowOfTheBatch() throws IOException {
    List<String> texts =
        IntStream.range(0, 50_000).mapToObj(i -> i == 40_003 ? "broken" : "whole").toList();
    byte[] bytes = tableToIPC(tableBuilder().column("text", texts).build());
    bytes[new String(bytes, ISO_8859_1).indexOf("broken")] = -1;
    Path path = Files.write(directory.resolve("data"), bytes);
    Table part = tableFromIPC(path, ReadOptions.defaults().withRowOffset(40_002).withRowLimit(5));

    assertThatThrownBy(() -> part.column(0).getString(1)).hasMessageContaining("40003");
  }

  @Test
  void aCursorReusesMemoryAndGivesValuesThatLast() throws IOException {
    Path path = write(Numbered.table(20, 50_000), Format.STREAM);
    long sum = 0;
    Set<String> labels = new LinkedHashSet<>();
    long before = allocatedBytes();
    try (BatchReader reader = BatchReader.open(path)) {
      for (Cursor row = reader.cursor(); row.next(); ) {
        sum += row.getLong("id");
        if (row.getLong(0) % 50_000 == 0) {
          labels.add(row.getString("label"));
        }
      }
    }

    assertThat(allocatedBytes() - before).isLessThan(Files.size(path) / 4);
    assertThat(sum).isEqualTo(999_999L * 1_000_000 / 2);
    assertThat(labels).hasSize(20).startsWith("label 0").endsWith("label 19");
  }

  @Test
  void readersThatReuseMemoryLeaveNoDirectMemoryBehind() throws IOException {
    Path path = SparseFile.write(directory.resolve("data"), Format.FILE, 2, 1, ROWS_IN_A_MEGABYTE);
    BufferPoolMXBean direct =
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .filter(pool -> pool.getName().equals("direct"))
            .findFirst()
            .orElseThrow();
    long before = direct.getMemoryUsed();
    for (int i = 0; i < 20; i++) {
      try (BatchReader reader =
          BatchReader.open(path, ReadOptions.defaults().withMemoryReuse(true))) {
        assertThat(reader.stream().count()).isEqualTo(2);
      }
    }
    assertThat(direct.getMemoryUsed() - before).isLessThan(1 << 20);
  }
}
