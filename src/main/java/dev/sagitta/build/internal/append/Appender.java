package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.BuildErrors;
import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.JsonValues;
import dev.sagitta.build.internal.input.Scalars;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.batch.StoredValue;
import dev.sagitta.table.internal.extension.CanonicalExtensions;
import dev.sagitta.table.internal.extension.Extensions;
import dev.sagitta.table.internal.mapping.Mapped;
import dev.sagitta.table.internal.mapping.StructShape;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import dev.sagitta.type.internal.Layouts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Collects the rows of one field and makes batches of them. This class records which rows are null,
 * which is all that the null type needs. A subclass for each layout stores the values.
 *
 * <p>A {@code store} method writes the row at index {@link #length}, and an {@code append} method
 * also counts it. An append that throws may leave part of its row behind, which {@link #truncate}
 * removes.
 */
class Appender {
  private static final int UNCOUNTED = -1;

  final Field field;
  final String path;
  final DataType type;
  final BuildContext context;
  final Appender[] children;
  int length;

  private final Extension.@Nullable Mapping mapping;
  private final @Nullable UnaryOperator<Object> jsonReader;
  private final boolean hasValidity;
  private final boolean isScalar;
  private final List<ByteSink> buffers = new ArrayList<>();

  /**
   * A set bit for each null. This is the opposite of validity, so that a value need not set one.
   */
  private final BitmapBuilder nulls;

  Appender(Field field, String path, BuildContext context) {
    this.field = field;
    this.type = field.type();
    this.path = path;
    this.context = context;
    String fault = CanonicalExtensions.fault(field);
    if (fault != null) {
      throw new SchemaException(fault).at(ErrorPlace.ofColumn(path));
    }
    this.mapping = Extensions.bind(field, context.settings.extensions);
    JsonValues json = context.settings.jsonValues;
    this.jsonReader =
        json == null ? null : json.readerFor(field, mapping, context.settings.extensions);
    this.hasValidity = Layouts.hasValidity(type);
    this.isScalar = type.decoded().children().isEmpty();
    this.nulls = new BitmapBuilder(context);
    List<Field> fields = type.children();
    this.children = new Appender[fields.size()];
    for (int i = 0; i < children.length; i++) {
      children[i] =
          context.newAppender(fields.get(i), Fields.childPath(path, fields.get(i).name()));
    }
  }

  /** Stores a value that is not null, or throws if the type cannot hold it exactly. */
  void store(Object value) {
    throw refusal(value);
  }

  /**
   * Stores a number without boxing it, or returns false to have it boxed and given to {@link
   * #store}.
   */
  boolean storeNumber(NumberHolder number) {
    return false;
  }

  /** Stores what the layout needs in a row that has no value: zeros, or an empty range. */
  void storePlaceholder() {}

  /** Stores a null. */
  void storeNull() {
    storePlaceholder();
    markNull(length);
  }

  /**
   * Reserves the memory of a new batch, so that its buffers need not grow step by step.
   *
   * @param array holds the first values of the batch, from which the size of the rest is estimated
   * @param from the index in the array of the batch's first value
   * @param rows how many rows the batch is expected to get
   */
  void reserveBatch(Object array, int from, int rows) {}

  /**
   * Appends elements from {@code from} up to {@code to} in a fast loop, which may stop early at any
   * element.
   */
  void appendObjects(@Nullable Object[] values, int from, int to) {}

  /**
   * Appends elements of a primitive array from {@code from} up to {@code to}, if they need no
   * conversion.
   */
  void appendPrimitives(Object array, int from, int to) {}

  /** Zeroes the value in row {@code first + i} for each set bit i, because a mask makes it null. */
  void zeroRows(int first, long bits) {}

  /** Removes what the subclass has stored for all but the first {@code rows} rows. */
  void discardFrom(int rows) {}

  /** Returns about how many bytes the buffers after the validity bitmap hold. */
  long bufferBytes() {
    return 0;
  }

  /** Returns views of the buffers that follow the validity bitmap, in the format's order. */
  Bytes[] viewBuffers() {
    return new Bytes[0];
  }

  /** Forgets what the subclass knows about the rows of a batch that has been finished. */
  void reset() {}

  /** Returns the type that describes the buffers, which for a dictionary is that of its indices. */
  DataType bufferType() {
    return type;
  }

  /** Turns a finished batch of the {@link #bufferType} into one of the field's type. */
  BaseBatch complete(BaseBatch batch) {
    return batch;
  }

  /** Returns an array like {@link #view}, of which only the rows that are not null will be read. */
  BaseBatch viewValues() {
    return view();
  }

  /**
   * Compares two rows that are not null as sorting does, or returns 0 if that cannot be told yet.
   */
  int compareRows(int first, int second) {
    if (!isScalar || children.length > 0) {
      return 0; // A dictionary among the children shows only its indices.
    }
    BaseBatch rows = Batches.mapped(viewValues(), mapping);
    return Order.compare(rows, first, rows, second, Order.By.JAVA_VALUE);
  }

  /** Returns a buffer that starts empty in each batch. */
  final ByteSink newBuffer() {
    ByteSink buffer = new ByteSink(context);
    buffers.add(buffer);
    return buffer;
  }

  /** Appends a value or a null. The value may be in an optional or a {@link NumberHolder}. */
  final void append(@Nullable Object given) {
    if (!(given instanceof NumberHolder number && mapping == null && storeNumber(number))) {
      Object value = given instanceof NumberHolder holder ? holder.box() : opened(given);
      if (value == null) {
        if (!field.nullable()) {
          throw refusal(null, ", but the field is not nullable");
        }
        storeNull();
      } else if (context.unionMatch != null && !matches(context.unionMatch, value)) {
        throw refusal(value);
      } else {
        store(jsonReader == null ? toStorage(value) : fromJson(jsonReader, value));
      }
    }
    advance();
  }

  /** Takes a value out of its optional, and apart as far as its shape and this field allow. */
  @SuppressWarnings("ReferenceEquality") // A mapping returns a foreign value unchanged.
  private @Nullable Object opened(@Nullable Object given) {
    Object value = Scalars.unwrap(given);
    boolean takesAnyObject = jsonReader != null && field.extensionName() != null;
    if (value == null
        || value instanceof UnionChoice
        || (takesAnyObject && !(value instanceof Mapped))) {
      return value;
    }
    try {
      Object shaped = context.shapes.wrap(value);
      if (!(shaped instanceof Mapped mapped)) {
        return shaped;
      } else if (mapping != null && mapping.toStorage(mapped.value) != mapped.value) {
        return mapped.value;
      } else if (!mapped.hasMembers()) {
        return opened(mapped.open());
      }
      // A wrapper of one value may go into a column of such values.
      return mapped.shape instanceof StructShape struct
              && struct.members.size() == 1
              && !hasMembers()
          ? opened(struct.members.get(0).wrappedIn(mapped.value))
          : mapped;
    } catch (ArrowException e) {
      throw located(e);
    }
  }

  private boolean hasMembers() {
    DataType.Kind kind = type.decoded().kind();
    return kind == DataType.Kind.STRUCT || kind == DataType.Kind.UNION;
  }

  /** Tells whether values go into this field with no extension type or union to look at them. */
  final boolean storesDirectly() {
    return mapping == null
        && context.unionMatch == null
        && (jsonReader == null || field.extensionName() == null);
  }

  /**
   * Appends a row that the layout needs but no reader reaches, such as a member of a null struct.
   * It is null where the field allows that, and otherwise zero or empty.
   */
  final void appendPlaceholder() {
    if (field.nullable() && hasValidity) {
      storeNull();
    } else {
      storePlaceholder();
    }
    advance();
  }

  private void advance() {
    if (length == Heap.MAX_ARRAY_LENGTH) {
      throw context.overflow();
    }
    length++;
  }

  /**
   * Appends elements of any array from {@code from} up to {@code to} for as long as a fast loop can
   * take them, and returns how many it took. The caller gives the next element to {@link #append}.
   *
   * @param valid false for each element that is null; allowed only with a primitive array and a
   *     nullable field
   */
  final int appendInBulk(Object array, boolean @Nullable [] valid, int from, int to) {
    int first = length;
    // The fast loops neither apply an extension's mapping nor check a union's match.
    if (!storesDirectly() || to - from > Heap.MAX_ARRAY_LENGTH - first) {
      return 0;
    }
    try {
      if (array instanceof Object[] objects) {
        appendObjects(objects, from, to);
      } else {
        appendPrimitives(array, from, to);
      }
    } catch (ConversionException | LimitExceededException e) {
      // Appending that element by itself raises the error again, where the row is known.
      truncate(length);
    }
    if (valid != null) {
      applyMask(first, valid, from);
    }
    return length - first;
  }

  /** Appends elements of any array, as many as it can in a fast loop. */
  final void appendAll(Object array, int from, int to) {
    for (int at = from; at < to; ) {
      at += appendInBulk(array, null, at, to);
      if (at < to) {
        append(Containers.element(array, at++));
      }
    }
  }

  private void applyMask(int first, boolean[] valid, int from) {
    int row = first;
    while (row < length) {
      int count = Math.min(Bitmap.WORD_BITS, length - row);
      long missing = ~BitmapBuilder.pack(valid, from + (row - first), count) & ((1L << count) - 1);
      if (missing != 0) {
        nulls.setAll(row, missing);
        zeroRows(row, missing);
      }
      row += count;
    }
  }

  final void markNull(int row) {
    nulls.set(row);
  }

  /** Marks a row as null if its value is null and may be, and tells whether it did. */
  final boolean markIfNull(@Nullable Object value, int row) {
    boolean isNull = value == null && field.nullable();
    if (isNull) {
      markNull(row);
    }
    return isNull;
  }

  /**
   * Converts a value of the field's extension type, if it has one, to a value of its storage type.
   */
  final Object toStorage(Object value) {
    try {
      return mapping == null || value instanceof Mapped ? value : mapping.toStorage(value);
    } catch (ArrowException e) {
      throw BuildErrors.inColumn(e, path);
    }
  }

  /** Converts a value from JSON to a stored one. A union does so only as its last resort. */
  private Object fromJson(UnaryOperator<Object> reader, Object value) {
    UnionMatch match = context.unionMatch;
    try {
      return match == null || match == UnionMatch.ANY_FORM ? reader.apply(value) : toStorage(value);
    } catch (ConversionException e) {
      throw located(e);
    }
  }

  /** Tells whether a value suits this field as closely as a union currently demands. */
  @SuppressWarnings("ReferenceEquality") // A mapping returns a foreign value unchanged.
  final boolean matches(UnionMatch match, Object value) {
    return mapping == null
        ? match.allows(type, value)
        : match == UnionMatch.ANY_FORM || toStorage(Mapped.unwrap(value)) != Mapped.unwrap(value);
  }

  /**
   * Tells whether equal Java values are sure to be stored alike, so that a caller may skip
   * converting a repeat. A mapping or a union may decide anew for each value.
   */
  final boolean storesEqualValuesAlike() {
    return isScalar && mapping == null && context.unionMatch == null;
  }

  /** Keeps the first {@code rows} rows, and removes the rest, including a partly stored one. */
  final void truncate(int rows) {
    discardFrom(rows);
    nulls.truncate(rows, length);
    length = rows;
  }

  /**
   * Returns a key with which to compare a row to this appender's other rows, or null for a null.
   * The key must not be used once its row has been removed.
   */
  final @Nullable StoredValue storedValue(int row) {
    return hasValidity && nulls.get(row) ? null : StoredValue.of(viewValues(), row);
  }

  /**
   * Returns the rows as a batch that shares the buffers. A row of it stays valid unless {@link
   * #truncate} removes that row. Dictionaries appear as their indices, which are equal exactly when
   * their values are.
   */
  final BaseBatch view() {
    BaseBatch[] childViews = new BaseBatch[children.length];
    for (int i = 0; i < childViews.length; i++) {
      childViews[i] = children[i].view();
    }
    return toBatch(viewValidity(), viewBuffers(), childViews);
  }

  private Bytes viewValidity() {
    return hasValidity && !nulls.isUntouched() ? nulls.viewInverse(length) : Bytes.EMPTY;
  }

  private BaseBatch toBatch(Bytes validity, Bytes[] data, BaseBatch[] childBatches) {
    int nullCount = validity.length() == 0 ? 0 : UNCOUNTED;
    return Batches.of(bufferType(), length, nullCount, validity, data, childBatches);
  }

  final long sizeInBytes() {
    long size = bufferBytes() + (nulls.isUntouched() ? 0 : Bitmap.byteCount(length));
    for (Appender child : children) {
      size += child.sizeInBytes();
    }
    return size;
  }

  /** Returns the rows as a batch, and starts the next batch. */
  final BaseBatch finish() {
    Bytes[] data = viewBuffers();
    for (int i = 0; i < data.length; i++) {
      data[i] = trimmed(data[i]);
    }
    BaseBatch[] childBatches = new BaseBatch[children.length];
    for (int i = 0; i < childBatches.length; i++) {
      childBatches[i] = children[i].finish();
    }
    BaseBatch batch = complete(toBatch(trimmed(viewValidity()), data, childBatches));
    for (ByteSink buffer : buffers) {
      buffer.reset();
    }
    nulls.reset();
    reset();
    length = 0;
    return Batches.mapped(batch, mapping);
  }

  /** Copies a buffer if its array is much larger, so that a batch does not keep unused memory. */
  private static Bytes trimmed(Bytes buffer) {
    int size = buffer.length();
    byte[] array = buffer.array();
    return array.length - size <= size / 4 + 64 ? buffer : Bytes.of(Heap.resize(array, size));
  }

  /** Returns the error for a value that this field does not take. */
  final ArrowException refusal(@Nullable Object value) {
    return refusal(value, "");
  }

  final ArrowException refusal(@Nullable Object value, String reason) {
    return located(BuildErrors.unexpected(type, value, reason));
  }

  /** Adds this field's path to an error that names no column yet. */
  final ArrowException located(ArrowException error) {
    return BuildErrors.inColumn(error, path);
  }
}
