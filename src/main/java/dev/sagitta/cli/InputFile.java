package dev.sagitta.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/** One input of a command: a file, a pipe, or standard input. */
final class InputFile {
  /** What the command line calls it, which is {@code -} for standard input. */
  final String name;

  /** Its path. For standard input that is /dev/stdin, which not every system has. */
  final Path path;

  private final boolean isCopy;

  InputFile(String name) {
    this(name, Paths.get(name.equals("-") ? "/dev/stdin" : name), false);
  }

  InputFile(Path path) {
    this(path.toString(), path, false);
  }

  private InputFile(String name, Path path, boolean isCopy) {
    this.name = name;
    this.path = path;
    this.isCopy = isCopy;
  }

  boolean isStandardInput() {
    return name.equals("-") && !isCopy;
  }

  /** Tells whether it can be read only once, and in order. */
  boolean isPipe() throws IOException {
    if (!isStandardInput()) {
      return Files.exists(path) && !Files.isRegularFile(path);
    } else if (Terminal.isTerminal(Terminal.INPUT)) {
      throw new UsageException("standard input is a terminal; pipe Arrow data in, or name a file");
    }
    return !Files.isRegularFile(path) || openPipe().getChannel().position() != 0;
  }

  FileInputStream openPipe() throws IOException {
    return isStandardInput()
        ? new FileInputStream(FileDescriptor.in)
        : new FileInputStream(path.toFile());
  }

  /** Returns an input of the same name that reads a temporary file with the rest of a stream. */
  InputFile copyOf(InputStream in) throws IOException {
    Path copy = Files.createTempFile("sagitta-", ".arrow");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
      }
    }
    return new InputFile(name, copy, true);
  }

  /** Returns what a message calls it. */
  String label() {
    return name.equals("-") ? "standard input" : name;
  }
}
