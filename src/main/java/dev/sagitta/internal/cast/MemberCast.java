package dev.sagitta.internal.cast;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.UnionArray;
import dev.sagitta.internal.cast.base.Cast;
import dev.sagitta.internal.cast.base.Refusals;
import dev.sagitta.internal.compute.NullArrays;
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
  public Array apply(Array source, Refusals refusals) {
    Array parent = source.trim();
    Array[] children = new Array[positions.length];
    for (int i = 0; i < children.length; i++) {
      int position = positions[i];
      Array child =
          position >= 0
              ? parent.childArray(position)
              : new NullArrays(parent.factory()).of(Types.nullType(), parent.length());
      if (parent instanceof UnionArray union) {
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
