package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.prefixed;
import static dev.sagitta.testing.Wire.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Inputs;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawMessage;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Codecs and executors that the caller hands in. */
@Timeout(60)
class CodecOptionsTest {
  private static final WriteOptions ZSTD = WriteOptions.stream().withCompression(Compression.ZSTD);

  private final byte[] data =
      numbers(4, LongStream.range(0, 5000).map(i -> i * i % 1000).toArray());
  private final Table table =
      tableFromIPC(
          stream(
              RawMessage.schema(RawField.int32("a"), RawField.int32("b")),
              new RawBatch(5000)
                  .array(5000, 0, none(), data)
                  .array(5000, 0, none(), data)
                  .message()));
  private final ExecutorService pool = Executors.newSingleThreadExecutor();

  /** The codec that docs/writing.md shows. */
  private record NativeZstd(int level) implements Codec {
    @Override
    public Compression compression() {
      return Compression.ZSTD;
    }

    @Override
    public byte[] compress(byte[] input, int offset, int length) {
      return Zstd.compress(Arrays.copyOfRange(input, offset, offset + length), level);
    }

    @Override
    public int decompress(byte[] input, int offset, int length, byte[] output) {
      return (int) Zstd.decompressByteArray(output, 0, output.length, input, offset, length);
    }
  }

  /** Lets a call through only when another is under way too. */
  private static final class MeetingCodec extends CountingCodec {
    private final Phaser meeting = new Phaser(2);

    MeetingCodec() {
      super(Compression.ZSTD);
    }

    @Override
    void called() {
      super.called();
      try {
        meeting.awaitAdvanceInterruptibly(meeting.arrive(), 30, TimeUnit.SECONDS);
      } catch (InterruptedException | TimeoutException e) {
        throw new AssertionError("the calls did not overlap", e);
      }
    }
  }

  @AfterEach
  void stopPool() {
    pool.shutdownNow();
  }

  private void assertSameValues(Table other) {
    assertThat(Cells.of(other)).isEqualTo(Cells.of(table));
  }

  @Test
  void zstdJniPlugsInBothWays() {
    Codec codec = new NativeZstd(19);
    byte[] bytes = tableToIPC(table, WriteOptions.file().withCodec(codec));
    assertThat(new Written(bytes).batches().get(0).buffer(1))
        .isEqualTo(prefixed(data.length, Zstd.compress(data, 19)));
    assertSameValues(tableFromIPC(bytes));
    for (Inputs input : Inputs.values()) {
      assertSameValues(
          input.read(tableToIPC(table, ZSTD), ReadOptions.defaults().withCodec(codec)));
    }
  }

  @Test
  void aCodecsOwnFailureNamesColumnAndBatch() {
    byte[] bytes = tableToIPC(table, ZSTD);
    Written.Part batch = new Written(bytes).batches().get(0);
    batch.body().put((int) batch.batch().buffers(3).offset() + Long.BYTES, (byte) 0);
    ReadOptions options = ReadOptions.defaults().withCodec(new NativeZstd(1));
    for (Executor executor : Arrays.asList(null, pool)) {
      assertThatThrownBy(() -> tableFromIPC(bytes, options.withExecutor(executor)))
          .isInstanceOf(MalformedDataException.class)
          .hasMessageStartingWith("column \"b\", batch 0: ")
          .hasCauseInstanceOf(ZstdException.class);
    }
  }

  @Test
  void aCodecIsAskedOnlyForItsOwnFormatAndTheSelectedColumns() {
    CountingCodec lz4 = new CountingCodec(Compression.LZ4_FRAME);
    CountingCodec zstd = new CountingCodec(Compression.ZSTD);
    tableFromIPC(
        tableToIPC(table, ZSTD),
        ReadOptions.defaults().withCodec(zstd).withCodec(lz4).withColumns("b"));
    assertThat(lz4.threads).isEmpty();
    assertThat(zstd.threads).containsExactly(Thread.currentThread());
  }

  @Test
  void anExecutorPacksAndUnpacksInParallel() {
    MeetingCodec codec = new MeetingCodec();
    byte[] bytes = tableToIPC(table, ZSTD.withCodec(codec).withExecutor(pool));
    assertThat(bytes).isEqualTo(tableToIPC(table, ZSTD));
    assertSameValues(
        tableFromIPC(bytes, ReadOptions.defaults().withCodec(codec).withExecutor(pool)));
    assertThat(codec.threads).hasSize(4).filteredOn(Thread.currentThread()::equals).hasSize(2);
  }

  @Test
  void anExecutorThatIsBusyOrShutDownStallsNothing() throws Exception {
    byte[] bytes = pool.submit(() -> tableToIPC(table, ZSTD.withExecutor(pool))).get();
    pool.shutdown();
    assertSameValues(tableFromIPC(bytes, ReadOptions.defaults().withExecutor(pool)));
  }
}
