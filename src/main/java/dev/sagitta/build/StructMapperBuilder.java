package dev.sagitta.build;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.mapping.Member;
import dev.sagitta.table.internal.mapping.PlainShape;
import dev.sagitta.table.internal.mapping.Shape;
import dev.sagitta.table.internal.mapping.StructShape;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Declares the members of a class, in the order of their columns. See {@link Mapper}. */
public final class StructMapperBuilder<T> {
  private final List<Member> members = new ArrayList<>();

  StructMapperBuilder() {}

  /** Adds a member of any class, which may be null. */
  public <V> StructMapperBuilder<T> add(
      String name, Mapper<V> mapper, Function<? super T, ? extends @Nullable V> getter) {
    return add(name, mapper.shape, getter, null, false);
  }

  /** Adds a member of a class that {@link Mapper#of(Class)} takes, which may be null. */
  public <V> StructMapperBuilder<T> add(
      String name, Class<V> type, Function<? super T, ? extends @Nullable V> getter) {
    return add(name, Mapper.of(type), getter);
  }

  /** Adds a member for which a table {@linkplain Members#has may have no column}. */
  public <V> StructMapperBuilder<T> addOptional(
      String name, Mapper<V> mapper, Function<? super T, ? extends @Nullable V> getter) {
    return add(name, mapper.shape, getter, null, true);
  }

  /** Adds an {@code int}, which is never boxed. */
  public StructMapperBuilder<T> addInt(String name, ToIntFunction<? super T> getter) {
    return add(name, new PlainShape(int.class), getter::applyAsInt, getter, false);
  }

  /** Adds a {@code long}, which is never boxed. */
  public StructMapperBuilder<T> addLong(String name, ToLongFunction<? super T> getter) {
    return add(name, new PlainShape(long.class), getter::applyAsLong, getter, false);
  }

  /** Adds a {@code double}, which is never boxed. */
  public StructMapperBuilder<T> addDouble(String name, ToDoubleFunction<? super T> getter) {
    return add(name, new PlainShape(double.class), getter::applyAsDouble, getter, false);
  }

  /** Adds a {@code boolean}. */
  public StructMapperBuilder<T> addBoolean(String name, Predicate<? super T> getter) {
    return add(name, new PlainShape(boolean.class), getter::test, null, false);
  }

  @SuppressWarnings("unchecked") // The shape passes the getter only objects of this class.
  private StructMapperBuilder<T> add(
      String name,
      Shape shape,
      Function<? super T, ?> getter,
      @Nullable Object unboxed,
      boolean mayBeAbsent) {
    for (Member member : members) {
      if (member.name().equals(name)) {
        throw new SchemaException("there is already a member \"" + name + "\"");
      }
    }
    members.add(new Member(name, shape, (Function<Object, ?>) getter, unboxed, mayBeAbsent));
    return this;
  }

  /** Returns the mapper, which makes each object that it reads with this function. */
  public Mapper<T> build(Function<Members, ? extends T> creator) {
    List<Field> names = new ArrayList<>();
    for (Member member : members) {
      names.add(new Field(member.name(), Types.nullType()));
    }
    Schema positions = new Schema(names);
    return new Mapper<>(
        new StructShape(
            members, (readers, row) -> creator.apply(new Members(positions, readers, row))));
  }
}
