package dev.sagitta.type;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Values that each have one of several types. A row is read as the Java value of the type it has.
 *
 * @param fields the alternatives
 * @param typeIds a different number from 0 to 127 for each alternative
 * @param dense true if each child holds only its own values, false if each has a slot for every row
 */
public record UnionType(List<Field> fields, List<Integer> typeIds, boolean dense)
    implements DataType {
  /**
   * Creates a union type from copies of the two lists.
   *
   * @throws IllegalArgumentException if the lists differ in size, or a type id is repeated or
   *     outside 0 to 127
   */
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
