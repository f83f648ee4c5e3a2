package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.RawField.int32;
import static dev.sagitta.testing.RawField.list;
import static dev.sagitta.testing.RawField.struct;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.testing.Wire;
import dev.sagitta.text.TextFormat;
import java.util.concurrent.FutureTask;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** Each limit lets through exactly what it says, and its refusal names the way to raise it. */
class LimitsTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();
  private static final RawMessage NESTED =
      RawMessage.schema(struct("s", list("l", int32("i"))), int32("j"));
  private static final Table ZEROS = tableBuilder().column("z", new long[1000]).build();

  private static void assertBound(
      byte[] input, long needed, LongFunction<ReadOptions> limited, String method) {
    assertThat(tableFromIPC(input, limited.apply(needed))).isEqualTo(tableFromIPC(input));
    assertThatThrownBy(() -> tableFromIPC(input, limited.apply(needed - 1)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("limit of " + (needed - 1), "ReadOptions." + method);
  }

  @Test
  void depth() {
    assertBound(
        Wire.stream(NESTED), 3, limit -> DEFAULTS.withMaxDepth((int) limit), "withMaxDepth");
  }

  @Test
  void fieldsCountAtEveryDepth() {
    assertBound(
        Wire.stream(NESTED), 4, limit -> DEFAULTS.withMaxFields((int) limit), "withMaxFields");
  }

  @Test
  void metadataOfAMessage() {
    RawMessage schema = RawMessage.schema(int32("i"));
    assertBound(
        Wire.stream(schema),
        schema.header().length,
        DEFAULTS::withMaxMetadataBytes,
        "withMaxMetadataBytes");
  }

  @Test
  void bodyOfAMessage() {
    assertBound(tableToIPC(ZEROS), 8000, DEFAULTS::withMaxMessageBytes, "withMaxMessageBytes");
    assertBound(
        tableToIPC(ZEROS, WriteOptions.file()),
        8000,
        DEFAULTS::withMaxMessageBytes,
        "withMaxMessageBytes");
  }

  @Test
  void decompressedBytesAddUpOverATable() {
    byte[] input =
        tableToIPC(ZEROS.rechunk(500), WriteOptions.stream().withCompression(Compression.ZSTD));
    assertBound(input, 8000, DEFAULTS::withMaxDecompressedBytes, "withMaxDecompressedBytes");
  }

  @Test
  void rowsCountInNestedArraysToo() {
    RawBatch batch = new RawBatch(1).lists(0, 3).ints(4, 1, 2, 3);
    byte[] input = Wire.stream(RawMessage.schema(list("l", int32("i"))), batch.message());
    assertBound(input, 3, limit -> DEFAULTS.withMaxArrayLength((int) limit), "withMaxArrayLength");
  }

  @Test
  void theDeepestTypeThatCanBeAllowedFitsASmallStack() throws Exception {
    RawField field = int32("i");
    RawBatch batch = new RawBatch(1);
    for (int depth = 1; depth < 128; depth++) {
      field = list("l", field);
      batch.lists(0, 1);
    }
    byte[] input = Wire.stream(RawMessage.schema(field), batch.ints(4, 7).message());
    FutureTask<String> work =
        new FutureTask<>(
            () -> {
              ReadOptions deep = DEFAULTS.withMaxDepth(128).withValidation(Validation.STRICT);
              Table table = tableFromIPC(input, deep);
              Table again = tableFromIPC(tableToIPC(table.take(0, 0)), deep);
              return again.head(1).equals(table)
                  ? again.row(1) + TextFormat.json().format(table)
                  : "";
            });
    new Thread(null, work, "small stack", 512 << 10).start();

    assertThat(work.get()).contains("[".repeat(127) + "7]");
  }

  @Test
  void validationOnReadingNamesColumnPathBatchAndRow() {
    RawMessage good = new RawBatch(1).lists(0, 1).strings("ok").message();
    RawMessage bad =
        new RawBatch(1)
            .lists(0, 2)
            .array(2, 0, Wire.none(), Wire.numbers(4, 0, 1, 9), Wire.text("ok"))
            .message();
    byte[] input = Wire.stream(RawMessage.schema(list("tags", RawField.utf8("item"))), good, bad);
    String message =
        "column \"tags.item\", batch 1: offset 9 at row 1 is past the end of the data (2 bytes)";

    assertThatThrownBy(tableFromIPC(input)::validate).hasMessage(message);
    assertThatThrownBy(() -> tableFromIPC(input, DEFAULTS.withValidation(Validation.FULL)))
        .hasMessage(message);
  }
}
