package dev.sagitta.fuzz;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.compress.internal.lz4.Lz4InputStream;
import net.jpountz.lz4.LZ4FrameInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/** The Jazzer target for LZ4 frames. */
public final class Lz4Fuzzer {
  private static final int INDEPENDENT_BLOCKS = 0x20;
  private static final Codec OURS = Codec.builtIn(Compression.LZ4_FRAME);
  private static final CodecCheck NATIVE =
      new CodecCheck(OURS, Lz4InputStream::new, LZ4FrameInputStream::new);
  private static final CodecCheck LINKED =
      new CodecCheck(OURS, Lz4InputStream::new, in -> new FramedLZ4CompressorInputStream(in, true));

  private Lz4Fuzzer() {}

  /** lz4-java runs the reference code but knows no linked blocks, which commons-compress does. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    (bytes.length > 4 && (bytes[4] & INDEPENDENT_BLOCKS) == 0 ? LINKED : NATIVE).run(bytes);
  }
}
