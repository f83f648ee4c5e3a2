package dev.sagitta.jmh;

import com.github.luben.zstd.Zstd;
import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import net.jpountz.lz4.LZ4FrameOutputStream;

/** The native reference encoders at their default levels. */
public record ReferenceEncoder(Compression compression) implements Codec {
  @Override
  public byte[] compress(byte[] input, int offset, int length) {
    if (compression == Compression.ZSTD) {
      return Zstd.compress(Arrays.copyOfRange(input, offset, offset + length));
    }
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (OutputStream out = new LZ4FrameOutputStream(frame)) {
      out.write(input, offset, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return frame.toByteArray();
  }

  @Override
  public int decompress(byte[] input, int offset, int length, byte[] output) {
    return Codec.builtIn(compression).decompress(input, offset, length, output);
  }
}
