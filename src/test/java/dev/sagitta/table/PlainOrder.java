package dev.sagitta.table;

import dev.sagitta.type.DataType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The documented order of every type, stated on plain Java values. */
final class PlainOrder {
  private PlainOrder() {}

  /** Returns the ascending order of a type's plain values, with nulls last. */
  static Comparator<Object> of(DataType type) {
    return Comparator.nullsLast((left, right) -> compare(type.decoded(), left, right));
  }

  @SuppressWarnings("unchecked")
  private static int compare(DataType type, Object left, Object right) {
    if (type instanceof UnionType) {
      int ours = alternativeOf(type, left);
      int theirs = alternativeOf(type, right);
      return ours != theirs ? ours - theirs : compareChild(type, ours, left, right);
    } else if (left instanceof Map.Entry<?, ?> ours && right instanceof Map.Entry<?, ?> theirs) {
      int byKey = compareChild(type, 0, ours.getKey(), theirs.getKey());
      return byKey != 0 ? byKey : compareChild(type, 1, ours.getValue(), theirs.getValue());
    } else if (left instanceof List<?> ours && right instanceof List<?> theirs) {
      for (int i = 0; i < Math.min(ours.size(), theirs.size()); i++) {
        int order =
            compareChild(type, type instanceof StructType ? i : 0, ours.get(i), theirs.get(i));
        if (order != 0) {
          return order;
        }
      }
      return ours.size() - theirs.size();
    } else if (left instanceof String ours && right instanceof String theirs) {
      return Arrays.compare(ours.codePoints().toArray(), theirs.codePoints().toArray());
    } else if (left instanceof ByteBuffer ours && right instanceof ByteBuffer theirs) {
      return Arrays.compareUnsigned(ours.array(), theirs.array());
    } else if (left instanceof Interval ours && right instanceof Interval theirs) {
      return Comparator.comparingInt(Interval::months)
          .thenComparingInt(Interval::days)
          .thenComparingLong(Interval::nanos)
          .compare(ours, theirs);
    }
    return ((Comparable<Object>) left).compareTo(right);
  }

  private static int compareChild(DataType type, int child, Object left, Object right) {
    return of(type.children().get(child).type()).compare(left, right);
  }

  /** Tells which alternative of a random union a value belongs to. */
  static int alternativeOf(DataType union, Object value) {
    Map<DataType.Kind, Class<?>> classes =
        Map.of(
            DataType.Kind.BOOL, Boolean.class,
            DataType.Kind.INT, Integer.class,
            DataType.Kind.FLOAT, Double.class,
            DataType.Kind.UTF8, String.class,
            DataType.Kind.DATE, LocalDate.class,
            DataType.Kind.LIST, List.class);
    return IntStream.range(0, union.children().size())
        .filter(i -> classes.get(union.children().get(i).type().kind()).isInstance(value))
        .findFirst()
        .orElseThrow();
  }
}
