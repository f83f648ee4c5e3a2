package dev.sagitta.table.internal.compute;

import dev.sagitta.table.internal.batch.BaseBatch;
import java.util.List;

/** The arrays of one column, one after another, with rows counted through all of them. */
public final class Chunks {
  private final BaseBatch[] chunks;
  private final RowIndex index;

  /** Takes ownership of {@code chunks}, whose lengths {@code index} describes. */
  public Chunks(BaseBatch[] chunks, RowIndex index) {
    this.chunks = chunks;
    this.index = index;
  }

  /** Returns these arrays as one column. */
  public static Chunks of(List<BaseBatch> arrays) {
    return new Chunks(
        BaseBatch.arrayOf(arrays),
        new RowIndex(arrays.stream().mapToInt(BaseBatch::length).toArray()));
  }

  /** Returns the number of rows. */
  public long length() {
    return index.rows();
  }

  /** Returns the number of arrays. */
  public int chunkCount() {
    return chunks.length;
  }

  /** Returns one of the arrays. */
  public BaseBatch chunk(int number) {
    return chunks[number];
  }

  /** Returns the index that finds which array holds a row. */
  public RowIndex index() {
    return index;
  }
}
