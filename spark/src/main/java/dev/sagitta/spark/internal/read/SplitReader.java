package dev.sagitta.spark.internal.read;

import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.spark.internal.io.NativeZstd;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Validation;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.vectorized.ColumnVectorUtils;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Reads a file, or a range of its bytes, and holds one record batch at a time. */
final class SplitReader implements Closeable {
  /**
   * A larger batch is converted in slices, so that what conversions copy is small and short-lived.
   */
  private static final int MAX_ROWS = 1 << 13;

  private final PartitionedFile split;
  private final Query query;
  private final ColumnPlan plan;
  private final ArrowInput input;
  private final ArrowInput.Batches batches;

  private @Nullable RecordBatch batch;
  private int nextRow;

  SplitReader(PartitionedFile split, Query query, Configuration hadoop) throws IOException {
    this.split = split;
    this.query = query;
    this.plan = new ColumnPlan(query.columns(), query.settings());
    // Spark's vectors trust offsets and indices, so damage must be found before they are made.
    ReadOptions options =
        ReadOptions.defaults()
            .withColumnsChosenBy(plan::choose)
            .withValidation(Validation.FULL)
            // New arrays of a batch's size would keep the collector busy in a small heap.
            .withMemoryReuse(true)
            .withCodec(new NativeZstd());
    this.input = new ArrowInput(split.toPath(), hadoop);
    boolean opened = false;
    try {
      if (input.size() != split.fileSize()) {
        String problem =
            "the file had "
                + split.fileSize()
                + " bytes when it was listed, and now has "
                + input.size()
                + "; load it again, or refresh its table";
        throw FileErrors.notDamage(split.toPath(), problem, null);
      }
      this.batches = input.batchesIn(split.start(), split.start() + split.length(), options);
      opened = true;
    } catch (ArrowException e) {
      throw FileErrors.named(split.toPath(), e);
    } finally {
      if (!opened) {
        input.close();
      }
    }
  }

  /** Returns the next rows, or null after the last. */
  @Nullable ColumnarBatch read() throws IOException {
    try {
      RecordBatch rows = nextSlice();
      return rows == null ? null : convert(rows);
    } catch (ArrowException e) {
      throw FileErrors.named(split.toPath(), e);
    } catch (RuntimeException e) {
      // Damage is always an ArrowException, so this must not be skipped as a corrupt file.
      throw FileErrors.notDamage(split.toPath(), e.toString(), e);
    }
  }

  private @Nullable RecordBatch nextSlice() throws IOException {
    while (batch == null || nextRow == batch.numRows()) {
      batch = batches.next();
      nextRow = 0;
      if (batch == null) {
        return null;
      }
    }
    int rows = Math.min(batch.numRows() - nextRow, MAX_ROWS);
    nextRow += rows;
    return batch.slice(nextRow - rows, nextRow);
  }

  private ColumnarBatch convert(RecordBatch rows) {
    List<ColumnVector> vectors = new ArrayList<>(plan.convert(rows));
    StructField[] partitionColumns = query.partitionColumns().fields();
    for (int i = 0; i < partitionColumns.length; i++) {
      ConstantColumnVector constant =
          new ConstantColumnVector(rows.numRows(), partitionColumns[i].dataType());
      ColumnVectorUtils.populate(constant, split.partitionValues(), i);
      vectors.add(constant);
    }
    return new ColumnarBatch(vectors.toArray(ColumnVector[]::new), rows.numRows());
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
