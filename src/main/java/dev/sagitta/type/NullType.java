package dev.sagitta.type;

/** A column that holds only nulls, and takes no space. */
public record NullType() implements DataType {
  @Override
  public Kind kind() {
    return Kind.NULL;
  }

  @Override
  public String toString() {
    return "null";
  }
}
