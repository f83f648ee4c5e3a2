package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.DataType;
import dev.sagitta.type.TimeUnit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Long batches are written from blocks, and short ones cell by cell. Both must give one text. */
class BlocksOfCellsTest {
  private static final List<TextFormat> FORMATS =
      List.of(
          TextFormat.jsonLines(),
          TextFormat.csv(),
          TextFormat.csv().withFormulaGuard(false),
          TextFormat.tsv().withControlsEscaped(true),
          TextFormat.markdown());

  private static String written(TextFormat format, Table table, int batchRows) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TextWriter writer = format.open(out, table.schema());
    for (RecordBatch batch : table.rechunk(batchRows).batches()) {
      writer.write(batch);
    }
    writer.finish();
    return out.toString(UTF_8) + writer.guardedCellCount();
  }

  private static void assertSameText(Table table) throws IOException {
    for (TextFormat format : FORMATS) {
      assertThat(written(format, table, 2500)).isEqualTo(written(format, table, 15));
    }
  }

  private static void assertSameText(DataType type, Object... values) throws IOException {
    Random random = new Random(1);
    List<Object> rows = new ArrayList<>();
    while (rows.size() < 3000) {
      rows.add(random.nextInt(9) == 0 ? null : values[random.nextInt(values.length)]);
    }
    assertSameText(tableBuilder().column("v", rows, type).build().slice(3, 3000));
  }

  @Test
  void numbersAndTimes() throws IOException {
    assertSameText(bool(), true, false);
    assertSameText(int8(), -128, 0, 127);
    assertSameText(uint32(), 0, 4_294_967_295L);
    assertSameText(int64(), Long.MIN_VALUE, -1, Long.MAX_VALUE);
    assertSameText(
        uint64(), 7, BigInteger.TWO.pow(63), BigInteger.TWO.pow(64).subtract(BigInteger.ONE));
    for (DataType type : List.of(float16(), float32(), float64())) {
      assertSameText(type, 0f, -0f, 0.1f, -1e-5f, Float.NaN, Float.NEGATIVE_INFINITY);
    }
    assertSameText(date32(), -800_000, 19_000, Integer.MAX_VALUE);
    assertSameText(time(TimeUnit.MILLISECOND), 0, 1500, 86_400_000);
    assertSameText(timestamp(TimeUnit.SECOND, "Europe/Oslo"), Long.MIN_VALUE, 0, Long.MAX_VALUE);
  }

  @Test
  void textOfEachLayout() throws IOException {
    for (DataType type : List.of(utf8(), largeUtf8(), utf8View())) {
      assertSameText(
          type, "", " ", "null", "=1", "-2", "a;=b", "a\"b", "Tromsø", "more than a view holds");
    }
    Object[] values = new Object[200];
    Arrays.fill(values, "short");
    values[0] = "long".repeat(17_000);
    assertSameText(utf8View(), values);
  }

  @Test
  void everyCharacterThatMayBeEscaped() throws IOException {
    List<String> rows = new ArrayList<>();
    for (char c = 0; c < Character.MAX_VALUE; c++) {
      if (c <= 0x3000 || c >= 0xFE00) {
        rows.add(c + "=");
        rows.add("a" + c + "=");
      }
    }
    assertSameText(tableBuilder().column("v", rows).build());
  }

  /** Returns 40 rows of two bytes, with one offset changed. */
  private static Table withOffset(String pair, int position, int offset) {
    ByteBuffer offsets = ByteBuffer.allocate(41 * 4).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i <= 40; i++) {
      offsets.putInt(i == position ? offset : 2 * i);
    }
    Bytes[] data = {Bytes.of(offsets.array()), Bytes.of(pair.repeat(40).getBytes(UTF_8))};
    return Samples.of(Batches.of(utf8(), 40, 0, Bytes.EMPTY, data));
  }

  @Test
  void refusesMalformedTextAtItsRow() {
    for (Table table : List.of(withOffset("é", 31, 61), withOffset("ab", 31, 500))) {
      assertThat(catchThrowable(() -> TextFormat.jsonLines().format(table)))
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("row 30");
    }
  }
}
