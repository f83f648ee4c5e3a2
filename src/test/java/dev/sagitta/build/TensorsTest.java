package dev.sagitta.build;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.type.Types.float32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.Tensor;
import dev.sagitta.text.TextFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TensorsTest {
  private static final Tensor WIDE = Tensor.of(List.of(1, 3), List.of(1f, 2f, 3f));
  private static final Tensor EMPTY = Tensor.of(List.of(0, 3), List.of());

  private static ColumnBuilder builder(String parameters, BuildOptions options) {
    return new ColumnBuilder(
        Tensors.field("t", float32(), 2).withExtension("arrow.variable_shape_tensor", parameters),
        options);
  }

  @Test
  void tensorsSurviveWithTheirNamesAndPermutationIfAskedFor() {
    Tensor first = WIDE.withDimensionNames(List.of("H", "\"W\"")).withPermutation(List.of(1, 0));
    Column built = Tensors.build("t", float32(), Arrays.asList(null, first, EMPTY));
    byte[] bytes = tableToIPC(Table.of(List.of(built)));

    Column plain = tableFromIPC(bytes).column(0);

    assertThat(plain.get(1))
        .isInstanceOf(Row.class)
        .hasToString("{data=[1.0, 2.0, 3.0], shape=[1, 3]}");
    assertThat(Tensors.decode(plain))
        .containsExactly(
            null,
            first,
            EMPTY.withDimensionNames(first.dimensionNames()).withPermutation(first.permutation()));
    assertThat(
            tableFromIPC(bytes, ReadOptions.defaults().withExtension(Tensors.extension()))
                .row(1)
                .get(0))
        .isEqualTo(first);
  }

  @Test
  void theyPrintAndBecomePlainMapsAsFixedOnesDo() {
    Table table = Table.of(List.of(Tensors.build("t", float32(), List.of(WIDE))));

    assertThat(TextFormat.jsonLines().format(table))
        .isEqualTo("{\"t\":{\"shape\":[1,3],\"values\":[1.0,2.0,3.0]}}\n");
    assertThat(table.toPlainMaps())
        .containsExactly(Map.of("t", Map.of("shape", WIDE.shape(), "values", WIDE.values())));
  }

  @Test
  void aBuilderRefusesATensorThatItsFieldWouldChange() {
    ColumnBuilder builder =
        builder(
            "{\"uniform_shape\":[null,3]}",
            BuildOptions.defaults().withExtension(Tensors.extension()));

    assertThat(builder.append(WIDE).append(EMPTY).length()).isEqualTo(2);
    Map.of(
            "2 dimensions",
            Tensor.of(List.of(3), WIDE.values()),
            "uniform_shape",
            Tensor.of(List.of(3, 1), WIDE.values()),
            "permutation",
            WIDE.withPermutation(List.of(1, 0)))
        .forEach(
            (problem, tensor) ->
                assertThatThrownBy(() -> builder.append(tensor))
                    .isInstanceOf(ConversionException.class)
                    .hasMessageContaining(problem));
    assertThatIllegalArgumentException().isThrownBy(() -> Tensors.build("t", float32(), List.of()));
  }

  @Test
  void aShapeThatContradictsItsRowIsMalformed() {
    List<List<Object>> rows =
        List.of(
            values(List.of(1), List.of(1, 3)),
            values(List.of(), List.of(-1, 3)),
            values(List.of(), values(null, 3)),
            values(null, List.of(0, 3)),
            values(List.of(1), List.of(1, 1)));
    Column column =
        Tensors.decode(
            builder("{\"uniform_shape\":[null,3]}", BuildOptions.defaults())
                .appendAll(rows)
                .build());

    assertThat(IntStream.range(0, rows.size()))
        .allSatisfy(
            row ->
                assertThatThrownBy(() -> column.get(row))
                    .isInstanceOf(MalformedDataException.class)
                    .hasMessageContaining("row " + row));
    assertThatThrownBy(() -> Tensors.decode(column.storage())).isInstanceOf(SchemaException.class);
  }
}
