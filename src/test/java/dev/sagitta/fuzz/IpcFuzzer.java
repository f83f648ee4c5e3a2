package dev.sagitta.fuzz;

import dev.sagitta.ipc.BatchFile;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.CountingChannel;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Validation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.Objects;

/** The Jazzer target for the pull readers, and all that can be done with what they give. */
public final class IpcFuzzer {
  private IpcFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Exercise.read(bytes);
    Exercise.attempt(() -> lastBatchOfFile(bytes));
    Exercise.attempt(() -> readsAlikeWithReusedMemory(bytes, false));
    Exercise.attempt(() -> readsAlikeWithReusedMemory(bytes, true));
  }

  /** Reads with and without reuse in step. Valid batches must agree, and so must the refusals. */
  private static Object readsAlikeWithReusedMemory(byte[] bytes, boolean piped) {
    ReadOptions validating = Exercise.SMALL.withValidation(Validation.FULL);
    try (BatchReader plain = open(bytes, piped, validating);
        BatchReader reusing = open(bytes, piped, validating.withMemoryReuse(true))) {
      Iterator<RecordBatch> expected = plain.iterator();
      Iterator<RecordBatch> found = reusing.iterator();
      while (true) {
        Boolean more = Exercise.attempt(expected::hasNext);
        Exercise.require(
            Objects.equals(more, Exercise.attempt(found::hasNext)),
            "reusing memory changes what is read");
        if (more == null || !more) {
          return plain;
        }
        Exercise.require(expected.next().equals(found.next()), "reusing memory changes a batch");
      }
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }

  private static BatchReader open(byte[] bytes, boolean piped, ReadOptions options)
      throws IOException {
    return piped
        ? BatchReader.open(new ByteArrayInputStream(bytes), options)
        : BatchReader.open(new CountingChannel(bytes), options);
  }

  private static Object lastBatchOfFile(byte[] bytes) {
    try (BatchFile file = BatchFile.open(ByteBuffer.wrap(bytes), Exercise.SMALL)) {
      return file.numRows() > 0 ? file.batch(file.numBatches() - 1) : file;
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }
}
