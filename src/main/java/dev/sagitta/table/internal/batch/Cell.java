package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Where one value that is not null is stored: a row of a batch that has no extension type,
 * dictionary or runs. It lets a reader walk through a nested value without making Java values of
 * its parts.
 */
public final class Cell {
  /** An extension's mapping that reads its value from where it is stored. */
  public interface Reader {
    /** Returns the Java value, or throws an {@link ArrowException}. */
    Object read(Cell cell);
  }

  public final BaseBatch batch;
  public final int index;

  private Cell(BaseBatch batch, int index) {
    this.batch = batch;
    this.index = index;
  }

  /** Returns where a row of any batch is stored, or null if the row is null. */
  public static @Nullable Cell of(Batch batch, int index) {
    if (batch.isNull(index)) {
      return null;
    }
    BaseBatch holder = BaseBatch.of(batch).storage();
    int position = index;
    while (holder.kind() == DataType.Kind.DICTIONARY || holder.kind() == DataType.Kind.RUN_END) {
      IndirectBatch encoded = (IndirectBatch) holder;
      holder = encoded.holder(position).storage();
      position = encoded.position(position);
    }
    return new Cell(holder, position);
  }

  /** Gives an error a row of a batch as its place, unless it has a place already. */
  public static ArrowException located(ArrowException error, Batch batch, int index) {
    return error.location() == null ? BaseBatch.of(batch).node.located(error, index) : error;
  }

  /** Returns a member of a struct, or null if it is null. */
  public @Nullable Cell member(int position) {
    return of(batch.child(position), index);
  }

  /** Returns the position of the child that a union selects. */
  public int selectedChild() {
    return ((UnionBatch) batch).selectedChild(index);
  }

  /** Returns the value of a union, in its selected child. */
  public Cell alternative() {
    IndirectBatch union = (IndirectBatch) batch;
    return requireNonNull(of(union.holder(index), union.position(index)));
  }

  /** Returns the number of items of a list. */
  public int size() {
    SequenceBatch list = (SequenceBatch) batch;
    int start = list.start(index);
    return list.end(index, start) - start;
  }

  /** Returns an item of a list, or null if it is null. The position must be less than the size. */
  public @Nullable Cell item(int position) {
    return of(batch.child(0), ((SequenceBatch) batch).start(index) + position);
  }

  /** Returns a view of a text, binary or fixed-width value. */
  public Bytes bytes() {
    return batch.bytes(index);
  }
}
