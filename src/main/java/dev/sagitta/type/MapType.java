package dev.sagitta.type;

import java.util.List;

/**
 * Key-value pairs, read as an ordered {@code Map}.
 *
 * @param entries a struct of the key and the value, under any names
 * @param keysSorted whether the producer declares the keys of each map to be sorted
 */
public record MapType(Field entries, boolean keysSorted) implements DataType {
  /**
   * Creates a map type. The entries and the keys are marked as not nullable, as the format
   * requires.
   *
   * @throws IllegalArgumentException if the entries are not a struct of exactly two fields
   */
  public MapType {
    List<Field> pair = entries.type().children();
    Arguments.check(
        entries.type().kind() == Kind.STRUCT && pair.size() == 2,
        "map entries that are a struct of a key and a value",
        entries.type());
    StructType struct = new StructType(List.of(pair.get(0).withNullable(false), pair.get(1)));
    entries = entries.withType(struct).withNullable(false);
  }

  @Override
  public Kind kind() {
    return Kind.MAP;
  }

  /** Returns the field of the keys. */
  public Field key() {
    return entries.type().children().get(0);
  }

  /** Returns the field of the values. */
  public Field value() {
    return entries.type().children().get(1);
  }

  @Override
  public List<Field> children() {
    return List.of(entries);
  }

  @Override
  public String toString() {
    return "map<"
        + key().withNullable(true).typeText()
        + ", "
        + value().typeText()
        + (keysSorted ? ", sorted>" : ">");
  }
}
