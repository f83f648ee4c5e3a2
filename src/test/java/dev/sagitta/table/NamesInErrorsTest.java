package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NamesInErrorsTest {
  private static final Table NUMBERS =
      tableBuilder().column("n", Arrays.asList(1, null, 3)).build();

  static Stream<Table> tables() {
    Table read = tableFromIPC(tableToIPC(NUMBERS.rename("n", "old")));
    return Stream.of(
        NUMBERS,
        NUMBERS.take(2, 1, 0),
        read.rename("old", "n"),
        read.rename("old", "n").take(2, 1),
        Table.of(List.of(read.column(0).withName("n"))));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void aBatchNamesItsColumnHoweverItWasMade(Table table) {
    for (Batch batch :
        List.of(table.batches().get(0).column(0), table.column(0).batches().get(0))) {
      assertThatThrownBy(() -> batch.getInt(1))
          .hasMessageStartingWith("column \"n\"")
          .hasMessageContaining("row 1: the value is null");
    }
  }

  @Test
  void aNestedValueNamesItsPath() {
    Table built =
        tableBuilder()
            .column("s", List.of(Map.of("a", "x"), Map.of("a", "y")), struct(field("a", utf8())))
            .build();

    for (Table table : List.of(built, built.take(1, 0))) {
      assertThatThrownBy(() -> table.row(0).get(0, Row.class).getInt("a"))
          .hasMessageStartingWith("column \"s.a\", row 0: ");
    }
  }

  @Test
  void typesThatPrintAlikeAreToldApart() {
    List<Batch> lists = columnFromValues(List.of(List.of(1)), list(int32())).batches();
    Field tagged = field("item", int32()).withMetadata(Metadata.of("id", "7"));

    assertThatThrownBy(() -> Column.of(field("x", list(field("element", int32()))), lists))
        .hasMessageEndingWith(
            "found list<int32>: the name of child \"element\": expected \"element\", found \"item\"");
    assertThatThrownBy(() -> Column.of(field("x", list(tagged)), lists))
        .hasMessageEndingWith("the metadata \"id\" of child \"item\": expected \"7\", found none");
  }
}
