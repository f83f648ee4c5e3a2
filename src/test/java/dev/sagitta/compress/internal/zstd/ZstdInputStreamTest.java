package dev.sagitta.compress.internal.zstd;

import static dev.sagitta.compress.Bytes.bytes;
import static dev.sagitta.compress.Bytes.join;
import static dev.sagitta.compress.internal.zstd.Frames.NO_LITERALS;
import static dev.sagitta.compress.internal.zstd.Frames.ascii;
import static dev.sagitta.compress.internal.zstd.Frames.compressed;
import static dev.sagitta.compress.internal.zstd.Frames.frame;
import static dev.sagitta.compress.internal.zstd.Frames.frameWith;
import static dev.sagitta.compress.internal.zstd.Frames.match;
import static dev.sagitta.compress.internal.zstd.Frames.number;
import static dev.sagitta.compress.internal.zstd.Frames.raw;
import static dev.sagitta.compress.internal.zstd.Frames.run;
import static dev.sagitta.compress.internal.zstd.Frames.window;
import static dev.sagitta.testing.Wire.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.github.luben.zstd.ZstdCompressCtx;
import com.sun.management.ThreadMXBean;
import dev.sagitta.compress.Content;
import dev.sagitta.compress.ShortReads;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.net.SocketTimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZstdInputStreamTest {
  private static final int BLOCK = 128 << 10;
  private static final int MB = 1 << 20;

  @Test
  void handsOutABlockWithoutTouchingTheNext() throws IOException {
    byte[] second = raw("de");
    InputStream source = new ByteArrayInputStream(frame(raw(bytes(200, 1, 2)), second));
    InputStream in = new ZstdInputStream(source, MB);
    assertThat(in.available()).isZero();
    assertThat(in.read()).isEqualTo(200);
    assertThat(in.available()).isEqualTo(2);
    assertThat(in.read(new byte[100])).isEqualTo(2);
    assertThat(in.read(new byte[0])).isZero();
    assertThat(source.available()).isEqualTo(second.length);
  }

  @Test
  void verifiesTheChecksumBeforeTheLastBlockGoesOutAndKeepsFailing() throws IOException {
    InputStream in = open(join(frameWith(bytes(4, 0), raw("a"), raw("b")), number(1, 4)), MB);
    assertThat(in.read()).isEqualTo('a');
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(in::read)
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("checksum");
      assertThat(in.available()).isZero();
    }
  }

  @Test
  void staysAtItsEndAndLeavesTheSourceOpen() throws IOException {
    try (InputStream in = open(frame(raw("abc")), MB)) {
      assertThat(in.readAllBytes()).isEqualTo(ascii("abc"));
      assertThat(in.read()).isEqualTo(-1);
      assertThat(in.read(new byte[1])).isEqualTo(-1);
    }
  }

  @Test
  void losesNothingWhenEveryOtherReadTimesOut() throws IOException {
    byte[] content = Content.TEXT.bytes(500, 1);
    InputStream source =
        new FilterInputStream(new ShortReads(checksummed(content, 10), 1)) {
          private int reads;

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            if (++reads % 2 == 0) {
              throw new SocketTimeoutException();
            }
            return super.read(target, offset, length);
          }
        };
    InputStream in = new ZstdInputStream(source, MB);
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    int timeouts = 0;
    while (received.size() < content.length) {
      try {
        received.write(in.read());
      } catch (SocketTimeoutException e) {
        timeouts++;
      }
    }
    assertThat(received.toByteArray()).isEqualTo(content);
    assertThat(timeouts).isGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 13, 17, 19})
  void slidesOverFramesLongerThanTheirWindow(int windowLog) throws IOException {
    byte[] content = Content.MIXED.bytes(3 * MB, windowLog);
    byte[] frames = join(checksummed(content, windowLog), checksummed(content, 11));
    assertArrayEquals(
        join(content, content), open(frames, 1L << Math.max(windowLog, 11)).readAllBytes());
  }

  @Test
  void refusesOnlyAMatchThatNeedsMoreHistoryThanTheLimit() throws IOException {
    byte[] frame =
        frameWith(
            window(27),
            times(9, run('x', BLOCK)),
            raw("abc"),
            run('y', 4997),
            compressed(NO_LITERALS, match(0, 5000, 3)));
    assertThat(open(frame, 5000).readAllBytes()).endsWith(ascii("yabc"));
    assertThatThrownBy(() -> open(frame, 4999).readAllBytes())
        .isInstanceOf(LimitExceededException.class)
        .hasMessage(
            "Zstandard data needs 5000 bytes of history, but the limit is 4999; raise it with ReadOptions.withMaxDecompressedBytes");
  }

  @Test
  void allocatesForTheContentNotForTheDeclaredWindow() throws IOException {
    InputStream in = open(frameWith(window(27), run('x', 1024)), Long.MAX_VALUE);
    assertThat(bytesAllocatedToDrain(in, 1024)).isLessThan(MB);
  }

  @Test
  void decodesMoreThanFourGigabytesInBoundedMemory() throws IOException {
    int runs = 33_000;
    long total = (long) runs * BLOCK + 3;
    byte[] header = join(bytes(0xC0, 0b00111_000), number(total, 8));
    byte[] frame =
        frameWith(
            header, times(runs, run('x', BLOCK)), compressed(NO_LITERALS, match(0, BLOCK, 3)));
    InputStream in = new ZstdInputStream(new ByteArrayInputStream(frame), Long.MAX_VALUE);
    assertThat(bytesAllocatedToDrain(in, total)).isLessThan(8 * MB);
  }

  @Test
  void refusesBadArguments() {
    assertThatThrownBy(() -> open(bytes(), -1)).isInstanceOf(IllegalArgumentException.class);
    InputStream in = open(frame(raw("abc")), MB);
    for (int[] range : new int[][] {{-1, 1}, {0, -1}, {7, 4}}) {
      assertThatThrownBy(() -> in.read(new byte[10], range[0], range[1]))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  private static InputStream open(byte[] frames, long maxWindowBytes) {
    return new ZstdInputStream(new ShortReads(frames, 1000), maxWindowBytes);
  }

  private static byte[] checksummed(byte[] content, int windowLog) {
    try (ZstdCompressCtx context = new ZstdCompressCtx()) {
      return context.setWindowLog(windowLog).setChecksum(true).compress(content);
    }
  }

  private static long bytesAllocatedToDrain(InputStream in, long size) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    long drained = in.transferTo(OutputStream.nullOutputStream());
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(drained).isEqualTo(size);
    return allocated;
  }
}
