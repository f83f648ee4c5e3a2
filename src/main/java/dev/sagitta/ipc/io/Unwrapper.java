package dev.sagitta.ipc.io;

import dev.sagitta.compress.lz4.Lz4InputStream;
import dev.sagitta.compress.zstd.ZstdInputStream;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The content of a gzip, LZ4 or Zstandard wrapper, decompressed as it is read. */
public final class Unwrapper extends InputStream {
  private static final int STEP = 1 << 16;

  private final InputStream compressed;
  private final String name;
  private final long maxWindowBytes;
  private @Nullable InputStream decompressor;

  /** Takes the wrapper's first four bytes, which have been read, and the input after them. */
  public Unwrapper(Bytes magic, Input rest, long maxWindowBytes) {
    Bytes start = magic;
    while (start.length() == Integer.BYTES && Wrapper.isSkippable(start.getInt(0))) {
      long size = Integer.toUnsignedLong(exactly(rest, Integer.BYTES).getInt(0));
      for (; size > 0; size -= STEP) {
        exactly(rest, (int) Math.min(size, STEP));
      }
      start = exactly(rest, Integer.BYTES);
    }
    this.name = Wrapper.name(start.getInt(0));
    this.compressed = new Remainder(start, rest);
    this.maxWindowBytes = maxWindowBytes;
  }

  private static Bytes exactly(Input input, int count) {
    Source piece = input.next(count);
    if (piece.size() < count) {
      throw new MalformedDataException("the input is truncated within or after a skippable frame");
    }
    return piece.readAll();
  }

  /** Returns "gzip", "LZ4" or "Zstandard". */
  public String name() {
    return name;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int at, int count) {
    try {
      if (decompressor == null) {
        decompressor =
            switch (name) {
              case "gzip" -> new GZIPInputStream(compressed, STEP);
              case "LZ4" -> new Lz4InputStream(compressed);
              default -> new ZstdInputStream(compressed, maxWindowBytes);
            };
      }
      return decompressor.read(target, at, count);
    } catch (EOFException e) {
      throw new MalformedDataException(
          "the " + name + " data around the Arrow data is truncated", e);
    } catch (IOException e) {
      // Failures of the real input are unchecked here, so this one is the decompressor's own.
      throw new MalformedDataException("the " + name + " data is corrupt: " + e.getMessage(), e);
    }
  }

  /** Frees the native memory of a gzip decompressor. The wrapped input stays open. */
  @Override
  public void close() throws IOException {
    if (decompressor != null) {
      decompressor.close();
    }
  }

  /** Some bytes that were read already, then the rest of an input. */
  private static final class Remainder extends InputStream {
    private final Input rest;
    private Bytes pending;

    Remainder(Bytes pending, Input rest) {
      this.pending = pending;
      this.rest = rest;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) <= 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int at, int count) {
      if (pending.length() == 0) {
        if (rest instanceof StreamInput input) {
          try {
            return input.stream().read(target, at, count);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
        pending = rest.next(STEP).readAll();
      }
      int given = Math.min(count, pending.length());
      pending.copyTo(0, given, target, at);
      pending = pending.slice(given, pending.length() - given);
      return given == 0 && count > 0 ? -1 : given;
    }

    /** Older JDKs look for a further gzip member only if this says that bytes are waiting. */
    @Override
    public int available() {
      return 1;
    }
  }
}
