package dev.sagitta.ipc.internal.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;

/**
 * Appends to paths such as /dev/fd/3, which name an open file descriptor. Replacing the file behind
 * one would lose what it holds, and whatever is written to the descriptor afterwards.
 */
final class DescriptorPaths {
  private static final String DESCRIPTOR_DIRECTORIES = "/dev/fd|/proc/[0-9]+(/task/[0-9]+)?/fd";

  private DescriptorPaths() {}

  /** Tells whether an absolute path is itself an entry in a directory of descriptors. */
  static boolean isDescriptor(Path path) throws IOException {
    Path parent = path.getParent();
    return parent != null
        && path.getFileSystem().equals(FileSystems.getDefault())
        && String.valueOf(path.getFileName()).matches("[0-9]+")
        && Files.isDirectory(parent)
        && parent.toRealPath().toString().matches(DESCRIPTOR_DIRECTORIES);
  }

  /** Returns a stream that appends to a descriptor. Closing it leaves the descriptor open. */
  static OutputStream append(Path descriptor) throws IOException {
    // Linux shows a descriptor as a link, and opening that opens the file anew. Other systems
    // duplicate the descriptor.
    if (Files.isSymbolicLink(descriptor)) {
      if (!isOpenForWriting(descriptor)) {
        // It may well be one of the JVM's own files, if the shell did not open that number.
        throw new AccessDeniedException(
            descriptor.toString(), null, "the descriptor is not open for writing");
      }
      for (StandardStream stream : StandardStream.inOrderOfPreferenceFor(descriptor)) {
        if (stream.writesTo(descriptor)) {
          return stream.append();
        }
      }
      if (Files.readSymbolicLink(descriptor).toString().startsWith("socket:")) {
        throw new FileSystemException(
            descriptor.toString(),
            null,
            "a socket can be written only if it is also standard input, output or error");
      }
    }
    return Files.newOutputStream(descriptor, WRITE, APPEND);
  }

  /** Linux gives a descriptor's link the permissions that the descriptor was opened with. */
  private static boolean isOpenForWriting(Path link) throws IOException {
    return Files.getPosixFilePermissions(link, NOFOLLOW_LINKS).contains(OWNER_WRITE);
  }

  /**
   * The only descriptors that Java can write to directly. That is better than opening their file
   * anew: it works for sockets, and it moves the position that the shell shares, so that the
   * shell's next output comes after this one.
   */
  private static final class StandardStream {
    private static final StandardStream IN = new StandardStream(0, FileDescriptor.in);
    private static final StandardStream OUT = new StandardStream(1, FileDescriptor.out);
    private static final StandardStream ERR = new StandardStream(2, FileDescriptor.err);

    private final Path link;
    private final FileOutputStream stream;

    private StandardStream(int number, FileDescriptor descriptor) {
      link = Paths.get("/proc/self/fd/" + number);
      stream = new FileOutputStream(descriptor);
    }

    /** Several of them may lead to one file, and then the one that was named is used. */
    static List<StandardStream> inOrderOfPreferenceFor(Path descriptor) {
      return descriptor.endsWith("0")
          ? List.of(IN, OUT, ERR)
          : descriptor.endsWith("2") ? List.of(ERR, OUT, IN) : List.of(OUT, ERR, IN);
    }

    boolean writesTo(Path descriptor) throws IOException {
      return Files.isSymbolicLink(link)
          && isOpenForWriting(link)
          && Files.isSameFile(link, descriptor);
    }

    OutputStream append() throws IOException {
      // What the program has printed already must come first.
      System.out.flush();
      System.err.flush();
      if (Files.isRegularFile(link)) {
        // On an interrupted thread the channel would close the descriptor.
        BlockingIo.stopIfInterrupted();
        FileChannel channel = stream.getChannel();
        channel.position(channel.size());
      }
      return new FilterOutputStream(stream) {
        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
          out.write(bytes, from, count);
        }

        @Override
        public void close() {}
      };
    }
  }
}
