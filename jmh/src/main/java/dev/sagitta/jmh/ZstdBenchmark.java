package dev.sagitta.jmh;

import com.github.luben.zstd.Zstd;
import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import io.airlift.compress.zstd.ZstdDecompressor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Zstandard on one column buffer, beside the native library that arrow-java calls and beside
 * aircompressor, which uses Unsafe. All three decode what the native encoder wrote at arrow-java's
 * level, and both encoders return a new array.
 */
public class ZstdBenchmark extends BaseBenchmark {
  private static final int ARROW_JAVA_LEVEL = 3;

  private final ZstdDecompressor aircompressor = new ZstdDecompressor();

  @Param public CodecSamples sample;

  private byte[] raw;
  private byte[] frame;
  private byte[] output;

  @Setup
  public void compressWithTheReference() {
    raw = sample.bytes();
    output = new byte[raw.length];
    frame = writeNative().bytes();
  }

  @Benchmark
  @Title("Decompress a Zstandard buffer: {sample}")
  public byte[] readSagitta() {
    Codec.builtIn(Compression.ZSTD).decompress(frame, 0, frame.length, output);
    return output;
  }

  @Benchmark
  public byte[] readNative() {
    Zstd.decompress(output, frame);
    return output;
  }

  @Benchmark
  public byte[] readAircompressor() {
    aircompressor.decompress(frame, 0, frame.length, output, 0, output.length);
    return output;
  }

  @Benchmark
  @Title("Compress a Zstandard buffer: {sample}")
  public Packed writeSagitta() {
    return packed(Codec.builtIn(Compression.ZSTD).compress(raw, 0, raw.length));
  }

  @Benchmark
  public Packed writeNative() {
    return packed(Zstd.compress(raw, ARROW_JAVA_LEVEL));
  }

  private Packed packed(byte[] written) {
    return new Packed(written, bytes -> Packed.unpack(Compression.ZSTD, bytes, raw.length));
  }
}
