package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Row;
import dev.sagitta.type.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Structs: one child array for each member. */
final class StructBatch extends BaseBatch {
  private final BaseBatch[] members;

  // Made on first use. A schema is safe to publish through a race.
  private @Nullable Schema schema;

  /** Takes ownership of the array. */
  StructBatch(Node node, BaseBatch[] members) {
    super(node);
    for (int i = 0; i < members.length; i++) {
      members[i] = node.take(members[i], node.length);
    }
    this.members = members;
  }

  @Override
  Row value(int index) {
    Schema known = schema;
    if (known == null) {
      known = new Schema(type().children());
      schema = known;
    }
    return structRow(known, members, index);
  }

  @Override
  Object convert(int index, Class<?> type) {
    if (type == Batch.class) {
      return slice(index, index + 1);
    }
    return type == Map.class ? value(index).toMap() : value(index);
  }

  @Override
  BaseBatch slice(Node part, int from, int to) {
    BaseBatch[] slices = new BaseBatch[members.length];
    for (int i = 0; i < members.length; i++) {
      slices[i] = members[i].slice(from, to);
    }
    return new StructBatch(part, slices);
  }

  @Override
  BaseBatch gather(Node result, BaseBatch[] sources, CopyPlan ranges) {
    BaseBatch[] gathered = new BaseBatch[members.length];
    CopyPlan visible = Gather.mustSkipHidden(result) ? Gather.visible(sources, ranges, 1) : ranges;
    for (int i = 0; i < members.length; i++) {
      gathered[i] = Gather.child(sources, i, visible);
    }
    return new StructBatch(result, gathered);
  }

  @Override
  Bytes[] dataBuffers() {
    return new Bytes[0];
  }

  @Override
  BaseBatch[] childBatches() {
    return members;
  }

  @Override
  void fingerprintValue(int index, ByteSink out) {
    for (BaseBatch member : members) {
      member.fingerprint(index, out);
    }
  }

  @Override
  void checkRows(Spans rows, boolean strict) {
    Spans valid = rows.where(validity);
    for (int i = 0; i < members.length; i++) {
      checkChild(i, members[i], valid, strict);
    }
  }
}
