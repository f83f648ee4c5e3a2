package dev.sagitta.cli;

import dev.sagitta.ipc.internal.http.Requests;
import dev.sagitta.ipc.internal.http.Secrets;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;

/** One input of a command: a file, an address, a pipe, or standard input. */
final class InputFile {
  /** What the command line calls it, which is {@code -} for standard input. */
  final String name;

  /** Its path. For standard input that is /dev/stdin, which not every system has. */
  final Path path;

  /** Its address, in which case it has no path. */
  final @Nullable URI address;

  InputFile(String name) {
    this.name = shown(name);
    this.address = isAddress(name) ? addressOf(name) : null;
    this.path = Paths.get(name.equals("-") ? "/dev/stdin" : address == null ? name : "");
  }

  InputFile(Path path) {
    this.name = path.toString();
    this.path = path;
    this.address = null;
  }

  static boolean isAddress(String name) {
    return name.matches("(?is)https?://.*");
  }

  /** Returns a name without the secrets that an address may hold. */
  static String shown(String name) {
    return isAddress(name) ? Secrets.without(name) : name;
  }

  private static URI addressOf(String name) {
    try {
      URI address = new URI(name.replace(" ", "%20"));
      Requests.urlOf(address);
      return address;
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new UsageException(shown(name) + " is no valid address");
    }
  }

  boolean isDirectory() {
    return address == null && !isStandardInput() && Files.isDirectory(path);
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
