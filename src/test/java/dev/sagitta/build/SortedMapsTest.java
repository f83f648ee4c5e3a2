package dev.sagitta.build;

import static dev.sagitta.Arrow.columnBuilder;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.utf8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.type.DataType;
import dev.sagitta.type.MapType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SortedMapsTest {
  @Test
  void keysMustBeSortedIfTheTypeSaysSo() {
    for (DataType key : List.of(utf8(), dictionary(utf8()))) {
      ColumnBuilder maps = columnBuilder(new MapType(map(key, int32()).children().get(0), true));
      maps.append(Map.of("b", 1)).flush();
      maps.append(List.of(entry("a", 1), entry("b", 2)));

      assertThatThrownBy(() -> maps.append(List.of(entry("b", 1), entry("a", 2))))
          .hasMessageContaining("not in ascending order");
      assertThat(maps.build()).containsExactly(Map.of("a", 1, "b", 2));
    }
  }
}
