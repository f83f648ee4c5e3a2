package dev.sagitta.fuzz;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.compress.internal.zstd.ZstdInputStream;

/** The Jazzer target for Zstandard. */
public final class ZstdFuzzer {
  private static final CodecCheck CHECK =
      new CodecCheck(
          Codec.builtIn(Compression.ZSTD),
          in -> new ZstdInputStream(in, 1 << 24),
          com.github.luben.zstd.ZstdInputStream::new);

  private ZstdFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    CHECK.run(bytes);
  }
}
