package dev.sagitta.type;

/** True or false, in one bit each. */
public record BoolType() implements DataType {
  @Override
  public Kind kind() {
    return Kind.BOOL;
  }

  @Override
  public String toString() {
    return "bool";
  }
}
