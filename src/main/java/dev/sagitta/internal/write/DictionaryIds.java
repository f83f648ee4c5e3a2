package dev.sagitta.internal.write;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each dictionary field of a schema the id that it is written with, keeping those it has. */
final class DictionaryIds {
  /** Which fields that came with one id are written with one dictionary. */
  enum Sharing {
    /** All, for a caller that checks that their batches really have one. */
    ALL,
    /**
     * Those for which merging, should the dictionaries differ, can neither overflow nor reorder.
     */
    WHERE_HARMLESS,
    NONE
  }

  final Map<Long, OutgoingDictionary> dictionaries = new LinkedHashMap<>();
  final Schema schema;

  private final Sharing sharing;
  private final Set<Long> claimed = new HashSet<>();
  private final Set<Long> used = new HashSet<>();
  private final Map<Long, Field> shareable = new HashMap<>();
  private long nextId;

  DictionaryIds(Schema original, Sharing sharing) {
    this.sharing = sharing;
    claim(original.fields());
    this.schema = new Schema(number(original.fields(), false), original.metadata());
  }

  private void claim(List<Field> fields) {
    for (Field field : fields) {
      if (field.dictionaryId().isPresent()) {
        claimed.add(field.dictionaryId().getAsLong());
      }
      claim(
          (field.type() instanceof DictionaryType type ? type.valueType() : field.type())
              .children());
    }
  }

  private List<Field> number(List<Field> fields, boolean inDictionary) {
    List<Field> numbered = new ArrayList<>();
    for (Field field : fields) {
      numbered.add(
          field.type() instanceof DictionaryType type
              ? number(field, type, inDictionary)
              : field.withType(number(field.type(), inDictionary)));
    }
    return numbered;
  }

  private Field number(Field field, DictionaryType type, boolean inDictionary) {
    long id = field.dictionaryId().orElse(-1);
    boolean harmless = !type.ordered() && type.indexType().bitWidth() >= Integer.SIZE;
    // Inner dictionaries are sent on their outer one's schedule, so they never share.
    boolean mayShare =
        id >= 0
            && !inDictionary
            && (sharing == Sharing.ALL || (sharing == Sharing.WHERE_HARMLESS && harmless));
    Field values = mayShare ? shareable.get(id) : null;
    if (values == null || !values.type().equals(type.valueType())) {
      if (id < 0 || !used.add(id)) {
        id = freshId();
      }
      int before = dictionaries.size();
      values = new Field(field.name(), number(type.valueType(), true));
      dictionaries.put(id, new OutgoingDictionary(id, values, dictionaries.size() > before));
      if (mayShare) {
        shareable.put(id, values);
      }
    }
    return field
        .withType(new DictionaryType(values.type(), type.indexType(), type.ordered()))
        .withDictionaryId(id);
  }

  private long freshId() {
    while (claimed.contains(nextId)) {
      nextId++;
    }
    return nextId++;
  }

  private DataType number(DataType type, boolean inDictionary) {
    List<Field> children = number(type.children(), inDictionary);
    return switch (type.kind()) {
      case LIST -> new ListType(children.get(0), ((ListType) type).layout());
      case FIXED_SIZE_LIST ->
          new FixedSizeListType(children.get(0), ((FixedSizeListType) type).size());
      case STRUCT -> new StructType(children);
      case MAP -> new MapType(children.get(0), ((MapType) type).keysSorted());
      case UNION ->
          new UnionType(children, ((UnionType) type).typeIds(), ((UnionType) type).dense());
      case RUN_END -> new RunEndType(children.get(0), children.get(1));
      default -> type;
    };
  }
}
