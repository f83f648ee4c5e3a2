package dev.sagitta.ipc.internal.io;

import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file that the library has opened, copied to the heap as it is read. It fails once the file has
 * been changed in place, so that no table mixes old bytes with new ones.
 */
public final class FileSource extends ChannelSource {
  /** Small reads fetch this much, which saves several system calls for each small message. */
  private static final int READ_AHEAD = 1 << 13;

  /** The amount doubles up to this while small reads follow one another. */
  private static final int MAX_READ_AHEAD = 1 << 16;

  private final Path path;
  private final @Nullable FileChannel file;

  /** The file as it was opened. Null on other file systems, where asking may cost a request. */
  private final @Nullable BasicFileAttributes opened;

  private Bytes window = Bytes.EMPTY;
  private long windowStart;

  private FileSource(Path path, SeekableByteChannel channel) throws IOException {
    super(channel);
    this.path = path;
    this.file = channel instanceof FileChannel positional ? positional : null;
    this.opened = path.getFileSystem() == FileSystems.getDefault() ? attributes() : null;
  }

  /** Returns a source over an open file, which is mapped if it is larger than {@code mapAbove}. */
  public static Source of(Path path, SeekableByteChannel channel, long mapAbove)
      throws IOException {
    BlockingIo.stopIfInterrupted();
    return channel instanceof FileChannel file && channel.size() > mapAbove
        ? MappedSource.of(file)
        : new FileSource(path, channel);
  }

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public long readCost() {
    return READ_AHEAD;
  }

  @Override
  public Source prefetch(long position, long length, @Nullable ReusableBuffer memory) {
    return super.prefetch(position, length, length < READ_AHEAD ? null : memory);
  }

  @Override
  public Bytes read(long position, int length) {
    return length < READ_AHEAD ? readAhead(position, length) : super.read(position, length);
  }

  private synchronized Bytes readAhead(long position, int length) {
    try {
      BlockingIo.stopIfInterrupted();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    long windowEnd = windowStart + window.length();
    if (position < windowStart || position + length > windowEnd) {
      boolean follows = position >= windowStart && position <= windowEnd;
      int wanted =
          Math.max(READ_AHEAD, follows ? Math.min(2 * window.length(), MAX_READ_AHEAD) : 0);
      window = super.read(position, (int) Math.min(wanted, size() - position));
      windowStart = position;
    }
    // A view would keep the whole window in memory for as long as a small dictionary lasts.
    return Bytes.of(window.slice((int) (position - windowStart), length).toArray());
  }

  // A read at a position takes no lock, so threads that share the file copy side by side.
  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized")
  int readAt(ByteBuffer target, long position) throws IOException {
    return file == null ? super.readAt(target, position) : file.read(target, position);
  }

  @Override
  void checkUnchanged() throws IOException {
    BasicFileAttributes now = opened == null ? null : attributes();
    // If the path has been deleted or now leads to another file, the open one is as it was.
    if (opened != null
        && now != null
        && Objects.equals(now.fileKey(), opened.fileKey())
        && (now.size() != opened.size()
            || !now.lastModifiedTime().equals(opened.lastModifiedTime()))) {
      throw new MalformedDataException(
              "the file was "
                  + (now.size() < size() ? "truncated" : "changed")
                  + " while it was being read: it had "
                  + size()
                  + " bytes, and now has "
                  + now.size())
          .because(ErrorReason.FILE_CHANGED)
          .advise("read it again once it is complete");
    }
  }

  private @Nullable BasicFileAttributes attributes() throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class);
    } catch (FileSystemException e) {
      return null;
    }
  }
}
