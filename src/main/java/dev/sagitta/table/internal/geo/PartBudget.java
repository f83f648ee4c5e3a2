package dev.sagitta.table.internal.geo;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.DataType;

/**
 * Limits the parts and positions of one native geometry by how many its batch stores. List views,
 * unions and runs can repeat what is stored, so a few bytes could otherwise declare billions.
 */
final class PartBudget {
  /** Up to this many are allowed unchecked, so most geometries never count what is stored. */
  private static final long ALWAYS_ALLOWED = 1 << 16;

  private static final int MAX_REPEATS = 16;

  private final BaseBatch batch;
  private long limit = ALWAYS_ALLOWED;
  private long spent;

  PartBudget(BaseBatch batch) {
    this.batch = batch;
  }

  /** Counts the items of a list, and returns their number. */
  int spend(int items) {
    spent += items;
    if (spent > limit) {
      limit = MAX_REPEATS * storedRows(batch);
      if (spent > limit) {
        throw new LimitExceededException(
            "a geometry repeats what is stored into " + spent + " parts and positions or more");
      }
    }
    return items;
  }

  /** Returns the number of lists and floats, each of which takes bytes of its own. */
  private static long storedRows(BaseBatch array) {
    long rows =
        array.kind() == DataType.Kind.LIST || array.kind() == DataType.Kind.FLOAT
            ? array.length()
            : 0;
    for (BaseBatch child : array.childBatches()) {
      rows += storedRows(child);
    }
    return rows;
  }
}
