package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * Lists of any length, read as {@code List}.
 *
 * @param item the elements
 * @param layout plain, large, view or large view
 */
public record ListType(Field item, Layout layout) implements DataType {
  /**
   * Creates a list type.
   *
   * @throws NullPointerException if the item or the layout is null
   */
  public ListType {
    requireNonNull(item, "item");
    requireNonNull(layout, "layout");
  }

  @Override
  public Kind kind() {
    return Kind.LIST;
  }

  @Override
  public List<Field> children() {
    return List.of(item);
  }

  @Override
  public String toString() {
    return layout.typeName("list") + "<" + item.typeText() + ">";
  }
}
