package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.ipc.Readers.concat;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is read in part is written without the dictionary values of the other rows. */
class LeftOutRowsTest {
  private static final List<String> NAMES = List.of("ann", "bob", "cyd", "dan", "eve", "unused");

  /** Five batches of one row, which share a dictionary of all the names. */
  private static byte[] written(WriteOptions options) {
    Table all = tableBuilder().column(field("name", dictionary(utf8())), NAMES).build();
    List<RecordBatch> batches = new ArrayList<>(tableFromIPC(tableToIPC(all.rechunk(1))).batches());
    return tableToIPC(Table.of(all.schema(), batches.subList(0, 5)), options);
  }

  private static List<String> sent(List<RecordBatch> batches) {
    String bytes = new String(tableToIPC(Table.of(batches.get(0).schema(), batches)), ISO_8859_1);
    return NAMES.stream().filter(bytes::contains).toList();
  }

  @ParameterizedTest
  @EnumSource(Readers.class)
  void everyBatchOfARowRangeIsTrimmed(Readers reader) throws IOException {
    for (WriteOptions format : List.of(WriteOptions.stream(), WriteOptions.file())) {
      byte[] bytes = written(format);
      ReadOptions options = ReadOptions.defaults();

      assertThat(sent(reader.read(bytes, options))).isEqualTo(NAMES);
      assertThat(sent(reader.read(bytes, options.withRowLimit(2)))).containsExactly("ann", "bob");
      assertThat(sent(reader.read(bytes, options.withRowOffset(3)))).containsExactly("dan", "eve");
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"TABLE_OF_BYTES", "TABLE_OF_A_CONNECTION", "LOOP_OVER_BYTES", "LOOP_OVER_A_PATH"})
  void aLimitThatLeavesOutNothingKeepsUnusedValues(Readers reader) throws IOException {
    // A connection does not tell whether more would have come after the last wanted row.
    int limit = reader == Readers.TABLE_OF_A_CONNECTION ? 6 : 5;
    for (WriteOptions format : List.of(WriteOptions.stream(), WriteOptions.file())) {
      assertThat(sent(reader.read(written(format), ReadOptions.defaults().withRowLimit(limit))))
          .isEqualTo(NAMES);
    }
  }

  @Test
  void aLimitThatEndsWithTheFirstOfTwoStreamsLeavesOutRows() {
    byte[] stream = written(WriteOptions.stream());
    Table first = tableFromIPC(concat(stream, stream), ReadOptions.defaults().withRowLimit(5));

    assertThat(sent(first.batches())).isEqualTo(NAMES.subList(0, 5));
  }

  @Test
  void partsOfAFileAreTrimmed() throws IOException {
    BatchFile file = BatchFile.open(written(WriteOptions.file()));

    assertThat(sent(List.of(file.batch(1)))).containsExactly("bob");
    assertThat(sent(file.readBatches(0, 2).batches())).containsExactly("ann", "bob");
    assertThat(sent(Readers.loop(file.reader(4, 5)))).containsExactly("eve");
    assertThat(sent(file.readBatches(0, 5).batches())).isEqualTo(NAMES);
    assertThat(sent(Readers.loop(file.reader(0, 5)))).isEqualTo(NAMES);
  }

  @Test
  void theMarkSurvivesACastAndReachesSeparateMessages() {
    byte[] bytes = written(WriteOptions.stream());
    Schema wider = new Schema(List.of(field("name", dictionary(largeUtf8()))));
    ReadOptions options = ReadOptions.defaults().withRowLimit(2);

    assertThat(sent(tableFromIPC(bytes, options.withSchema(wider)).batches()))
        .containsExactly("ann", "bob");
    assertThat(sent(new MessageDecoder(options).decode(bytes))).containsExactly("ann", "bob");
  }
}
