package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;

/** The rest of a caller's seekable channel, which the caller may go on reading after a stream. */
public final class ChannelInput extends Input {
  private final SeekableByteChannel channel;

  private ChannelInput(Source rest, SeekableByteChannel channel) {
    super(rest);
    this.channel = channel;
  }

  /** Returns an input that starts at the channel's position. */
  public static Input of(SeekableByteChannel channel) throws IOException {
    Source whole = ChannelSource.of(channel);
    long start = Math.min(channel.position(), whole.size());
    return new ChannelInput(whole.view(start, whole.size() - start), channel);
  }

  @Override
  public boolean isPrivate() {
    return false;
  }

  @Override
  public Bytes glance(int count) {
    try {
      long position = channel.position();
      Bytes next = peek(count);
      channel.position(position);
      return next;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
