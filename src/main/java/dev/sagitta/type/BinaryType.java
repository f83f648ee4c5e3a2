package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

/**
 * Byte strings of any length, read as {@code byte[]}.
 *
 * @param layout plain, large or view
 */
public record BinaryType(Layout layout) implements DataType {
  /**
   * Creates a binary type.
   *
   * @throws IllegalArgumentException if the layout is {@link Layout#LARGE_VIEW}, which only lists
   *     have
   */
  public BinaryType {
    Arguments.check(
        requireNonNull(layout) != Layout.LARGE_VIEW, "a plain, large or view layout", layout);
  }

  @Override
  public Kind kind() {
    return Kind.BINARY;
  }

  @Override
  public String toString() {
    return layout.typeName("binary");
  }
}
