package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import dev.sagitta.compress.Compression;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Statistics;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.testing.TestData;
import dev.sagitta.type.DataType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reading each batch into the memory of the one before it. */
class MemoryReuseTest {
  private static final ReadOptions REUSING = ReadOptions.defaults().withMemoryReuse(true);

  /** Enough for a body that is read straight into the reused memory. */
  private static final int ROWS = 20_000;

  @TempDir Path folder;

  /** The inputs, each of which gets its bytes in another way. */
  enum From {
    ARRAY,
    DIRECT_BUFFER,
    COPIED_PATH,
    MAPPED_PATH,
    SEEKABLE_CHANNEL,
    INPUT_STREAM,
    GZIP
  }

  private BatchReader open(From from, byte[] bytes, ReadOptions options) throws IOException {
    return switch (from) {
      case ARRAY -> BatchReader.open(bytes, options);
      case DIRECT_BUFFER ->
          BatchReader.open(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip(), options);
      case COPIED_PATH -> BatchReader.open(file(bytes), options.withMapAbove(Long.MAX_VALUE));
      case MAPPED_PATH -> BatchReader.open(file(bytes), options.withMapAbove(0));
      case SEEKABLE_CHANNEL -> BatchReader.open(new CountingChannel(bytes), options);
      case INPUT_STREAM -> BatchReader.open(new ByteArrayInputStream(bytes), options);
      case GZIP -> BatchReader.open(gzip(bytes), options);
    };
  }

