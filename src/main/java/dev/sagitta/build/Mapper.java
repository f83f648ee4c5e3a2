package dev.sagitta.build;

import static java.util.Objects.requireNonNull;

import dev.sagitta.build.internal.append.BuildSettings;
import dev.sagitta.build.internal.infer.Inference;
import dev.sagitta.build.internal.mapping.MappedTables;
import dev.sagitta.build.internal.mapping.ObjectReader;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.mapping.ConvertedShape;
import dev.sagitta.table.internal.mapping.FieldShape;
import dev.sagitta.table.internal.mapping.LazyShape;
import dev.sagitta.table.internal.mapping.ListShape;
import dev.sagitta.table.internal.mapping.MapShape;
import dev.sagitta.table.internal.mapping.PlainShape;
import dev.sagitta.table.internal.mapping.RowShape;
import dev.sagitta.table.internal.mapping.Shape;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Schema;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stores the objects of one class as rows or as values, and reads them back, at any depth. Get one
 * by reflection with {@link #of}, or declare one, which also works on Android and after shrinking:
 *
 * <pre>{@code
 * Mapper<Trip> trips = Mapper.<Trip>struct()
 *     .addLong("id", Trip::id)
 *     .add("stops", Mapper.of(String.class).list(), Trip::stops)
 *     .build(in -> new Trip(in.getLong("id"), in.get("stops")));
 * Table table = trips.toTable(list);
 * List<Trip> again = trips.toList(table);
 * }</pre>
 *
 * <p>A member is matched to the column of its name, or else to the one whose name differs only in
 * letter case and separators. Objects with no members, such as those of a sealed class, make a
 * table of the one column {@code value}. A mapper is immutable, and safe to share between threads.
 */
public final class Mapper<T> {
  final Shape shape;
  private final BuildOptions options;

  Mapper(Shape shape) {
    this(shape, BuildOptions.defaults());
  }

  private Mapper(Shape shape, BuildOptions options) {
    this.shape = shape;
    this.options = options;
  }

  /**
   * Returns the mapper of a class. Numbers, text, times, primitive arrays and the platform's other
   * values need no reflection. Records, JavaBeans, enums and sealed classes do.
   *
   * @throws UnsupportedFeatureException if reflection cannot reach the components of a record
   */
  public static <T> Mapper<T> of(Class<T> type) {
    return of(type, BuildOptions.defaults());
  }

  /**
   * Does what {@link #of(Class)} does, and keeps options such as the {@linkplain
   * BuildOptions#withMapper mappers} of classes that it contains.
   *
   * @throws UnsupportedFeatureException if reflection cannot reach the components of a record
   */
  public static <T> Mapper<T> of(Class<T> type, BuildOptions options) {
    return new Mapper<>(BuildSettings.of(options).shapes.of(type), options);
  }

  /** Returns the mapper of an enum by the names of its {@code values()}, with no reflection. */
  public static <E extends Enum<E>> Mapper<E> ofEnum(E[] values) {
    return new Mapper<>(new PlainShape(values));
  }

  /** Starts to declare the members of a class. */
  public static <T> StructMapperBuilder<T> struct() {
    return new StructMapperBuilder<>();
  }

  /** Starts to declare the subclasses of a class, which become the alternatives of a union. */
  public static <T> UnionMapperBuilder<T> union() {
    return new UnionMapperBuilder<>();
  }

  /** Returns the mapper of maps, which are read in the order of their entries. */
  public static <K, V> Mapper<Map<K, V>> map(Mapper<K> keys, Mapper<V> values) {
    return new Mapper<>(new MapShape(keys.shape, values.shape, LinkedHashMap::new));
  }

  /** Returns a mapper that is asked for on first use, for a class that contains itself. */
  public static <T> Mapper<T> lazy(Supplier<Mapper<T>> mapper) {
    return new Mapper<>(new LazyShape(() -> mapper.get().shape));
  }

  /** Returns the mapper of lists of these values. */
  public Mapper<List<T>> list() {
    return new Mapper<>(new ListShape(shape, items -> items), options);
  }

  /**
   * Returns the mapper of another class, which is stored as these values. Neither function sees a
   * null.
   *
   * @param reading makes an object of a value that has been read
   * @param writing gives the value to store for an object
   */
  @SuppressWarnings("unchecked") // The shapes pass each function only values of its own class.
  public <U> Mapper<U> convert(
      Function<? super T, ? extends U> reading,
      Function<? super U, ? extends @Nullable T> writing) {
    return new Mapper<>(
        new ConvertedShape(
            shape, (Function<Object, ?>) writing, (Function<Object, ?>) reading, null),
        options);
  }

  /** Returns a mapper that stores these values in a type of the caller's choice. */
  public Mapper<T> withType(DataType type) {
    return new Mapper<>(new FieldShape(shape, requireNonNull(type), false), options);
  }

  /** Returns a mapper whose field is not nullable, and which refuses to read a null. */
  public Mapper<T> notNull() {
    return new Mapper<>(new FieldShape(shape, null, true), options);
  }

  /** Returns this mapper with other options for the tables that it makes. */
  public Mapper<T> withOptions(BuildOptions changed) {
    return new Mapper<>(shape, changed);
  }

  /**
   * Returns the schema of the tables that this makes, which depends on no values. Times are in
   * nanoseconds, which reach from the year 1678 to 2261, points in time are in UTC, and a {@code
   * BigDecimal} has 20 digits before the point and 18 after it.
   *
   * @throws SchemaException if a member is an {@code Object}, or the class contains itself
   */
  public Schema schema() {
    return Inference.fixedSchema(new RowShape(shape), BuildSettings.of(options));
  }

  /**
   * Returns a table with a row for each object. It has the {@link #schema()}, and where that would
   * throw, the values decide.
   *
   * @throws ConversionException if a value cannot be stored exactly, or an object is null
   * @throws LimitExceededException if a row is too large for a batch, or a dictionary is full
   */
  public Table toTable(Iterable<? extends T> objects) {
    return MappedTables.build(objects, new RowShape(shape), options, true);
  }

  /**
   * Returns an object for each row. Columns that match no member are ignored.
   *
   * @throws SchemaException if a member matches no column, or more than one
   * @throws ConversionException if a member cannot hold its value exactly, or a constructor throws
   */
  public List<T> toList(Table table) {
    return new ObjectReader<T>(new RowShape(shape), table.schema())
        .read(table.batches(), table.numRows());
  }

  /**
   * Returns an object for each remaining row of a source's current stream. It reads one batch at a
   * time, and leaves the source open. The stream throws what {@link #toList} throws, and an {@link
   * UncheckedIOException} or an {@link IllegalStateException} around a checked failure of the
   * source.
   */
  public Stream<T> stream(BatchSource<?> source) {
    return new ObjectReader<T>(new RowShape(shape), source.schema()).stream(source);
  }
}
