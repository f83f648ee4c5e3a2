package dev.sagitta.spark;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files under the scheme {@code watched}. It counts bytes and open files, and gives few bytes
 * at a time, as a network may.
 */
public final class WatchedFileSystem extends RawLocalFileSystem {
  static final AtomicLong BYTES_READ = new AtomicLong();
  static final AtomicInteger OPEN_FILES = new AtomicInteger();

  private static final int MOST_PER_READ = 1000;

  static String uriOf(java.nio.file.Path path) {
    return "watched://" + path.toAbsolutePath();
  }

  @Override
  public URI getUri() {
    return URI.create("watched:///");
  }

  @Override
  public String getScheme() {
    return "watched";
  }

  /** The superclass's status looks up its permissions under the scheme "file" alone. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = super.getFileStatus(path);
    return new FileStatus(
        local.getLen(),
        local.isDirectory(),
        1,
        1 << 20,
        local.getModificationTime(),
        local.getPath());
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    return new FSDataInputStream(new Counting(super.open(path, bufferSize)));
  }

  private static final class Counting extends FSInputStream {
    private final FSDataInputStream in;
    private boolean closed;

    Counting(FSDataInputStream in) {
      this.in = in;
      OPEN_FILES.incrementAndGet();
    }

    @Override
    public int read() throws IOException {
      BYTES_READ.incrementAndGet();
      return in.read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, Math.min(length, MOST_PER_READ));
      BYTES_READ.addAndGet(Math.max(count, 0));
      return count;
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      if (!closed) {
        closed = true;
        OPEN_FILES.decrementAndGet();
        in.close();
      }
    }
  }
}