  private Path file(byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "reuse", ".arrow"), bytes);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static Stream<Arguments> inputsAndForms() {
    List<Arguments> all = new ArrayList<>();
    for (From from : From.values()) {
      for (Compression compression : Compression.values()) {
        all.add(Arguments.of(from, WriteOptions.stream().withCompression(compression)));
        all.add(Arguments.of(from, WriteOptions.file().withCompression(compression)));
      }
    }
    return all.stream();
  }

  /** Returns batches of one column, of these sizes, that count up from 0. */
  private static byte[] counting(WriteOptions form, int... sizes) {
    List<RecordBatch> batches = new ArrayList<>();
    long first = 0;
    for (int size : sizes) {
      batches.add(Numbered.plain(first, size, "id"));
      first += size;
    }
    return tableToIPC(Table.of(batches.get(0).schema(), batches), form);
  }

  private static void assertStale(ThrowingCallable use) {
    assertThatIllegalStateException().isThrownBy(use).withMessageContaining("reused");
  }

  @ParameterizedTest
  @MethodSource("inputsAndForms")
  void batchesThatGrowAndShrinkHaveTheirOwnValues(From from, WriteOptions form) throws IOException {
    byte[] bytes = counting(form, 10, ROWS, 0, 2000, 3 * ROWS, ROWS, 1);
    try (BatchReader reader = open(from, bytes, REUSING)) {
      assertThat(Numbered.ids(reader)).isEqualTo(Numbered.range(0, 5 * ROWS + 2011));
    }
  }

  @ParameterizedTest
  @MethodSource("inputsAndForms")
  void everyTypeIsReadAndFailsOnceItIsStale(From from, WriteOptions form) throws IOException {
    Table types = tableFromIPC(TestData.DIRECTORY.resolve("all-types.arrows"));
    Table table = types.concat(types);
    try (BatchReader reader = open(from, tableToIPC(table, form), REUSING)) {
      Iterator<RecordBatch> expected = table.batches().iterator();
      RecordBatch previous = null;
      for (RecordBatch batch : reader) {
        assertThat(Cells.of(batch.toTable())).isEqualTo(Cells.of(expected.next().toTable()));
        for (int i = 0; previous != null && i < previous.numCols(); i++) {
          Batch stale = previous.column(i);
          if (stale.type().kind() != DataType.Kind.NULL) {
            assertStale(() -> Cells.of(stale.toList(Object.class)));
          }
        }
        previous = batch;
      }
      assertThat(expected).isExhausted();
    }
  }

  @ParameterizedTest
  @MethodSource("inputsAndForms")
  void bodiesAllocateNothingOnceWarm(From from, WriteOptions form) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] bytes = Numbered.written(6, 5 * ROWS, form.withDictionaryDeltas(true));
    try (BatchReader reader = open(from, bytes, REUSING)) {
      reader.read();
      reader.read();
      long directBuffers = directBufferCount();
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 2; i < 6; i++) {
        assertThat(reader.read().numRows()).isEqualTo(5 * ROWS);
      }
      // Each body holds 1.2 MB. What is left are the objects of a batch, and its metadata.
      assertThat((threads.getCurrentThreadAllocatedBytes() - before) / 4).isLessThan(50_000);
      assertThat(directBufferCount()).isLessThanOrEqualTo(directBuffers);
    }
  }

  private static long directBufferCount() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .filter(pool -> pool.getName().equals("direct"))
        .mapToLong(BufferPoolMXBean::getCount)
        .sum();
  }

  @Test
  void aBatchEndsWhenTheReaderLooksAheadOrCloses() throws IOException {
    BatchReader reader = open(From.COPIED_PATH, counting(WriteOptions.file(), ROWS, ROWS), REUSING);
    Iterator<RecordBatch> batches = reader.iterator();
    RecordBatch first = batches.next();
    RecordBatch slice = first.slice(5, 6);
    ByteBuffer values = first.column(0).buffers().get(1);
    assertThat(reader.schema()).isEqualTo(first.schema());
    assertThat(slice.row(0).getLong(0)).isEqualTo(5);

    assertThat(batches.hasNext()).isTrue();
    assertStale(() -> first.column(0).getLong(0));
    assertStale(() -> slice.row(0).getLong(0));
    assertStale(() -> tableToIPC(first.toTable()));
    assertThat(values.getLong(5 * Long.BYTES)).isEqualTo(5);

    assertThat(batches.hasNext()).isTrue();
    RecordBatch second = batches.next();
    assertThat(second.column(0).getLong(0)).isEqualTo(ROWS);
    reader.close();
    assertStale(() -> second.column(0).getLong(0));
  }

  @ParameterizedTest
  @EnumSource(From.class)
  void aTableStaysValidEvenAfterALookAhead(From from) throws IOException {
    Table rest;
    try (BatchReader reader =
        open(from, counting(WriteOptions.stream(), ROWS, ROWS, ROWS, ROWS), REUSING)) {
      reader.read();
      assertThat(reader.iterator().hasNext()).isTrue();
      rest = reader.readTable();
    }
    assertThat(Numbered.ids(rest.batches())).isEqualTo(Numbered.range(ROWS, 4 * ROWS));
  }

  @Test
  void theOtherReadersKeepTheirBatchesValid() throws IOException {
    byte[] bytes = counting(WriteOptions.file().withCompression(Compression.ZSTD), ROWS, ROWS);
    List<Long> ids = Numbered.range(0, 2 * ROWS);
    assertThat(Numbered.ids(tableFromIPC(file(bytes), REUSING).batches())).isEqualTo(ids);
    assertThat(Numbered.ids(new PushDecoder(REUSING).feed(bytes))).isEqualTo(ids);
    assertThat(Numbered.ids(new MessageDecoder(REUSING).decode(bytes))).isEqualTo(ids);
    try (BatchFile file = BatchFile.open(file(bytes), REUSING)) {
      assertThat(Numbered.ids(List.of(file.batch(0), file.batch(1)))).isEqualTo(ids);
    }
  }

  @ParameterizedTest
  @MethodSource("inputsAndForms")
  void dictionariesStatisticsAndWritersOutliveTheBatches(From from, WriteOptions form)
      throws IOException {
    Statistics ids = new Statistics(Numbered.SCHEMA.field(0));
    Statistics labels = new Statistics(Numbered.SCHEMA.field(1));
    List<Batch> dictionaries = new ArrayList<>();
    Path copy = folder.resolve("copy.arrow");
    try (BatchReader reader =
            open(from, Numbered.written(4, 2000, form.withDictionaryDeltas(true)), REUSING);
        BatchWriter writer = BatchWriter.open(copy, reader.schema(), form)) {
      for (RecordBatch batch : reader) {
        ids.add(batch.column(0));
        labels.add(batch.column(1));
        dictionaries.add(batch.column(1).dictionary());
        writer.write(batch);
      }
      writer.finish();
    }
    assertThat(List.of(ids.min(), ids.max(), labels.min(), labels.max()))
        .containsExactly(0L, 7999L, "label 0", "label 3");
    assertThat(dictionaries).allMatch(values -> values.getString(0).equals("label 0"));
    assertThat(Cells.of(tableFromIPC(copy))).isEqualTo(Cells.of(Numbered.table(4, 2000)));
  }

  @Test
  void statisticsOfEveryTypeKeepNothingOfABatch() throws IOException {
    Table table = tableFromIPC(TestData.DIRECTORY.resolve("all-types.arrows"));
    List<Statistics> statistics = table.schema().fields().stream().map(Statistics::new).toList();
    try (BatchReader reader = BatchReader.open(tableToIPC(table.rechunk(1)), REUSING)) {
      for (RecordBatch batch : reader) {
        for (int i = 0; i < batch.numCols(); i++) {
          statistics.get(i).add(batch.column(i));
        }
      }
    }
    for (int i = 0; i < table.numCols(); i++) {
      assertThat(statistics.get(i).bounds()).isEqualTo(table.column(i).statistics().bounds());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4_FRAME", "ZSTD"})
  void executorsCustomCodecsAndSelectionsWork(Compression compression) throws IOException {
    List<RecordBatch> batches =
        List.of(
            Numbered.plain(0, ROWS, "a", "b", "c"), Numbered.plain(ROWS, ROWS / 2, "a", "b", "c"));
    byte[] bytes =
        tableToIPC(
            Table.of(batches.get(0).schema(), batches),
            WriteOptions.file().withCompression(compression));
    ReadOptions parallel =
        REUSING.withExecutor(ForkJoinPool.commonPool()).withColumns("c", "a").withRowOffset(7);
    CountingCodec codec = new CountingCodec(compression);
    for (ReadOptions options : List.of(parallel, parallel.withCodec(codec))) {
      try (BatchReader reader = open(From.COPIED_PATH, bytes, options)) {
        assertThat(Numbered.ids(reader)).isEqualTo(Numbered.range(7, ROWS + ROWS / 2));
      }
    }
    assertThat(codec.threads).hasSize(4);
  }

  @Test
  void aPipedBatchThatWaitsForItsDictionaryIsNotOverwritten() throws IOException {
    RawMessage schema = RawMessage.schema(RawField.utf8("s").encoded(0));
    byte[] bytes =
        new RawFile(schema)
            .add(
                schema,
                new RawBatch(1).strings("a").dictionary(0),
                new RawBatch(1).ints(4, 0).message(),
                new RawBatch(1).ints(4, 1).message(),
                new RawBatch(1).ints(4, 2).message(),
                new RawBatch(2).strings("b", "c").delta(0))
            .toBytes();
    try (BatchReader reader = open(From.INPUT_STREAM, bytes, REUSING)) {
      assertThat(reader.stream().map(batch -> batch.column(0).getString(0)).toList())
          .containsExactly("a", "b", "c");
    }
  }
}
