package dev.sagitta.ipc.internal.write;

import dev.sagitta.compress.Codec;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.BatchHeader;

/** Compresses one buffer of a body, as {@code BodyDecompressor} reads it. */
final class BufferCompressor implements Runnable {
  private final Codec codec;
  private final boolean mayStore;
  private Bytes content;
  private long declaredSize = BatchHeader.NOT_COMPRESSED;

  /** If {@code mayStore} is set, a buffer that would not shrink is left as it is. */
  BufferCompressor(Codec codec, Bytes content, boolean mayStore) {
    this.codec = codec;
    this.mayStore = mayStore;
    this.content = content;
  }

  @Override
  public void run() {
    Bytes input = content.inArray();
    byte[] frame = codec.compress(input.array(), input.arrayOffset(), input.length());
    if (!mayStore || frame.length < content.length()) {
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
