package dev.sagitta.build.internal.append;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.internal.mapping.ConvertedShape;
import dev.sagitta.table.internal.mapping.FieldShape;
import dev.sagitta.table.internal.mapping.ListShape;
import dev.sagitta.table.internal.mapping.Member;
import dev.sagitta.table.internal.mapping.PlainShape;
import dev.sagitta.table.internal.mapping.Shape;
import dev.sagitta.table.internal.mapping.StructShape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Appends many objects of one shape a member at a time, so that each column's fast loop gets an
 * array. It leaves errors, and rows that need a new batch, to a caller who then goes row by row.
 */
final class ObjectChunks {
  /** The items of lists are appended once so many have been collected. */
  private static final int MAX_WAITING_ITEMS = 4 * ColumnAppender.CHUNK_ROWS;

  private ObjectChunks() {}

  /**
   * Appends some values of a shape, or throws and leaves the appender for the caller to roll back.
   */
  static void append(Shape given, Appender target, @Nullable Object[] values, int from, int to) {
    Shape shape = given.resolved();
    if (shape instanceof FieldShape field) {
      append(field.values, target, values, from, to);
    } else if (shape instanceof PlainShape) {
      target.appendAll(values, from, to);
    } else if (shape instanceof ConvertedShape converted && target.storesDirectly()) {
      @Nullable Object[] stored = new Object[to - from];
      for (int i = 0; i < stored.length; i++) {
        Object value = values[from + i];
        stored[i] = value == null ? null : converted.toStored(value);
      }
      append(converted.stored, target, stored, 0, stored.length);
    } else {
      for (int start = from, end; start < to; start = end + 1) {
        end = start;
        while (end < to && values[end] != null) {
          end++;
        }
        appendNonNull(shape, target, values, start, end);
        if (end < to) {
          target.append(null);
        }
      }
    }
  }

  private static void appendNonNull(
      Shape shape, Appender target, @Nullable Object[] values, int from, int to) {
    if (from == to) {
      return;
    } else if (shape instanceof StructShape struct
        && target instanceof StructAppender structs
        && target.storesDirectly()
        && fillsEachChild(structs.childrenOf(struct), structs)) {
      appendStructs(struct, structs, values, from, to);
    } else if (shape instanceof ListShape list
        && target instanceof ListAppender lists
        && target.storesDirectly()
        && lists.hasOnlyOffsets()) {
      appendLists(list, lists, values, from, to);
    } else {
      for (int i = from; i < to; i++) {
        target.append(shape.wrap(values[i]));
      }
    }
  }

  private static boolean fillsEachChild(int[] childOfMember, StructAppender target) {
    for (int child : childOfMember) {
      if (child < 0) {
        return false;
      }
    }
    return childOfMember.length == target.children.length;
  }

  private static void appendStructs(
      StructShape shape, StructAppender target, @Nullable Object[] objects, int from, int to) {
    for (int i = from; i < to; i++) {
      shape.requireExactClass(requireNonNull(objects[i]));
    }
    int[] childOfMember = target.childrenOf(shape);
    for (int i = 0; i < childOfMember.length; i++) {
      Member member = shape.members.get(i);
      Appender child = target.children[childOfMember[i]];
      Object values = valuesOf(member, objects, from, to);
      if (child.length == 0 && target.expectedRows > 0) {
        child.reserveBatch(values, 0, target.expectedRows);
      }
      if (values instanceof Object[] boxed) {
        append(member.shape(), child, boxed, 0, to - from);
      } else {
        child.appendAll(values, 0, to - from);
      }
    }
    target.length += to - from;
  }

  /** Returns a member of each object, in an array of primitives if it can. */
  @SuppressWarnings({"unchecked", "NullAway"}) // The getters take these objects, and none is null.
  private static Object valuesOf(Member member, @Nullable Object[] objects, int from, int to) {
    int count = to - from;
    if (member.unboxed() instanceof ToLongFunction<?> getter) {
      long[] values = new long[count];
      for (int i = 0; i < count; i++) {
        values[i] = ((ToLongFunction<Object>) getter).applyAsLong(objects[from + i]);
      }
      return values;
    } else if (member.unboxed() instanceof ToIntFunction<?> getter) {
      int[] values = new int[count];
      for (int i = 0; i < count; i++) {
        values[i] = ((ToIntFunction<Object>) getter).applyAsInt(objects[from + i]);
      }
      return values;
    } else if (member.unboxed() instanceof ToDoubleFunction<?> getter) {
      double[] values = new double[count];
      for (int i = 0; i < count; i++) {
        values[i] = ((ToDoubleFunction<Object>) getter).applyAsDouble(objects[from + i]);
      }
      return values;
    }
    Function<Object, ?> getter = member.getter();
    Object[] values = new Object[count];
    for (int i = 0; i < count; i++) {
      values[i] = getter.apply(objects[from + i]);
    }
    return values;
  }

  private static void appendLists(
      ListShape shape, ListAppender target, @Nullable Object[] lists, int from, int to) {
    Appender items = target.children[0];
    List<@Nullable Object> waiting = new ArrayList<>();
    for (int i = from; i < to; i++) {
      Object list = requireNonNull(lists[i]);
      if (list instanceof Collection<?> collection) {
        waiting.addAll(collection);
      } else {
        Collections.addAll(waiting, ListShape.itemsOf(list));
      }
      target.appendEnd((long) items.length + waiting.size());
      if (waiting.size() >= MAX_WAITING_ITEMS || i == to - 1) {
        append(shape.item, items, waiting.toArray(), 0, waiting.size());
        waiting.clear();
      }
    }
  }
}
