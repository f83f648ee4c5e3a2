package dev.sagitta.spark.internal.read;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sagitta.ipc.BatchFile;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.spark.internal.io.HadoopChannel;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** An open file in any of Arrow's formats. */
final class ArrowInput implements Closeable {
  private static final byte[] FILE_MAGIC = "ARROW1".getBytes(US_ASCII);

  private final HadoopChannel channel;

  /** Gives the next batch, or null after the last. */
  @FunctionalInterface
  interface Batches {
    Batches NONE = () -> null;

    @Nullable RecordBatch next() throws IOException;
  }

  ArrowInput(Path path, Configuration hadoop) throws IOException {
    this.channel = new HadoopChannel(path, hadoop);
  }

  long size() {
    return channel.size();
  }

  /**
   * Tells whether several tasks can share the file. Only the file format has a footer that locates
   * its batches.
   */
  private boolean isSplittable() throws IOException {
    byte[] start = Channels.newInputStream(channel.position(0)).readNBytes(FILE_MAGIC.length);
    return Arrays.equals(start, FILE_MAGIC);
  }

  /**
   * Returns the batches that start in a range of bytes. Those of a file that cannot be split all
   * belong to the range that starts at 0.
   */
  Batches batchesIn(long start, long end, ReadOptions options) throws IOException {
    boolean isWhole = start == 0 && end >= channel.size();
    if (isWhole || !isSplittable()) {
      return start == 0 ? allBatches(options) : Batches.NONE;
    }
    BatchFile file = BatchFile.open(channel, options);
    return file.reader(firstBatchFrom(start, file), firstBatchFrom(end, file))::read;
  }

  /**
   * Returns the first batch that starts at or after a position. Adjacent ranges ask for the same
   * position, so each batch belongs to exactly one.
   */
  private static int firstBatchFrom(long position, BatchFile file) {
    int index = 0;
    while (index < file.numBatches() && file.byteOffset(index) < position) {
      index++;
    }
    return index;
  }

  private Batches allBatches(ReadOptions options) throws IOException {
    BatchReader reader = openReader(options);
    return () -> {
      RecordBatch batch = reader.read();
      while (batch == null && reader.nextStream()) {
        batch = reader.read();
      }
      return batch;
    };
  }

  /** Returns the schema of the first stream or, going through the file, of each. */
  List<Schema> schemas(boolean ofAllStreams) throws IOException {
    List<Schema> schemas = new ArrayList<>();
    ReadOptions noColumns =
        ReadOptions.defaults()
            .withColumnsChosenBy(
                schema -> {
                  schemas.add(schema);
                  return new int[0];
                });
    boolean mayHaveMore = ofAllStreams && !isSplittable();
    try (BatchReader reader = openReader(noColumns)) {
      while (mayHaveMore) {
        mayHaveMore = reader.nextStream();
      }
    }
    return schemas;
  }

  private BatchReader openReader(ReadOptions options) throws IOException {
    return BatchReader.open(channel.position(0), options);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
