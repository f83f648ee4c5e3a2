package dev.sagitta;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.TestData;
import dev.sagitta.type.DataType;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TestDataTest {
  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.TestData#samples")
  void eachCommittedFileStillOpensWhole(TestData.Sample sample) throws IOException {
    Table read =
        tableFromIPC(sample.path(), ReadOptions.defaults().withValidation(Validation.STRICT));

    assertThat(read.schema()).isEqualTo(sample.table().schema());
    assertThat(read).containsExactlyElementsOf(sample.table());
  }

  @Test
  void oneFileHasEveryKindOfType() {
    assertThat(TestData.allTypes().schema().fields())
        .extracting(field -> field.type().kind())
        .contains(DataType.Kind.values());
  }
}
