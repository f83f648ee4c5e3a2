package dev.sagitta.batch;

import org.jspecify.annotations.Nullable;

/** The path of a field within a schema, put into words only when an error needs it. */
public final class Place {
  /** The place of data that was built, not read. It is also the parent of every column. */
  public static final Place NOWHERE = new Place(null, "", false);

  private final @Nullable Place parent;
  private final String name;
  private final boolean inDictionary;

  private Place(@Nullable Place parent, String name, boolean inDictionary) {
    this.parent = parent;
    this.name = name;
    this.inDictionary = inDictionary;
  }

  /** Returns the place of a field within this one. */
  public Place child(String name) {
    return new Place(this, name, inDictionary);
  }

  /** Returns the place of the values of this field's dictionary. */
  public Place dictionary() {
    return new Place(parent, name, true);
  }

  /** Returns words such as {@code column "tags.item", batch 3}. */
  public String inBatch(long batch) {
    return this + (inDictionary ? ", dictionary batch " : ", batch ") + batch;
  }

  boolean isKnown() {
    return parent != null;
  }

  private String path() {
    return parent != null && parent.isKnown() ? parent.path() + "." + name : name;
  }

  /** Returns words such as {@code column "tags.item"}. */
  @Override
  public String toString() {
    return "column \"" + path() + "\"";
  }
}
