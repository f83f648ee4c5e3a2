package dev.sagitta.spark.internal.io;

import com.github.luben.zstd.Zstd;
import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import java.util.Arrays;

/** Zstandard through the native library that Spark ships, which is faster than Sagitta's own. */
public final class NativeZstd implements Codec {
  /** On columns of numbers, level 3 gives no smaller files, and they are read more slowly. */
  private static final int LEVEL = 1;

  @Override
  public Compression compression() {
    return Compression.ZSTD;
  }

  @Override
  public byte[] compress(byte[] input, int offset, int length) {
    byte[] frame = new byte[Math.toIntExact(Zstd.compressBound(length))];
    long size = Zstd.compressByteArray(frame, 0, frame.length, input, offset, length, LEVEL);
    return Arrays.copyOf(frame, (int) size);
  }

  @Override
  public int decompress(byte[] input, int offset, int length, byte[] output) {
    return (int) Zstd.decompressByteArray(output, 0, output.length, input, offset, length);
  }
}
