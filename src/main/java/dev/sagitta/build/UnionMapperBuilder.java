package dev.sagitta.build;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.mapping.UnionShape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Declares the alternatives of a union. An object is stored in the first that takes it, and read by
 * the one with its field's name.
 */
public final class UnionMapperBuilder<T> {
  private final List<UnionShape.Alternative> alternatives = new ArrayList<>();

  UnionMapperBuilder() {}

  /** Adds an alternative for the objects of a subclass. */
  public <S extends T> UnionMapperBuilder<T> add(String name, Class<S> type, Mapper<S> mapper) {
    return add(name, type::isInstance, mapper);
  }

  /** Adds an alternative for the objects that pass a test, all of which the mapper must take. */
  @SuppressWarnings("unchecked") // The shape passes the test only objects of this class.
  public UnionMapperBuilder<T> add(
      String name, Predicate<? super T> test, Mapper<? extends T> mapper) {
    for (UnionShape.Alternative alternative : alternatives) {
      if (alternative.name().equals(name)) {
        throw new SchemaException("there is already an alternative \"" + name + "\"");
      }
    }
    alternatives.add(new UnionShape.Alternative(name, (Predicate<Object>) test, mapper.shape));
    return this;
  }

  /** Returns the mapper. */
  public Mapper<T> build() {
    return new Mapper<>(new UnionShape(alternatives, null));
  }
}
