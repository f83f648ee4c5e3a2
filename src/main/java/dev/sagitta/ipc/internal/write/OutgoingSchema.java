package dev.sagitta.ipc.internal.write;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.internal.extension.CanonicalExtensions;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A schema as it is written. Each canonical extension type has storage that its specification
 * allows, and each dictionary field has an id: the one that it came with wherever it can.
 */
final class OutgoingSchema {
  /** Says whether fields that came with the same id are written with one shared dictionary. */
  enum Sharing {
    /**
     * They always share. The caller must check that their batches really have the same dictionary.
     */
    ALL,
    /**
     * They share only if merging their dictionaries could neither overflow an index nor change an
     * order.
     */
    WHERE_HARMLESS,

    /** They never share. */
    NONE
  }

  final Map<Long, OutgoingDictionary> dictionaries = new LinkedHashMap<>();
  final Schema schema;

  private final Sharing sharing;
  private final WriteSettings settings;
  private final Set<Long> originalIds = new HashSet<>();
  private final Set<Long> keptIds = new HashSet<>();

  /** The value type, as it was given, of each id that further fields may share. */
  private final Map<Long, DataType> shareable = new HashMap<>();

  private long nextId;

  OutgoingSchema(Schema original, Sharing sharing, WriteSettings settings) {
    this.sharing = sharing;
    this.settings = settings;
    collectOriginalIds(original.fields());
    this.schema = new Schema(assignIds(original.fields(), false), original.metadata());
  }

  private void collectOriginalIds(List<Field> fields) {
    for (Field field : fields) {
      if (field.dictionaryId().isPresent()) {
        originalIds.add(field.dictionaryId().getAsLong());
      }
      collectOriginalIds(Fields.childrenOfValues(field));
    }
  }

  private List<Field> assignIds(List<Field> fields, boolean inDictionary) {
    List<Field> numbered = new ArrayList<>();
    for (Field given : fields) {
      Field field = CanonicalExtensions.conforming(given);
      numbered.add(
          field.type() instanceof DictionaryType type
              ? assignIds(field, type, inDictionary)
              : field.withType(assignIds(field.type(), inDictionary)));
    }
    return numbered;
  }

  private Field assignIds(Field field, DictionaryType type, boolean inDictionary) {
    long id = field.dictionaryId().orElse(-1);
    boolean harmless = !type.ordered() && type.indexType().bitWidth() >= Integer.SIZE;
    // An inner dictionary is sent whenever its outer one is, so it cannot be shared.
    boolean mayShare =
        id >= 0
            && !inDictionary
            && (sharing == Sharing.ALL || (sharing == Sharing.WHERE_HARMLESS && harmless));
    if (!mayShare || !type.valueType().equals(shareable.get(id))) {
      if (id < 0 || !keptIds.add(id)) {
        id = freshId();
      }
      int before = dictionaries.size();
      Field values = new Field(field.name(), assignIds(type.valueType(), true));
      boolean isOuter = dictionaries.size() > before;
      dictionaries.put(
          id,
          settings.isFile
              ? new FileDictionary(id, values, inDictionary, isOuter)
              : new StreamDictionary(id, values, inDictionary, isOuter, settings.deltas));
      if (mayShare) {
        shareable.put(id, type.valueType());
      }
    }
    DataType valueType = requireNonNull(dictionaries.get(id)).values.type();
    return field
        .withType(new DictionaryType(valueType, type.indexType(), type.ordered()))
        .withDictionaryId(id);
  }

  private long freshId() {
    while (originalIds.contains(nextId)) {
      nextId++;
    }
    return nextId++;
  }

  private DataType assignIds(DataType type, boolean inDictionary) {
    return Fields.withChildren(type, assignIds(type.children(), inDictionary));
  }
}
