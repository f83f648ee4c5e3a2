package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Row;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Structs: one child array for each member. */
final class StructBatch extends BaseBatch {
  private final BaseBatch[] members;

  // Made on first use. Racing threads make equal ones.
  private @Nullable RowSource rows;

  /** What the rows that are the Java values of these structs share. */
  private static final class RowSource {
    final Schema schema;
    final BaseBatch[] namedMembers;

    RowSource(List<Field> fields, BaseBatch[] members) {
      schema = new Schema(fields);
      BaseBatch[] named = new BaseBatch[members.length];
      for (int i = 0; i < named.length; i++) {
        named[i] = members[i].named(fields.get(i).name());
      }
      namedMembers = named;
    }
  }

  /** Takes ownership of {@code members}, and changes its elements. */
  StructBatch(FieldNode node, BaseBatch[] members) {
    super(node);
    for (int i = 0; i < members.length; i++) {
      members[i] = node.requireRows(members[i], node.length);
    }
    this.members = members;
  }

  @Override
  public Row value(int index) {
    RowSource known = rows;
    if (known == null) {
      known = new RowSource(type().children(), members);
      rows = known;
    }
    return rowOf(known.schema, known.namedMembers, index);
  }

  @Override
  public Object convert(int index, Class<?> type) {
    if (type == Batch.class) {
      return slice(index, index + 1);
    }
    return type == Map.class ? value(index).toMap() : value(index);
  }

  @Override
  public BaseBatch slice(FieldNode part, int from, int to) {
    BaseBatch[] slices = new BaseBatch[members.length];
    for (int i = 0; i < members.length; i++) {
      slices[i] = members[i].part(from, to);
    }
    return new StructBatch(part, slices);
  }

  @Override
  public BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    BaseBatch[] gathered = new BaseBatch[members.length];
    CopyPlan childPlan =
        Gather.nullsMayHideGarbage(result) ? Gather.childPlan(sources, plan, 1) : plan;
    for (int i = 0; i < members.length; i++) {
      gathered[i] = Gather.child(sources, i, childPlan);
    }
    return new StructBatch(result, gathered);
  }

  @Override
  public Bytes[] dataBuffers() {
    return new Bytes[0];
  }

  @Override
  public BaseBatch[] childBatches() {
    return members;
  }

  @Override
  public void checkRows(RowSet rows, boolean strict) {
    RowSet valid = rows.where(validity);
    for (int i = 0; i < members.length; i++) {
      checkChild(i, members[i], valid, strict);
    }
  }

  @Override
  public int equalRowsFrom(int index) {
    int equal = validity == null ? length() - index : 1;
    for (BaseBatch member : members) {
      equal = Math.min(equal, member.equalRowsFrom(index));
    }
    return equal;
  }

  @Override
  public BaseBatch withChildren(FieldNode other, BaseBatch[] children) {
    return new StructBatch(other, children);
  }

  @Override
  boolean isBlank(RowSet rows) {
    for (BaseBatch member : members) {
      if (!member.isBlank(rows)) {
        return false;
      }
    }
    return true;
  }
}
