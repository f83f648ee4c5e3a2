package dev.sagitta.ipc.internal.io;

import dev.sagitta.compress.internal.lz4.Lz4InputStream;
import dev.sagitta.compress.internal.zstd.ZstdInputStream;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The content of a gzip, LZ4 or Zstandard wrapper, decompressed as it is read. */
public final class Unwrapper extends GatheringInput {
  private static final int SKIP_STEP_BYTES = 1 << 16;

  private final Input compressed;
  private final String name;
  private final long maxWindowBytes;
  private @Nullable InputStream decompressor;

  /** Returns the content of an input that {@linkplain Wrapper#startsAt starts with a wrapper}. */
  public static Input of(Input compressed, long maxWindowBytes) {
    return new Unwrapper(compressed, maxWindowBytes);
  }

  private Unwrapper(Input compressed, long maxWindowBytes) {
    this.compressed = compressed;
    this.maxWindowBytes = maxWindowBytes;
    while (Wrapper.isSkippable(peekInt(0))) {
      long size = Long.BYTES + Integer.toUnsignedLong(peekInt(Integer.BYTES));
      while (size > 0 && compressed.next(Math.min(size, SKIP_STEP_BYTES)).size() > 0) {
        size -= SKIP_STEP_BYTES;
      }
    }
    this.name = Wrapper.name(peekInt(0));
  }

  private int peekInt(int at) {
    Bytes start = compressed.peek(at + Integer.BYTES);
    if (start.length() < at + Integer.BYTES) {
      throw new MalformedDataException("the input is truncated within or after a skippable frame")
          .because(ErrorReason.TRUNCATED);
    }
    return start.getInt(at);
  }

  @Override
  public String wrapper() {
    return name;
  }

  @Override
  protected int receive(byte[] target, int offset, int count) {
    try {
      if (decompressor == null) {
        decompressor =
            switch (name) {
              case "gzip" -> new GzipInputStream(compressed);
              case "LZ4" -> new Lz4InputStream(compressed);
              default -> new ZstdInputStream(compressed, maxWindowBytes);
            };
      }
      return decompressor.read(target, offset, count);
    } catch (EOFException e) {
      throw new MalformedDataException(
              "the " + name + " data around the Arrow data is truncated", e)
          .because(ErrorReason.TRUNCATED);
    } catch (IOException e) {
      // The underlying input throws only unchecked exceptions, so this is the decompressor's.
      throw new MalformedDataException("the " + name + " data is corrupt: " + e.getMessage(), e);
    }
  }

  /** Frees the native memory of a gzip decompressor. */
  @Override
  public void close() {
    try {
      if (decompressor != null) {
        decompressor.close();
      }
    } catch (IOException e) {
      throw new AssertionError("closing an Input does no I/O", e);
    }
    compressed.close();
  }
}
