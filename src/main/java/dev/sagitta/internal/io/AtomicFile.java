package dev.sagitta.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A file that is replaced all at once or not at all: bytes go to a temporary file beside it, which
 * {@link #commit} renames. A device or named pipe cannot be replaced, and is written directly.
 */
public final class AtomicFile implements Closeable {
  private static final int MAX_LINKS = 40;

  private final Path target;
  private final @Nullable Path temporary;
  private final SeekableByteChannel channel;

  /** Starts replacing the file that a path leads to, which need not exist. */
  public AtomicFile(Path path) throws IOException {
    boolean exists = Files.exists(path);
    if (exists && !Files.isRegularFile(path)) {
      target = path;
      temporary = null;
      channel = Files.newByteChannel(path, StandardOpenOption.WRITE);
      return;
    }
    target = followLinks(path.toAbsolutePath());
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString());
    }
    temporary =
        target.resolveSibling(".sagitta-" + Long.toHexString(new Random().nextLong()) + ".tmp");
    channel = create(temporary, path);
    try {
      if (exists) {
        copyAccess(target, temporary);
      }
    } catch (IOException e) {
      BlockingIo.closeAfter(e, this);
      throw e;
    }
  }

  /** Gives the new file the old one's permissions and, if that is allowed, its group and owner. */
  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    // Some mounts give all files one mode, and refuse to set even that.
    if (!view.readAttributes().permissions().equals(old.permissions())) {
      view.setPermissions(old.permissions());
    }
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException expected) {
      // Only a privileged process may change a file's owner. The write goes ahead without that.
    }
  }

  private static Path followLinks(Path path) throws IOException {
    Path followed = path;
    for (int links = 0; Files.isSymbolicLink(followed); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
      }
      followed = followed.resolveSibling(Files.readSymbolicLink(followed));
    }
    return followed;
  }

  /** Creates the temporary file. A failure names the caller's path, not the temporary one. */
  private static SeekableByteChannel create(Path temporary, Path path) throws IOException {
    try {
      return Files.newByteChannel(
          temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(path.toString(), null, "its directory does not exist");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(path.toString(), null, "its directory is not writable");
    }
  }

  /** Tells whether bytes go straight to a device or pipe, from where they cannot be taken back. */
  public boolean isDirect() {
    return temporary == null;
  }

  /** Returns the stream to write the new content to. */
  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /** Puts the new content on disk, and then in the old file's place. */
  public void commit() throws IOException {
    if (temporary != null && channel instanceof FileChannel file) {
      file.force(false);
    }
    channel.close();
    if (temporary != null) {
      Files.move(
          temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Discards the new content, unless it has been committed. */
  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      if (temporary != null) {
        Files.deleteIfExists(temporary);
      }
    }
  }
}
