package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.Containers;
import dev.sagitta.build.internal.input.ValueDescription;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Row;
import dev.sagitta.table.internal.mapping.Mapped;
import dev.sagitta.table.internal.mapping.Member;
import dev.sagitta.table.internal.mapping.Reflection;
import dev.sagitta.table.internal.mapping.StructShape;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Appends structs, and the rows of a record batch. A member that is given no value is null. */
final class StructAppender extends Appender {
  private final Map<@Nullable Object, Integer> positions = new HashMap<>();

  /** The shape of the objects so far, and the child that each of its members goes to. */
  private @Nullable StructShape shape;

  private int[] childOfMember = {};

  /** How many rows the batch is expected to get, or 0 if that is unknown. */
  int expectedRows;

  StructAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    for (String name : new Schema(type.children()).uniqueNames()) {
      positions.put(name, positions.size());
    }
  }

  @Override
  void store(Object value) {
    if (value instanceof Object[] members) {
      storeInOrder(members, value);
    } else if (value instanceof Row row) {
      storeRow(row);
    } else if (value instanceof Mapped object && object.shape instanceof StructShape struct) {
      storeObject(struct, object.value);
    } else if (value instanceof Map<?, ?> map) {
      storeByName(map);
    } else if (value instanceof Map.Entry<?, ?> entry) {
      storeInOrder(new Object[] {entry.getKey(), entry.getValue()}, value);
    } else if (value instanceof List<?> list) {
      storeInOrder(list.toArray(), value);
    } else {
      throw refusal(value, value instanceof Mapped ? "" : Reflection.adviceFor(value));
    }
  }

  private void storeInOrder(@Nullable Object[] members, Object value) {
    if (members.length != children.length) {
      throw refusal(value, ", which has " + members.length + " values");
    }
    for (int i = 0; i < children.length; i++) {
      children[i].append(members[i]);
    }
  }

  private void storeRow(Row row) {
    if (!hasNames(row, type.children())) {
      storeByName(row.toMap());
      return;
    }
    for (int i = 0; i < children.length; i++) {
      children[i].append(row.get(i));
    }
  }

  /** Tells whether a row's columns have the names of these fields, in the same order. */
  static boolean hasNames(Row row, List<Field> fields) {
    boolean same = row.size() == fields.size();
    for (int i = 0; same && i < fields.size(); i++) {
      same = row.schema().field(i).name().equals(fields.get(i).name());
    }
    return same;
  }

  private void storeByName(Map<?, ?> map) {
    @Nullable Object[] members = new Object[children.length];
    // The entries are iterated, because a map may throw when asked for a key of another class.
    for (Object element : Containers.entries(map)) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) element;
      int member = positions.getOrDefault(entry.getKey(), -1);
      if (member < 0 || members[member] != null) {
        String fault = member < 0 ? " is not a field" : " is repeated";
        throw refusal(map, ", whose key " + ValueDescription.of(entry.getKey()) + fault);
      }
      members[member] = entry.getValue();
    }
    storeInOrder(members, map);
  }

  private void storeObject(StructShape struct, Object object) {
    int[] targets = childrenOf(struct);
    @Nullable Object[] members = new Object[children.length];
    for (int i = 0; i < targets.length; i++) {
      Member member = struct.members.get(i);
      Object value;
      try {
        struct.requireExactClass(object);
        value = member.wrappedIn(object);
      } catch (ArrowException e) {
        throw located(e);
      }
      if (targets[i] >= 0) {
        members[targets[i]] = value;
      } else if (value != null) {
        throw located(
            new SchemaException(
                "the component " + member.name() + " has a value, but there is no column for it"));
      }
    }
    storeInOrder(members, object);
  }

  /** Returns the child for each member of a shape, or -1 for one that has none. */
  int[] childrenOf(StructShape struct) {
    if (struct != shape) {
      if (shape != null
          && shape.javaClass != null
          && struct.javaClass != null
          && shape.javaClass != struct.javaClass) {
        throw located(
            new ConversionException(
                    "expected " + shape.name() + " like the values before, found " + struct.name())
                .advise("only a union tells two classes apart"));
      }
      try {
        childOfMember = struct.positionsIn(type.children());
      } catch (SchemaException e) {
        throw located(e);
      }
      shape = struct;
    }
    return childOfMember;
  }

  @Override
  void storePlaceholder() {
    for (Appender child : children) {
      child.appendPlaceholder();
    }
  }

  @Override
  void discardFrom(int rows) {
    for (Appender child : children) {
      child.truncate(rows);
    }
  }
}
