package dev.sagitta.table.internal.batch;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Column;
import dev.sagitta.type.DataType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoredValueTest {
  private static StoredValue key(Column column, int row) {
    return StoredValue.of(BaseBatch.of(column.batches().get(0)), row);
  }

  static Stream<DataType> itemTypes() {
    return Stream.of(utf8(), dictionary(utf8()), runEndEncoded(utf8()));
  }

  @ParameterizedTest
  @MethodSource("itemTypes")
  void equalValuesAreOneKeyWhereverTheyLie(DataType item) {
    List<String> wanted = Arrays.asList("b", "b", null, "a");
    Column left = columnFromValues(List.of(wanted), list(item));
    Column right = columnFromValues(List.of(List.of("a", "b"), wanted), list(item));

    assertThat(key(left, 0)).isEqualTo(key(right, 1)).hasSameHashCodeAs(key(right, 1));
    assertThat(key(left, 0)).isNotEqualTo(key(right, 0));
  }

  @Test
  void listsThatDifferAfterTheHashedItemsAreTwoKeys() {
    List<String> items = new ArrayList<>(Collections.nCopies(100, "x"));
    Column same = columnFromValues(List.of(items), list(utf8()));
    items.set(99, "y");
    Column other = columnFromValues(List.of(items), list(utf8()));

    assertThat(key(same, 0)).isNotEqualTo(key(other, 0)).isLessThan(key(other, 0));
  }

  @Test
  void floatsAreOneKeyOnlyWithTheSameBits() {
    double payload = Double.longBitsToDouble(0x7FF8_0000_0000_0001L);
    Column floats = columnFromArray(new double[] {0.0, -0.0, Double.NaN, payload, Double.NaN});

    assertThat(key(floats, 0)).isNotEqualTo(key(floats, 1));
    assertThat(key(floats, 2)).isNotEqualTo(key(floats, 3)).isEqualTo(key(floats, 4));
    assertThat(floats.slice(2, 3)).isEqualTo(floats.slice(3, 4));
  }
}
