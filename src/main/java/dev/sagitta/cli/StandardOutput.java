package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Standard output that, unlike {@code System.out}, reports failure, and tells which kind it was.
 */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final @Nullable StatusLine sharingTheScreen;
  private boolean readerLeft;

  StandardOutput(StatusLine status) {
    sharingTheScreen = Terminal.isTerminal(Terminal.OUTPUT) ? status : null;
  }

  boolean isTerminal() {
    return sharingTheScreen != null;
  }

  /** Tells whether writing failed because the other end of a pipe was closed. */
  boolean hasLostItsReader() {
    return readerLeft;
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
    if (sharingTheScreen != null && count > 0) {
      sharingTheScreen.clear();
    }
    try {
      out.write(bytes, from, count);
    } catch (IOException e) {
      // The message may be in any language, so what the stream leads to counts as well.
      String target = String.valueOf(Terminal.target(Terminal.OUTPUT));
      readerLeft = target.startsWith("pipe:") || String.valueOf(e.getMessage()).contains("pipe");
      throw new IOException("standard output: " + e.getMessage(), e);
    }
  }
}
