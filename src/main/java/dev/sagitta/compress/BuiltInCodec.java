package dev.sagitta.compress;

import dev.sagitta.compress.internal.lz4.Lz4Decoder;
import dev.sagitta.compress.internal.lz4.Lz4Encoder;
import dev.sagitta.compress.internal.zstd.ZstdDecoder;
import dev.sagitta.compress.internal.zstd.ZstdEncoder;
import dev.sagitta.internal.memory.ArrayRange;

/** Sagitta's own codecs. An encoder or decoder is loaded only when it is first called. */
final class BuiltInCodec implements Codec {
  private final Compression compression;

  BuiltInCodec(Compression compression) {
    if (compression != Compression.LZ4_FRAME && compression != Compression.ZSTD) {
      throw new IllegalArgumentException("expected LZ4_FRAME or ZSTD, found " + compression);
    }
    this.compression = compression;
  }

  @Override
  public Compression compression() {
    return compression;
  }

  @Override
  public byte[] compress(byte[] input, int offset, int length) {
    ArrayRange.check(input, offset, length);
    return compression == Compression.ZSTD
        ? ZstdEncoder.compress(input, offset, length)
        : Lz4Encoder.compress(input, offset, length);
  }

  @Override
  public int decompress(byte[] input, int offset, int length, byte[] output) {
    return compression == Compression.ZSTD
        ? ZstdDecoder.decompress(input, offset, length, output)
        : Lz4Decoder.decompress(input, offset, length, output);
  }
}
