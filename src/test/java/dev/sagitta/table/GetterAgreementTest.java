package dev.sagitta.table;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.testing.MemoryKind;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.internal.Layouts;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each width and kind of memory has its own code, and all of it must give the stored values. */
class GetterAgreementTest {
  private static final int ROWS = 70;
  private static final Object REFUSED = "refused";

  static Stream<Arguments> cases() {
    return Stream.of(
            int8(),
            int16(),
            int32(),
            int64(),
            uint8(),
            uint16(),
            uint32(),
            uint64(),
            date32(),
            date64(),
            time(TimeUnit.SECOND),
            time(TimeUnit.NANOSECOND),
            timestamp(TimeUnit.MICROSECOND),
            duration(TimeUnit.SECOND),
            float16(),
            float32(),
            float64(),
            bool())
        .flatMap(type -> Stream.of(MemoryKind.values()).map(memory -> Arguments.of(type, memory)));
  }

  /**
   * Returns a table over random bytes that end where their array does, with every fifth row null.
   */
  private static Table randomTable(DataType type, byte[] stored) {
    new Random(7).nextBytes(stored);
    Arrays.fill(stored, 0, stored.length / 4, (byte) 0);
    Arrays.fill(stored, stored.length / 4, stored.length / 2, (byte) -1);
    byte[] validity = new byte[Bitmap.byteCount(ROWS)];
    IntStream.range(0, ROWS).filter(i -> i % 5 != 2).forEach(i -> Bitmap.set(validity, i));
    Batch batch = Batches.of(type, ROWS, -1, Bytes.of(validity), new Bytes[] {Bytes.of(stored)});
    return Table.of(List.of(Column.of(field("x", type), List.of(batch))));
  }

  private static byte[] roomFor(DataType type) {
    return new byte[ROWS * Math.max(Layouts.byteWidth(type), 1)];
  }

  private static List<Object> outcomes(Supplier<?>... getters) {
    List<Object> outcomes = new ArrayList<>();
    for (Supplier<?> getter : getters) {
      try {
        outcomes.add(getter.get());
      } catch (ConversionException e) {
        outcomes.add(REFUSED);
      }
    }
    return outcomes;
  }

  private static List<Object> outcomes(Batch b, int i) {
    return outcomes(
        () -> b.isNull(i),
        () -> b.getInt(i),
        () -> b.getInt(i, -7),
        () -> b.getLong(i),
        () -> b.getLong(i, -7),
        () -> b.getFloat(i),
        () -> b.getFloat(i, -7),
        () -> b.getDouble(i),
        () -> b.getDouble(i, -7),
        () -> b.getBoolean(i),
        () -> b.getBoolean(i, true));
  }

  private static List<Object> outcomes(Column c, long i) {
    return outcomes(
        () -> c.isNull(i),
        () -> c.getInt(i),
        () -> c.getInt(i, -7),
        () -> c.getLong(i),
        () -> c.getLong(i, -7),
        () -> c.getFloat(i),
        () -> c.getFloat(i, -7),
        () -> c.getDouble(i),
        () -> c.getDouble(i, -7),
        () -> c.getBoolean(i),
        () -> c.getBoolean(i, true));
  }

  private static List<Object> outcomes(Row r) {
    return outcomes(
        () -> r.isNull(0),
        () -> r.getInt(0),
        () -> r.getInt(0, -7),
        () -> r.getLong(0),
        () -> r.getLong(0, -7),
        () -> r.getFloat(0),
        () -> r.getFloat(0, -7),
        () -> r.getDouble(0),
        () -> r.getDouble(0, -7),
        () -> r.getBoolean(0),
        () -> r.getBoolean(0, true));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void batchesRowsAndColumnsAgreeInEveryKindOfMemory(DataType type, MemoryKind memory) {
    Table built = randomTable(type, roomFor(type));
    Batch reference = built.batches().get(0).column(0);

    for (Table table : List.of(built.slice(3, ROWS), memory.copyOf(built).slice(3, ROWS))) {
      for (int i = 0; i < table.numRows(); i++) {
        assertThat(
                List.of(
                    outcomes(table.batches().get(0).column(0), i),
                    outcomes(table.column(0), i),
                    outcomes(table.row(i))))
            .containsOnly(outcomes(reference, 3 + i));
      }
    }
  }

  static Stream<Arguments> integerCases() {
    return cases()
        .filter(each -> !(each.get()[0] instanceof FloatType || each.get()[0] instanceof BoolType));
  }

  @ParameterizedTest
  @MethodSource("integerCases")
  void anIntegerIsItsStoredBytesOrIsRefused(DataType type, MemoryKind memory) {
    byte[] stored = roomFor(type);
    Table table = memory.copyOf(randomTable(type, stored));
    int width = Layouts.byteWidth(type);

    for (int i = 0; i < ROWS; i += 5) {
      byte[] bigEndian = new byte[width];
      for (int at = 0; at < width; at++) {
        bigEndian[at] = stored[(i + 1) * width - 1 - at];
      }
      BigInteger value =
          type instanceof IntType integers && !integers.signed()
              ? new BigInteger(1, bigEndian)
              : new BigInteger(bigEndian);
      Row row = table.row(i);
      assertThat(outcomes(() -> row.getInt(0), () -> row.getLong(0), () -> row.getDouble(0)))
          .containsExactly(
              value.bitLength() < 32 ? (Object) value.intValue() : REFUSED,
              value.bitLength() < 64 ? (Object) value.longValue() : REFUSED,
              value.doubleValue());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.00",
        "12.00",
        "-12.50",
        "0.25",
        "0.10",
        "16777216.00",
        "16777217.00",
        "-92233720368547758.08",
        "72057594037927936.00",
        "-1.000000000000000000",
        "0.000003814697265625",
        "123456789012345678901234.00",
        "1E+3"
      })
  void aDecimalIsALongOrAFloatOnlyIfThatIsExact(BigDecimal value) {
    Column column = columnFromValues(List.of(value), decimal128(38, value.scale()));
    boolean whole =
        value.stripTrailingZeros().scale() <= 0 && value.toBigInteger().bitLength() < 64;
    boolean isFloat = new BigDecimal(value.floatValue()).compareTo(value) == 0;

    assertThat(outcomes(() -> column.getLong(0), () -> column.getFloat(0)))
        .containsExactly(
            whole ? (Object) value.longValue() : REFUSED,
            isFloat ? (Object) value.floatValue() : REFUSED);
  }

  @Test
  void theSlowPathOfACursorIsTooLongForHotSpotToInline() {
    StringWriter listing = new StringWriter();
    String file = Cursor.class.getResource("CursorBlocks.class").toString();
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(new PrintWriter(listing), new PrintWriter(listing), "-c", "-p", file);
    Matcher lastInstruction =
        Pattern.compile("(?s)long get\\(.*?(\\d+): \\w+\\R(\\R|\\s+Exception table)")
            .matcher(listing.toString());

    assertThat(lastInstruction.find()).isTrue();
    assertThat(Integer.parseInt(lastInstruction.group(1))).isGreaterThan(325);
  }
}
