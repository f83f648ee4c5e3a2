package dev.sagitta.type;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Values that each have one of several types, and are read as that type is.
 *
 * @param fields the alternatives
 * @param typeIds a different number from 0 to 127 for each alternative
 * @param dense whether a child holds only its own values, or else a slot for every row
 */
public record UnionType(List<Field> fields, List<Integer> typeIds, boolean dense)
    implements DataType {
  /** Checks the parameters. */
  public UnionType {
    fields = List.copyOf(fields);
    typeIds = List.copyOf(typeIds);
    Arguments.check(
        typeIds.size() == fields.size(), fields.size() + " union type ids", typeIds.size());
    Set<Integer> seen = new HashSet<>();
    for (int id : typeIds) {
      Arguments.check(
          id >= 0 && id <= 127 && seen.add(id), "distinct union type ids from 0 to 127", id);
    }
  }

  @Override
  public Kind kind() {
    return Kind.UNION;
  }

  @Override
  public List<Field> children() {
    return fields;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", dense ? "dense_union<" : "sparse_union<", ">");
    for (int i = 0; i < fields.size(); i++) {
      text.add(fields.get(i) + " = " + typeIds.get(i));
    }
    return text.toString();
  }
}
