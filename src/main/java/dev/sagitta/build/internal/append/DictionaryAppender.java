package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.build.internal.input.ValueDescription;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.metadata.FieldMetadata;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import dev.sagitta.type.internal.Layouts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Appends indices into a dictionary, which is kept from batch to batch and may be shared with other
 * fields.
 */
final class DictionaryAppender extends FixedWidthAppender {
  private final IntType indexType;
  private final long maxIndex;
  private final DictionaryValues dictionary;
  private final @Nullable Set<@Nullable String> enumMembers;

  DictionaryAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    indexType = ((DictionaryType) type).indexType();
    maxIndex = Layouts.maxValue(indexType);
    dictionary = context.dictionary(field, path);
    List<String> members = FieldMetadata.members(field);
    enumMembers = members == null ? null : new HashSet<>(members);
    if (field.dictionaryId().isPresent()) {
      long id = field.dictionaryId().getAsLong();
      for (Object value : context.settings.dictionaries.getOrDefault(id, List.of())) {
        dictionary.indexOf(toStorage(value), path);
      }
    }
  }

  @Override
  void store(Object value) {
    if (enumMembers != null && !enumMembers.contains(Scalars.asText(value))) {
      throw refusal(value, ", which is not a member of the field's Polars enum");
    }
    int index = dictionary.indexOf(value, path);
    if (index > maxIndex) {
      throw located(
          new LimitExceededException(
              "the dictionary is full: "
                  + indexType
                  + " has no index for "
                  + ValueDescription.of(value)
                  + "; use a wider index type"));
    }
    values.setElement(length, width, index);
  }

  @Override
  void appendObjects(@Nullable Object[] objects, int from, int to) {
    int end = from + rowsThatFit(to - from);
    reserveRows(end - from);
    for (int i = from; i < end; i++) {
      Object value = objects[i];
      if (!markIfNull(value, length)) {
        Object text = value instanceof Enum<?> constant ? constant.name() : value;
        int index = text instanceof String string ? dictionary.indexOfKnown(string) : -1;
        if (index < 0 || index > maxIndex) {
          return;
        }
        values.setElement(length, width, index);
      }
      length++;
    }
  }

  @Override
  int compareRows(int first, int second) {
    BaseBatch indices = viewValues();
    int a = indices.getInt(first);
    int b = indices.getInt(second);
    return ((DictionaryType) type).ordered() ? Integer.compare(a, b) : dictionary.compare(a, b);
  }

  @Override
  void storePlaceholder() {
    super.storePlaceholder();
    markNull(length); // Index 0 would be invalid if the dictionary stayed empty.
  }

  @Override
  long bufferBytes() {
    return super.bufferBytes() + dictionary.newBytes();
  }

  @Override
  DataType bufferType() {
    return indexType;
  }

  @Override
  BaseBatch complete(BaseBatch indices) {
    return Batches.dictionary((DictionaryType) type, indices, dictionary.snapshot());
  }
}
