package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.listView;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Column;
import dev.sagitta.type.Field;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmbeddingsTest {
  private static final float[][] VECTORS = {{1, 2}, null, {5, 6}};

  @Test
  void nullRowsKeepTheirPlaceBothWays() {
    Column flat =
        Embeddings.fromFlatArray(
            new float[] {1, 2, 9, 9, 5, 6}, 2, new boolean[] {true, false, true});

    assertThat(flat.type()).isEqualTo(fixedSizeList(float32(), 2));
    assertThat(flat).isEqualTo(Embeddings.fromArrays(VECTORS, 2));
    assertThat(Embeddings.toArrays(flat)).isDeepEqualTo(VECTORS);
    assertThat(Embeddings.toFlatArray(flat, -1)).containsExactly(1, 2, -1, -1, 5, 6);
  }

  @Test
  void anyListOfFloatsIsRead() {
    Column fixed = Embeddings.fromArrays(VECTORS, 2);
    Field tensor = fixed.field().withExtension("arrow.fixed_shape_tensor", "{\"shape\":[2,1]}");

    for (Column column :
        List.of(
            fixed.cast(largeList(float64())),
            fixed.cast(dictionary(listView(float16()))),
            columnFromArray(VECTORS, tensor))) {
      assertThat(Embeddings.toFlatArray(column.slice(1, 3), 0)).containsExactly(0, 0, 5, 6);
      assertThat(Embeddings.toArrays(column)).isDeepEqualTo(VECTORS);
    }
  }

  @Test
  void sizesMustAgreeAndValuesMustBeExact() {
    Column ragged = columnFromArray(new float[][] {{1, 2}, {3}}).withName("v");

    assertThatThrownBy(() -> Embeddings.toFlatArray(ragged, 0))
        .hasMessage("column \"v\", row 1: expected 2 values like the first vector, found 1");
    assertThatThrownBy(() -> Embeddings.toFlatArray(columnFromArray(new double[][] {{0.1}}), 0))
        .hasMessageContaining("does not fit float");
    assertThatThrownBy(() -> Embeddings.toFlatArray(columnFromArray(new float[] {1}), 0))
        .hasMessageContaining("expected lists");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Embeddings.fromFlatArray(new float[5], 2));
    assertThatThrownBy(() -> Embeddings.fromFlatArray(new float[4], 2, new boolean[3]))
        .isInstanceOf(SchemaException.class);
  }
}
