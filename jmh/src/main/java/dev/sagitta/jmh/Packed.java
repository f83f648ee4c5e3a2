package dev.sagitta.jmh;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** The result of a compressing workload. Two are equal if they unpack to the same bytes. */
public record Packed(byte[] bytes, UnaryOperator<byte[]> unpacker) {
  static byte[] unpack(Compression compression, byte[] frame, int size) {
    byte[] content = new byte[size];
    return Arrays.copyOf(
        content, Codec.builtIn(compression).decompress(frame, 0, frame.length, content));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Packed that
        && Arrays.equals(unpacker.apply(bytes), that.unpacker.apply(that.bytes));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(unpacker.apply(bytes));
  }
}
