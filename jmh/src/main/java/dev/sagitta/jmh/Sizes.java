package dev.sagitta.jmh;

import com.github.luben.zstd.Zstd;
import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import java.util.Locale;

/** Prints the size of what the built-in codecs write, over that of the reference encoders. */
public final class Sizes {
  private Sizes() {}

  public static void main(String[] arguments) {
    System.out.println("| Buffer | LZ4 over the reference's default | Zstandard over level 1 |");
    System.out.println("|---|--:|--:|");
    for (CodecSamples sample : CodecSamples.values()) {
      byte[] raw = sample.bytes();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f |%n",
          sample.name().toLowerCase(Locale.ROOT),
          size(Codec.builtIn(Compression.LZ4_FRAME), raw)
              / size(new ReferenceEncoder(Compression.LZ4_FRAME), raw),
          size(Codec.builtIn(Compression.ZSTD), raw) / Zstd.compress(raw, 1).length);
    }
  }

  private static double size(Codec codec, byte[] raw) {
    return codec.compress(raw, 0, raw.length).length;
  }
}
