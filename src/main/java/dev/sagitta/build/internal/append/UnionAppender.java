package dev.sagitta.build.internal.append;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.mapping.Mapped;
import dev.sagitta.table.internal.mapping.Member;
import dev.sagitta.table.internal.mapping.NameMatching;
import dev.sagitta.table.internal.mapping.Reflection;
import dev.sagitta.table.internal.mapping.StructShape;
import dev.sagitta.table.internal.mapping.UnionShape;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.internal.Layouts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Appends to dense and sparse unions. A value goes to the child that the caller's function picks,
 * or else to the one that matches it most closely.
 */
final class UnionAppender extends Appender {
  private final UnionType union;
  private final @Nullable ToIntFunction<Object> picker;
  private final int typeIdWidth;
  private final ByteSink typeIds;
  private final ByteSink offsets;

  private final List<String> names;
  private final Map<String, Integer> childOfName = new HashMap<>();

  /** How many complete rows have picked each child. */
  private final int[] rowsPerChild;

  UnionAppender(Field field, String path, BuildContext context) {
    super(field, path, context);
    union = (UnionType) type;
    picker = context.settings.unionPickers.get(union);
    typeIdWidth = Layouts.byteWidth(type);
    names = new Schema(union.children()).names();
    typeIds = newBuffer();
    offsets = newBuffer();
    rowsPerChild = new int[children.length];
  }

  @Override
  void store(Object value) {
    if (value instanceof UnionChoice choice) {
      children[choice.child()].append(choice.value());
      endRow(choice.child());
      return;
    } else if (picker == null) {
      endRow(value instanceof Mapped object ? appendByClass(object) : appendToBestChild(value));
      return;
    }
    int child = picker.applyAsInt(Mapped.unwrap(value));
    if (child < 0 || child >= children.length) {
      throw refusal(value, ", for which the function picked child " + child);
    }
    boolean isAlternative = value instanceof Mapped object && object.shape instanceof UnionShape;
    children[child].append(isAlternative ? contentOf((Mapped) value) : value);
    endRow(child);
  }

  private @Nullable Object contentOf(Mapped object) {
    return alternativeOf(object).shape().wrap(object.value);
  }

  private UnionShape.Alternative alternativeOf(Mapped object) {
    try {
      return ((UnionShape) object.shape).choose(object.value);
    } catch (ArrowException e) {
      throw located(e);
    }
  }

  /**
   * Appends an object to the child that has its class's name, and returns that child's position.
   * Children of like members would otherwise take each other's objects.
   */
  private int appendByClass(Mapped object) {
    if (object.shape instanceof StructShape struct) {
      boolean needsName =
          childOfName.containsKey(struct.name())
              || NameMatching.matchesAny(struct.name(), names)
              || (struct.javaClass != null && Reflection.isPermitted(struct.javaClass))
              || childrenThatFit(struct) > 1;
      return needsName ? appendTo(struct.name(), object, object) : appendToBestChild(object);
    }
    return appendTo(alternativeOf(object).name(), contentOf(object), object);
  }

  private int childrenThatFit(StructShape struct) {
    int count = 0;
    for (Appender child : children) {
      List<String> members = new Schema(child.type.decoded().children()).names();
      boolean fits = child.type.decoded() instanceof StructType;
      for (Member member : struct.members) {
        fits &= member.mayBeAbsent() || NameMatching.matchesAny(member.name(), members);
      }
      count += fits ? 1 : 0;
    }
    return count;
  }

  private int appendTo(String name, @Nullable Object value, Mapped object) {
    Integer child = childOfName.get(name);
    if (child == null) {
      if (!NameMatching.matchesAny(name, names)) {
        throw refusal(object, "; name a child " + name + ", or pick one with withUnionPicker");
      }
      child = NameMatching.indexOf(name, names, "child for " + name);
      childOfName.put(name, child);
    }
    children[child].append(value);
    return child;
  }

  @Override
  void storeNull() {
    endRow(appendToBestChild(null));
  }

  @Override
  void storePlaceholder() {
    if (children.length == 0) {
      throw refusal(null, ", but a union without children has no rows");
    }
    children[0].appendPlaceholder();
    endRow(0);
  }

  /**
   * Appends a value to the child that matches it most closely, so that 1.0 does not become 1, and
   * returns that child's position. A union within a union is at least as strict as the outer one.
   */
  private int appendToBestChild(@Nullable Object value) {
    UnionMatch outer = context.unionMatch;
    try {
      for (UnionMatch match : UnionMatch.values()) {
        context.unionMatch = match;
        int child = tryChildren(match, value);
        if (child >= 0) {
          return child;
        } else if (match == outer) {
          break;
        }
      }
      throw refusal(value, ", which no child takes exactly");
    } finally {
      context.unionMatch = outer;
    }
  }

  /**
   * Appends a value to the first child that takes it with this match, and returns its position or
   * -1.
   */
  private int tryChildren(UnionMatch match, @Nullable Object value) {
    for (int i = 0; i < children.length; i++) {
      Appender child = children[i];
      int rows = child.length;
      int checkpoint = context.checkpoint();
      try {
        // Checking first avoids the cost of an exception for most children that do not match.
        if (value == null || child.matches(match, value)) {
          child.append(value);
          return i;
        }
      } catch (ConversionException | SchemaException e) {
        context.rollBack(child, rows, checkpoint);
      }
    }
    return -1;
  }

  /** Completes a row whose value was appended to a child. */
  private void endRow(int child) {
    typeIds.setElement(length, typeIdWidth, union.typeIds().get(child));
    if (union.dense()) {
      offsets.setElement(length, Integer.BYTES, rowsPerChild[child]);
    } else {
      for (int i = 0; i < children.length; i++) {
        if (i != child) {
          children[i].appendPlaceholder();
        }
      }
    }
    rowsPerChild[child]++;
  }

  private int childOf(int row) {
    return union.typeIds().indexOf((int) typeIds.array()[row]);
  }

  @Override
  void discardFrom(int rows) {
    for (int row = rows; row < length; row++) {
      rowsPerChild[childOf(row)]--;
    }
    for (int i = 0; i < children.length; i++) {
      children[i].truncate(union.dense() ? rowsPerChild[i] : rows);
    }
  }

  @Override
  long bufferBytes() {
    return (long) length * (typeIdWidth + (union.dense() ? Integer.BYTES : 0));
  }

  @Override
  Bytes[] viewBuffers() {
    Bytes ids = typeIds.view(length * typeIdWidth);
    return union.dense()
        ? new Bytes[] {ids, offsets.view(length * Integer.BYTES)}
        : new Bytes[] {ids};
  }

  @Override
  void reset() {
    Arrays.fill(rowsPerChild, 0);
  }
}
