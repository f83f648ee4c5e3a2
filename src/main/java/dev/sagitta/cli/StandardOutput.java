package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Standard output. Unlike {@code System.out} it throws when writing fails, and it can tell a closed
 * pipe from other failures.
 */
final class StandardOutput extends OutputStream {
  private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
  private final @Nullable StatusLine statusOnTerminal;
  private boolean pipeBroken;

  StandardOutput(StatusLine status) {
    statusOnTerminal = Terminal.isTerminal(Terminal.OUTPUT) ? status : null;
  }

  boolean isTerminal() {
    return statusOnTerminal != null;
  }

  /** Tells whether writing failed because the other end of a pipe was closed. */
  boolean isPipeBroken() {
    return pipeBroken;
  }

  void print(String text) throws IOException {
    write(text.getBytes(UTF_8));
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value});
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    if (statusOnTerminal != null && count > 0) {
      statusOnTerminal.clear();
    }
    try {
      out.write(bytes, from, count);
    } catch (IOException e) {
      pipeBroken = !isTerminal() && !canSeek();
      throw new IOException("standard output: " + e.getMessage(), e);
    }
  }

  /** Files and devices have a position, and pipes and sockets have none. */
  private boolean canSeek() {
    try {
      return out.getChannel().position() >= 0;
    } catch (IOException e) {
      return false;
    }
  }
}
