package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Numbered;
import dev.sagitta.type.Metadata;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchFileTest {
  private static final byte[] FILE =
      Numbered.written(
          20,
          5,
          WriteOptions.file().withDictionaryDeltas(true).withFooterMetadata(Metadata.of("k", "v")));

  @TempDir Path directory;

  @Test
  void opensEveryKindOfInputAndReadsInAnyOrder() throws IOException {
    Path path = Files.write(directory.resolve("data"), FILE);
    CountingChannel channel = new CountingChannel(FILE);
    for (BatchFile opened :
        List.of(
            BatchFile.open(FILE),
            BatchFile.open(ByteBuffer.wrap(FILE)),
            BatchFile.open(channel),
            BatchFile.open(path),
            BatchFile.open(path, ReadOptions.defaults().withMapAbove(0)))) {
      RecordBatch last;
      try (BatchFile file = opened) {
        assertThat(file.schema()).isEqualTo(Numbered.SCHEMA);
        assertThat(file.footerMetadata().get("k")).isEqualTo("v");
        assertThat(file.numBatches()).isEqualTo(20);
        assertThat(file.numRows(7)).isEqualTo(5);
        assertThat(file.numRows()).isEqualTo(100);
        last = file.batch(19);
        assertThat(ids(file.readBatches(2, 4).batches())).isEqualTo(range(10, 20));
        assertThat(file.readBatches(20, 20).numRows()).isZero();
      }
      assertThat(last.row(4).toMap()).isEqualTo(Map.of("id", 99L, "label", "label 19"));
      assertThatThrownBy(() -> opened.batch(0)).isInstanceOf(IllegalStateException.class);
      assertThatThrownBy(() -> opened.readBatches(0, 1)).isInstanceOf(IllegalStateException.class);
    }
    assertThat(channel.isOpen()).isTrue();
  }

  @Test
  void aReaderGivesItsRangeOfBatchesAndLeavesTheFileOpen() throws IOException {
    try (BatchFile file = BatchFile.open(new CountingChannel(FILE))) {
      try (BatchReader reader = file.reader(2, 4)) {
        assertThat(reader.schema()).isEqualTo(Numbered.SCHEMA);
        assertThat(reader.footerMetadata().get("k")).isEqualTo("v");
        assertThat(ids(reader)).isEqualTo(range(10, 20));
        assertThat(reader.nextStream()).isFalse();
      }
      assertThat(ids(file.reader(19, 20))).isEqualTo(range(95, 100));
      assertThat(file.reader(3, 3).read()).isNull();
      assertThatThrownBy(() -> file.reader(19, 21)).isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void aReaderOfARangeReusesMemoryAndCountsRowsFromItsStart() throws IOException {
    ReadOptions options = ReadOptions.defaults().withMemoryReuse(true).withRowOffset(1);
    BatchReader reader = BatchFile.open(new CountingChannel(FILE), options).reader(2, 4);

    RecordBatch first = reader.read();
    assertThat(ids(List.of(first))).isEqualTo(range(11, 15));
    assertThat(ids(List.of(reader.read()))).isEqualTo(range(15, 20));
    assertThatThrownBy(() -> first.column(0).getLong(0)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void borrowedBuffersAreTheReusedMemoryAndOthersAreCopies() throws IOException {
    List<RecordBatch> batches =
        List.of(Numbered.plain(0, 10_000, "id"), Numbered.plain(10, 10_000, "id"));
    byte[] bytes = tableToIPC(Table.of(batches.get(0).schema(), batches), WriteOptions.file());
    ReadOptions reusing = ReadOptions.defaults().withMemoryReuse(true);
    BatchReader reader = BatchFile.open(new CountingChannel(bytes), reusing).reader(0, 2);
    Batch first = reader.read().column(0).slice(2, 4);
    ByteBuffer borrowed = first.borrowBuffers().get(1);
    ByteBuffer copied = first.buffers().get(1);
    assertThat(borrowed).isEqualTo(copied);
    assertThat(borrowed.isReadOnly()).isTrue();
    assertThat(borrowed.isDirect()).isFalse();

    reader.read();

    assertThat(copied.getLong(0)).isEqualTo(2);
    assertThat(borrowed.getLong(0)).isEqualTo(12);
    assertThatThrownBy(first::borrowBuffers).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void theRowWindowAndProgressCountFromTheStartOfARange() throws IOException {
    List<Long> reported = new ArrayList<>();
    ReadOptions options =
        ReadOptions.defaults()
            .withRowOffset(6)
            .withRowLimit(7)
            .withProgress((bytes, rows) -> reported.add(rows));

    assertThat(ids(BatchFile.open(FILE, options).readBatches(10, 20).batches()))
        .isEqualTo(range(56, 63));
    assertThat(reported).containsExactly(0L, 4L, 7L);
  }

  @Test
  void refusesABatchThatIsNotThereAndAnInputThatIsNoFile() {
    BatchFile file = BatchFile.open(FILE);

    assertThatThrownBy(() -> file.batch(20)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> file.readBatches(3, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> BatchFile.open(Numbered.written(1, 1, WriteOptions.stream())))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("BatchReader");
    assertThatThrownBy(() -> BatchFile.open("PAR1".getBytes(UTF_8)))
        .hasMessageContaining("Parquet");
    assertThatThrownBy(() -> BatchFile.open(new byte[0])).hasMessageContaining("empty");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, Long.MAX_VALUE})
  void workersShareOneFile(long mapAbove) throws Exception {
    Path path =
        Files.write(directory.resolve("data"), Numbered.written(400, 50, WriteOptions.file()));
    ExecutorService workers = Executors.newFixedThreadPool(8);
    try (BatchFile file = BatchFile.open(path, ReadOptions.defaults().withMapAbove(mapAbove))) {
      List<Callable<Table>> shares = new ArrayList<>();
      IntStream.range(0, 40)
          .forEach(share -> shares.add(() -> file.readBatches(10 * share, 10 * share + 10)));
      List<RecordBatch> batches = new ArrayList<>();
      for (Future<Table> share : workers.invokeAll(shares)) {
        batches.addAll(share.get().batches());
      }
      assertThat(Numbered.rows(Table.of(file.schema(), batches)))
          .isEqualTo(Numbered.rows(Numbered.table(400, 50)));
    } finally {
      workers.shutdown();
    }
  }

  @Test
  void anInterruptedWorkerLeavesTheFileToTheOthers() throws IOException {
    try (BatchFile file = BatchFile.open(Files.write(directory.resolve("data"), FILE))) {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(() -> file.batch(0)).isInstanceOf(InterruptedIOException.class);
      } finally {
        Thread.interrupted();
      }
      assertThat(file.readBatches(0, 20).numRows()).isEqualTo(100);
    }
  }

  @Test
  void aRequestThatFailsAmongTheDictionariesCanBeTriedAgain() throws IOException {
    CountingChannel channel = new CountingChannel(FILE);
    BatchFile file = BatchFile.open(channel);
    channel.failingRequest = channel.requests + 10;

    assertThatThrownBy(() -> file.batch(19))
        .isInstanceOf(IOException.class)
        .hasMessage("503 Slow Down");
    assertThat(file.batch(19).column("label").dictionary().length()).isEqualTo(20);
  }
}
