package dev.sagitta.build;

import dev.sagitta.batch.Batches;
import dev.sagitta.batch.extension.Extensions;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the rows of one field and makes batches of them. This class keeps the nulls, which is
 * all that the null type needs; a subclass for each layout stores the values.
 *
 * <p>An append that throws may leave part of its row behind, which {@link #truncate} removes.
 */
class Appender {
  final Field field;
  final String path;
  final DataType type;
  final BuildContext context;
  final Appender[] children;
  int length;

  private final Extension.@Nullable Mapping mapping;

  /** The inverse of the validity bitmap, so that a value need not touch it. */
  private final GrowingBuffer nulls;

  Appender(Field field, String path, BuildContext context) {
    this.field = field;
    this.type = field.type();
    this.path = path;
    this.context = context;
    this.mapping = Extensions.bind(field, context.options.extensions);
    this.nulls = new GrowingBuffer(context);
    List<Field> fields = type.children();
    this.children = new Appender[fields.size()];
    for (int i = 0; i < children.length; i++) {
      children[i] = context.appender(fields.get(i), Errors.path(path, fields.get(i).name()));
    }
  }

  /** Stores a value as row {@code length}. */
  void store(Object value) {
    throw refuse(value);
  }

  /** Stores a number as row {@code length} if that needs no boxing, and tells whether it did. */
  boolean storeUnboxed(Unboxed number) {
    return false;
  }

  /** Stores what lies under a null in row {@code length}: zeros, or nothing. */
  void storeBlank() {}

  /** Makes row {@code length} null. */
  void storeNull() {
    storeBlank();
    markNull(length);
  }

  /**
   * Spares the buffers their growing, given so many rows that start as an array does at a place.
   */
  void presize(Object array, int from, int rows) {}

  /** Appends the first elements of a range, for as long as a tight loop can take them. */
  void storeObjects(@Nullable Object[] values, int from, int to) {}

  /** Appends the first elements of a range of a primitive array, if they need no conversion. */
  void storePrimitives(Object array, int from, int to) {}

  /** Zeroes the rows from {@code first} on that {@link #storePrimitives} filled and bits mark. */
  void blank(int first, long bits) {}

  /** Removes what the rows from {@code rows} on have stored. */
  void drop(int rows) {}

  /** Returns an object that is equal for two rows exactly if what they store is. */
  @Nullable Object storedKey(int row) {
    return null;
  }

  /** Returns the size of the buffers that {@link #takeBuffers} would give. */
  long bufferBytes() {
    return 0;
  }

  /** Hands over the buffers that follow the validity bitmap. */
  Bytes[] takeBuffers() {
    return new Bytes[0];
  }

  Batch toBatch(int nullCount, Bytes validity) {
    Bytes[] buffers = takeBuffers();
    Batch[] batches = new Batch[children.length];
    for (int i = 0; i < batches.length; i++) {
      batches[i] = children[i].finish();
    }
    return Batches.of(type, length, nullCount, validity, buffers, batches);
  }

  final void append(@Nullable Object given) {
    if (!(given instanceof Unboxed number && mapping == null && storeUnboxed(number))) {
      Object value = JavaValues.unwrap(given);
      if (value == null) {
        if (!field.nullable()) {
          throw refuse(null, ", but the field is not nullable");
        }
        storeNull();
      } else if (context.trial != null && !passes(context.trial, value)) {
        throw refuse(value);
      } else {
        store(toStorage(value));
      }
    }
    advance();
  }

  /** Appends a row that no reader will reach: a null where that is allowed, and else a zero. */
  final void appendFiller() {
    if (field.nullable() && Layouts.hasValidity(type)) {
      storeNull();
    } else {
      storeBlank();
    }
    advance();
  }

  private void advance() {
    if (length == Heap.MAX_ARRAY_LENGTH) {
      throw context.batchIsFull();
    }
    length++;
  }

  /**
   * Appends as many of the first elements of a range of any array as can go in bulk, and returns
   * how many did. The element that it stopped at is for {@link #append} to take or refuse.
   *
   * @param valid a mask, which only a primitive array for a nullable field may have
   */
  final int appendRun(Object array, boolean @Nullable [] valid, int from, int to) {
    int first = length;
    // The bulk loops take every form of a value, where a union's trial must be choosy.
    if (mapping != null || context.trial != null || to - from > Heap.MAX_ARRAY_LENGTH - first) {
      return 0;
    }
    try {
      if (array instanceof Object[] objects) {
        storeObjects(objects, from, to);
      } else {
        storePrimitives(array, from, to);
      }
    } catch (ConversionException | LimitExceededException e) {
      truncate(length); // The append of that one element meets this again, and deals with it.
    }
    if (valid != null) {
      mask(first, valid, from);
    }
    return length - first;
  }

  private void mask(int first, boolean[] valid, int from) {
    int row = first;
    while (row < length) {
      int count = Math.min(GrowingBuffer.WORD_BITS, length - row);
      long missing = ~GrowingBuffer.pack(valid, from + (row - first), count) & ((1L << count) - 1);
      if (missing != 0) {
        nulls.setBits(row, missing);
        blank(row, missing);
      }
      row += count;
    }
  }

  final void markNull(int row) {
    Bitmap.set(nulls.room((row >>> 3) + 1L), row);
  }

  final Object toStorage(Object value) {
    try {
      return mapping == null ? value : mapping.toStorage(value);
    } catch (ArrowException e) {
      throw Errors.inColumn(e, path);
    }
  }

  /** Tells whether a value has a form that a trial allows for this field. */
  @SuppressWarnings("ReferenceEquality") // A mapping hands back the very value that is not its own.
  final boolean passes(Trial trial, Object value) {
    return mapping == null
        ? trial.allows(type, value)
        : trial == Trial.ANY_FORM || toStorage(value) != value;
  }

  /** Keeps the first {@code rows} rows, and nothing else. */
  final void truncate(int rows) {
    drop(rows);
    nulls.clearBits(rows, length);
    length = rows;
  }

  final @Nullable Object key(int row) {
    return nulls.bit(row) ? null : storedKey(row);
  }

  final long sizeInBytes() {
    long size = bufferBytes() + (nulls.isUntouched() ? 0 : Bitmap.byteCount(length));
    for (Appender child : children) {
      size += child.sizeInBytes();
    }
    return size;
  }

  /** Returns the rows as a batch, and starts anew. */
  final Batch finish() {
    boolean masked = !nulls.isUntouched() && Layouts.hasValidity(type);
    if (masked) {
      nulls.invertBits(length);
    }
    Batch batch = toBatch(masked ? -1 : 0, nulls.take(masked ? Bitmap.byteCount(length) : 0));
    length = 0;
    return Batches.mapped(batch, mapping);
  }

  final ArrowException refuse(@Nullable Object value) {
    return refuse(value, "");
  }

  final ArrowException refuse(@Nullable Object value, String reason) {
    return located(Errors.unexpected(type, value, reason));
  }

  final ArrowException located(ArrowException error) {
    return Errors.inColumn(error, path);
  }
}
