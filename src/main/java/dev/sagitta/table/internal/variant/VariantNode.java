package dev.sagitta.table.internal.variant;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One value within a variant. It is a view that decodes only what it is asked for, and checks the
 * untrusted bytes as it goes.
 */
public abstract class VariantNode {
  /** The types of the two nested values. The ids of {@link Primitives} are all less. */
  public static final int OBJECT = 64;

  public static final int ARRAY = 65;

  /** How deeply values may nest. Everything that walks through one is recursive. */
  static final int MAX_DEPTH = 128;

  private static final int LONGEST_QUOTE = 80;

  /** How many objects and arrays enclose this value. */
  final int depth;

  VariantNode(int depth) {
    this.depth = checkDepth(depth);
  }

  /** Returns the value of a variant's two binary parts. */
  public static VariantNode of(Bytes metadata, Bytes value) {
    return new EncodedNode(new KeyDictionary(metadata), value, 0);
  }

  /** Returns a depth of nesting, or throws if it is over the limit. */
  public static int checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new LimitExceededException("a variant is nested deeper than the limit of " + MAX_DEPTH);
    }
    return depth;
  }

  /** Returns the start of a field's name, for a message. */
  static String quoted(String name) {
    return '"'
        + (name.length() > LONGEST_QUOTE ? name.substring(0, LONGEST_QUOTE) + "..." : name)
        + '"';
  }

  static ArrowException malformed(String problem) {
    return new MalformedDataException("malformed variant: " + problem);
  }

  /** Returns {@link #OBJECT}, {@link #ARRAY} or the id of a primitive type. */
  public abstract int type();

  /** Returns the number of elements of an array. */
  public abstract int size();

  /** Returns an element of an array, whose index must be less than the size. */
  public abstract VariantNode element(int index);

  /** Returns a field of an object, or null if it has none of this name. */
  public abstract @Nullable VariantNode field(String name);

  /** Adds all fields of an object to a map, which must not have their names yet. */
  abstract void addFields(Map<String, VariantNode> fields);

  /** Returns the bytes after the header of a value that is neither an object nor an array. */
  public abstract Bytes payload();

  /** Returns all fields of an object, in the order in which the encoding lists them. */
  public final SortedMap<String, VariantNode> fields() {
    SortedMap<String, VariantNode> fields = new TreeMap<>(KeyDictionary.ORDER);
    addFields(fields);
    return fields;
  }

  /** Returns the whole value as maps, lists and the Java values of {@link Primitives}. */
  public final @Nullable Object toJava() {
    return toTree(node -> Primitives.decode(node.type(), node.payload()));
  }

  /** Returns the whole value as maps and lists of what a function makes of each primitive. */
  final @Nullable Object toTree(Function<VariantNode, @Nullable Object> primitive) {
    if (type() == OBJECT) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      for (Map.Entry<String, VariantNode> field : fields().entrySet()) {
        object.put(field.getKey(), field.getValue().toTree(primitive));
      }
      return object;
    } else if (type() == ARRAY) {
      List<@Nullable Object> array = new ArrayList<>();
      for (int i = 0, size = size(); i < size; i++) {
        array.add(element(i).toTree(primitive));
      }
      return array;
    }
    return primitive.apply(this);
  }

  /**
   * Tells whether another node has equal Java values, with byte arrays compared by their contents.
   */
  public final boolean hasSameValue(VariantNode other) {
    if (type() < OBJECT && other.type() < OBJECT) {
      return Values.equal(toJava(), other.toJava());
    } else if (type() != other.type()) {
      return false;
    } else if (type() == ARRAY) {
      boolean same = size() == other.size();
      for (int i = 0; same && i < size(); i++) {
        same = element(i).hasSameValue(other.element(i));
      }
      return same;
    }
    Map<String, VariantNode> theirs = other.fields();
    for (Map.Entry<String, VariantNode> field : fields().entrySet()) {
      VariantNode their = theirs.remove(field.getKey());
      if (their == null || !field.getValue().hasSameValue(their)) {
        return false;
      }
    }
    return theirs.isEmpty();
  }
}
