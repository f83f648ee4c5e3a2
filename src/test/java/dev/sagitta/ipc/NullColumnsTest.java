package dev.sagitta.ipc;

import static dev.sagitta.Arrow.derive;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.Field;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A column whose values are all null is inferred as the null type, and still fits its writer. */
class NullColumnsTest {
  @ParameterizedTest
  @EnumSource
  void aDerivedBatchOfNullsIsWritten(Format format) throws IOException {
    Table numbers = tableBuilder().column("n", new int[] {1, 2, 3}).build().rechunk(1);
    List<Table> pages = new ArrayList<>();
    for (RecordBatch batch : numbers.batches()) {
      Table page =
          derive(
              batch.toTable(),
              "day",
              row -> row.getInt(0) == 2 ? null : DayOfWeek.of(row.getInt(0)));
      pages.add(derive(page, "list", row -> row.getInt(0) == 2 ? List.of() : List.of("x")));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    WriteOptions options = format == Format.FILE ? WriteOptions.file() : WriteOptions.stream();
    try (BatchWriter writer = BatchWriter.open(out, pages.get(0).schema(), options)) {
      for (Table page : pages) {
        writer.write(page);
      }
      writer.finish();
    }

    Table written = tableFromIPC(out.toByteArray());
    written.validate(Validation.STRICT);
    assertThat(written.column("day").toStringArray()).containsExactly("MONDAY", null, "WEDNESDAY");
    assertThat(written.column("list").toList(Object.class))
        .containsExactly(List.of("x"), List.of(), List.of("x"));
  }

  @Test
  void aFieldThatIsNotNullableOrHasAnotherNameRefusesIt() throws IOException {
    Table nulls = tableBuilder().column("x", Collections.singletonList(null)).build();
    for (Field field : List.of(field("x", int8()).withNullable(false), field("y", int8()))) {
      try (BatchWriter writer =
          BatchWriter.open(OutputStream.nullOutputStream(), schema(field), WriteOptions.stream())) {
        assertThatThrownBy(() -> writer.write(nulls)).isInstanceOf(SchemaException.class);
        writer.finish();
      }
    }
  }
}
