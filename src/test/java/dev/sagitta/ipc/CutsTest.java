package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.Trickle;
import dev.sagitta.type.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** However the bytes of a stream or file are cut, they give the table that they give as a whole. */
@Corpus.Required
class CutsTest {
  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#valid")
  void anyCutsGiveTheSameTable(Path path) throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    byte[] whole = content(tableFromIPC(bytes));
    Random random = new Random(bytes.length);
    IntSupplier anywhere = () -> 1 + random.nextInt(1 << random.nextInt(12));

    for (IntSupplier sizes : List.of(() -> 1, anywhere)) {
      assertThat(content(pushed(bytes, sizes))).isEqualTo(whole);
      assertThat(content(pulled(bytes, sizes))).isEqualTo(whole);
    }
    List<ByteBuffer> buffers = new ArrayList<>();
    cut(bytes, anywhere, buffers::add);
    assertThat(content(tableFromIPC(buffers))).isEqualTo(whole);
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#ofSeveralSchemas")
  void streamsOfSeveralSchemasSurviveCuts(Path path) throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    List<Table> whole = BatchReader.open(bytes).readTables();
    List<Table> cut = BatchReader.open(new Trickle(bytes, () -> 1)).readTables();

    assertThat(whole).hasSizeGreaterThan(1);
    assertThat(cut)
        .map(CutsTest::content)
        .containsExactly(whole.stream().map(CutsTest::content).toArray(byte[][]::new));
  }

  /** Equal bytes mean equal schemas, batches and values, and are quick to compare. */
  private static byte[] content(Table table) {
    return tableToIPC(table.withFooterMetadata(Metadata.empty()));
  }

  private static Table pushed(byte[] bytes, IntSupplier sizes) {
    PushDecoder decoder = new PushDecoder();
    List<RecordBatch> batches = new ArrayList<>();
    cut(bytes, sizes, chunk -> batches.addAll(decoder.feed(chunk)));
    batches.addAll(decoder.finish());
    return Table.of(decoder.schema(), batches);
  }

  private static Table pulled(byte[] bytes, IntSupplier sizes) throws IOException {
    BatchReader reader = BatchReader.open(new Trickle(bytes, sizes));
    List<RecordBatch> batches = new ArrayList<>();
    do {
      reader.forEach(batches::add);
    } while (reader.nextStream());
    return Table.of(reader.schema(), batches);
  }

  private static void cut(byte[] bytes, IntSupplier sizes, Consumer<ByteBuffer> chunks) {
    for (int at = 0; at < bytes.length; ) {
      int size = Math.min(sizes.getAsInt(), bytes.length - at);
      chunks.accept(ByteBuffer.wrap(bytes, at, size));
      at += size;
    }
  }
}
