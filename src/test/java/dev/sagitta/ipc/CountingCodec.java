package dev.sagitta.ipc;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A built-in codec that notes the thread of each call. */
class CountingCodec implements Codec {
  final List<Thread> threads = Collections.synchronizedList(new ArrayList<>());
  private final Codec builtIn;

  CountingCodec(Compression compression) {
    builtIn = Codec.builtIn(compression);
  }

  void called() {
    threads.add(Thread.currentThread());
  }

  @Override
  public Compression compression() {
    return builtIn.compression();
  }

  @Override
  public byte[] compress(byte[] input, int offset, int length) {
    called();
    return builtIn.compress(input, offset, length);
  }

  @Override
  public int decompress(byte[] input, int offset, int length, byte[] output) {
    called();
    return builtIn.decompress(input, offset, length, output);
  }
}
