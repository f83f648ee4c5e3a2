package dev.sagitta.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/** One input of a command: a file, a pipe, or standard input. */
final class InputFile {
  /** What the command line calls it, which is {@code -} for standard input. */
  final String name;

  /** Its path. For standard input that is /dev/stdin, which not every system has. */
  final Path path;

  InputFile(String name) {
    this.name = name;
    this.path = Paths.get(name.equals("-") ? "/dev/stdin" : name);
  }

  InputFile(Path path) {
    this.name = path.toString();
    this.path = path;
  }

  boolean isStandardInput() {
    return name.equals("-");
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

  /** Returns what a message calls it. */
  String label() {
    return isStandardInput() ? "standard input" : name;
  }
}
