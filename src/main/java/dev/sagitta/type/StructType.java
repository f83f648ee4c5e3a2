package dev.sagitta.type;

import java.util.List;

/**
 * Named values, read as {@code Row}.
 *
 * @param fields the members, whose names may repeat
 */
public record StructType(List<Field> fields) implements DataType {
  /**
   * Creates a struct type from a copy of the list.
   *
   * @throws NullPointerException if the list or one of its fields is null
   */
  public StructType {
    fields = List.copyOf(fields);
  }

  @Override
  public Kind kind() {
    return Kind.STRUCT;
  }

  @Override
  public List<Field> children() {
    return fields;
  }

  @Override
  public String toString() {
    return "struct" + Field.join(fields);
  }
}
