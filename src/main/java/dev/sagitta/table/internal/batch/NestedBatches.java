package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.internal.Layouts;

/** Chooses the class of a batch that has child arrays. */
public final class NestedBatches {
  private NestedBatches() {}

  /** Returns a list, map, struct or union batch, which takes ownership of {@code children}. */
  public static BaseBatch of(FieldNode node, Bytes[] data, BaseBatch[] children) {
    return (BaseBatch) create(node, data, children);
  }

  // Returns Object so that the bytecode verifier does not load all of these classes on a cold
  // start.
  private static Object create(FieldNode node, Bytes[] data, BaseBatch[] children) {
    return switch (node.kind) {
      case LIST ->
          Layouts.layout(node.type).isView()
              ? (Object) new ListViewBatch(node, data[0], data[1], children[0])
              : (Object) new ListBatch(node, data[0], children[0]);
      case FIXED_SIZE_LIST -> new FixedSizeListBatch(node, children[0]);
      case MAP -> new MapBatch(node, data[0], children[0]);
      case STRUCT -> new StructBatch(node, children);
      case UNION ->
          ((UnionType) node.type).dense()
              ? new DenseUnionBatch(node, data[0], data[1], children)
              : new SparseUnionBatch(node, data[0], children);
      default -> throw new IllegalArgumentException("expected a nested type, found " + node.type);
    };
  }
}
