package dev.sagitta.fuzz;

import dev.sagitta.ipc.BatchFile;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The Jazzer target for the pull readers, and all that can be done with what they give. */
public final class IpcFuzzer {
  private IpcFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Exercise.read(bytes);
    Exercise.attempt(() -> lastBatchOfFile(bytes));
  }

  private static Object lastBatchOfFile(byte[] bytes) {
    try (BatchFile file = BatchFile.open(ByteBuffer.wrap(bytes), Exercise.SMALL)) {
      return file.numRows() > 0 ? file.batch(file.numBatches() - 1) : file;
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }
}
