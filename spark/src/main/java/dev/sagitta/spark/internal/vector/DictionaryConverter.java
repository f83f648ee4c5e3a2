package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/** Converts a dictionary's values once for all the batches that share them. */
final class DictionaryConverter implements Converter {
  private final Converter values;

  private @Nullable Batch convertedDictionary;
  private @Nullable ColumnVector converted;

  DictionaryConverter(Converter values) {
    this.values = values;
  }

  @Override
  public ColumnVector convert(Batch batch, UsedRows used) {
    Batch dictionary = batch.dictionary().storage();
    int[] indices = batch.indices().toIntArray(IndirectVector.NOWHERE);
    ColumnVector vector = converted;
    if (vector == null || !dictionary.equals(convertedDictionary)) {
      convertedDictionary = dictionary;
      converted = null;
      UsedRows usedValues =
          () -> {
            // Unused values are about to be left out, and the next batch may use them.
            convertedDictionary = null;
            return used.referredTo(indices).find();
          };
      vector = values.convert(dictionary, usedValues);
      converted = vector;
    }
    return new IndirectVector(vector, indices);
  }
}
