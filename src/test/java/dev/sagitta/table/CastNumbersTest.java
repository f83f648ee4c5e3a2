package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.decimal256;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.decimal64;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.math.RoundingMode.CEILING;
import static java.math.RoundingMode.FLOOR;
import static java.math.RoundingMode.HALF_EVEN;
import static java.math.RoundingMode.HALF_UP;
import static java.math.RoundingMode.UNNECESSARY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.error.ConversionException;
import dev.sagitta.testing.MemoryKind;
import dev.sagitta.testing.RandomData;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CastNumbersTest {
  private static final List<DataType> EXACT_TYPES =
      List.of(
          int8(),
          int16(),
          int32(),
          int64(),
          uint8(),
          uint16(),
          uint32(),
          uint64(),
          decimal32(9, 2),
          decimal64(18, 0),
          decimal64(12, 6),
          decimal128(38, 10),
          decimal128(5, -2),
          decimal128(38, 0),
          decimal256(76, 30));

  private static Column column(DataType type, Object... values) {
    return columnFromValues(Arrays.asList(values), field("x", type));
  }

  @Property(tries = 1500, seed = "17")
  void integersAndDecimalsConvertAsBigDecimalDoes(@ForAll long seed) {
    Random random = new Random(seed);
    DataType from = EXACT_TYPES.get(random.nextInt(EXACT_TYPES.size()));
    DataType to = EXACT_TYPES.get(random.nextInt(EXACT_TYPES.size()));
    RoundingMode rounding = RoundingMode.values()[random.nextInt(RoundingMode.values().length)];
    Column source = columnFromValues(new RandomData(seed).nextValues(field("x", from), 20), from);

    for (int row = 0; row < source.length(); row++) {
      expectLikeBigDecimal(
          source.slice(row, row + 1), source.get(row, BigDecimal.class), to, rounding);
    }
  }

  @Property(tries = 1500, seed = "18")
  void floatsAndTextConvertAsTheirPrintedDigitsDo(@ForAll long seed) {
    Random random = new Random(seed);
    DataType to = EXACT_TYPES.get(random.nextInt(EXACT_TYPES.size()));
    RoundingMode rounding = RoundingMode.values()[random.nextInt(RoundingMode.values().length)];
    for (int i = 0; i < 10; i++) {
      // Many end in 5, and so lie just halfway.
      long digits = (random.nextLong() >> (17 + random.nextInt(46))) / 5 * 5 + random.nextInt(2);
      BigDecimal number = BigDecimal.valueOf(digits, random.nextInt(12));

      expectLikeBigDecimal(column(utf8(), number.toPlainString()), number, to, rounding);
      expectLikeBigDecimal(
          column(float64(), Double.valueOf(number.toString())), number, to, rounding);
      if (number.precision() <= 6) {
        expectLikeBigDecimal(
            column(float32(), Float.valueOf(number.toString())), number, to, rounding);
      }
    }
  }

  private static void expectLikeBigDecimal(
      Column one, BigDecimal value, DataType to, RoundingMode rounding) {
    Column expected;
    try {
      int scale = to instanceof DecimalType decimal ? decimal.scale() : 0;
      expected = column(to, value == null ? null : value.setScale(scale, rounding));
    } catch (ArithmeticException | ConversionException e) {
      assertThatThrownBy(() -> one.cast(to, rounding), "%s to %s", value, to)
          .isInstanceOf(ConversionException.class);
      return;
    }
    assertThat(one.cast(to, rounding).get(0))
        .as("%s of %s, %s", value, one.type(), rounding)
        .isEqualTo(expected.get(0));
  }

  @Property(tries = 1000, seed = "19")
  void roundingToAFloatGivesTheNeighbourThatTheModeNames(@ForAll long seed) {
    Random random = new Random(seed);
    double wide = random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
    BigDecimal digits = new BigDecimal(new BigInteger(100, random), random.nextInt(31));
    Column doubles = column(float64(), wide);
    Column decimals = column(decimal(38, digits.scale()), digits);

    float below = doubles.cast(float32(), FLOOR).getFloat(0);
    assertThat(wide).isBetween((double) below, (double) Math.nextUp(below));
    assertThat(doubles.cast(float32(), CEILING).getFloat(0)).isEqualTo(Math.nextUp(below));
    assertThat(doubles.cast(float32(), HALF_UP).getFloat(0)).isEqualTo((float) wide);
    assertThat(doubles.cast(float32(), HALF_EVEN).getFloat(0)).isEqualTo((float) wide);

    double under = decimals.cast(float64(), FLOOR).getDouble(0);
    assertThat(digits).isBetween(new BigDecimal(under), new BigDecimal(Math.nextUp(under)));
    assertThat(decimals.cast(float64(), HALF_UP).getDouble(0))
        .isEqualTo(Double.parseDouble(digits.toString()));
    assertThat(decimals.cast(float32(), HALF_EVEN).getFloat(0))
        .isEqualTo(Float.parseFloat(digits.toString()));
  }

  @Property(tries = 300, seed = "33")
  void decimalsOfUpTo19DigitsGiveTheDoubleThatJavaParses(@ForAll long seed) {
    Random random = new Random(seed);
    int scale = random.nextInt(25);
    List<BigDecimal> numbers =
        random
            .longs(500)
            .mapToObj(digits -> BigDecimal.valueOf(digits >> random.nextInt(16), scale))
            .toList();
    Column decimals = columnFromValues(numbers, decimal(38, scale));
    double[] parsed =
        numbers.stream().map(BigDecimal::toString).mapToDouble(Double::parseDouble).toArray();

    assertThat(decimals.cast(float64(), HALF_EVEN).toDoubleArray()).isEqualTo(parsed);
    assertThat(decimals.cast(utf8()).cast(float64(), HALF_EVEN).toDoubleArray()).isEqualTo(parsed);
    for (int row = 0; row < 20; row++) {
      Column one = decimals.slice(row, row + 1);
      BigDecimal error = new BigDecimal(parsed[row]).subtract(numbers.get(row)).abs();
      int side = error.add(error).compareTo(numbers.get(row).ulp());
      if (side < 0) {
        assertThat(one.cast(float64()).getDouble(0)).isEqualTo(parsed[row]);
      } else if (side > 0
          && numbers.get(row).unscaledValue().longValue() % 10 != 0
          && numbers.get(row).precision() > 17) {
        assertThatThrownBy(() -> one.cast(float64())).hasMessageContaining("rounded");
      }
    }
  }

  @Property(tries = 300, seed = "20")
  void everyFloatSurvivesBeingText(@ForAll long seed) {
    Random random = new Random(seed);
    double[] doubles = random.longs(20).mapToDouble(Double::longBitsToDouble).toArray();
    doubles[0] = Math.scalb(1.0, random.nextInt(2000) - 1000);
    doubles[1] = random.nextGaussian();
    doubles[2] = (double) random.nextLong();
    Column floats = columnFromValues(random.ints(20).mapToObj(Float::intBitsToFloat).toList());
    Column halves =
        columnFromValues(
            random
                .doubles(20, -60_000, 60_000)
                .map(d -> d / (1 << random.nextInt(30)))
                .boxed()
                .toList(),
            float16());

    for (Column column : List.of(columnFromArray(doubles), floats, halves)) {
      assertThat(column.cast(utf8()).cast(column.type())).isEqualTo(column);
    }
  }

  @Test
  void anErrorNamesTheColumnTheRowTheValueAndBothTypes() {
    long[] values = new long[5000];
    values[4321] = 300;
    Table table =
        tableBuilder(BuildOptions.defaults().withMaxBatchRows(3000)).column("n", values).build();

    assertThatThrownBy(() -> table.column("n").cast(int8()))
        .isInstanceOf(ConversionException.class)
        .hasMessage(
            "column \"n\", row 4321: cannot cast 300 from int64 to int8: it is out of range");
  }

  @Test
  void roundingIsAskedForAndNeverClamps() {
    Column prices = column(float64(), 2.5, -2.5, null);

    assertThatThrownBy(() -> prices.cast(int32()))
        .hasMessageContaining("row 0")
        .hasMessageContaining("RoundingMode");
    assertThat(prices.cast(int32(), HALF_EVEN)).containsExactly(2, -2, null);
    assertThat(prices.cast(int32(), HALF_UP)).containsExactly(3, -3, null);
    assertThatThrownBy(() -> prices.cast(uint8(), FLOOR)).hasMessageContaining("out of range");
    assertThatThrownBy(() -> column(float64(), Double.NaN).cast(int64(), FLOOR))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> column(float64(), 1e39).cast(float32(), FLOOR))
        .hasMessageContaining("out of range");
    assertThatThrownBy(() -> column(int32(), 70_000).cast(float16(), HALF_EVEN))
        .hasMessageContaining("out of range");
  }

  @Test
  void aFloatHoldsANumberIfItKeepsAllItsDigits() {
    assertThat(column(decimal(38, 20), new BigDecimal("0.1")).cast(float64())).containsExactly(0.1);
    assertThat(column(utf8(), "0.10000000000000001", "1e23", "-0.0", "inf", "NaN").cast(float64()))
        .containsExactly(0.1, 1e23, -0.0, Double.POSITIVE_INFINITY, Double.NaN);
    assertThat(column(int64(), 1L << 62, Long.MIN_VALUE).cast(float32()))
        .containsExactly(0x1p62f, -0x1p63f);

    for (Column tooPrecise :
        List.of(
            column(int64(), (1L << 53) + 1),
            column(int64(), 9_007_199_254_740_990_000L),
            column(utf8(), "0.12345678901234567890"),
            column(utf8(), "1e-999999999"))) {
      assertThatThrownBy(() -> tooPrecise.cast(float64())).hasMessageContaining("rounded");
    }
    assertThatThrownBy(() -> column(float64(), 0.1).cast(float32()))
        .hasMessageContaining("rounded");
  }

  @Test
  void textThatIsJustPastAHalfwayPointIsRoundedOnce() {
    Column text = column(utf8(), "1.00000005960464477539062500000001");

    assertThat(text.cast(float32(), HALF_EVEN)).containsExactly(Math.nextUp(1f));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", ".", "1,5", "1 2", "0x10", "1.2.3", "1f", "١٢", "--1", "1e"})
  void textThatIsNoNumberIsRefused(String text) {
    for (DataType type : List.of(int32(), float64(), decimal(9, 2))) {
      assertThatThrownBy(() -> column(utf8(), text).cast(type, HALF_UP))
          .hasMessageEndingWith("it is not a number");
    }
  }

  @Test
  void textTakesSignsSpacesAndExponents() {
    assertThat(
            column(utf8View(), " +12 ", "1.2e3", "7.000", "-9223372036854775808", null)
                .cast(int64()))
        .containsExactly(12L, 1200L, 7L, Long.MIN_VALUE, null);
    assertThatThrownBy(() -> column(utf8(), "1e999999999").cast(int64(), UNNECESSARY))
        .hasMessageEndingWith("out of range");
    assertThat(column(utf8(), "1e-999999999").cast(int64(), CEILING)).containsExactly(1L);
  }

  @Test
  void numbersBecomeTheTextThatCsvHas() {
    assertThat(column(decimal(9, 2), new BigDecimal("-0.05"), 12, null).cast(utf8()))
        .containsExactly("-0.05", "12.00", null);
    assertThat(column(uint64(), new BigInteger("18446744073709551615")).cast(largeUtf8()))
        .containsExactly("18446744073709551615");
    assertThat(column(int64(), Long.MIN_VALUE).cast(utf8View()))
        .containsExactly("-9223372036854775808");
    assertThat(column(float32(), 0.1f, Float.NaN).cast(utf8())).containsExactly("0.1", "NaN");
  }

  @Test
  void booleansAreOneAndZero() {
    Column flags = column(bool(), true, null, false);

    assertThat(flags.cast(int8())).containsExactly((byte) 1, null, (byte) 0);
    assertThat(flags.cast(utf8())).containsExactly("true", null, "false");
    assertThat(flags.cast(float64()).cast(bool())).isEqualTo(flags);
    assertThat(column(utf8(), "TRUE", null, "0").cast(bool())).isEqualTo(flags);
    assertThatThrownBy(() -> column(int32(), 2).cast(bool())).hasMessageEndingWith("out of range");
    assertThatThrownBy(() -> column(utf8(), "yes").cast(bool()))
        .hasMessageEndingWith("it is not true, false, 1 or 0");
  }

  @ParameterizedTest
  @EnumSource(MemoryKind.class)
  void manyBlocksConvertFromEveryKindOfMemory(MemoryKind memory) {
    List<Object> numbers =
        IntStream.range(0, 3000).mapToObj(i -> i % 7 == 0 ? null : (Object) (i - 1500)).toList();
    Column original = columnFromValues(numbers, field("x", int32())).slice(3, 2999);
    Column current = original;

    for (DataType type :
        List.of(
            int16(),
            float32(),
            decimal256(40, 3),
            utf8(),
            float64(),
            int64(),
            utf8View(),
            int32())) {
      current = memory.copyOf(Table.of(List.of(current))).column(0).cast(type);
    }

    assertThat(current).isEqualTo(original);
  }
}
