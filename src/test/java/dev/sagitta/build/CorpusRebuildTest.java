package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.testing.RandomData.plain;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import dev.sagitta.type.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What real producers wrote can be read as Java values and built again from them. */
class CorpusRebuildTest {
  private static final int ROWS = 100;

  @Test
  void whateverGetReturnsIsTakenBack() throws IOException {
    List<String> refusals = new ArrayList<>();
    int rebuilt = 0;
    for (Path path : Corpus.valid()) {
      Table table = tableFromIPC(path);
      for (int i = 0; i < table.numCols(); i++) {
        Column column = table.column(i).slice(0, Math.min(table.numRows(), ROWS));
        // The reference files have nulls in the children of unions that are not nullable.
        Field field = column.field().withNullable(true);
        try {
          assertThat(plain(columnFromValues(column, field)))
              .as("%s in %s", column, path)
              .isEqualTo(plain(column));
          rebuilt++;
        } catch (ConversionException e) {
          refusals.add(path.getFileName() + " " + e.getMessage());
        }
      }
    }
    assertThat(rebuilt).isGreaterThan(1000);
    // Some producers write decimals with more digits than their type has. That is an overflow.
    assertThat(
            refusals.stream()
                .filter(message -> !message.matches(".*expected decimal.*out of range")))
        .isEmpty();
  }
}
