package dev.sagitta.ipc.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A regular file that is open for reading, by mapping or by copying. */
public final class OpenFile implements Closeable {
  private final SeekableByteChannel channel;
  private final Source source;

  /** Opens a file, and maps it if it has more than {@code mapAbove} bytes and can be mapped. */
  public OpenFile(Path path, long mapAbove) throws IOException {
    channel = Files.newByteChannel(path);
    try {
      source =
          channel instanceof FileChannel file && channel.size() > mapAbove
              ? new MappedSource(file)
              : new ChannelSource(channel);
    } catch (IOException | RuntimeException e) {
      closeAfter(e, channel);
      throw e;
    }
  }

  /** Closes something on the way out of a failure, which stays the one that is reported. */
  public static void closeAfter(Throwable failure, Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  /** Returns the file's bytes. */
  public Source source() {
    return source;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
