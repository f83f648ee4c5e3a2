package dev.sagitta.batch;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Validation;
import dev.sagitta.type.DictionaryType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What all batch classes share: nulls, the errors of getters that a type lacks, and the steps of
 * slicing, gathering, writing and validating that each layout fills in.
 */
abstract class BaseBatch extends Batch {
  static final BaseBatch[] NO_CHILDREN = {};

  final Node node;
  final @Nullable Bitmap validity;

  // Both are worked out on first use. Racing threads arrive at equal results.
  private int maskedRowsPlusOne;
  private @Nullable BaseBatch trimmed;

  BaseBatch(Node node) {
    this(node, null);
  }

  /** Takes the values of a fixed-width type. */
  BaseBatch(Node node, @Nullable Bytes values) {
    super(node.type, node.length, node.validity(), values);
    this.node = node;
    this.validity = node.validity();
  }

  /** Returns the value of a row that is in range and not null. */
  abstract Object value(int index);

  /** Returns a view of some rows, which {@code part} describes. */
  abstract BaseBatch slice(Node part, int from, int to);

  /** Copies rows of batches of this class into one that {@code result} describes. */
  abstract BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges);

  /** Returns the buffers that follow the validity bitmap. Only a trimmed batch is asked. */
  abstract Bytes[] dataBuffers();

  /** Appends bytes that are equal exactly when the stored values of two non-null rows are. */
  abstract void fingerprintValue(int index, ByteSink out);

  /** Returns an equal batch whose own buffers and children hold its rows and nothing else. */
  BaseBatch trim() {
    return this;
  }

  /** Returns the children. Only those of a trimmed batch are fit to be written. */
  BaseBatch[] childBatches() {
    return NO_CHILDREN;
  }

  /** Checks what the layout demands of these rows, some of which may be null. */
  void checkRows(Spans rows, boolean strict) {}

  @Override
  public int nullCount() {
    return maskedRows();
  }

  /** Returns the number of rows that this batch's own bitmap marks as null. */
  final int maskedRows() {
    if (validity == null) {
      return 0;
    }
    if (node.declaredNulls != Node.UNCOUNTED) {
      return node.declaredNulls;
    }
    int counted = maskedRowsPlusOne;
    if (counted == 0) {
      counted = validity.countClear() + 1;
      maskedRowsPlusOne = counted;
    }
    return counted - 1;
  }

  /** Tells, without looking at any row, whether one might be null. */
  boolean mayHaveNulls() {
    return validity != null;
  }

  @Override
  public boolean isNull(int index) {
    return isMasked(index);
  }

  final boolean isMasked(int index) {
    Objects.checkIndex(index, length());
    return validity != null && !validity.get(index);
  }

  @Override
  protected int nextNull(int from, int to) {
    return validity == null ? to : validity.next(false, from, to);
  }

  final int nextMasked(int from) {
    return validity == null ? length() : validity.next(false, from, length());
  }

  /** Throws unless a primitive getter can answer for this row. */
  final void requireValue(int index) {
    if (isMasked(index)) {
      throw nullValue(index);
    }
  }

  @Override
  public @Nullable Object get(int index) {
    return isNull(index) ? null : value(index);
  }

  @Override
  @SuppressWarnings("unchecked") // Class.cast cannot box: int.class is a Class<Integer>.
  public final <T> @Nullable T get(int index, Class<T> type) {
    if (isNull(index)) {
      if (type.isPrimitive()) {
        throw nullValue(index);
      }
      return null;
    }
    Class<?> form = Numbers.boxed(type);
    Object value = convert(index, form);
    if (!form.isInstance(value)) {
      throw wrongType(index, type.getSimpleName());
    }
    return (T) value;
  }

  /** Returns a non-null row in the form {@code type} if it has that form, or else in any other. */
  Object convert(int index, Class<?> type) {
    return convertNumber(index, type);
  }

  /** Gives the forms that every kind of number has, and otherwise the usual value. */
  final Object convertNumber(int index, Class<?> type) {
    if (type == Long.class) {
      return getLong(index);
    } else if (type == Integer.class) {
      return getInt(index);
    } else if (type == Double.class) {
      return getDouble(index);
    } else if (type == Float.class) {
      return getFloat(index);
    } else if (type == Short.class) {
      return (short) narrow(index, getLong(index), Short.SIZE, "short");
    } else if (type == Byte.class) {
      return (byte) narrow(index, getLong(index), Byte.SIZE, "byte");
    }
    Object value = value(index);
    boolean wantsBigNumber = type == BigDecimal.class || type == BigInteger.class;
    if (wantsBigNumber && value instanceof Number number) {
      Object exact =
          type == BigDecimal.class ? Numbers.toDecimal(number) : Numbers.toInteger(number);
      if (exact == null) {
        throw inexact(index, value, type.getSimpleName());
      }
      return exact;
    }
    return value;
  }

  @Override
  public int getInt(int index) {
    return (int) narrow(index, getLong(index), Integer.SIZE, "int");
  }

  private long narrow(int index, long value, int bits, String target) {
    if (value << -bits >> -bits != value) {
      throw inexact(index, value, target);
    }
    return value;
  }

  @Override
  public long getLong(int index) {
    throw noPrimitive(index, "an integer");
  }

  @Override
  public float getFloat(int index) {
    throw noPrimitive(index, "float");
  }

  @Override
  public double getDouble(int index) {
    throw noPrimitive(index, "double");
  }

  @Override
  public boolean getBoolean(int index) {
    throw noPrimitive(index, "boolean");
  }

  @Override
  public long getUnscaled(int index) {
    throw noPrimitive(index, "an unscaled decimal");
  }

  @Override
  public int getTypeId(int index) {
    throw wrongType(index, "a union's type id");
  }

  @Override
  public @Nullable String getString(int index) {
    if (isNull(index)) {
      return null;
    }
    throw wrongType(index, "String");
  }

  @Override
  public byte @Nullable [] getBytes(int index) {
    if (isNull(index)) {
      return null;
    }
    throw wrongType(index, "byte[]");
  }

  @Override
  public Batch indices() {
    throw notEncoded();
  }

  @Override
  public Batch dictionary() {
    throw notEncoded();
  }

  @Override
  public BaseBatch storage() {
    return this;
  }

  @Override
  public final BaseBatch slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length());
    return to - from == length() ? this : slice(node.slice(from, to), from, to);
  }

  @Override
  protected final Batch gather(Batch[] sources, CopyPlan ranges) {
    return Gather.rows(Arrays.copyOf(sources, sources.length, BaseBatch[].class), ranges);
  }

  @Override
  protected final Batch child(int position) {
    return Descent.child(this, position);
  }

  @Override
  protected final int compare(int index, Batch other, int otherIndex, boolean stored) {
    return Order.compare(this, index, (BaseBatch) other, otherIndex, stored);
  }

  @Override
  protected final int sortWords(int index) {
    return Order.words(this, index);
  }

  @Override
  protected final long sortWord(int index, int depth) {
    return Order.word(this, index, depth);
  }

  @Override
  protected final UnaryOperator<Batch> sortKeys() {
    return type() instanceof DictionaryType type && type.ordered()
        ? new Ranks()
        : UnaryOperator.identity();
  }

  @Override
  protected final boolean keepsDictionaryOf(Batch earlier) {
    return Batches.dictionaryOf(this).startsWith(Batches.dictionaryOf(earlier));
  }

  @Override
  protected final int repeats(int index) {
    return Order.repeats(this, index);
  }

  /** Returns a copy that holds these rows alone, for layouts that cannot be trimmed by slicing. */
  final BaseBatch copy() {
    CopyPlan all = new CopyPlan();
    all.add(0, 0, length());
    return Gather.rows(new BaseBatch[] {this}, all);
  }

  @Override
  public final List<ByteBuffer> buffers() {
    List<ByteBuffer> views = new ArrayList<>();
    for (Bytes buffer : new ArrayData(trimmed()).buffers()) {
      views.add(buffer.asBuffer());
    }
    return views;
  }

  @Override
  public final List<Batch> children() {
    return List.of(trimmed().childBatches());
  }

  private BaseBatch trimmed() {
    BaseBatch known = trimmed;
    if (known == null) {
      known = trim();
      trimmed = known;
    }
    return known;
  }

  final void fingerprint(int index, ByteSink out) {
    boolean masked = isMasked(index);
    out.putByte(masked ? 0 : 1);
    if (!masked) {
      fingerprintValue(index, out);
    }
  }

  @Override
  public final void validate(Validation validation) {
    if (validation != Validation.STRUCTURE) {
      try {
        check(Spans.of(0, length()), validation == Validation.STRICT);
      } catch (OutOfMemoryError e) {
        throw node.located(Heap.exhausted("the ranges of rows to validate", e));
      }
    }
  }

  /** Checks the rows that a reader can reach. What lies under a parent's nulls is garbage. */
  final void check(Spans rows, boolean strict) {
    if (node.bits != null && node.declaredNulls != Node.UNCOUNTED) {
      int counted = node.bits.countClear();
      if (counted != node.declaredNulls) {
        throw node.malformed(
            "the null count is "
                + node.declaredNulls
                + ", but the validity bitmap marks "
                + counted);
      }
    }
    checkRows(rows, strict);
  }

  /** Checks the reachable rows of a child, and in strict mode holds them to its field. */
  final void checkChild(int position, BaseBatch child, Spans rows, boolean strict) {
    child.check(rows, strict);
    if (strict && !type().children().get(position).nullable()) {
      child.requireNoNulls(rows, "the field is not nullable");
    }
  }

  final void requireNoNulls(Spans rows, String reason) {
    for (int span = 0; span < rows.size(); span++) {
      int row = nextNull(rows.start(span), rows.end(span));
      if (row < rows.end(span)) {
        throw node.malformed("row " + node.row(row) + " is null, but " + reason);
      }
    }
  }

  final ArrowException nullValue(int index) {
    return unconvertible(index, "the value is null; check isNull first, or pass a fill value");
  }

  final ArrowException inexact(int index, Object value, String target) {
    return unconvertible(index, "the value " + value + " does not fit " + target + " exactly");
  }

  final ArrowException wrongType(int index, String target) {
    return unconvertible(index, "a value of " + type() + " cannot be read as " + target);
  }

  final ArrowException unconvertible(int index, String problem) {
    return node.located(new ConversionException(problem), index);
  }

  private ArrowException noPrimitive(int index, String target) {
    return isNull(index) ? nullValue(index) : wrongType(index, target);
  }

  private ArrowException notEncoded() {
    return node.located(new ConversionException("a batch of " + type() + " has no dictionary"));
  }
}
