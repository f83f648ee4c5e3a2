package dev.sagitta.build;

import dev.sagitta.batch.Batches;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Indices into a dictionary that outlives each batch, and that other fields may share. */
final class DictionaryAppender extends FixedWidthAppender {
  private final IntType indexType;
  private final long maxIndex;
  private final DictionaryValues dictionary;

  DictionaryAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    indexType = ((DictionaryType) type).indexType();
    maxIndex = Layouts.maxValue(indexType);
    dictionary = context.dictionary(field, path);
    if (field.dictionaryId().isPresent()) {
      long id = field.dictionaryId().getAsLong();
      for (Object value : context.options.dictionaries.getOrDefault(id, List.of())) {
        dictionary.indexOf(toStorage(value), path);
      }
    }
  }

  @Override
  void store(Object value) {
    int index = dictionary.indexOf(value, path);
    if (index > maxIndex) {
      throw located(
          new LimitExceededException(
              "the dictionary is full: "
                  + indexType
                  + " has no index for "
                  + Errors.describe(value)
                  + "; use a wider index type"));
    }
    values.set(length, width, index);
  }

  @Override
  void storeObjects(@Nullable Object[] objects, int from, int to) {
    int end = from + fitting(to - from);
    reserve(end - from);
    for (int i = from; i < end; i++) {
      Object value = objects[i];
      if (value == null && field.nullable()) {
        markNull(length);
      } else {
        int index = value instanceof String string ? dictionary.indexOfKnown(string) : -1;
        if (index < 0 || index > maxIndex) {
          return;
        }
        values.set(length, width, index);
      }
      length++;
    }
  }

  @Override
  void storeBlank() {
    super.storeBlank();
    markNull(length); // There may be no value for index 0 to stand for.
  }

  @Override
  long bufferBytes() {
    return super.bufferBytes() + dictionary.newBytes();
  }

  @Override
  Batch toBatch(int nullCount, Bytes validity) {
    Batch indices = Batches.of(indexType, length, nullCount, validity, takeBuffers());
    return Batches.dictionary((DictionaryType) type, indices, dictionary.snapshot());
  }
}
