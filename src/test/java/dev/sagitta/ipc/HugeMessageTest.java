package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sizes past what one Java array or buffer holds. */
class HugeMessageTest {
  private static final int ROWS_IN_A_GIGABYTE = 1 << 27;
  private static final ReadOptions MAPPED = ReadOptions.defaults().withMapAbove(0);

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(Format.class)
  void bodiesOver2GbCanBeMapped(Format format) throws IOException {
    Path path = SparseFile.write(directory.resolve("huge"), format, 2, 3, ROWS_IN_A_GIGABYTE);
    Table table = tableFromIPC(path, MAPPED);

    assertThat(SparseFile.lastRows(table.batches())).isEqualTo(range(1, 7));
    assertThat(
            TableWriter.sizeOf(
                table, format == Format.FILE ? WriteOptions.file() : WriteOptions.stream()))
        .isEqualTo(
            Files.size(path) + (format == Format.FILE ? 0 : 8)); // The promise of an end marker.
    assertThatThrownBy(() -> tableToIPC(table))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("2 GB");
  }

  @Test
  void buffersThatCrossTheRegionsOfAMappingAreWhole() throws IOException {
    Path path = SparseFile.write(directory.resolve("huge"), Format.FILE, 7, 4, 20_000_000);

    try (BatchFile file = BatchFile.open(path, MAPPED)) {
      assertThat(SparseFile.lastRows(file.readBatches(0, 7).batches())).isEqualTo(range(1, 29));
    }
  }

  @Test
  void aChannelGivesOneColumnOfABodyOver2Gb() throws IOException {
    Path path = SparseFile.write(directory.resolve("huge"), Format.FILE, 1, 3000, 100_000);

    try (FileChannel channel = FileChannel.open(path)) {
      BatchFile file = BatchFile.open(channel, ReadOptions.defaults().withColumns("c2999"));
      assertThat(SparseFile.lastRows(List.of(file.batch(0)))).containsExactly(3000L);
    }
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void aSingleBufferOver2GbIsRefusedByName(Format format) throws IOException {
    Path path = SparseFile.write(directory.resolve("huge"), format, 1, 2, 3 * ROWS_IN_A_GIGABYTE);

    for (long mapAbove : new long[] {0, Long.MAX_VALUE}) {
      assertThatThrownBy(
              () ->
                  tableFromIPC(
                      path, ReadOptions.defaults().withColumns("c1").withMapAbove(mapAbove)))
          .isInstanceOf(LimitExceededException.class)
          .hasMessageContainingAll("column \"c1\"", "a single buffer of 3221225472 bytes", "2 GB");
    }
  }
}
