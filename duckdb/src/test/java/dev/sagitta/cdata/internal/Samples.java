package dev.sagitta.cdata.internal;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the tests of the C data interface share. */
public final class Samples {
  private Samples() {}

  /** Has nulls, text, a list and a dictionary. */
  public static Table small() {
    return tableBuilder()
        .column("n", Arrays.asList(1L, null, 3L), int64())
        .column("s", List.of("a", "bb", "ccc"), utf8())
        .column("l", List.of(List.of(1), List.of(), List.of(2, 3)), list(int32()))
        .column("d", List.of("x", "y", "x"), dictionary(utf8()))
        .build();
  }

  public static List<Row> rows(Iterable<Row> table) {
    List<Row> rows = new ArrayList<>();
    table.forEach(rows::add);
    return rows;
  }

  public static void assertSame(Table actual, Table expected) {
    assertThat(actual.schema()).isEqualTo(expected.schema());
    assertThat(actual.numRows()).isEqualTo(expected.numRows());
    assertThat(rows(actual).equals(rows(expected))).as("the rows are equal").isTrue();
    actual.validate();
  }
}
