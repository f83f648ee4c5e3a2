package dev.sagitta.text;

import static dev.sagitta.type.Types.int32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.geo.Geometries;
import dev.sagitta.geo.Geometry;
import dev.sagitta.geo.GeometryEncoding;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two rows of a few hundred bytes that stand for 2^40 values each. */
class SharedItemsTest {
  private static Table table(int depth) {
    Batch batch = Samples.counts(int32(), 1, 2);
    for (int i = 0; i < depth; i++) {
      batch = Samples.twoViewsOfTwo(batch);
    }
    return Samples.of(batch);
  }

  @Test
  void whatWritesWholeValuesRefusesThem() {
    List<Geometry> points = List.of(Geometry.point(1, 2), Geometry.point(3, 4));
    Table table = table(40).withColumn("g", Geometries.build("g", points, GeometryEncoding.WKB));

    for (TextFormat format :
        List.of(
            TextFormat.csv(),
            TextFormat.tsv(),
            TextFormat.markdown(),
            TextFormat.json(),
            TextFormat.jsonLines(),
            TextFormat.geoJson())) {
      assertThatThrownBy(() -> format.format(table)).isInstanceOf(LimitExceededException.class);
    }
    assertThatThrownBy(table::toPlainMaps).isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(table.row(0)::toPlainMap).isInstanceOf(LimitExceededException.class);
  }

  @Test
  void aRowRefusesToBeComparedOrHashed() {
    Row row = table(40).row(0);

    assertThatThrownBy(row::hashCode).isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(() -> row.equals(table(40).row(1)))
        .isInstanceOf(LimitExceededException.class);
  }

  @Test
  void whatCutsValuesShortShowsThem() {
    Table table = table(40);

    assertThat(TextFormat.table().format(table)).endsWith("[".repeat(39) + "…\n");
    assertThat(table.row(0).toString()).startsWith("{v=[[[").contains("...");
    assertThat(table.row(0).toMap().keySet()).containsExactly("v");
  }

  @Test
  void modestSharingIsWrittenInFull() {
    assertThat(TextFormat.jsonLines().format(table(2)))
        .isEqualTo("{\"v\":[[1,2],[1,2]]}\n".repeat(2));
  }
}
