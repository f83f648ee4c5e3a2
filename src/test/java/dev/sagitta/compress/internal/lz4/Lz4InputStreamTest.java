package dev.sagitta.compress.internal.lz4;

import static dev.sagitta.compress.Bytes.bytes;
import static dev.sagitta.compress.Bytes.join;
import static dev.sagitta.compress.internal.lz4.Frames.BLOCKS_OF_4_MB;
import static dev.sagitta.compress.internal.lz4.Frames.CONTENT_SIZE;
import static dev.sagitta.compress.internal.lz4.Frames.END_MARK;
import static dev.sagitta.compress.internal.lz4.Frames.LINKED;
import static dev.sagitta.compress.internal.lz4.Frames.closing;
import static dev.sagitta.compress.internal.lz4.Frames.compressed;
import static dev.sagitta.compress.internal.lz4.Frames.frame;
import static dev.sagitta.compress.internal.lz4.Frames.header;
import static dev.sagitta.compress.internal.lz4.Frames.int32;
import static dev.sagitta.compress.internal.lz4.Frames.int64;
import static dev.sagitta.compress.internal.lz4.Frames.sequence;
import static dev.sagitta.compress.internal.lz4.Frames.stored;
import static dev.sagitta.testing.Wire.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.management.ThreadMXBean;
import dev.sagitta.compress.ShortReads;
import dev.sagitta.error.MalformedDataException;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.net.SocketTimeoutException;
import org.junit.jupiter.api.Test;

class Lz4InputStreamTest {
  private static final byte[] FIRST = stored(bytes(200, 1, 2));
  private static final byte[] SECOND = stored(bytes(3, 4));

  @Test
  void handsOutABlockWithoutTouchingTheNext() throws IOException {
    InputStream source = new ByteArrayInputStream(frame(LINKED, FIRST, SECOND));
    InputStream in = new Lz4InputStream(source);
    assertThat(in.available()).isZero();
    assertThat(in.read()).isEqualTo(200);
    assertThat(in.available()).isEqualTo(2);
    assertThat(in.read(new byte[100])).isEqualTo(2);
    assertThat(in.available()).isZero();
    assertThat(in.read(new byte[0])).isZero();
    assertThat(source.available()).isEqualTo(SECOND.length + END_MARK.length);
  }

  @Test
  void staysAtItsEndAndLeavesTheSourceOpen() throws IOException {
    try (InputStream in = new Lz4InputStream(new ShortReads(frame(LINKED, FIRST), 1))) {
      assertThat(in.readAllBytes()).containsExactly(200, 1, 2);
      assertThat(in.read()).isEqualTo(-1);
      assertThat(in.read(new byte[1])).isEqualTo(-1);
    }
  }

  @Test
  void neverReadsOnPastDamage() throws IOException {
    byte[] input = frame(LINKED, FIRST, compressed(bytes(0x30)), SECOND);
    InputStream in = new Lz4InputStream(new ByteArrayInputStream(input));
    assertThat(in.readNBytes(3)).containsExactly(200, 1, 2);
    for (int attempt = 0; attempt < 3; attempt++) {
      assertThatThrownBy(in::read)
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("3 literals");
    }
  }

  @Test
  void goesOnAfterItsSourceTimesOut() throws IOException {
    InputStream source =
        new FilterInputStream(new ShortReads(frame(LINKED, FIRST), 1)) {
          private int reads;

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            if (++reads == 13) {
              throw new SocketTimeoutException("inside the block");
            }
            return super.read(target, offset, length);
          }
        };
    InputStream in = new Lz4InputStream(source);
    assertThatThrownBy(in::read).isInstanceOf(SocketTimeoutException.class);
    assertThat(in.readAllBytes()).containsExactly(200, 1, 2);
  }

  @Test
  void refusesARangeOutsideTheTarget() {
    InputStream in = new Lz4InputStream(new ByteArrayInputStream(frame(LINKED, FIRST)));
    for (int[] range : new int[][] {{-1, 1}, {0, -1}, {8, 3}}) {
      assertThatThrownBy(() -> in.read(new byte[10], range[0], range[1]))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void allocatesForTheBytesThatArriveNotForThoseDeclared() {
    byte[] input = join(header(LINKED, BLOCKS_OF_4_MB), int32(4 << 20), new byte[2000]);
    InputStream in = new Lz4InputStream(new ByteArrayInputStream(input));
    long before = allocatedBytes();
    MalformedDataException error = assertThrows(MalformedDataException.class, in::read);
    assertThat(allocatedBytes() - before).isLessThan(1 << 20);
    assertThat(error).hasMessageContaining("truncated: expected 4194304 bytes of a block");
  }

  @Test
  void decodesMoreThanFourGigabytesInBoundedMemory() throws IOException {
    int blockSize = 4 << 20;
    long total = 1025L * blockSize;
    byte[] block = compressed(sequence(bytes(7), 1, blockSize - 6), closing(new byte[5]));
    byte[] input =
        join(
            header(LINKED | CONTENT_SIZE, BLOCKS_OF_4_MB, int64(total)),
            times(1025, block),
            END_MARK);
    InputStream in = new Lz4InputStream(new ByteArrayInputStream(input));
    long before = allocatedBytes();
    assertThat(in.transferTo(OutputStream.nullOutputStream())).isEqualTo(total);
    assertThat(allocatedBytes() - before).isLessThan(4L * blockSize);
  }

  private static long allocatedBytes() {
    return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
  }
}
