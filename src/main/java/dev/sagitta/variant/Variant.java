package dev.sagitta.variant;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.Row;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.variant.Primitives;
import dev.sagitta.table.internal.variant.VariantJson;
import dev.sagitta.table.internal.variant.VariantNode;
import dev.sagitta.variant.internal.VariantEncoder;
import dev.sagitta.variant.internal.VariantPath;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value like one of JSON, but with more types. One that was read from a column is a view of it,
 * and decodes only what it is asked for. So any method may find bad bytes, and then throws an
 * {@link ArrowException}; so does a value that is nested more than 128 deep. Immutable.
 *
 * <pre>{@code
 * Variant price = order.at("$.items[0].price");
 * Object value = price == null ? null : price.toJava();
 * }</pre>
 */
public final class Variant {
  /** The kinds of value, each with the class that {@link #toJava} gives for it. */
  public enum Kind {
    /** Null, which is a value within a variant. It gives null. */
    NULL,
    /** {@code Boolean}. */
    BOOLEAN,
    /** {@code Byte}. */
    INT8,
    /** {@code Short}. */
    INT16,
    /** {@code Integer}. */
    INT32,
    /** {@code Long}. */
    INT64,
    /** {@code Float}. */
    FLOAT32,
    /** {@code Double}. */
    FLOAT64,
    /** {@code BigDecimal}, of up to 38 digits. */
    DECIMAL,
    /** {@code LocalDate}. */
    DATE,
    /** {@code LocalTime}, in microseconds. */
    TIME,
    /** {@code Instant}, in microseconds or nanoseconds. */
    TIMESTAMP,
    /** {@code LocalDateTime}, in microseconds or nanoseconds. */
    LOCAL_TIMESTAMP,
    /** {@code byte[]}. */
    BINARY,
    /** {@code String}. */
    STRING,
    /** {@code UUID}. */
    UUID,
    /** {@code List}. */
    ARRAY,
    /** {@code Map} with {@code String} keys, in the order of their names. */
    OBJECT
  }

  private final VariantNode node;

  /** The row that the variant was read from, for errors. It is null if it came from no column. */
  private final @Nullable Cell origin;

  Variant(VariantNode node, @Nullable Cell origin) {
    this.node = node;
    this.origin = origin;
  }

  /**
   * Returns a variant with a copy of a Java value. It takes the classes that {@link Kind} names,
   * and null. It also takes any collection or array, a record, a {@link Row}, another variant, an
   * {@code Optional}, an enum or other text, a {@code ByteBuffer}, any other number as a decimal,
   * and the instant of a {@code ZonedDateTime}, {@code OffsetDateTime} or {@code Date}.
   *
   * @throws ConversionException if a variant cannot hold the value exactly
   * @throws LimitExceededException if the value is nested more than 128 deep
   */
  public static Variant of(@Nullable Object value) {
    VariantEncoder encoder = encoder(value);
    return new Variant(VariantNode.of(encoder.metadata(), encoder.value()), null);
  }

  static VariantEncoder encoder(@Nullable Object value) {
    return new VariantEncoder(value, item -> item instanceof Variant variant ? variant.node : item);
  }

  /** Returns a view of a variant's two binary parts, which must not change. */
  public static Variant fromBytes(byte[] metadata, byte[] value) {
    return new Variant(VariantNode.of(Bytes.of(metadata), Bytes.of(value)), null);
  }

  /** Returns the kind of this value. */
  public Kind kind() {
    return switch (guarded(node::type)) {
      case VariantNode.OBJECT -> Kind.OBJECT;
      case VariantNode.ARRAY -> Kind.ARRAY;
      case Primitives.TRUE, Primitives.FALSE -> Kind.BOOLEAN;
      case Primitives.INT8 -> Kind.INT8;
      case Primitives.INT16 -> Kind.INT16;
      case Primitives.INT32 -> Kind.INT32;
      case Primitives.INT64 -> Kind.INT64;
      case Primitives.FLOAT -> Kind.FLOAT32;
      case Primitives.DOUBLE -> Kind.FLOAT64;
      case Primitives.DECIMAL4, Primitives.DECIMAL8, Primitives.DECIMAL16 -> Kind.DECIMAL;
      case Primitives.DATE -> Kind.DATE;
      case Primitives.TIME -> Kind.TIME;
      case Primitives.TIMESTAMP, Primitives.TIMESTAMP_NANOS -> Kind.TIMESTAMP;
      case Primitives.LOCAL_TIMESTAMP, Primitives.LOCAL_TIMESTAMP_NANOS -> Kind.LOCAL_TIMESTAMP;
      case Primitives.BINARY -> Kind.BINARY;
      case Primitives.STRING -> Kind.STRING;
      case Primitives.UUID_BYTES -> Kind.UUID;
      default -> Kind.NULL;
    };
  }

  /** Returns an object's field, or null if this is no object or has no field of this name. */
  public @Nullable Variant field(String name) {
    return part(() -> VariantPath.field(node, name));
  }

  /** Returns an array's element, or null if this is no array or has no element at this index. */
  public @Nullable Variant element(int index) {
    return part(() -> VariantPath.element(node, index));
  }

  /**
   * Returns the value at a path such as {@code $.items[0].price}, or null if there is none. Only
   * the values on the path are decoded. A name with a dot, a bracket or a star goes in quotes, as
   * in {@code $['a.b']}. The {@code $} may be left out.
   *
   * @throws IllegalArgumentException if the path is malformed
   */
  public @Nullable Variant at(String path) {
    return part(() -> VariantPath.follow(node, path));
  }

  private @Nullable Variant part(Supplier<@Nullable VariantNode> find) {
    VariantNode found = guarded(find);
    return found == null ? null : new Variant(found, origin);
  }

  /**
   * Returns the number of an array's elements or of an object's fields, and 0 for any other kind.
   */
  public int size() {
    return kind() == Kind.ARRAY ? guarded(node::size) : fieldNames().size();
  }

  /** Returns the names of an object's fields in order, and an empty list for any other kind. */
  public List<String> fieldNames() {
    return kind() == Kind.OBJECT ? guarded(() -> List.copyOf(node.fields().keySet())) : List.of();
  }

  /** Returns a copy of the whole value, in the classes that {@link Kind} names. */
  public @Nullable Object toJava() {
    return guarded(node::toJava);
  }

  /**
   * Returns the whole value as JSON, with no spaces. What JSON lacks becomes a string: ISO 8601 for
   * dates and times, base64 for bytes, and the usual text of a UUID, of NaN and of infinity.
   */
  public String toJson() {
    return guarded(() -> TextBuffer.render(out -> VariantJson.write(out, node)));
  }

  /** Does some decoding, and gives any error the variant's row as its place. */
  private <T extends @Nullable Object> T guarded(Supplier<T> decoding) {
    ArrowException error;
    try {
      return decoding.get();
    } catch (ArrowException e) {
      error = e;
    } catch (OutOfMemoryError e) {
      error = Heap.exhausted("the variant", e);
    }
    throw origin == null ? error : Cell.located(error, origin.batch, origin.index);
  }

  /**
   * Tells whether another variant has equal Java values of the same classes, however each is
   * stored.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variant that && guarded(() -> node.hasSameValue(that.node));
  }

  @Override
  public int hashCode() {
    return kind() == Kind.OBJECT || kind() == Kind.ARRAY
        ? toJson().hashCode()
        : Values.hash(toJava());
  }

  /** Returns {@link #toJson()}. */
  @Override
  public String toString() {
    return toJson();
  }
}
