package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.PackedIntegers;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Validation;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.FieldPath;
import dev.sagitta.type.internal.TimeZones;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A batch as the library's own code sees it. Beside the public getters, it shows how the values are
 * stored, and has the steps of slicing, gathering, writing and validating that each layout fills
 * in.
 *
 * <p>Lists, dictionaries, runs and unions show more through {@link SequenceBatch} and {@link
 * IndirectBatch}. Ask {@link #storage()} for those, since an extension type may wrap any batch.
 */
public abstract class BaseBatch extends Batch {
  public static final BaseBatch[] NO_CHILDREN = {};

  public final FieldNode node;
  public final @Nullable Bitmap validity;

  /**
   * The length if there is no validity bitmap, and else 0. One comparison with it shows that a row
   * is in range and not null.
   */
  private final int rowsWithoutValidity;

  // These are worked out on first use. Racing threads arrive at equal results.
  private int markedNullsPlusOne;
  private @Nullable BaseBatch trimmed;
  private @Nullable Boolean holdsLists;

  /** Whether {@link Expansion} has accepted all rows. */
  boolean isKnownToBeBounded;

  /** Creates a batch with the type, length and validity of a node. */
  public BaseBatch(FieldNode node) {
    this(node, PackedIntegers.EMPTY, null);
  }

  /**
   * Creates a batch of integers or booleans. {@code Row} and {@code Column} read the given storage
   * directly, which saves them a virtual call for each value.
   */
  public BaseBatch(FieldNode node, PackedIntegers numbers, @Nullable Bitmap booleans) {
    super(node.type, node.length, node.validity(), numbers, booleans);
    this.node = node;
    this.validity = node.validity();
    this.rowsWithoutValidity = validity == null ? node.length : 0;
  }

  /** Returns a batch as the class that every batch has. */
  public static BaseBatch of(Batch batch) {
    return (BaseBatch) batch;
  }

  /** Returns batches as the class that every batch has. */
  public static BaseBatch[] arrayOf(List<? extends Batch> batches) {
    return batches.toArray(new BaseBatch[batches.size()]);
  }

  /**
   * Returns the buffers that follow the validity bitmap. Those of a nested batch fit its children
   * only if it is {@linkplain #trim trimmed}.
   */
  public abstract Bytes[] dataBuffers();

  /** Returns the value of a row that is in range and not null. */
  public abstract Object value(int index);

  /** Returns a view of some rows, which {@code part} describes. */
  public abstract BaseBatch slice(FieldNode part, int from, int to);

  /** Copies rows of batches of this class into one that {@code result} describes. */
  public abstract BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan);

  /** Returns an equal batch whose own buffers and children hold its rows and nothing else. */
  public BaseBatch trim() {
    return this;
  }

  /**
   * Returns an equal batch that stores nothing where no row leads: beneath its nulls, or between
   * the items of its lists. Such bytes may be anything, even values that were meant to be gone, and
   * other readers check or read them. This batch must be trimmed, and each child needs its own
   * call.
   */
  BaseBatch withoutHiddenValues() {
    try {
      if (!hidesValues()) {
        return this;
      }
    } catch (MalformedDataException e) {
      // The copy leaves out a fault that is hidden, and reports any other.
      return copyOfVisibleValues();
    }
    return copyOfVisibleValues();
  }

  private BaseBatch copyOfVisibleValues() {
    RowPicks rows = new RowPicks();
    for (int row = 0; row < length(); row = rows.rows()) {
      int firstNull = nextMarkedNull(row);
      rows.add(row, firstNull - row);
      rows.addNulls(validity == null ? 0 : validity.next(true, firstNull, length()) - firstNull);
    }
    return rows.copyFrom(this).trim();
  }

  /** Tells whether this trimmed batch stores anything where no row leads. */
  boolean hidesValues() {
    return validity != null
        && !isBlank(RowSet.of(0, length()).where(validity).complement(length()));
  }

  /** Tells whether some rows store nothing but zeros and empty lists, be they null or not. */
  abstract boolean isBlank(RowSet rows);

  /** Returns the children. Only those of a trimmed batch are fit to be written. */
  public BaseBatch[] childBatches() {
    return NO_CHILDREN;
  }

  /** Checks what the layout demands of all rows, even of those that nothing leads to. */
  void checkAllRows(boolean strict) {}

  /** Checks what the layout demands of these rows, some of which may be null. */
  public void checkRows(RowSet rows, boolean strict) {}

  @Override
  public int nullCount() {
    return markedNulls();
  }

  /** Returns the number of rows for which {@link #isMarkedNull} is true. */
  public final int markedNulls() {
    if (validity == null) {
      return 0;
    }
    if (node.declaredNulls != FieldNode.UNCOUNTED) {
      return node.declaredNulls;
    }
    int counted = markedNullsPlusOne;
    if (counted == 0) {
      counted = validity.countClear() + 1;
      markedNullsPlusOne = counted;
    }
    return counted - 1;
  }

  /** Tells, without looking at any row, whether one might be null. */
  public boolean mayHaveNulls() {
    return validity != null;
  }

  @Override
  public boolean isNull(int index) {
    return isUnsetInValidity(index);
  }

  private boolean isUnsetInValidity(int index) {
    if (index >= 0 && index < rowsWithoutValidity) {
      return false;
    }
    Objects.checkIndex(index, length());
    return validity != null && validityBit(index) == 0;
  }

  /**
   * Returns a row's bit in the validity bitmap, which must exist. The caller has checked the index.
   */
  public int validityBit(int index) {
    return requireNonNull(validity).bitWithin(index);
  }

  /** Tells whether the validity bitmap of this batch itself marks a row as null. */
  public final boolean isMarkedNull(int index) {
    if (index >= 0 && index < rowsWithoutValidity) {
      return false;
    }
    Objects.checkIndex(index, length());
    return validity != null && validity.bitWithin(index) == 0;
  }

  /** Returns the first null row from {@code from} up to {@code to}, or else {@code to}. */
  public int nextNull(int from, int to) {
    return validity == null ? to : validity.next(false, from, to);
  }

  /** Returns the first row from {@code from} on that is marked as null, or else the length. */
  public final int nextMarkedNull(int from) {
    return validity == null ? length() : validity.next(false, from, length());
  }

  /**
   * Returns the stored bits of a row that is in range, or those of the fill if it is marked as
   * null.
   */
  public final long orFill(int index, long stored, long fill) {
    return validity == null ? stored : Bitmap.select(validityBit(index), stored, fill);
  }

  /** Throws unless a primitive getter can answer for this row. */
  public final void requireValue(int index) {
    if (isUnsetInValidity(index)) {
      throw nullValue(index);
    }
  }

  @Override
  public @Nullable Object get(int index) {
    return isNull(index) ? null : value(index);
  }

  @Override
  @SuppressWarnings("unchecked") // Class.cast cannot box: int.class is a Class<Integer>.
  public <T> @Nullable T get(int index, Class<T> type) {
    if (isNull(index)) {
      if (type.isPrimitive()) {
        throw nullValue(index);
      }
      return null;
    }
    Class<?> form = Numbers.boxed(type);
    Object value = convert(index, form);
    if (!form.isInstance(value)) {
      throw wrongType(index, type.getSimpleName()).advise(DecodingAdvice.forClass(type));
    }
    return (T) value;
  }

  /**
   * Returns a non-null row as an instance of {@code type} if it can be one, and otherwise as some
   * other object, which the caller then reports.
   */
  public Object convert(int index, Class<?> type) {
    return convertNumber(index, type);
  }

  /** Converts a number to any of the number classes. For other classes it gives the usual value. */
  public final Object convertNumber(int index, Class<?> type) {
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

  /** Returns a row's number as a {@code long}, or throws if that would change it. */
  public final long exactLong(int index, Number number) {
    BigInteger whole = Numbers.toInteger(number);
    if (whole == null || whole.bitLength() >= Long.SIZE) {
      throw inexact(index, number, "long");
    }
    return whole.longValue();
  }

  /** Returns a row's number as a {@code float}, or throws if that would change it. */
  public final float exactFloat(int index, Number number) {
    float nearest = number.floatValue();
    BigDecimal kept = Numbers.toDecimal(nearest);
    BigDecimal exact = Numbers.toDecimal(number);
    if (exact != null && (kept == null || kept.compareTo(exact) != 0)) {
      throw inexact(index, number, "float");
    }
    return nearest;
  }

  private long narrow(int index, long value, int bits, String target) {
    if (value << -bits >> -bits != value) {
      throw inexact(index, value, target);
    }
    return value;
  }

  @Override
  public long getLong(int index) {
    throw primitiveGetterError(index, "an integer");
  }

  @Override
  public float getFloat(int index) {
    throw primitiveGetterError(index, "float");
  }

  @Override
  public double getDouble(int index) {
    throw primitiveGetterError(index, "double");
  }

  @Override
  public boolean getBoolean(int index) {
    throw primitiveGetterError(index, "boolean");
  }

  @Override
  public long getUnscaled(int index) {
    throw primitiveGetterError(index, "an unscaled decimal");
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
  public final int[] toIntArray() {
    return new ValueCopier(this).ints(null);
  }

  @Override
  public final int[] toIntArray(int fill) {
    return new ValueCopier(this).ints(fill);
  }

  @Override
  public final long[] toLongArray() {
    return new ValueCopier(this).longs(null);
  }

  @Override
  public final long[] toLongArray(long fill) {
    return new ValueCopier(this).longs(fill);
  }

  @Override
  public final float[] toFloatArray() {
    return new ValueCopier(this).floats(null);
  }

  @Override
  public final float[] toFloatArray(float fill) {
    return new ValueCopier(this).floats(fill);
  }

  @Override
  public final double[] toDoubleArray() {
    return new ValueCopier(this).doubles(null);
  }

  @Override
  public final double[] toDoubleArray(double fill) {
    return new ValueCopier(this).doubles(fill);
  }

  @Override
  public final boolean[] toBooleanArray() {
    return new ValueCopier(this).booleans(null);
  }

  @Override
  public final boolean[] toBooleanArray(boolean fill) {
    return new ValueCopier(this).booleans(fill);
  }

  @Override
  public final @Nullable String[] toStringArray() {
    return new ValueCopier(this).strings();
  }

  @Override
  public final <T> List<@Nullable T> toList(Class<T> type) {
    return new ValueCopier(this).list(type);
  }

  @Override
  public BaseBatch indices() {
    throw notEncoded();
  }

  @Override
  public BaseBatch dictionary() {
    throw notEncoded();
  }

  @Override
  public BaseBatch storage() {
    return this;
  }

  /**
   * Wraps {@code storage} in this batch's extension type, or returns it as it is if there is none.
   */
  public BaseBatch withStorage(BaseBatch storage) {
    return storage;
  }

  /**
   * Returns a view of this batch whose errors give this column name, or this batch itself if they
   * already do.
   */
  public final BaseBatch named(String name) {
    return name.isEmpty() || node.path.endsWith(name) ? this : withPath(FieldPath.ROOT.child(name));
  }

  /** Returns a view of this batch whose errors, and those of its children, name another field. */
  public BaseBatch withPath(FieldPath path) {
    BaseBatch[] children = childBatches().clone();
    for (int i = 0; i < children.length; i++) {
      children[i] = children[i].withPath(path.child(type().children().get(i).name()));
    }
    return withChildren(node.withPath(path), children);
  }

  /**
   * Returns a batch over the same buffers, with another node and other children of equal length.
   */
  public BaseBatch withChildren(FieldNode other, BaseBatch[] children) {
    return slice(other, 0, length());
  }

  @Override
  public final BaseBatch slice(int from, int to) {
    return to - from == length() ? part(from, to) : part(from, to).asSelection();
  }

  /** Does what {@link #slice} does, for a caller that keeps the other rows too. */
  public final BaseBatch part(int from, int to) {
    Objects.checkFromToIndex(from, to, length());
    return to - from == length() ? this : slice(node.slice(from, to), from, to);
  }

  /**
   * Returns this batch, marked as chosen from more rows. Its dictionaries may then hold values of
   * rows that were left out, which writers must not send.
   */
  public final BaseBatch asSelection() {
    return withSelection(true);
  }

  /** Returns this batch with the mark of {@link #asSelection} set or removed, at any depth. */
  public BaseBatch withSelection(boolean selection) {
    BaseBatch[] children = childBatches();
    BaseBatch[] marked = children;
    for (int i = 0; i < children.length; i++) {
      BaseBatch child = children[i].withSelection(selection);
      if (child != children[i]) {
        marked = marked == children ? children.clone() : marked;
        marked[i] = child;
      }
    }
    return marked == children ? this : withChildren(node, marked);
  }

  /** Tells whether a dictionary at any depth has the mark of {@link #asSelection}. */
  public boolean isSelection() {
    for (BaseBatch child : childBatches()) {
      if (child.isSelection()) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the values are lists or maps, or have any at some depth. */
  final boolean holdsLists() {
    Boolean known = holdsLists;
    if (known == null) {
      known = holdsLists(type());
      holdsLists = known;
    }
    return known;
  }

  private static boolean holdsLists(DataType type) {
    DataType values = type.decoded();
    boolean holds =
        values.kind() == DataType.Kind.LIST
            || values.kind() == DataType.Kind.FIXED_SIZE_LIST
            || values.kind() == DataType.Kind.MAP;
    for (Field child : values.children()) {
      holds = holds || holdsLists(child.type());
    }
    return holds;
  }

  /** Copies the planned rows of batches of this batch's type into one new batch. */
  public final BaseBatch gather(BaseBatch[] sources, CopyPlan plan) {
    return Gather.rows(sources, plan);
  }

  /** Returns the kind of the type, at less cost than asking the type. */
  public final DataType.Kind kind() {
    return node.kind;
  }

  /** Returns the column and batch that this batch came from, as far as known, for an error. */
  public final ErrorPlace place() {
    return node.place();
  }

  /** Returns the validity bitmap of this batch itself, or null if it marks no row as null. */
  public final @Nullable Bitmap validity() {
    return validity;
  }

  /** Returns the values of a plain batch of booleans, and null for any other batch. */
  public @Nullable Bitmap bits() {
    return null;
  }

  /** Returns a whole child batch, which may hold more than this batch's rows refer to. */
  public final BaseBatch child(int position) {
    return childBatches()[position];
  }

  /** Returns a view of the stored bytes of a non-null text, binary or fixed-width value. */
  public Bytes bytes(int index) {
    throw wrongType(index, "bytes");
  }

  /** Copies what {@link #bytes} gives into a row of a block. */
  void appendTo(TextBlock block, int index, int rowOfBlock) {
    Bytes value = bytes(index);
    block.append(rowOfBlock, value, 0, value.length());
  }

  /**
   * Returns how many rows from {@code index} on are known to be equal from the layout alone, as in
   * a run. The result is at least 1. Some layouts can declare billions of rows in a few bytes, and
   * a scan uses this to skip them.
   */
  public int equalRowsFrom(int index) {
    return 1;
  }

  /**
   * Returns how many {@linkplain #sortWord sort words} a non-null row has, or 0 if its value cannot
   * be ordered by sort words.
   */
  public int sortWordCount(int index) {
    return 0;
  }

  /**
   * Returns the sort word at position {@code depth} of a non-null row. Sort words are signed
   * numbers that, compared first to last, order rows as their values do. They let a sort work on
   * plain numbers whatever the type.
   */
  public long sortWord(int index, int depth) {
    return 0;
  }

  /** Returns a copy of these rows alone, without any invalid data that a null hides. */
  public final BaseBatch copy() {
    return Gather.rows(new BaseBatch[] {this}, CopyPlan.of(0, length()));
  }

  @Override
  public final List<ByteBuffer> buffers() {
    return buffers(false);
  }

  @Override
  public final List<ByteBuffer> borrowBuffers() {
    return buffers(true);
  }

  private List<ByteBuffer> buffers(boolean borrowed) {
    List<ByteBuffer> views = new ArrayList<>();
    for (Bytes buffer : new ArrayData(trimmed()).buffers()) {
      views.add(borrowed ? buffer.asTemporaryBuffer() : buffer.asBuffer());
    }
    return views;
  }

  @Override
  public final List<Batch> children() {
    return List.of(trimmed().childBatches());
  }

  /** Returns the equal batch whose buffers and children are those that users get. */
  public final BaseBatch trimmed() {
    BaseBatch known = trimmed;
    if (known == null) {
      known = trim();
      // Other readers trip over bad rows of a child, but not over the bytes beneath a null.
      known = type().children().isEmpty() ? known : known.withoutHiddenValues();
      trimmed = known;
    }
    return known;
  }

  @Override
  public final void validate(Validation validation) {
    if (validation == Validation.STRICT) {
      TimeZones.validate(type(), place());
    }
    if (validation != Validation.STRUCTURE) {
      validateValues(validation == Validation.STRICT);
    }
  }

  /**
   * Checks every value. With {@code strict}, it also refuses harmless departures from the
   * specification.
   */
  public final void validateValues(boolean strict) {
    try {
      check(RowSet.of(0, length()), strict);
    } catch (OutOfMemoryError e) {
      throw node.located(Heap.exhausted("the ranges of rows to validate", e));
    }
  }

  /** Checks the rows that a reader can reach. What lies under a parent's nulls is garbage. */
  public final void check(RowSet rows, boolean strict) {
    // All slices of a list or of runs have the same child, which they must not each go through.
    if (!node.hasPassedChecks(strict)) {
      checkNullCount();
      if (strict && node.specViolation != null) {
        throw node.malformed(node.specViolation);
      }
      checkAllRows(strict);
      node.notePassedChecks(strict);
    }
    checkRows(rows, strict);
  }

  private void checkNullCount() {
    if (node.declaredValidity != null && node.declaredNulls != FieldNode.UNCOUNTED) {
      int counted = node.declaredValidity.countClear();
      if (counted != node.declaredNulls) {
        throw node.malformed(
            "the null count is "
                + node.declaredNulls
                + ", but the validity bitmap marks "
                + counted);
      }
    }
  }

  /** Checks the reachable rows of a child, and in strict mode holds them to its field. */
  public final void checkChild(int position, BaseBatch child, RowSet rows, boolean strict) {
    child.check(rows, strict);
    if (strict && !type().children().get(position).nullable()) {
      child.requireNoNulls(rows, "the field is not nullable");
    }
  }

  /** Throws if one of these rows is null. The reason completes "row 3 is null, but". */
  public final void requireNoNulls(RowSet rows, String reason) {
    for (int range = 0; range < rows.size(); range++) {
      int row = nextNull(rows.start(range), rows.end(range));
      if (row < rows.end(range)) {
        throw node.malformed("row " + node.row(row) + " is null, but " + reason);
      }
    }
  }

  /** Returns the error for asking a null row for a primitive. */
  public final ArrowException nullValue(int index) {
    return unconvertible(index, "the value is null; check isNull first, or pass a fill value");
  }

  /** Returns the error for a value that the Java type {@code target} cannot hold. */
  public final ArrowException inexact(int index, Object value, String target) {
    return unconvertible(
        index, "the value " + Values.text(value) + " does not fit " + target + " exactly");
  }

  /** Returns the error for a Java type {@code target} that this batch's values never have. */
  public final ArrowException wrongType(int index, String target) {
    return unconvertible(index, "a value of " + type() + " cannot be read as " + target);
  }

  /** Returns a conversion error at a row. */
  public final ArrowException unconvertible(int index, String problem) {
    return node.located(new ConversionException(problem), index);
  }

  private ArrowException primitiveGetterError(int index, String target) {
    return isNull(index) ? nullValue(index) : wrongType(index, target);
  }

  private ArrowException notEncoded() {
    return node.located(new ConversionException("a batch of " + type() + " has no dictionary"));
  }
}
