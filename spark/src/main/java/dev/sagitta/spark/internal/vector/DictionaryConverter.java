package dev.sagitta.spark.internal.vector;

import dev.sagitta.table.Batch;
import dev.sagitta.type.DictionaryType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/**
 * Converts a dictionary's values once for all the batches that share them. If a large dictionary
 * keeps changing, as with deltas, that would cost its whole size for each batch. Then each batch is
 * decoded instead.
 */
final class DictionaryConverter implements Converter {
  private final Converter values;

  private @Nullable Batch convertedDictionary;
  private @Nullable ColumnVector converted;
  private boolean decodes;

  DictionaryConverter(Converter values) {
    this.values = values;
  }

  @Override
  public ColumnVector convert(Batch batch, UsedRows used) {
    if (decodes) {
      return values.convert(Casts.to(batch, ((DictionaryType) batch.type()).valueType()), used);
    }
    Batch dictionary = batch.dictionary().storage();
    int[] indices = batch.indices().toIntArray(IndirectVector.NOWHERE);
    ColumnVector vector = converted;
    if (vector == null || !dictionary.equals(convertedDictionary)) {
      decodes = vector != null && dictionary.length() > batch.length();
      convertedDictionary = dictionary;
      UsedRows usedValues =
          () -> {
            // This vector will have nulls for the values that this batch does not use. The next
            // batch may use them, so the vector must not be reused.
            convertedDictionary = null;
            return used.referredTo(indices).find();
          };
      vector = values.convert(dictionary, usedValues);
      converted = vector;
    }
    return new IndirectVector(vector, indices);
  }
}
