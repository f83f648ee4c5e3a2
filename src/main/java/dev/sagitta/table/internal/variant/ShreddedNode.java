package dev.sagitta.table.internal.variant;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.type.DataType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An array that is shredded into an Arrow list, or an object that is shredded into a struct. */
final class ShreddedNode extends VariantNode {
  private final VariantLayout layout;
  private final Cell typed;

  /** An object of the fields that are not shredded, if there are any. */
  private final @Nullable VariantNode otherFields;

  private final KeyDictionary keys;

  ShreddedNode(
      VariantLayout layout,
      Cell typed,
      @Nullable VariantNode otherFields,
      KeyDictionary keys,
      int depth) {
    super(depth);
    this.layout = layout;
    this.typed = typed;
    this.otherFields = otherFields;
    this.keys = keys;
  }

  @Override
  public int type() {
    return typed.batch.kind() == DataType.Kind.STRUCT ? OBJECT : ARRAY;
  }

  @Override
  public int size() {
    return typed.size();
  }

  @Override
  public VariantNode element(int index) {
    return layout.children.get(0).readRequired(typed.item(index), keys, depth + 1);
  }

  @Override
  public @Nullable VariantNode field(String name) {
    Integer position = layout.fieldPositions.get(name);
    if (position != null) {
      return layout.children.get(position).read(typed.member(position), keys, depth + 1);
    }
    return otherFields == null ? null : otherFields.field(name);
  }

  @Override
  void addFields(Map<String, VariantNode> fields) {
    if (otherFields != null) {
      otherFields.addFields(fields);
    }
    for (String name : layout.fieldPositions.keySet()) {
      if (fields.containsKey(name)) {
        throw malformed("the shredded field " + quoted(name) + " is also in value");
      }
      VariantNode field = field(name);
      if (field != null) {
        fields.put(name, field);
      }
    }
  }

  @Override
  public Bytes payload() {
    return Bytes.EMPTY;
  }
}
