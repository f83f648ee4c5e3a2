package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.io.Source;
import org.jspecify.annotations.Nullable;

/**
 * One look at the headers of the record batches that a reader has yet to read, without their
 * bodies. It ends at any damage, which the reader reports if it gets that far.
 */
final class Preview {
  private final Source source;
  private final @Nullable FileDecoder file;
  private final @Nullable FrameReader frames;
  private final int endIndex;
  private int index;
  private boolean passedSchema;

  /** Looks at a range of a file's batches. */
  Preview(FileDecoder file, int from, int to) {
    this.source = file.source;
    this.file = file;
    this.frames = null;
    this.index = from;
    this.endIndex = Math.min(to, file.numBatches());
  }

  /** Looks at the streams in a source, from a position between two messages on. */
  Preview(Source source, long position, ReadSettings settings) {
    this.source = source;
    this.file = null;
    this.frames = new FrameReader(settings, position);
    this.endIndex = 0;
  }

  /** Tells whether the batches are known to have no more rows than this. */
  boolean hasAtMost(long rows) {
    try {
      long left = rows;
      for (IncomingMessage batch = next(); batch != null; batch = next()) {
        left -= batch.header().batch().length();
        if (left < 0) {
          return false;
        }
      }
      return true;
    } catch (ArrowException e) {
      return false;
    }
  }

  /**
   * Throws if the selected columns of the batches within a range of rows are larger than the whole
   * heap. That spares the program a heap that fills up first.
   */
  void requireRoom(BatchDecoder decoder, long rowOffset, long rowLimit) {
    long heap = Runtime.getRuntime().maxMemory();
    long bytes = 0;
    long row = -rowOffset;
    try {
      while (bytes <= heap && row < rowLimit) {
        IncomingMessage batch = next();
        if (batch == null || passedSchema) {
          return;
        }
        long end = row + batch.header().batch().length();
        bytes += row >= 0 && end <= rowLimit ? decoder.selectedBytes(batch) : 0;
        row = end;
      }
    } catch (ArrowException e) {
      return;
    }
    if (bytes > heap) {
      throw Heap.exhausted("a table of " + bytes + " bytes or more", null);
    }
  }

  private @Nullable IncomingMessage next() {
    if (file != null) {
      return index < endIndex ? file.recordMessage(index++) : null;
    }
    FrameReader stream = requireNonNull(frames);
    while (stream.wanted() <= source.size() - stream.position()) {
      IncomingMessage message = stream.accept(source.view(stream.position(), stream.wanted()));
      if (message != null && message.header().isRecordBatch()) {
        return message;
      }
      passedSchema |= message != null && message.header().isSchema();
    }
    return null;
  }
}
