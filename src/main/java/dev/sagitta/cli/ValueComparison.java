package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.value.Numbers;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.table.internal.cast.TypeKinds;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.text.internal.CellPreviews;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.internal.Fields;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compares two values of any types, and finds where they first differ. Nothing is cast, so a value
 * that the other type cannot hold is just one more difference.
 */
final class ValueComparison {
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final long NANOS_PER_DAY = 86_400 * NANOS_PER_SECOND;

  /** Values of unrelated types are compared as text, if that is no wider than this. */
  private static final int TEXT_WIDTH = 1000;

  private final CellPreviews texts = new CellPreviews(TEXT_WIDTH);

  /** The innermost parts in which two values differ. */
  static final class Mismatch {
    /** The way from the whole values to the parts, such as {@code [3].x}. */
    final String path;

    /** The part in each value. It is null where a list has ended. */
    final @Nullable CellValue ours;

    final @Nullable CellValue theirs;

    Mismatch(String path, @Nullable CellValue ours, @Nullable CellValue theirs) {
      this.path = path;
      this.ours = ours;
      this.theirs = theirs;
    }

    Mismatch under(String step) {
      return new Mismatch(step + path, ours, theirs);
    }
  }

  /** Returns where two values first differ, or null if they are equal. */
  @Nullable Mismatch firstMismatch(CellValue ours, CellValue theirs) throws IOException {
    if (!ours.type().equals(theirs.type())) {
      return compareDecoded(ours.decoded(), theirs.decoded());
    } else if (Order.areEqual(ours.batch, ours.row, theirs.batch, theirs.row)) {
      return null;
    }
    // Even equal parts differ if they lie in different members of a union.
    Mismatch inner = compareDecoded(ours.decoded(), theirs.decoded());
    return inner != null ? inner : new Mismatch("", ours, theirs);
  }

  private @Nullable Mismatch compareDecoded(CellValue ours, CellValue theirs) throws IOException {
    if (ours.isNull() || theirs.isNull()) {
      return ours.isNull() == theirs.isNull() ? null : new Mismatch("", ours, theirs);
    } else if (ours.stored() instanceof SequenceBatch a
        && theirs.stored() instanceof SequenceBatch b) {
      return compareLists(a, ours.row, b, theirs.row);
    } else if (ours.batch.kind() == DataType.Kind.STRUCT
        && theirs.batch.kind() == DataType.Kind.STRUCT) {
      return compareStructs(ours, theirs, false);
    }
    return areEqual(ours, theirs) ? null : new Mismatch("", ours, theirs);
  }

  private @Nullable Mismatch compareLists(SequenceBatch a, int i, SequenceBatch b, int j)
      throws IOException {
    int ourStart = a.start(i);
    int theirStart = b.start(j);
    int ourSize = a.end(i, ourStart) - ourStart;
    int theirSize = b.end(j, theirStart) - theirStart;
    int common = Math.min(ourSize, theirSize);
    boolean areMaps = a.kind() == DataType.Kind.MAP && b.kind() == DataType.Kind.MAP;
    for (int item = 0; item < common; ) {
      CellValue ours = new CellValue(a.child(0), ourStart + item);
      CellValue theirs = new CellValue(b.child(0), theirStart + item);
      // Producers give a map's key and value various names.
      Mismatch found = areMaps ? compareStructs(ours, theirs, true) : firstMismatch(ours, theirs);
      if (found != null) {
        return found.under("[" + item + "]");
      }
      item += Math.min(ours.batch.equalRowsFrom(ours.row), theirs.batch.equalRowsFrom(theirs.row));
    }
    return ourSize == theirSize
        ? null
        : new Mismatch(
            "[" + common + "]",
            ourSize == common ? null : new CellValue(a.child(0), ourStart + common),
            theirSize == common ? null : new CellValue(b.child(0), theirStart + common));
  }

  /** Compares the members that both structs have. Any other is a difference of the schemas. */
  private @Nullable Mismatch compareStructs(CellValue ours, CellValue theirs, boolean byPosition)
      throws IOException {
    List<Field> members = ours.type().children();
    int[] positions = Fields.positions(members, byPosition ? members : theirs.type().children());
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] >= 0) {
        BaseBatch theirMember = theirs.stored().child(positions[i]);
        Mismatch found =
            firstMismatch(
                new CellValue(ours.stored().child(i), ours.row),
                new CellValue(theirMember, theirs.row));
        if (found != null) {
          return found.under("." + members.get(i).name());
        }
      }
    }
    return null;
  }

  private boolean areEqual(CellValue ours, CellValue theirs) throws IOException {
    DataType a = ours.type();
    DataType b = theirs.type();
    if (a.equals(b)) {
      return Order.areEqual(ours.batch, ours.row, theirs.batch, theirs.row);
    } else if (TypeKinds.isNumber(a) && TypeKinds.isNumber(b)) {
      return areEqualNumbers(ours, theirs);
    } else if (TypeKinds.isTemporal(a) && TypeKinds.isTemporal(b)) {
      return nanos(ours).equals(nanos(theirs));
    } else if (ours.isByteString()
        && theirs.isByteString()
        && Arrays.equals(ours.stored().getBytes(ours.row), theirs.stored().getBytes(theirs.row))) {
      return true;
    }
    return haveOneText(ours, Notation.NONE, theirs, Notation.NONE);
  }

  /** Tells whether two values are written as the same text, from start to end. */
  boolean haveOneText(
      CellValue ours, Notation ourNotation, CellValue theirs, Notation theirNotation)
      throws IOException {
    byte[] text = text(ours, ourNotation);
    return text != null && Arrays.equals(text, text(theirs, theirNotation));
  }

  private boolean areEqualNumbers(CellValue ours, CellValue theirs) throws IOException {
    if (isFloat(ours) && isFloat(theirs)) {
      return Double.compare(number(ours).doubleValue(), number(theirs).doubleValue()) == 0;
    } else if (isFloat(theirs)) {
      return areEqualNumbers(theirs, ours);
    }
    BigDecimal a = Numbers.toDecimal(number(ours));
    BigDecimal b = Numbers.toDecimal(number(theirs));
    if (a == null || b == null) {
      return false; // One is infinite or not a number.
    } else if (a.compareTo(b) == 0) {
      return true;
    }
    // No float is exactly the decimal 0.1, but the one that prints as 0.1 stands for it.
    return isFloat(ours)
        && b.scale() > 0
        && new BigDecimal(texts.of(ours.stored(), ours.row, Notation.NONE)).compareTo(b) == 0;
  }

  private static boolean isFloat(CellValue value) {
    return value.batch.kind() == DataType.Kind.FLOAT;
  }

  private static Number number(CellValue value) {
    Object stored = value.stored().value(value.row);
    return stored instanceof Boolean flag ? Integer.valueOf(flag ? 1 : 0) : (Number) stored;
  }

  private static BigInteger nanos(CellValue value) {
    TimeUnit unit = TypeKinds.timeUnitOf(value.type());
    long perCount = unit == null ? NANOS_PER_DAY : NANOS_PER_SECOND / unit.perSecond();
    return BigInteger.valueOf(value.stored().getLong(value.row))
        .multiply(BigInteger.valueOf(perCount));
  }

  /** Returns a value as UTF-8 text, or null if only its start could be formatted. */
  private byte @Nullable [] text(CellValue value, Notation notation) throws IOException {
    if (value.batch.kind() == DataType.Kind.UTF8) {
      return value.stored().getBytes(value.row);
    }
    String text = texts.of(value.batch, value.row, notation);
    return text.endsWith("…") ? null : text.getBytes(UTF_8);
  }
}
