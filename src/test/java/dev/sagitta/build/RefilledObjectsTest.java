package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromRecords;
import static dev.sagitta.Arrow.tableFromRows;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Collections that hand out one object again and again, with other contents each time. */
class RefilledObjectsTest {
  private static final class Vectors extends AbstractList<float[]> implements RandomAccess {
    private final float[] vector = new float[1];

    @Override
    public float[] get(int index) {
      vector[0] = index;
      return vector;
    }

    @Override
    public int size() {
      return 3;
    }
  }

  private static final class Cursor extends AbstractMap.SimpleEntry<String, Integer> {
    Cursor() {
      super("", 0);
    }

    @Override
    public String getKey() {
      return "k" + getValue();
    }

    Map.Entry<String, Integer> moveTo(int value) {
      setValue(value);
      return this;
    }
  }

  /** Iterates as Android's ArrayMap does. */
  private static final class OneEntryMap extends AbstractMap<String, Integer> {
    @Override
    public Set<Entry<String, Integer>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public Iterator<Entry<String, Integer>> iterator() {
          return IntStream.of(1, 2).mapToObj(new Cursor()::moveTo).iterator();
        }

        @Override
        public int size() {
          return 2;
        }
      };
    }
  }

  @Test
  void aListMayRefillOneArray() {
    assertThat(columnFromValues(new Vectors(), list(float32())))
        .containsExactly(List.of(0f), List.of(1f), List.of(2f));
  }

  @Test
  void aMapMayRefillOneEntry() {
    List<OneEntryMap> maps = List.of(new OneEntryMap());
    Map<String, Integer> expected = Map.of("k1", 1, "k2", 2);

    assertThat(columnFromValues(maps, map(utf8(), int32())).get(0)).isEqualTo(expected);
    assertThat(tableFromRows(maps).row(0).toMap()).isEqualTo(expected);
  }

  record Sample(int id, float[] vector) {}

  @Test
  void anIteratorOrAGetterMayRefillWhatItGivesWhileTheTypeIsInferred() {
    Vectors vectors = new Vectors();
    Map<String, Object> row = new HashMap<>();
    StringBuilder text = new StringBuilder();
    List<Integer> ids = List.of(0, 1, 2);
    Iterable<Sample> samples =
        () -> ids.stream().map(i -> new Sample(i, vectors.get(i))).iterator();
    Iterable<Map<String, Object>> rows =
        () -> ids.stream().peek(i -> row.put("v", vectors.get(i))).map(i -> row).iterator();
    Table table =
        tableBuilder().column("v", ids, vectors::get).column("t", ids, text::append).build();

    Column expected = table.column("v");
    assertThat(expected).containsExactly(List.of(0f), List.of(1f), List.of(2f));
    assertThat(table.column("t")).containsExactly("0", "01", "012");
    assertThat(tableFromRows(rows).column("v")).isEqualTo(expected);
    assertThat(tableFromRecords(samples, Sample.class).column("vector"))
        .containsExactlyElementsOf(expected);
  }
}
