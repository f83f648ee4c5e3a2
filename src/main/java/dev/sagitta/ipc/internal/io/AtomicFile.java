package dev.sagitta.ipc.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A file that is replaced all at once or not at all: bytes go to a temporary file beside it, which
 * {@link #commit} renames. A device, a named pipe and an open descriptor such as /dev/stdout cannot
 * be replaced, and are written directly.
 */
public final class AtomicFile implements Closeable {
  private static final int MAX_LINKS = 40;

  private final Path target;
  private final @Nullable Path temporary;
  private final @Nullable SeekableByteChannel channel;
  private final OutputStream stream;

  /** Starts replacing the file that a path leads to, which need not exist. */
  public AtomicFile(Path path) throws IOException {
    target = followLinks(path.toAbsolutePath());
    boolean descriptor = DescriptorPaths.isDescriptor(target);
    boolean exists = Files.exists(target);
    if (descriptor || (exists && !Files.isRegularFile(target))) {
      temporary = null;
      channel = null;
      stream =
          descriptor
              ? DescriptorPaths.append(target)
              : Files.newOutputStream(path, StandardOpenOption.WRITE);
      return;
    }
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString());
    }
    temporary =
        target.resolveSibling(".sagitta-" + Long.toHexString(new Random().nextLong()) + ".tmp");
    try {
      channel = exists ? FileAccess.createLike(target, temporary) : FileAccess.create(temporary);
    } catch (NoSuchFileException e) {
      // The caller does not know the temporary file, so these errors name the caller's path.
      throw new NoSuchFileException(path.toString(), null, "its directory does not exist");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(path.toString(), null, "its directory is not writable");
    }
    stream = new RewritableOutput(channel);
  }

  /** Follows symbolic links, but not the one that leads from a descriptor to its file. */
  private static Path followLinks(Path path) throws IOException {
    Path followed = path;
    for (int links = 0;
        Files.isSymbolicLink(followed) && !DescriptorPaths.isDescriptor(followed);
        links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
      }
      followed = followed.resolveSibling(Files.readSymbolicLink(followed));
    }
    return followed;
  }

  /**
   * Tells whether bytes go straight to a device, pipe or descriptor, from where they cannot be
   * taken back.
   */
  public boolean isDirect() {
    return temporary == null;
  }

  /** Returns the stream to write the new content to. */
  public OutputStream stream() {
    return stream;
  }

  /** Puts the new content on disk, and then in the old file's place. */
  public void commit() throws IOException {
    if (channel instanceof FileChannel file) {
      file.force(false);
    }
    stream.close();
    if (temporary != null) {
      FileAccess.narrowTo(target, temporary);
      Files.move(
          temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Discards the new content, unless it has been committed. */
  @Override
  public void close() throws IOException {
    try {
      stream.close();
    } finally {
      if (temporary != null) {
        Files.deleteIfExists(temporary);
      }
    }
  }
}
