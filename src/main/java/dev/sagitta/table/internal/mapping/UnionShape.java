package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.UnionBatch;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Values of several classes, as a union with an alternative for each. */
public final class UnionShape extends Shape {
  /** One alternative, and the test for the values that belong to it. */
  public record Alternative(String name, Predicate<Object> test, Shape shape) {}

  public final List<Alternative> alternatives;

  /** Is equal for two shapes of which one is the other again, further down. */
  public final Object identity;

  /** Takes the alternatives, and their common class if reflection found them. */
  public UnionShape(List<Alternative> alternatives, @Nullable Class<?> sealed) {
    this.alternatives = List.copyOf(alternatives);
    this.identity = sealed == null ? this : sealed;
  }

  /** Returns the first alternative that takes a value. */
  public Alternative choose(Object value) {
    for (int i = 0; i < alternatives.size(); i++) {
      if (alternatives.get(i).test().test(value)) {
        return alternatives.get(i);
      }
    }
    throw new ConversionException(
        "expected one of " + names() + ", found " + value.getClass().getName());
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    for (Alternative alternative : alternatives) {
      names.add(alternative.name());
    }
    return names;
  }

  @Override
  public ValueReader newReader(String path) {
    return new Reader(path);
  }

  private final class Reader extends NestedReader {
    /** The reader for each name of a field that has been met. */
    private final Map<String, ValueReader> readers = new HashMap<>();

    Reader(String path) {
      super(path, identity instanceof Class<?> sealed ? sealed : null);
    }

    @Override
    boolean readsAsItIs(BaseBatch indirect) {
      return indirect instanceof UnionBatch;
    }

    @Override
    @Nullable Object readStored(BaseBatch stored, int row) {
      if (!(stored instanceof UnionBatch union)) {
        throw mismatch("a union of " + names(), stored);
      }
      String name = union.type().children().get(union.selectedChild(row)).name();
      ValueReader reader = readers.get(name);
      if (reader == null) {
        reader = alternativeFor(name).shape().newReader(Fields.childPath(path, name));
        readers.put(name, reader);
      }
      reader.bind(union.holder(row));
      return reader.read(union.position(row));
    }

    private Alternative alternativeFor(String name) {
      if (!NameMatching.matchesAny(name, names())) {
        throw located(new ConversionException("expected one of " + names() + ", found " + name));
      }
      return alternatives.get(NameMatching.indexOf(name, names(), "alternative for " + name));
    }
  }
}
