package dev.sagitta.build;

import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.schemaOf;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToRecords;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.type.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class FixedSchemaTest {
  enum State {
    OPEN,
    PAID
  }

  record Line(BigDecimal price, int[] sizes) {}

  record Order(
      UUID id,
      Instant at,
      ZonedDateTime due,
      LocalTime slot,
      Duration took,
      BigInteger count,
      State state,
      Optional<String> note,
      List<Line> lines,
      Map<String, Long> totals) {}

  record Loose(Object anything, Map<String, Object> extra) {}

  record Tree(List<Tree> children) {}

  record Patch(long id, Optional<String> note, OptionalInt rank) {}

  @Test
  void aClassHasOneSchemaThatNoValueDecides() {
    assertThat(schemaOf(Order.class))
        .hasToString(
            "schema<id: arrow.uuid<fixed_size_binary[16]>, at: timestamp[ns, UTC], due: timestamp[ns, UTC],"
                + " slot: time64[ns], took: duration[ns], count: decimal128(38, 0), state: dictionary<utf8, int32>,"
                + " note: utf8, lines: list<struct<price: decimal128(38, 18), sizes: list<int32>>>, totals: map<utf8, int64>>");
  }

  @Test
  void pagesThatWouldInferDifferentlyGoIntoOneFile() throws IOException {
    Instant now = Instant.now().with(ChronoField.NANO_OF_SECOND, 123_456_789);
    Order blank = new Order(null, null, null, null, null, null, null, Optional.empty(), null, null);
    Order full =
        new Order(
            new UUID(1, 2),
            now,
            now.atZone(ZoneId.of("Asia/Tokyo")),
            LocalTime.NOON,
            Duration.ofNanos(1),
            BigInteger.TEN,
            State.PAID,
            Optional.of("x"),
            List.of(
                new Line(new BigDecimal("1.5"), new int[] {1}),
                new Line(new BigDecimal("0.125"), null)),
            Map.of("a", 1L));
    Schema schema = schemaOf(Order.class);
    RecordBatchBuilder pages = recordBatchBuilder(schema);
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    try (BatchWriter writer = BatchWriter.open(out, schema, WriteOptions.file())) {
      for (List<Order> page : List.of(List.of(blank), List.<Order>of(), List.of(full))) {
        writer.write(pages.appendRows(page).flush());
      }
      writer.finish();
    }

    List<Order> read = tableToRecords(tableFromIPC(out.toByteArray()), Order.class);
    assertThat(read.get(0)).isEqualTo(blank);
    assertThat(read.get(1).at()).isEqualTo(now);
    assertThat(read.get(1).lines().get(1).price()).isEqualByComparingTo("0.125");
  }

  @Test
  void aComponentWhoseClassTellsNoTypeNeedsOneGiven() {
    BuildOptions one = BuildOptions.defaults().withType("anything", utf8());

    assertThatThrownBy(() -> schemaOf(Loose.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("column \"anything\"", "withType");
    assertThatThrownBy(() -> schemaOf(Loose.class, one)).hasMessageContaining("column \"extra\"");
    assertThatThrownBy(() -> schemaOf(Tree.class)).hasMessageContaining("column \"children.item\"");
    assertThat(schemaOf(Loose.class, one.withType("extra", map(utf8(), utf8()))).names())
        .containsExactly("anything", "extra");
  }

  @Test
  void anOptionalComponentMayLackItsColumn() {
    Table ids = tableBuilder().column("id", new long[] {7}).build();
    Patch bare = new Patch(7, Optional.empty(), OptionalInt.empty());

    assertThat(tableToRecords(ids, Patch.class)).containsExactly(bare);
    assertThat(recordBatchBuilder(ids.schema()).appendRow(bare).build()).isEqualTo(ids);
    assertThatThrownBy(
            () ->
                recordBatchBuilder(ids.schema())
                    .appendRow(new Patch(7, Optional.of("x"), OptionalInt.empty())))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("the component note has a value, but there is no column for it");
  }
}
