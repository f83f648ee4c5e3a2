package dev.sagitta.spark.internal.read;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.BatchFile;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.spark.internal.io.HadoopChannel;
import dev.sagitta.table.RecordBatch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** An open file in any of Arrow's formats, or a side file, which has no batches. */
public final class ArrowInput implements Closeable {
  private static final byte[] FILE_MAGIC = "ARROW1".getBytes(US_ASCII);

  /**
   * What data sets keep beside their shards. Spark itself leaves out names that start with _ or .
   */
  private static final Pattern SIDE_FILE =
      Pattern.compile("(?i).*\\.(json|md|txt|ya?ml|lock|py)|licen[cs]e|readme|_(common_)?metadata");

  private final Path path;
  private final HadoopChannel channel;

  /** Gives the next batch, or null after the last. */
  @FunctionalInterface
  interface Batches {
    Batches NONE = () -> null;

    @Nullable RecordBatch next() throws IOException;
  }

  /** Opens a file whose size the listing has told. */
  public ArrowInput(Path path, long size, Configuration hadoop) throws IOException {
    this.path = path;
    this.channel = new HadoopChannel(path, size, hadoop);
  }

  /** Tells whether several tasks can share the file, which takes the footer of the file format. */
  public boolean isSplittable() throws IOException {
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
    PrimitiveIterator.OfInt indices =
        IntStream.range(0, file.numBatches())
            .filter(index -> file.byteOffset(index) >= start && file.byteOffset(index) < end)
            .iterator();
    return () -> indices.hasNext() ? file.batch(indices.nextInt()) : null;
  }

  private Batches allBatches(ReadOptions options) throws IOException {
    BatchReader reader = openReader(options);
    if (reader == null) {
      return Batches.NONE;
    }
    return () -> {
      RecordBatch batch = reader.read();
      while (batch == null && reader.nextStream()) {
        batch = reader.read();
      }
      return batch;
    };
  }

  /** Returns null for a side file. A name alone skips nothing, because Arrow data may have any. */
  @Nullable BatchReader openReader(ReadOptions options) throws IOException {
    try {
      return BatchReader.open(channel.position(0), options);
    } catch (ArrowException e) {
      if (FileErrors.isCorruption(e) && SIDE_FILE.matcher(path.getName()).matches()) {
        return null;
      }
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
