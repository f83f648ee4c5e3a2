package dev.sagitta.table.internal.condition;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import java.math.BigDecimal;
import java.util.List;

/** Compares the Java values of extension types and of intervals with constants. */
final class ObjectFilter implements ValueFilter {
  private final Field field;
  private final Operator operator;
  private final List<Object> constants;

  ObjectFilter(Field field, Operator operator, List<Object> constants) {
    this.field = field;
    this.operator = operator;
    this.constants = constants;
  }

  @Override
  public void mark(BaseBatch values, int first, int count, long[] bits) {
    for (int i = 0; i < count; i++) {
      Object value = values.get(first + i);
      for (Object constant : constants) {
        ValueFilter.set(bits, i, value != null && operator.accepts(compare(value, constant)));
      }
    }
  }

  @SuppressWarnings("unchecked") // Both are of one comparable class.
  private int compare(Object value, Object constant) {
    if (value instanceof Number ours && constant instanceof Number theirs) {
      BigDecimal left = Position.digitsOf(ours);
      BigDecimal right = Position.digitsOf(theirs);
      return left != null && right != null
          ? left.compareTo(right)
          : Double.compare(
              left == null ? ours.doubleValue() : 0, right == null ? theirs.doubleValue() : 0);
    } else if (value.getClass() == constant.getClass() && value instanceof Comparable) {
      return ((Comparable<Object>) value).compareTo(constant);
    } else if (value.getClass() == constant.getClass() && !operator.needsOrder()) {
      return Values.equal(value, constant) ? 0 : 1;
    }
    throw ColumnFilter.mismatch(Fields.typeText(field), constant)
        .at(ErrorPlace.ofColumn(field.name()));
  }
}
