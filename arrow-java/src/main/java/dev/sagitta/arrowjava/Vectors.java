package dev.sagitta.arrowjava;

import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.DictionaryProvider;

/** The vectors of one record batch, and their dictionaries. */
public final class Vectors implements AutoCloseable {
  private final VectorSchemaRoot root;
  private final ExportingReader owner;

  Vectors(VectorSchemaRoot root, ExportingReader owner) {
    this.root = root;
    this.owner = owner;
  }

  /** Returns the vectors. */
  public VectorSchemaRoot root() {
    return root;
  }

  /** Returns the dictionaries that the vectors refer to. */
  public DictionaryProvider dictionaries() {
    return owner;
  }

  /** Gives the memory of both back to the allocator. */
  @Override
  public void close() {
    owner.close();
  }
}
