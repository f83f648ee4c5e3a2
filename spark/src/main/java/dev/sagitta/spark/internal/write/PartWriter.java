package dev.sagitta.spark.internal.write;

import static dev.sagitta.Arrow.recordBatchBuilder;

import dev.sagitta.build.RecordBatchBuilder;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.spark.internal.type.ArrowFields;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.types.StructType;

/**
 * Writes one file, a batch at a time. The path is one that Spark's commit protocol has chosen, and
 * that protocol publishes the file or deletes it when the task ends.
 */
final class PartWriter extends OutputWriter {
  /** A batch ends at about this size, which bounds the memory of both writer and reader. */
  private static final long MAX_BATCH_BYTES = 32L << 20;

  private final String path;
  private final int batchRows;
  private final ValueSource[] columns;
  private final RecordBatchBuilder builder;
  private final OutputStream out;
  private final BatchWriter writer;
  private boolean hasFailed;

  PartWriter(
      String path, StructType columns, WriteOptions options, int batchRows, Configuration hadoop)
      throws IOException {
    Schema schema = new Schema(ArrowFields.of(columns));
    Path file = new Path(path);
    this.path = path;
    this.batchRows = batchRows;
    this.columns = ValueSources.ofMembers(columns, "");
    this.builder = recordBatchBuilder(schema);
    this.out = file.getFileSystem(hadoop).create(file, false);
    try {
      this.writer = BatchWriter.open(out, schema, options);
    } catch (IOException | RuntimeException e) {
      out.close();
      throw e;
    }
  }

  @Override
  public void write(InternalRow row) {
    hasFailed = true;
    for (int i = 0; i < columns.length; i++) {
      builder.append(columns[i].getOrNull(row, i));
    }
    builder.endRow();
    if (builder.numRows() == batchRows || builder.sizeInBytes() >= MAX_BATCH_BYTES) {
      try {
        writer.write(builder.flush());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    hasFailed = false;
  }

  /** Spark calls this after a failure too, before it deletes the file. */
  @Override
  public void close() {
    try (out) {
      if (hasFailed) {
        writer.abort();
        return;
      } else if (builder.numRows() > 0) {
        writer.write(builder.flush());
      }
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String path() {
    return path;
  }
}
