package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.testing.Inputs.assertRefused;
import static dev.sagitta.testing.Wire.end;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.junit.jupiter.api.Test;

class ReadOptionsTest {
  private final ReadOptions defaults = ReadOptions.defaults();
  private final RawMessage listSchema =
      RawMessage.schema(RawField.list("l", RawField.int32("item")));
  private final RawMessage batch = new RawBatch(1).lists(0, 2).ints(4, 1, 2).message();

  private void assertLimit(long needed, Function<Integer, ReadOptions> limit, String method) {
    for (byte[] bytes :
        List.of(
            stream(listSchema, batch), new RawFile(listSchema).add(listSchema, batch).toBytes())) {
      for (Inputs input : List.of(Inputs.ARRAY, Inputs.INPUT_STREAM)) {
        assertThat(input.read(bytes, limit.apply((int) needed)).numRows()).isOne();
        assertThatThrownBy(() -> input.read(bytes, limit.apply((int) needed - 1)))
            .isInstanceOf(LimitExceededException.class)
            .hasMessageContaining("ReadOptions." + method);
      }
    }
  }

  @Test
  void aLimitAdmitsExactlyItsValueAndNamesItsMethod() {
    assertLimit(2, defaults::withMaxDepth, "withMaxDepth");
    assertLimit(2, defaults::withMaxFields, "withMaxFields");
    assertLimit(batch.body().length, defaults::withMaxMessageBytes, "withMaxMessageBytes");
  }

  @Test
  void declaredSizesAreRefusedBeforeTheirBytesAreAwaited() {
    assertRefused(
        stream(listSchema, batch.bodyLength(Long.MAX_VALUE)),
        LimitExceededException.class,
        "withMaxMessageBytes");
    assertRefused(
        numbers(4, -1, Integer.MAX_VALUE), LimitExceededException.class, "withMaxMetadataBytes");
  }

  @Test
  void valuesAreCheckedOnlyAsFarAsAsked() {
    byte[] badOffset = stream(listSchema, new RawBatch(1).lists(0, 3).ints(4, 1, 2).message());
    assertThat(tableFromIPC(badOffset).numRows()).isOne();
    assertThatThrownBy(() -> tableFromIPC(badOffset, defaults.withValidation(Validation.FULL)))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContainingAll("column \"l\", batch 0", "offset 3");

    RawField entries = RawField.struct("entries", RawField.utf8("key"), RawField.int32("value"));
    byte[] nullableKeys =
        stream(RawMessage.schema(RawField.of("m", new ArrowType.Map(false), entries)));
    assertThat(tableFromIPC(nullableKeys, defaults.withValidation(Validation.FULL)).numCols())
        .isOne();
    assertThatThrownBy(() -> tableFromIPC(nullableKeys, defaults.withValidation(Validation.STRICT)))
        .hasMessageContainingAll("column \"m\"", "nullable");
  }

  @Test
  void aTableIsAViewOverTheCallersBytes() {
    byte[] bytes = stream(listSchema, batch);
    ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
    List<Table> tables =
        List.of(tableFromIPC(bytes), tableFromIPC(direct), tableFromIPC(direct.asReadOnlyBuffer()));
    int lastItem = bytes.length - end().length - Integer.BYTES;
    bytes[lastItem] = 9;
    direct.put(lastItem, (byte) 9);
    assertThat(tables).extracting(table -> table.column(0).get(0)).containsOnly(List.of(1, 9));
  }
}
