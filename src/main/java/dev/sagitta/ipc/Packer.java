package dev.sagitta.ipc;

import dev.sagitta.compress.Codec;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;

/** Compresses one buffer of a body, as {@link Unpacker} reads it. */
final class Packer implements Runnable {
  private final Codec codec;
  private Bytes content;
  private long declaredSize = Unpacker.STORED;

  Packer(Codec codec, Bytes content) {
    this.codec = codec;
    this.content = content;
  }

  @Override
  public void run() {
    Bytes input = content.inArray();
    byte[] frame = codec.compress(input.array(), input.arrayOffset(), input.length());
    if (frame.length < content.length()) {
      declaredSize = content.length();
      content = Bytes.of(frame);
    }
  }

  Bytes prefix() {
    ByteSink prefix = new ByteSink(Long.BYTES);
    prefix.putLong(declaredSize);
    return prefix.toBytes();
  }

  Bytes content() {
    return content;
  }
}
