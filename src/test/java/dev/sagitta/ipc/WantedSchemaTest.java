package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.Arrow.unifySchemas;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.List;
import org.junit.jupiter.api.Test;

class WantedSchemaTest {
  private static final Table NARROW = tableBuilder().column("id", new byte[] {1, 2}).build();
  private static final Table WIDE =
      tableBuilder()
          .column("city", List.of("Oslo"), dictionary(utf8()))
          .column("id", new long[] {300})
          .build();
  private static final Schema BOTH = unifySchemas(List.of(NARROW.schema(), WIDE.schema()));
  private static final ReadOptions AS_BOTH = ReadOptions.defaults().withSchema(BOTH);

  private static byte[] streams() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.writeBytes(tableToIPC(NARROW));
    all.writeBytes(tableToIPC(WIDE));
    return all.toByteArray();
  }

  @Test
  void unlikeStreamsReadAsOneTableThroughEveryReader() {
    Table expected = Table.concatUnified(List.of(NARROW, WIDE));

    assertThat(tableFromIPC(streams(), AS_BOTH)).isEqualTo(expected);
    assertThat(Table.of(BOTH, new PushDecoder(AS_BOTH).feed(streams()))).isEqualTo(expected);
    assertThat(Table.of(BOTH, new MessageDecoder(AS_BOTH).decode(streams()))).isEqualTo(expected);
  }

  @Test
  void aFileGivesAnyBatchInTheSchema() throws IOException {
    try (BatchFile file =
        BatchFile.open(tableToIPC(NARROW.rechunk(1), WriteOptions.file()), AS_BOTH)) {
      assertThat(file.schema()).isEqualTo(BOTH);
      assertThat(file.batch(1).toTable()).isEqualTo(NARROW.tail(1).cast(BOTH));
      assertThat(file.readBatches(0, 2)).isEqualTo(NARROW.cast(BOTH));
    }
  }

  @Test
  void shardsStreamIntoOneWriterWithReusedMemory() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (BatchWriter writer = BatchWriter.open(out, BOTH, WriteOptions.file());
        BatchReader reader =
            BatchReader.open(new ByteArrayInputStream(streams()), AS_BOTH.withMemoryReuse(true))) {
      do {
        for (RecordBatch batch : reader) {
          writer.write(batch);
        }
      } while (reader.nextStream());
      writer.finish();
    }

    assertThat(Cells.of(tableFromIPC(out.toByteArray())))
        .containsExactly(values(1L, 2L, 300L), values(null, null, "Oslo"));
  }

  @Test
  void aColumnIsLeftOutOnlyOnRequest() {
    ReadOptions cities = ReadOptions.defaults().withSchema(schema(field("city", utf8())));

    assertThatThrownBy(() -> tableFromIPC(streams(), cities))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("column \"id\"", "would be lost");
    assertThat(tableFromIPC(streams(), cities.withColumns("city")).column(0))
        .containsExactly(null, null, "Oslo");
    assertThatThrownBy(() -> tableFromIPC(streams(), cities.withColumns("town")))
        .hasMessageContaining("no column named \"town\"");
  }

  @Test
  void onlyTheRowsThatAreAskedForMustFit() {
    byte[] ipc =
        tableToIPC(
            tableBuilder().column("x", new double[] {0.5, 1, 2, 3, 4, 5.5}).build().rechunk(3));
    Schema integers = schema(field("x", int32()));
    ReadOptions exact = ReadOptions.defaults().withSchema(integers);

    assertThat(tableFromIPC(ipc, exact.withRowOffset(1).withRowLimit(4)).column(0))
        .containsExactly(1, 2, 3, 4);
    assertThatThrownBy(() -> tableFromIPC(ipc, exact.withRowOffset(4)))
        .hasMessageStartingWith("column \"x\", batch 1, row 2: cannot cast 5.5");
    assertThat(tableFromIPC(ipc, exact.withSchema(integers, RoundingMode.UP)).column(0))
        .containsExactly(1, 1, 2, 3, 4, 6);
  }

  @Test
  void theCallersExtensionIsBoundToTheWantedField() {
    Field field = field("id", int64()).withExtension("cents", "");
    ReadOptions options =
        ReadOptions.defaults()
            .withSchema(schema(field))
            .withExtension(any -> stored -> (Long) stored / 100.0);

    assertThat(tableFromIPC(tableToIPC(NARROW), options).column(0)).containsExactly(0.01, 0.02);
  }
}
