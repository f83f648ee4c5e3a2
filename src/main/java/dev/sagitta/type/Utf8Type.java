package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

/**
 * Text, read as {@code String}.
 *
 * @param layout plain, large or view
 */
public record Utf8Type(Layout layout) implements DataType {
  /**
   * Creates a text type.
   *
   * @throws IllegalArgumentException if the layout is {@link Layout#LARGE_VIEW}, which only lists
   *     have
   */
  public Utf8Type {
    Arguments.check(
        requireNonNull(layout) != Layout.LARGE_VIEW, "a plain, large or view layout", layout);
  }

  @Override
  public Kind kind() {
    return Kind.UTF8;
  }

  @Override
  public String toString() {
    return layout.typeName("utf8");
  }
}
