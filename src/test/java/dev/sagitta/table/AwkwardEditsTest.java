package dev.sagitta.table;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.type.TimeUnit.MILLISECOND;
import static dev.sagitta.type.TimeUnit.SECOND;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.ColumnBuilder;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Casts, joins and renames whose result could be wrong with nothing to show it. */
class AwkwardEditsTest {
  private static Table read(String name) throws IOException {
    return tableFromIPC(Path.of("src/test/resources/cases", name));
  }

  @Test
  void aCastDictionaryRepeatsNoValue() throws IOException {
    Column numbers = read("edits/dictionary-cast.arrow").column("c").cast(dictionary(int64()));

    assertThat(numbers).containsExactly(1L, 1L, 2L);
    assertThat(numbers.batches().get(0).dictionary().length()).isEqualTo(2);
  }

  @Test
  void aCastDictionaryThatGrowsRepeatsNoValue() {
    ColumnBuilder text = columnBuilder(dictionary(utf8()));
    List<Batch> batches =
        List.of(
            text.append("1").append("2").flush(),
            text.append("02").appendNull().flush(),
            text.append("3").append("+1").append("03").flush());
    Column numbers = Column.of(field("", dictionary(utf8())), batches).cast(dictionary(int32()));

    assertThat(numbers).containsExactly(1, 2, 2, null, 3, 1, 3);
    assertThat(numbers.batches().get(2).dictionary().length()).isEqualTo(3);
  }

  @Test
  void theStartOfADayWithNoMidnightIsItsDate() throws IOException {
    Column dates = read("edits/date-gap.arrow").column("d");
    Column starts = dates.cast(timestamp(SECOND, "America/Sao_Paulo"));
    Column later =
        columnFromValues(
            List.of(Instant.parse("2018-11-04T03:00:00.001Z")),
            timestamp(MILLISECOND, "America/Sao_Paulo"));

    assertThat(starts).containsExactly(Instant.parse("2018-11-04T03:00:00Z"));
    assertThat(starts.cast(date32())).isEqualTo(dates);
    assertThatThrownBy(() -> later.cast(date32())).isInstanceOf(ConversionException.class);
  }

  @Test
  void aDayThatAZoneSkippedHasNoTimestamp() {
    Column skipped = columnFromValues(List.of(LocalDate.of(2011, 12, 30)));

    assertThatThrownBy(() -> skipped.cast(timestamp(SECOND, "Pacific/Apia")))
        .hasMessageContaining("skipped");
  }

  private static Column unified(Object first, Object second) {
    return Table.concatUnified(
            List.of(
                tableBuilder().column("x", List.of(first)).build(),
                tableBuilder().column("x", List.of(second)).build()))
        .column(0);
  }

  @Test
  void decimalsJoinFloatsAndTextJoinsBytes() {
    assertThat(unified(new BigDecimal("19.99"), 2.25)).containsExactly(19.99, 2.25);
    assertThat(unified("a", new byte[] {-1}).type()).isEqualTo(binary());
    assertThatThrownBy(() -> unified(new BigDecimal("0.12345678901234567890123"), 1.0))
        .isInstanceOf(ConversionException.class);
  }

  @Test
  void noEditRepeatsAName() {
    Table table =
        tableBuilder().column("s", List.of(Map.of("a", 1))).column("s.a", List.of(2)).build();

    assertThatThrownBy(() -> table.rename("s", "s.a"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("two columns named \"s.a\"");
    assertThatThrownBy(() -> table.select(new int[] {0, 1}, List.of("x", "x")))
        .isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> table.flatten("s")).isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> tableBuilder().column("x", List.of(1)).column("x", List.of(2)))
        .isInstanceOf(SchemaException.class);
  }

  @Test
  void namesThatAlreadyRepeatCanBeEdited() {
    Column a = columnFromValues(List.of(1)).withName("a");
    Table table = Table.of(List.of(a, a, a.withName("b")));

    assertThat(table.rename("b", "c").schema().names()).containsExactly("a", "a", "c");
    assertThat(table.rename("a", "c").schema().names()).containsExactly("c", "a", "b");
  }

  @Test
  void rowsWithNoColumnsCanBeCast() {
    Table rows = tableBuilder().column("x", new int[3]).build().drop("x");

    assertThat(rows.cast(schema(field("y", utf8()))).column("y")).containsExactly(null, null, null);
    assertThat(rows.cast(new Schema(List.of())).numRows()).isEqualTo(3);
  }

  @Test
  void aCastOfEndlesslySharedItemsIsRefused() throws IOException {
    Table table = read("shared-items.arrows");

    assertThatThrownBy(table::withPlainLayouts).isInstanceOf(LimitExceededException.class);
  }
}
