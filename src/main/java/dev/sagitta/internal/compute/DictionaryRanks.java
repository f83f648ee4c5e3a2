package dev.sagitta.internal.compute;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.ArrayFactory;
import dev.sagitta.internal.array.ChunkedArray;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Types;
import java.util.HashMap;
import java.util.Map;

/**
 * Replaces the values of an ordered dictionary column with their ranks, which can be compared even
 * between arrays that have different dictionaries.
 */
final class DictionaryRanks {
  private DictionaryRanks() {}

  /** Tells whether an array's values are ordered by their place in a dictionary. */
  static boolean appliesTo(Array array) {
    return array.type() instanceof DictionaryType type && type.ordered();
  }

  /** Returns for each array of a column the rank of each row in the merged dictionaries. */
  static Array[] of(ChunkedArray column) {
    OrderedMerge merge = new OrderedMerge(encoded(column, 0).dictionaryValues());
    int[][] ids = new int[column.chunkCount()][];
    for (int chunk = 0; chunk < ids.length; chunk++) {
      DictionaryArray encoded = encoded(column, chunk);
      merge.add(encoded.dictionaryValues());
      ids[chunk] = new int[Heap.arrayLength(encoded.length(), Integer.BYTES)];
      for (int i = 0; i < encoded.length(); i++) {
        ids[chunk][i] = encoded.isNull(i) ? -1 : merge.idOf(encoded.key(i));
      }
    }
    Map<Integer, Integer> rankOfId = new HashMap<>();
    for (int id : merge.mergedOrFirstSeenOrder()) {
      rankOfId.put(id, rankOfId.size());
    }
    Array[] ranks = new Array[ids.length];
    for (int chunk = 0; chunk < ranks.length; chunk++) {
      ranks[chunk] = ranks(column.chunk(chunk).factory(), ids[chunk], rankOfId);
    }
    return ranks;
  }

  private static DictionaryArray encoded(ChunkedArray column, int chunk) {
    return (DictionaryArray) column.chunk(chunk).storage();
  }

  private static Array ranks(ArrayFactory factory, int[] ids, Map<Integer, Integer> rankOfId) {
    byte[] ranks = Heap.bytes((long) ids.length * Integer.BYTES);
    byte[] validity = Heap.bytes(Bitmap.byteCount(ids.length));
    for (int i = 0; i < ids.length; i++) {
      Integer rank = rankOfId.get(ids[i]);
      if (rank != null) {
        Bitmap.set(validity, i);
        LittleEndian.putInt(ranks, i * Integer.BYTES, rank);
      }
    }
    return factory.create(
        Types.int32(), ids.length, -1, Bytes.of(validity), new Bytes[] {Bytes.of(ranks)});
  }
}
