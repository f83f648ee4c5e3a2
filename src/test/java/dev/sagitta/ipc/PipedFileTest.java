package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Inputs.assertFails;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.testing.Trickle;
import dev.sagitta.testing.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PipedFileTest {
  private static final ReadOptions LITTLE_ROOM = ReadOptions.defaults().withMaxBufferedBytes(4000);
  private static final byte[] IN_ORDER =
      Numbered.written(10, 1000, WriteOptions.file().withDictionaryDeltas(true));
  private static final byte[] DICTIONARY_LAST =
      Numbered.written(10, 1000, WriteOptions.file().withDictionaryDeltas(false));

  @Test
  void aFileInStreamOrderGivesEachBatchAsItArrives() throws IOException {
    Trickle in = new Trickle(IN_ORDER);
    BatchReader reader = BatchReader.open(in, LITTLE_ROOM);

    assertThat(reader.read().column("label").getString(0)).isEqualTo("label 0");
    assertThat(in.position()).isLessThan(IN_ORDER.length / 9);
    assertThat(ids(reader)).isEqualTo(range(1000, 10_000));
    assertThat(tableFromIPC(new Trickle(IN_ORDER), LITTLE_ROOM).numRows()).isEqualTo(10_000);
  }

  @Test
  void aRowLimitStopsLongBeforeTheFooter() throws IOException {
    Trickle in = new Trickle(IN_ORDER);

    assertThat(ids(tableFromIPC(in, LITTLE_ROOM.withRowLimit(3)).batches())).isEqualTo(range(0, 3));
    assertThat(in.position()).isLessThan(IN_ORDER.length / 9);
  }

  @Test
  void aFileWithItsDictionaryLastIsBufferedWithinTheLimit() throws IOException {
    BatchReader reader = BatchReader.open(new Trickle(DICTIONARY_LAST));
    assertThat(reader.stream().map(batch -> batch.column("label").getString(0)))
        .hasSize(10)
        .endsWith("label 9");

    assertThatThrownBy(BatchReader.open(new Trickle(DICTIONARY_LAST), LITTLE_ROOM)::read)
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("4000", "withMaxBufferedBytes");
  }

  @Test
  void aFileWithNoLeadingSchemaIsReadThroughItsFooter() throws IOException {
    byte[] bytes = IN_ORDER.clone();
    Arrays.fill(bytes, 8, 24, (byte) 0x55);

    assertThat(ids(BatchReader.open(new Trickle(bytes)))).isEqualTo(range(0, 10_000));
  }

  @Test
  void aFooterThatReordersTheBatchesIsAnErrorUnlessTheWholeTableIsRead() throws IOException {
    RecordBatch first = Numbered.plain(0, 1, "x");
    byte[] bytes =
        tableToIPC(
            Table.of(first.schema(), List.of(first, Numbered.plain(1, 1, "x"))),
            WriteOptions.file());
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long firstAt = 8 + new MessageEncoder(first.schema()).schemaMessage().sizeInBytes();
    int block =
        IntStream.range(0, bytes.length - 8)
            .filter(at -> file.getLong(at) == firstAt)
            .max()
            .orElseThrow();
    file.putLong(block, file.getLong(block + 24)).putLong(block + 24, firstAt);

    assertThat(ids(tableFromIPC(new Trickle(bytes)).batches())).containsExactly(1L, 0L);
    assertThatThrownBy(() -> ids(BatchReader.open(new Trickle(bytes))))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("footer disagrees");
  }

  @Test
  void aFooterThatPutsABodyElsewhereIsAnError() {
    RawMessage schema = RawMessage.schema(RawField.int32("i"));
    RawMessage batch = new RawBatch(2).ints(4, 1, 2).message();
    byte[] bytes =
        new RawFile(schema)
            .add(schema)
            .add(batch.framed())
            .add(Wire.end())
            .listBatch(8 + schema.framed().length, batch.framed().length, 8)
            .toBytes();

    assertThatThrownBy(() -> BatchReader.open(new Trickle(bytes)).stream().toList())
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("footer disagrees");
  }

  @Test
  void aFileThatIsCutAnywhereIsTruncated() {
    byte[] bytes = Numbered.written(2, 2, WriteOptions.file());
    for (int size = 1; size < bytes.length; size++) {
      byte[] cut = Arrays.copyOf(bytes, size);
      assertThatThrownBy(() -> ids(BatchReader.open(new Trickle(cut))), "%d bytes", size)
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void schemaMetadataThatOnlyTheFooterHasIsNoFault() throws IOException {
    RawField column = RawField.int32("i");
    byte[] bytes =
        new RawFile(RawMessage.schema(0, List.of("by", "Polars"), column))
            .add(RawMessage.schema(column), new RawBatch(2).ints(4, 1, 2).message())
            .add(Wire.end())
            .toBytes();

    assertThat(BatchReader.open(new Trickle(bytes)).stream())
        .map(RecordBatch::numRows)
        .containsExactly(2);
    assertThat(tableFromIPC(new Trickle(bytes), LITTLE_ROOM.withRowLimit(9)).numRows())
        .isEqualTo(2);
    for (long offset : new long[] {0, 1, Long.MAX_VALUE}) {
      Table rest = tableFromIPC(new Trickle(bytes), ReadOptions.defaults().withRowOffset(offset));
      assertThat(rest.schema().metadata().get("by")).isEqualTo("Polars");
    }
  }

  @Test
  void paddingAfterTheMagicCountsTowardsTheLimit() {
    Trickle zeros = new Trickle(Arrays.copyOf(Arrays.copyOf(IN_ORDER, 8), 8 << 20));

    assertFails(() -> BatchReader.open(zeros, LITTLE_ROOM), ErrorReason.MAX_BUFFERED_BYTES);
    assertThat(zeros.position()).isLessThan(100_000);
  }

  @Test
  void aTableFromARowOffsetHoldsNoMoreThanTheLimit() throws IOException {
    ReadOptions last = LITTLE_ROOM.withRowOffset(9_998);

    assertThat(ids(tableFromIPC(new Trickle(IN_ORDER), last).batches()))
        .isEqualTo(range(9_998, 10_000));
    assertThatThrownBy(
            () -> tableFromIPC(new Trickle(DICTIONARY_LAST), LITTLE_ROOM.withRowOffset(1)))
        .hasMessageContaining("withMaxBufferedBytes");
  }
}
