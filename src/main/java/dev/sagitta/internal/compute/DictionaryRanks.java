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

/** Turns the arrays of an ordered dictionary column into integers that compare across arrays. */
final class DictionaryRanks {
  private DictionaryRanks() {}

  /** Tells whether an array's values are ordered by their place in a dictionary. */
  static boolean apply(Array array) {
    return array.type() instanceof DictionaryType type && type.ordered();
  }

  /** Returns for each array of a column the rank of each row in the merged dictionaries. */
  static Array[] of(ChunkedArray column) {
    OrderedMerge merge = new OrderedMerge(encoded(column, 0).dictionaryValues());
    int[][] numbers = new int[column.chunkCount()][];
    for (int chunk = 0; chunk < numbers.length; chunk++) {
      DictionaryArray encoded = encoded(column, chunk);
      merge.add(encoded.dictionaryValues());
      numbers[chunk] = new int[Heap.arrayLength(encoded.length(), Integer.BYTES)];
      for (int i = 0; i < encoded.length(); i++) {
        numbers[chunk][i] = encoded.isNull(i) ? -1 : merge.numberOf(encoded.key(i));
      }
    }
    Map<Integer, Integer> rankOfNumber = new HashMap<>();
    for (int number : merge.orderOrArrival()) {
      rankOfNumber.put(number, rankOfNumber.size());
    }
    Array[] ranks = new Array[numbers.length];
    for (int chunk = 0; chunk < ranks.length; chunk++) {
      ranks[chunk] = ranks(column.chunk(chunk).factory(), numbers[chunk], rankOfNumber);
    }
    return ranks;
  }

  private static DictionaryArray encoded(ChunkedArray column, int chunk) {
    return (DictionaryArray) column.chunk(chunk).storage();
  }

  private static Array ranks(
      ArrayFactory factory, int[] numbers, Map<Integer, Integer> rankOfNumber) {
    byte[] ranks = Heap.bytes((long) numbers.length * Integer.BYTES);
    byte[] validity = Heap.bytes(Bitmap.byteCount(numbers.length));
    for (int i = 0; i < numbers.length; i++) {
      Integer rank = rankOfNumber.get(numbers[i]);
      if (rank != null) {
        Bitmap.set(validity, i);
        LittleEndian.putInt(ranks, i * Integer.BYTES, rank);
      }
    }
    return factory.create(
        Types.int32(), numbers.length, -1, Bytes.of(validity), new Bytes[] {Bytes.of(ranks)});
  }
}
