package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** A file, mapped into memory a region at a time as it is read. Mappings outlive the channel. */
final class MappedSource extends Source {
  /**
   * Regions start this far apart and are twice as long, so any read up to this size fits in one.
   */
  private static final long STRIDE = 1L << 28;

  private final FileChannel channel;
  private final long size;
  private final @Nullable Bytes[] regions;

  private MappedSource(FileChannel channel) throws IOException {
    this.channel = channel;
    this.size = channel.size();
    this.regions = new Bytes[(int) (size / STRIDE) + 1];
  }

  static Source of(FileChannel channel) throws IOException {
    return new MappedSource(channel);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public Bytes read(long position, int length) {
    try {
      BlockingIo.stopIfInterrupted();
      return length > STRIDE
          ? map(position, length)
          : region((int) (position / STRIDE)).slice((int) (position % STRIDE), length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized Bytes region(int number) throws IOException {
    Bytes region = regions[number];
    if (region == null) {
      long start = number * STRIDE;
      region = map(start, Math.min(2 * STRIDE, size - start));
      regions[number] = region;
    }
    return region;
  }

  private Bytes map(long position, long length) throws IOException {
    return Bytes.of(channel.map(FileChannel.MapMode.READ_ONLY, position, length));
  }
}
