package dev.sagitta.ipc;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.build.Buffers;
import dev.sagitta.compress.Compression;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Wire;
import dev.sagitta.type.Field;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compressed batches avoid the two things that Polars panics on. */
class CompressedOutputTest {
  private static Written.Part batchOf(Column column, Compression compression) {
    Table table = Table.of(List.of(column));
    byte[] bytes = tableToIPC(table, WriteOptions.stream().withCompression(compression));
    assertThat(tableFromIPC(bytes)).isEqualTo(table);
    return new Written(bytes).batches().get(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4_FRAME", "ZSTD"})
  void decimalsAreCompressedEvenIfTheyGrow(Compression compression) {
    Column one =
        columnFromValues(
            List.of(new BigDecimal("12345678901234567890123456789012")),
            field("x", decimal128(38, 0)));

    assertThat(batchOf(one, compression).buffer(1))
        .startsWith(Wire.numbers(8, 16))
        .hasSizeGreaterThan(8 + 16);
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4_FRAME", "ZSTD"})
  void viewsLoseTheirEmptyDataBuffers(Compression compression) {
    Field field = field("x", utf8View());
    byte[] text = Wire.text("aaaa is not inline");
    byte[] view = Wire.numbers(4, text.length, 0x61616161, 1, 0);
    List<ByteBuffer> buffers =
        Stream.of(Wire.none(), view, Wire.none(), text, Wire.none()).map(ByteBuffer::wrap).toList();
    Column views =
        Column.of(field, List.of(Buffers.wrap(field, 1, 0, buffers, List.of(), List.of())));

    assertThat(batchOf(views, compression).batch().variadicBufferCounts(0)).isEqualTo(1);
  }
}
