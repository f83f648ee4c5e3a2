package dev.sagitta.spark.internal.write;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.Format;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.spark.internal.io.NativeZstd;
import dev.sagitta.spark.internal.io.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructType;

/** Opens the files of a write. Spark serializes it, with the write's options, for each task. */
public final class WriterFactory extends OutputWriterFactory {
  private static final long serialVersionUID = 1;

  private static final int DEFAULT_BATCH_ROWS = 1 << 16;

  private static final Map<String, Format> FORMATS =
      Map.of("file", Format.FILE, "stream", Format.STREAM);

  private static final Map<String, Compression> COMPRESSIONS =
      Map.of(
          "none", Compression.NONE,
          "uncompressed", Compression.NONE,
          "lz4", Compression.LZ4_FRAME,
          "zstd", Compression.ZSTD);

  private final Format format;
  private final Compression compression;
  private final int batchRows;

  /** Parses the options, and throws an {@link IllegalArgumentException} for a wrong value. */
  public WriterFactory(Options options) {
    format = options.choice("ipcFormat", "file", FORMATS);
    compression = options.choice("compression", "none", COMPRESSIONS);
    batchRows = options.count("batchRows", DEFAULT_BATCH_ROWS);
  }

  @Override
  public String getFileExtension(TaskAttemptContext task) {
    return format == Format.FILE ? ".arrow" : ".arrows";
  }

  @Override
  public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext task) {
    WriteOptions plain = format == Format.FILE ? WriteOptions.file() : WriteOptions.stream();
    WriteOptions options =
        compression == Compression.ZSTD
            ? plain.withCodec(new NativeZstd())
            : plain.withCompression(compression);
    try {
      return new PartWriter(path, schema, options, batchRows, task.getConfiguration());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
