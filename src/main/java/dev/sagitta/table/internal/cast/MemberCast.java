package dev.sagitta.table.internal.cast;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.table.internal.batch.UnionBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Types;
import java.util.List;

/** Casts the members of structs or the alternatives of unions, and puts them in a new order. */
final class MemberCast implements Cast {
  private final DataType type;

  /** The position in the source of each child, or -1 for a new member that is all null. */
  private final int[] positions;

  private final List<Cast> casts;

  MemberCast(DataType type, int[] positions, List<Cast> casts) {
    this.type = type;
    this.positions = positions;
    this.casts = casts;
  }

  @Override
  public BaseBatch apply(BaseBatch source, Refusals refusals) {
    BaseBatch parent = source.trim();
    BaseBatch[] children = new BaseBatch[positions.length];
    for (int i = 0; i < children.length; i++) {
      int position = positions[i];
      BaseBatch child =
          position >= 0
              ? parent.child(position)
              : NullBatches.of(Types.nullType(), parent.length());
      if (parent instanceof UnionBatch union) {
        Refusals.OfChild refused = new Refusals.OfChild();
        children[i] = casts.get(i).apply(child, refused);
        refused.passOn(
            union,
            row -> union.selectedChild(row) == position ? union.position(row) : -1,
            refusals);
      } else {
        children[i] =
            casts
                .get(i)
                .apply(
                    child,
                    (row, error) -> {
                      if (!parent.isMarkedNull(row)) {
                        refusals.add(row, error);
                      }
                    });
      }
    }
    return Cast.withNullsOf(parent, type, parent.dataBuffers(), children);
  }
}
