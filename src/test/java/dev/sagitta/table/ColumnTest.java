package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeUnit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ColumnTest {
  private static Column column(DataType type, Object... values) {
    return tableBuilder().column("v", Arrays.asList(values), type).build().rechunk(2).column(0);
  }

  @Test
  void integerSumsDoNotOverflow() {
    Column column = column(int64(), Long.MAX_VALUE, null, Long.MAX_VALUE, Long.MAX_VALUE);

    assertThat(column.sum()).isEqualTo(new BigInteger("27670116110564327421"));
    assertThat(column.mean()).isEqualTo(0x1p63);
  }

  @Test
  void decimalSumsKeepTheirScale() {
    Column prices = column(decimal(5, 2), new BigDecimal("999.90"), new BigDecimal("0.10"));

    assertThat(prices.sum()).isEqualTo(new BigDecimal("1000.00"));
    assertThat(prices.mean()).isEqualTo(500);
  }

  @Test
  void floatSumsLoseNeitherSmallTermsNorLargeOnes() {
    assertThat(column(float64(), 1e100, 1.0, -1e100).sum()).isEqualTo(1.0);
    Column large = column(float64(), Double.MAX_VALUE, Double.MAX_VALUE);
    assertThat((BigDecimal) large.sum())
        .isEqualByComparingTo(new BigDecimal(Double.MAX_VALUE).multiply(BigDecimal.valueOf(2)));
    assertThat(large.mean()).isEqualTo(Double.MAX_VALUE);
    assertThat(column(float32(), 1f, Float.POSITIVE_INFINITY).sum())
        .isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(column(runEndEncoded(float64()), 1.5, 1.5, 2.0).sum()).isEqualTo(5.0);
    assertThat(column(float64(), 1.0, Double.NaN).mean()).isNaN();
  }

  @Test
  void booleansAndDurationsAddUpAndTextDoesNot() {
    assertThat(column(bool(), true, false, null, true).sum()).isEqualTo(BigInteger.TWO);
    assertThat(
            column(duration(TimeUnit.MILLISECOND), Duration.ofSeconds(1), Duration.ofSeconds(2))
                .mean())
        .isEqualTo(1500);
    assertThat(column(runEndEncoded(utf8()), "a").statistics().isNumeric()).isFalse();
    assertThatThrownBy(() -> column(utf8(), "a").sum())
        .isInstanceOf(ConversionException.class)
        .hasMessage("column \"v\": expected numbers to add up, found utf8");
  }

  @Test
  void statisticsGrowBatchByBatch() {
    Statistics statistics = new Statistics(field("v", int32()));
    assertThat(statistics)
        .hasToString("Statistics[count 0, nulls 0, min null, max null, sum 0, mean NaN]");

    column(int32(), null, null, 4, 9, -1).batches().forEach(statistics::add);

    assertThat(statistics)
        .hasToString("Statistics[count 3, nulls 2, min -1, max 9, sum 12, mean 4.0]");
    assertThatThrownBy(() -> statistics.add(column(utf8(), "a").batches().get(0)))
        .isInstanceOf(SchemaException.class);
  }

  @Test
  void indexOfMatchesNumbersByExactValue() {
    Column longs = column(int64(), null, 1L << 53, (1L << 53) + 1, 3L);
    Column floats = column(float32(), 0.1f, Float.NaN, -0f, Float.NEGATIVE_INFINITY);

    assertThat(
            Stream.of(3, 3.0, new BigDecimal("3.00"), (1L << 53) + 1, 3.5, "3", null)
                .map(longs::indexOf))
        .containsExactly(3L, 3L, 3L, 2L, -1L, -1L, 0L);
    assertThat(Stream.of(0.1f, 0.1, Double.NaN, 0, Double.NEGATIVE_INFINITY).map(floats::indexOf))
        .containsExactly(0L, -1L, 1L, 2L, 3L);
  }

  @Test
  void primitiveStreamsFillNullsOrNameTheirRow() {
    Column column = column(int16(), 1, 2, 3, null);

    assertThat(column.intStream(-1)).containsExactly(1, 2, 3, -1);
    assertThat(column.longStream(-1)).containsExactly(1L, 2L, 3L, -1L);
    assertThat(column.doubleStream(-1)).containsExactly(1.0, 2.0, 3.0, -1.0);
    assertThat(column.stream(Long.class)).containsExactly(1L, 2L, 3L, null);
    for (Runnable reading :
        List.<Runnable>of(
            column.intStream()::toArray,
            column.longStream()::toArray,
            column.doubleStream()::toArray,
            column.stream(int.class)::toArray)) {
      assertThatThrownBy(reading::run)
          .hasMessageStartingWith("column \"v\", row 3: the value is null");
    }
  }

  @Test
  void streamsSplitInHalvesWithinABatch() {
    Spliterator.OfLong back =
        columnFromArray(LongStream.range(0, 1000).toArray()).longStream().parallel().spliterator();
    Spliterator.OfLong front = back.trySplit();

    assertThat(List.of(front.getExactSizeIfKnown(), back.getExactSizeIfKnown()))
        .containsExactly(500L, 500L);
    assertThat(Spliterators.iterator(back).nextLong()).isEqualTo(500);
  }

  @Test
  void aMissingChildIsNamed() {
    Column points = column(struct(field("x", int32())), List.of(1), null);

    assertThat(points.child("x").toList(Integer.class)).containsExactly(1, null);
    assertThatThrownBy(() -> points.child("y"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("\"x\"");
    assertThatThrownBy(() -> points.child(0).child(0))
        .hasMessage("column \"x\": int32 has no child at position 0");
  }

  @Test
  void aChildHidesWhatLiesUnderItsParentsNulls() {
    Batch numbers = columnFromArray(new int[] {1, 2, 3}).batches().get(0);
    Bytes secondIsNull = Bytes.of(new byte[] {0b101});

    for (DataType type : List.of(struct(field("x", int32())), fixedSizeList(int32(), 1))) {
      Batch parent = Batches.of(type, 3, 1, secondIsNull, new Bytes[0], numbers);
      assertThat(Column.of(field("v", type), List.of(parent)).child(0).toList(Integer.class))
          .isEqualTo(type instanceof StructType ? Arrays.asList(1, null, 3) : List.of(1, 3));
    }
  }

  @Test
  void newMetadataKeepsTheExtensionTypeUnlessItNamesAnother() {
    UUID id = new UUID(1, 2);
    Column ids = columnFromValues(List.of(id));
    Column noted = ids.withMetadata(Metadata.of("note", "x"));
    Column retyped = ids.withMetadata(ids.field().withExtension("my.id", "").metadata());

    assertThat(noted.field().metadata().get("note")).isEqualTo("x");
    assertThat(List.of(noted.get(0), rewritten(noted).get(0))).containsOnly(id);
    assertThat(retyped.get(0)).isEqualTo(rewritten(retyped).get(0)).isInstanceOf(byte[].class);
  }

  @Test
  void storageHasAPlainField() {
    Column stored = columnFromValues(List.of(new UUID(1, 2))).storage();

    assertThat(stored.field().extensionName()).isNull();
    assertThat(stored.get(0)).isEqualTo(rewritten(stored).get(0)).isInstanceOf(byte[].class);
  }

  private static Column rewritten(Column column) {
    return tableFromIPC(tableToIPC(Table.of(List.of(column)))).column(0);
  }
}
