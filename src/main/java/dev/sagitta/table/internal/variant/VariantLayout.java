package dev.sagitta.table.internal.variant;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.UnionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a struct stores variants, or the values at one place within them: encoded in its member
 * {@code value}, shredded into its member {@code typed_value}, or for an object partly in each.
 */
public final class VariantLayout {
  /** The name of the extension type. */
  public static final String NAME = "arrow.parquet.variant";

  /** The name that the type had before it became canonical. */
  private static final String OLDER_NAME = "parquet.variant";

  private static final int ABSENT = -1;
  private static final int UUID_WIDTH = 16;

  private int metadata = ABSENT;
  private int value = ABSENT;
  private int typedValue = ABSENT;

  /** The layout of the elements if arrays are shredded, or those of the fields if objects are. */
  final List<VariantLayout> children = new ArrayList<>();

  /** The position of each shredded field in {@code typed_value}. */
  final Map<String, Integer> fieldPositions = new HashMap<>();

  private VariantLayout() {}

  /**
   * Returns the layout of a field that is a variant's struct, with either extension name or none;
   * or else null.
   */
  public static @Nullable VariantLayout of(Field field) {
    String name = field.extensionName();
    return name == null || name.equals(NAME) || name.equals(OLDER_NAME)
        ? of(field.type(), true)
        : null;
  }

  private static @Nullable VariantLayout of(DataType type, boolean isRoot) {
    if (!(type.decoded() instanceof StructType struct)) {
      return null;
    }
    VariantLayout layout = new VariantLayout();
    for (int i = 0; i < struct.children().size(); i++) {
      if (!layout.addMember(struct.children().get(i), i)) {
        return null;
      }
    }
    return (layout.metadata != ABSENT) == isRoot
            && (layout.value != ABSENT || layout.typedValue != ABSENT)
        ? layout
        : null;
  }

  /** Notes a member's position, and tells whether a variant's struct can have that member. */
  private boolean addMember(Field member, int position) {
    DataType type = member.type().decoded();
    if (member.name().equals("metadata") && metadata == ABSENT) {
      metadata = position;
    } else if (member.name().equals("value") && value == ABSENT) {
      value = position;
    } else if (member.name().equals("typed_value") && typedValue == ABSENT) {
      typedValue = position;
      return addShredded(type);
    } else {
      return false;
    }
    return type instanceof BinaryType;
  }

  private boolean addShredded(DataType type) {
    if (!(type instanceof StructType || type instanceof ListType)) {
      return isPrimitive(type);
    }
    for (Field child : type.children()) {
      VariantLayout layout = of(child.type(), false);
      if (layout == null || fieldPositions.put(child.name(), children.size()) != null) {
        return false;
      }
      children.add(layout);
    }
    return true;
  }

  private static boolean isPrimitive(DataType type) {
    if (type instanceof IntType integer) {
      return integer.signed() || integer.bitWidth() < Long.SIZE;
    } else if (type instanceof FixedSizeBinaryType binary) {
      return binary.byteWidth() == UUID_WIDTH;
    }
    return type.children().isEmpty()
        && !(type instanceof DurationType
            || type instanceof IntervalType
            || type instanceof UnionType);
  }

  /** Tells whether some values lie in {@code typed_value}. */
  public boolean isShredded() {
    return typedValue != ABSENT;
  }

  /** Returns the variant in a cell of the outermost struct. */
  public VariantNode read(Cell cell) {
    Cell names = cell.member(metadata);
    if (names == null) {
      throw VariantNode.malformed("the value is not null, but its metadata is");
    }
    return readRequired(cell, new KeyDictionary(names.bytes()), 0);
  }

  /** Reads a whole variant or an array's element, for which a missing value counts as null. */
  VariantNode readRequired(@Nullable Cell cell, KeyDictionary keys, int depth) {
    VariantNode node = read(cell, keys, depth);
    return node != null
        ? node
        : new EncodedNode(keys, Bytes.of(new byte[] {Primitives.NULL}), depth);
  }

  /** Returns the value in a cell, or null if it is missing. */
  @Nullable VariantNode read(@Nullable Cell cell, KeyDictionary keys, int depth) {
    Cell binary = cell == null || value == ABSENT ? null : cell.member(value);
    Cell typed = cell == null || typedValue == ABSENT ? null : cell.member(typedValue);
    VariantNode encoded = binary == null ? null : new EncodedNode(keys, binary.bytes(), depth);
    if (typed == null) {
      return encoded;
    }
    DataType type = typed.batch.type();
    if (encoded != null && !(type instanceof StructType)) {
      throw VariantNode.malformed("conflicting value and typed_value");
    } else if (encoded != null && encoded.type() != VariantNode.OBJECT) {
      throw VariantNode.malformed("non-object value with shredded fields");
    }
    return type instanceof StructType || type instanceof ListType
        ? new ShreddedNode(this, typed, encoded, keys, depth)
        : new EncodedNode(keys, PrimitiveBytes.ofShredded(typed), depth);
  }
}
