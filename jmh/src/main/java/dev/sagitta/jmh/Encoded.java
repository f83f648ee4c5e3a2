package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;

import dev.sagitta.table.Row;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.StreamSupport;

/**
 * The result of a writing workload. Two are equal if they hold the same rows, whatever their bytes.
 */
public record Encoded(ByteBuffer stream) {
  @Override
  public boolean equals(Object other) {
    return other instanceof Encoded that && rows().equals(that.rows());
  }

  @Override
  public int hashCode() {
    return rows().hashCode();
  }

  private List<Row> rows() {
    return StreamSupport.stream(tableFromIPC(stream).spliterator(), false).toList();
  }
}
