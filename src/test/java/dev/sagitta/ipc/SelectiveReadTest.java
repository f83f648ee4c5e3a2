package dev.sagitta.ipc;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Numbered;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is not asked for is not read: not a byte of another column, or of a later batch. */
class SelectiveReadTest {
  private static final int BATCHES = 6;
  private static final int ROWS = 1000;
  private static final int COLUMN_BYTES = ROWS * Long.BYTES;
  private static final String[] NAMES = {"a", "b", "c", "d"};

  private final List<Integer> batchEnds = new ArrayList<>();

  private CountingChannel channel(Format format) {
    List<RecordBatch> batches =
        IntStream.range(0, BATCHES)
            .mapToObj(i -> Numbered.plain((long) i * ROWS, ROWS, NAMES))
            .toList();
    WriteOptions options = format == Format.FILE ? WriteOptions.file() : WriteOptions.stream();
    return new CountingChannel(
        tableToIPC(
            Table.of(batches.get(0).schema(), batches),
            options.withProgress((bytes, rows) -> batchEnds.add((int) bytes))));
  }

  /** Returns the columns of which any byte was read, such as "b2" for column b of batch 2. */
  private List<String> touched(CountingChannel channel) {
    List<String> touched = new ArrayList<>();
    for (int batch = 0; batch < BATCHES; batch++) {
      for (int column = 0; column < NAMES.length; column++) {
        int start = batchEnds.get(batch) - (NAMES.length - column) * COLUMN_BYTES;
        if (!channel.touched.get(start, start + COLUMN_BYTES).isEmpty()) {
          touched.add(NAMES[column] + batch);
        }
      }
    }
    return touched;
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aColumnSelectionReadsNoOtherColumn(Format format) throws IOException {
    CountingChannel channel = channel(format);
    Table table = BatchReader.open(channel, ReadOptions.defaults().withColumns("c")).readTable();

    assertThat(Numbered.ids(table.batches())).isEqualTo(Numbered.range(0, BATCHES * ROWS));
    assertThat(touched(channel)).containsExactly("c0", "c1", "c2", "c3", "c4", "c5");
    assertThat(channel.bytesRead)
        .as("nothing but the magic twice")
        .isLessThanOrEqualTo(channel.touched.cardinality() + 8);
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aChoiceOfPositionsReadsNoOtherColumn(Format format) throws IOException {
    CountingChannel channel = channel(format);
    ReadOptions lastAndFirst =
        ReadOptions.defaults()
            .withColumnsChosenBy(schema -> new int[] {schema.size() - 1, 0})
            .withRowLimit(ROWS);

    Table table = BatchReader.open(channel, lastAndFirst).readTable();

    assertThat(table.schema().names()).containsExactly("d", "a");
    assertThat(touched(channel)).containsExactly("a0", "d0");
  }

  @Test
  void eachStreamGetsItsOwnChoiceWhichCanReachARepeatedName() throws IOException {
    byte[] first = tableToIPC(tableBuilder().column("a", new int[] {1}).build());
    Column two = columnFromArray(new int[] {2}).withName("a");
    Column three = columnFromArray(new int[] {3}).withName("a");
    byte[] second = tableToIPC(Table.of(List.of(two, three)));
    ReadOptions last =
        ReadOptions.defaults().withColumnsChosenBy(schema -> new int[] {schema.size() - 1});

    BatchReader reader =
        BatchReader.open(List.of(ByteBuffer.wrap(first), ByteBuffer.wrap(second)), last);

    assertThat(reader.readTable().column(0).toIntArray()).containsExactly(1, 3);
  }

  @Test
  void theLaterOfNamesAndAChoiceCounts() throws IOException {
    ReadOptions named = ReadOptions.defaults().withColumns("c");
    ReadOptions chosen = named.withColumnsChosenBy(schema -> new int[] {1});

    assertThat(BatchFile.open(channel(Format.FILE), chosen).schema().names()).containsExactly("b");
    assertThat(BatchFile.open(channel(Format.FILE), chosen.withColumns("d")).schema().names())
        .containsExactly("d");
  }

  @Test
  void aChosenPositionMustExist() {
    ReadOptions beyond = ReadOptions.defaults().withColumnsChosenBy(schema -> new int[] {4});

    assertThatThrownBy(() -> BatchFile.open(channel(Format.FILE), beyond))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void theFooterAloneTellsWhereEachBatchStarts() throws IOException {
    CountingChannel channel = channel(Format.FILE);
    BatchFile file = BatchFile.open(channel);

    for (int batch = 1; batch < BATCHES; batch++) {
      assertThat(file.byteOffset(batch)).isEqualTo((long) batchEnds.get(batch - 1));
    }
    assertThat(channel.touched.get((int) file.byteOffset(0), batchEnds.get(5)).cardinality())
        .isZero();
    assertThatThrownBy(() -> file.byteOffset(BATCHES))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aRowWindowReadsNoOtherBatch(Format format) throws IOException {
    CountingChannel channel = channel(format);
    ReadOptions options =
        ReadOptions.defaults().withColumns("d", "a").withRowOffset(ROWS).withRowLimit(ROWS + 1);

    assertThat(BatchReader.open(channel, options).readTable().numRows()).isEqualTo(ROWS + 1);
    assertThat(touched(channel)).containsExactly("a1", "d1", "a2", "d2");
    assertThat(channel.touched.get(batchEnds.get(2), batchEnds.get(5)).cardinality()).isZero();
  }

  @Test
  void randomAccessReadsTheFooterAndThenOnlyWhatEachCallNeeds() throws IOException {
    CountingChannel channel = channel(Format.FILE);
    BatchFile file = BatchFile.open(channel, ReadOptions.defaults().withColumns("b", "c"));
    assertThat(channel.touched.get(8, batchEnds.get(5)).cardinality()).isZero();
    assertThat(channel.requests).isEqualTo(3);

    assertThat(file.batch(4).column("b").getLong(0)).isEqualTo(4 * ROWS);
    assertThat(channel.requests).as("one for the metadata, one for both neighbours").isEqualTo(5);
    assertThat(file.numRows()).isEqualTo(BATCHES * ROWS);
    assertThat(touched(channel)).containsExactly("b4", "c4");
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void theDictionaryOfAnotherColumnIsNotRead(Format format) throws IOException {
    WriteOptions options = format == Format.FILE ? WriteOptions.file() : WriteOptions.stream();
    CountingChannel channel =
        new CountingChannel(
            Numbered.written(List.of(Numbered.row(7, "x".repeat(100_000))), options));

    assertThat(Numbered.ids(BatchReader.open(channel, ReadOptions.defaults().withColumns("id"))))
        .containsExactly(7L);
    assertThat(channel.bytesRead).isLessThan(1000);
  }
}
