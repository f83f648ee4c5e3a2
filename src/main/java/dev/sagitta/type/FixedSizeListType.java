package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * Lists of one length, read as {@code List}.
 *
 * @param item the elements
 * @param size the length of every list
 */
public record FixedSizeListType(Field item, int size) implements DataType {
  /**
   * Creates a fixed-size list type.
   *
   * @throws IllegalArgumentException if the size is negative
   */
  public FixedSizeListType {
    requireNonNull(item, "item");
    Arguments.check(size >= 0, "a list size of 0 or more", size);
  }

  @Override
  public Kind kind() {
    return Kind.FIXED_SIZE_LIST;
  }

  @Override
  public List<Field> children() {
    return List.of(item);
  }

  @Override
  public String toString() {
    return "fixed_size_list<" + item.typeText() + ">[" + size + "]";
  }
}
