package dev.sagitta.jmh;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.lz4.LZ4SafeDecompressor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * LZ4 on one column buffer, beside lz4-java's safe pure-Java codec. That codec works on bare blocks
 * here, which spares it the copies of its frame streams. Both decode what the reference encoder
 * wrote, and both return a new array when they encode.
 */
public class Lz4Benchmark extends BaseBenchmark {
  private static final int BLOCK_SIZE = 4 << 20;

  private final LZ4Compressor compressor = LZ4Factory.safeInstance().fastCompressor();
  private final LZ4SafeDecompressor decompressor = LZ4Factory.safeInstance().safeDecompressor();

  @Param public CodecSamples sample;

  private byte[] raw;
  private byte[] frame;
  private byte[][] blocks;
  private byte[] output;

  @Setup
  public void compressWithTheReference() throws IOException {
    raw = sample.bytes();
    output = new byte[raw.length];
    LZ4Compressor reference = LZ4Factory.nativeInstance().fastCompressor();
    blocks = new byte[(raw.length + BLOCK_SIZE - 1) / BLOCK_SIZE][];
    for (int i = 0; i < blocks.length; i++) {
      int start = i * BLOCK_SIZE;
      blocks[i] = reference.compress(raw, start, Math.min(BLOCK_SIZE, raw.length - start));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new LZ4FrameOutputStream(bytes)) {
      out.write(raw);
    }
    frame = bytes.toByteArray();
  }

  @Benchmark
  @Title("Decompress an LZ4 buffer: {sample}")
  public byte[] readSagitta() {
    Codec.builtIn(Compression.LZ4_FRAME).decompress(frame, 0, frame.length, output);
    return output;
  }

  @Benchmark
  public byte[] readLz4Java() {
    int written = 0;
    for (byte[] block : blocks) {
      written += decompressor.decompress(block, 0, block.length, output, written);
    }
    return output;
  }

  @Benchmark
  @Title("Compress an LZ4 buffer: {sample}")
  public Packed writeSagitta() {
    return new Packed(
        Codec.builtIn(Compression.LZ4_FRAME).compress(raw, 0, raw.length),
        bytes -> Packed.unpack(Compression.LZ4_FRAME, bytes, raw.length));
  }

  @Benchmark
  public Packed writeLz4Java() {
    return new Packed(
        compressor.compress(raw), bytes -> decompressor.decompress(bytes, raw.length));
  }
}
