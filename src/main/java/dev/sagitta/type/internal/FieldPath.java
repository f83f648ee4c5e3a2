package dev.sagitta.type.internal;

import dev.sagitta.error.ErrorPlace;
import org.jspecify.annotations.Nullable;

/** The path of a field within a schema. It is only turned into text when an error needs it. */
public final class FieldPath {
  /** The parent of every column, and the path of an array that belongs to no known field. */
  public static final FieldPath ROOT = new FieldPath(null, "", false);

  private final @Nullable FieldPath parent;
  private final String name;
  private final boolean inDictionary;

  private FieldPath(@Nullable FieldPath parent, String name, boolean inDictionary) {
    this.parent = parent;
    this.name = name;
    this.inDictionary = inDictionary;
  }

  /** Returns the path of a field within this one. */
  public FieldPath child(String name) {
    return new FieldPath(this, name, inDictionary);
  }

  /** Returns the path of the values of this field's dictionary. */
  public FieldPath dictionary() {
    return new FieldPath(parent, name, true);
  }

  /** Tells whether the last part of the path is this name. */
  public boolean endsWith(String name) {
    return this.name.equals(name);
  }

  /** Returns an error place that names this field, or the unknown place for {@link #ROOT}. */
  public ErrorPlace place() {
    return parent == null ? ErrorPlace.unknown() : ErrorPlace.ofColumn(toString());
  }

  /** Returns an error place that names this field and a record batch or dictionary batch. */
  public ErrorPlace inBatch(long batch) {
    if (parent == null) {
      return ErrorPlace.unknown();
    }
    return inDictionary ? place().withDictionaryBatch(batch) : place().withBatch(batch);
  }

  /** Returns the names from the column down, such as {@code tags.item}. */
  @Override
  public String toString() {
    return parent == null || parent.parent == null ? name : parent + "." + name;
  }
}
