package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

/**
 * Values stored once in a dictionary and referred to by index. A row is read as the Java value that
 * its index refers to.
 *
 * @param valueType the type of the values; not itself a dictionary, though it may contain one
 * @param indexType the type of the indices
 * @param ordered whether the dictionary's order means something, as for ranked categories
 */
public record DictionaryType(DataType valueType, IntType indexType, boolean ordered)
    implements DataType {
  /**
   * Creates a dictionary type.
   *
   * @throws IllegalArgumentException if the value type is itself a dictionary type
   */
  public DictionaryType {
    requireNonNull(indexType, "indexType");
    Arguments.check(
        valueType.kind() != Kind.DICTIONARY,
        "dictionary values that are not a dictionary",
        valueType);
  }

  @Override
  public Kind kind() {
    return Kind.DICTIONARY;
  }

  @Override
  public DataType decoded() {
    return valueType.decoded();
  }

  @Override
  public String toString() {
    return "dictionary<" + valueType + ", " + indexType + (ordered ? ", ordered>" : ">");
  }
}
