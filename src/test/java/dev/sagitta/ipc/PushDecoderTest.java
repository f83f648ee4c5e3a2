package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static dev.sagitta.testing.Wire.concat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.testing.Numbered;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PushDecoderTest {
  private static final byte[] STREAM = Numbered.written(3, 4, WriteOptions.stream());

  @Test
  void givesEachBatchWithItsLastByteAndKeepsNoChunk() {
    List<Long> ends = new ArrayList<>();
    byte[] bytes =
        Numbered.written(3, 4, WriteOptions.stream().withProgress((end, rows) -> ends.add(end)));
    PushDecoder decoder = new PushDecoder();
    assertThat(decoder.schema()).isNull();

    List<RecordBatch> batches = new ArrayList<>();
    byte[] reused = new byte[1];
    for (int i = 0; i < bytes.length; i++) {
      reused[0] = bytes[i];
      assertThat(batches.addAll(decoder.feed(reused)))
          .isEqualTo(ends.subList(0, 3).contains(i + 1L));
      assertThat(decoder.feed(new byte[0])).isEmpty();
    }
    assertThat(decoder.finish()).isEmpty();
    assertThat(decoder.schema()).isEqualTo(Numbered.SCHEMA);
    assertThat(ids(batches)).isEqualTo(range(0, 12));
    assertThatThrownBy(() -> decoder.feed(bytes)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void eachBatchCarriesItsOwnStreamsSchema() {
    ByteBuffer chunk =
        ByteBuffer.wrap(concat(STREAM, tableToIPC(Numbered.plain(0, 1, "x").toTable())));

    assertThat(new PushDecoder().feed(chunk)).map(RecordBatch::numCols).containsExactly(2, 2, 2, 1);
    assertThat(chunk.position()).isZero();
  }

  @Test
  void aFileThatNeedsItsFooterComesOutAtTheEnd() {
    PushDecoder decoder = new PushDecoder();

    assertThat(
            decoder.feed(Numbered.written(3, 4, WriteOptions.file().withDictionaryDeltas(false))))
        .isEmpty();
    assertThat(ids(decoder.finish())).isEqualTo(range(0, 12));
  }

  @Test
  void ignoresWhatFollowsTheRowLimit() {
    PushDecoder decoder = new PushDecoder(ReadOptions.defaults().withRowLimit(5));

    assertThat(ids(decoder.feed(STREAM))).isEqualTo(range(0, 5));
    assertThat(decoder.feed("anything".getBytes(UTF_8))).isEmpty();
    assertThat(decoder.finish()).isEmpty();
  }

  @Test
  void returnsTheBatchesBeforeAFaultAndThenOnlyFails() {
    PushDecoder decoder = new PushDecoder();

    assertThat(decoder.feed(concat(STREAM, "<html>".getBytes(UTF_8)))).hasSize(3);
    assertThatThrownBy(() -> decoder.feed(STREAM)).isInstanceOf(MalformedDataException.class);
    assertThatThrownBy(decoder::finish).isInstanceOf(MalformedDataException.class);
  }

  @Test
  void namesWhatItCannotRead() throws IOException {
    assertRefused(new byte[0], "empty");
    assertRefused(Arrays.copyOf(STREAM, STREAM.length - 20), "truncated");
    assertRefused("{\"error\": 404}".getBytes(UTF_8), "JSON");
    assertRefused(("<html>" + " ".repeat(100)).getBytes(UTF_8), "HTML");
    assertRefused(BatchReaderTest.gzip(STREAM), "wrapped in gzip");
  }

  private static void assertRefused(byte[] bytes, String reason) {
    PushDecoder decoder = new PushDecoder();
    assertThatThrownBy(
            () -> {
              for (byte next : bytes) {
                decoder.feed(new byte[] {next});
              }
              decoder.finish();
            })
        .isInstanceOf(ArrowException.class)
        .hasMessageContaining(reason);
  }
}
