package dev.sagitta.table.internal.compute;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.batch.OrderedMerge;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Types;

/**
 * Replaces the values of an ordered dictionary column with their ranks, which can be compared even
 * between arrays that have different dictionaries.
 */
final class DictionaryRanks {
  private DictionaryRanks() {}

  /** Tells whether an array's values are ordered by their place in a dictionary. */
  static boolean appliesTo(BaseBatch array) {
    return array.type() instanceof DictionaryType type && type.ordered();
  }

  /** Returns the ranks of a column that has them, and any other column as it is. */
  static Chunks orValuesOf(Chunks column) {
    return column.chunkCount() > 0 && appliesTo(column.chunk(0))
        ? new Chunks(of(column), column.index())
        : column;
  }

  /** Returns for each array of a column the rank of each row in the merged dictionaries. */
  static BaseBatch[] of(Chunks column) {
    OrderedMerge merge = new OrderedMerge(encoded(column, 0).dictionaryValues());
    int[][] ids = new int[column.chunkCount()][];
    for (int chunk = 0; chunk < ids.length; chunk++) {
      DictionaryBatch encoded = encoded(column, chunk);
      merge.add(encoded.dictionaryValues());
      ids[chunk] = new int[Heap.arrayLength(encoded.length(), Integer.BYTES)];
      for (int i = 0; i < encoded.length(); i++) {
        ids[chunk][i] = encoded.isNull(i) ? -1 : merge.idOf(encoded.key(i));
      }
    }
    int[] order = merge.mergedOrder();
    int[] rankOfId = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      rankOfId[order[rank]] = rank;
    }
    BaseBatch[] ranks = new BaseBatch[ids.length];
    for (int chunk = 0; chunk < ranks.length; chunk++) {
      ranks[chunk] = ranks(ids[chunk], rankOfId);
    }
    return ranks;
  }

  private static DictionaryBatch encoded(Chunks column, int chunk) {
    return (DictionaryBatch) column.chunk(chunk).storage();
  }

  private static BaseBatch ranks(int[] ids, int[] rankOfId) {
    byte[] ranks = Heap.bytes((long) ids.length * Integer.BYTES);
    byte[] validity = Heap.bytes(Bitmap.byteCount(ids.length));
    for (int i = 0; i < ids.length; i++) {
      if (ids[i] >= 0) {
        Bitmap.set(validity, i);
        LittleEndian.putInt(ranks, i * Integer.BYTES, rankOfId[ids[i]]);
      }
    }
    return Batches.of(
        Types.int32(), ids.length, -1, Bytes.of(validity), new Bytes[] {Bytes.of(ranks)});
  }
}
