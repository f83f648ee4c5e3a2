package dev.sagitta.table.internal.batch;

import static dev.sagitta.table.internal.batch.Raw.stored;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberBatchesTest {
  static Stream<Arguments> allBitsSet() {
    return Stream.of(
        Arguments.of(int8(), (byte) -1),
        Arguments.of(int16(), (short) -1),
        Arguments.of(int32(), -1),
        Arguments.of(int64(), -1L),
        Arguments.of(uint8(), (short) 255),
        Arguments.of(uint16(), 65_535),
        Arguments.of(uint32(), 4_294_967_295L),
        Arguments.of(uint64(), new BigInteger("18446744073709551615")));
  }

  @ParameterizedTest
  @MethodSource("allBitsSet")
  void integersComeInTheSmallestClassThatHoldsTheirType(DataType type, Number expected) {
    Batch batch = stored(type, 0, -1);

    assertThat(batch.get(1)).isEqualTo(expected);
    assertThat(batch.getDouble(1)).isEqualTo(expected.doubleValue());
    assertThat(batch.toDoubleArray()).containsExactly(0, expected.doubleValue());
    assertThat(batch.get(1, BigInteger.class)).hasToString(expected.toString());
    assertThat(batch.get(1, BigDecimal.class)).hasToString(expected.toString());
  }

  @ParameterizedTest
  @MethodSource("allBitsSet")
  void bulkExportsAgreeWithTheGettersAndIgnoreGarbageUnderNulls(DataType type) {
    long[] values = LongStream.range(0, 2500).map(i -> i % 5 == 0 ? -1 : i % 128).toArray();
    Batch batch = stored(type, "01111".repeat(500), values).slice(3, 2500);
    long[] expected = Arrays.stream(values, 3, 2500).map(value -> value < 0 ? 7 : value).toArray();

    assertThat(batch.toLongArray(7)).isEqualTo(expected);
    assertThat(batch.toIntArray(7))
        .isEqualTo(Arrays.stream(expected).mapToInt(v -> (int) v).toArray());
    assertThat(batch.toDoubleArray(7))
        .isEqualTo(Arrays.stream(expected).asDoubleStream().toArray());
    assertThat(batch.toFloatArray(7)).startsWith(3, 4, 7, 6);
  }

  @Test
  void aGetterThatCannotHoldTheValueThrows() {
    Batch big = stored(int64(), 300, 1L << 31, (1 << 24) + 1, Long.MAX_VALUE);

    assertThat(big.get(0, short.class)).isEqualTo((short) 300);
    assertThat(big.getFloat(1)).isEqualTo(0x1p31f);
    assertThatThrownBy(() -> big.get(0, Byte.class)).hasMessageContaining("300 does not fit byte");
    assertThatThrownBy(() -> big.getInt(1))
        .isInstanceOf(ConversionException.class)
        .hasMessage("column \"x\", batch 3, row 1: the value 2147483648 does not fit int exactly");
    assertThatThrownBy(big::toIntArray).hasMessageContaining("row 1");
    assertThatThrownBy(() -> big.getFloat(2)).hasMessageContaining("16777217 does not fit float");
    assertThatThrownBy(() -> big.getFloat(3)).isInstanceOf(ConversionException.class);
    assertThatThrownBy(() -> stored(uint32(), -1).toIntArray()).hasMessageContaining("4294967295");
    assertThatThrownBy(() -> stored(uint64(), -1).toLongArray())
        .hasMessageContaining("18446744073709551615 does not fit long");
    assertThatThrownBy(() -> big.getString(0))
        .hasMessageEndingWith("a value of int64 cannot be read as String");
    assertThatThrownBy(() -> big.getBoolean(0)).hasMessageEndingWith("cannot be read as boolean");
    assertThatThrownBy(() -> big.get(0, LocalDate.class))
        .hasMessageEndingWith("cannot be read as LocalDate");
  }

  @Test
  void aNullIsNullOrTheFillValueOrAnErrorThatNamesItsRow() {
    Batch batch = stored(int32(), "1101", 1, 2, 99, 4);

    assertThat(batch.toList(Object.class)).containsExactly(1, 2, null, 4);
    assertThat(batch.get(2, Long.class)).isNull();
    assertThat(batch.getInt(2, -1)).isEqualTo(-1);
    assertThat(batch.slice(1, 4).nullCount()).isEqualTo(1);
    assertThatThrownBy(() -> batch.getInt(2)).hasMessageContaining("row 2: the value is null");
    assertThatThrownBy(() -> batch.get(2, int.class))
        .hasMessageContaining("row 2: the value is null");
    assertThatThrownBy(batch::toDoubleArray).hasMessageContaining("row 2: the value is null");
  }

  @Test
  void anIndexOutsideASliceIsRefusedEvenWhereTheBufferGoesOn() {
    Batch slice = stored(int32(), 1, 2, 3).slice(1, 2);

    assertThatThrownBy(() -> slice.getInt(1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> slice.get(-1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> slice.getLong(1 << 30, 0))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void halfFloatsWidenExactly() {
    assertThat(
            stored(
                    float16(), 0x3C00, 0xC000, 0x7BFF, 0x0001, 0x03FF, 0x8000, 0x7C00, 0xFC00,
                    0x7E00)
                .toList(Object.class))
        .containsExactly(
            1f,
            -2f,
            65504f,
            0x1p-24f,
            0x3FFp-24f,
            -0f,
            Float.POSITIVE_INFINITY,
            Float.NEGATIVE_INFINITY,
            Float.NaN);
  }

  @Test
  void floatsConvertOnlyWhereExact() {
    Batch batch =
        stored(
            float64(),
            Arrays.stream(new double[] {3, 0.1, 0x1p63, Double.NaN})
                .mapToLong(Double::doubleToLongBits)
                .toArray());

    assertThat(batch.getInt(0)).isEqualTo(3);
    assertThat(batch.getFloat(3)).isNaN();
    assertThatThrownBy(() -> batch.getFloat(1)).hasMessageContaining("0.1 does not fit float");
    for (int row : new int[] {1, 2, 3}) {
      assertThatThrownBy(() -> batch.getLong(row)).isInstanceOf(ConversionException.class);
    }
    assertThatThrownBy(() -> batch.get(3, BigDecimal.class)).hasMessageContaining("NaN");
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64, 128, 256})
  void decimalsGiveEachForm(int bits) {
    Batch batch = stored(new DecimalType(9, 2, bits), -1250, 700, 10);

    assertThat(batch.get(0)).isEqualTo(new BigDecimal("-12.50"));
    assertThat(batch.getUnscaled(0)).isEqualTo(-1250);
    assertThat(batch.getFloat(0)).isEqualTo(-12.5f);
    assertThat(batch.getLong(1)).isEqualTo(7);
    assertThat(batch.toDoubleArray()).containsExactly(-12.5, 7, 0.1);
    assertThatThrownBy(() -> batch.getLong(0)).hasMessageContaining("-12.50 does not fit long");
  }

  @Test
  void aDecimalBeyondALongIsExact() {
    Batch batch = Raw.batch(decimal(38, 0), "11", List.of(Raw.numbers(8, -1, 0, 0, -2)));

    assertThat(batch.toList(BigInteger.class))
        .containsExactly(new BigInteger("18446744073709551615"), BigInteger.TWO.pow(65).negate());
    assertThat(batch.getDouble(1)).isEqualTo(-0x1p65);
    assertThatThrownBy(() -> batch.getUnscaled(0)).isInstanceOf(ConversionException.class);
  }
}
