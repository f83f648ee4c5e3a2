package dev.sagitta.batch;

import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.FieldPath;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.UnionType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes batches from buffers, choosing the class once for each. Sizes are checked here, at no cost
 * per row; what the buffers hold is checked as it is read.
 */
public final class Batches {
  private Batches() {}

  /** Returns a batch that was built, not read; otherwise as the other {@code of}. */
  public static Batch of(
      DataType type, int length, int nullCount, Bytes validity, Bytes[] data, Batch... children) {
    return of(FieldPath.ROOT, 0, type, length, nullCount, validity, data, children);
  }

  /**
   * Returns a batch of any type but a dictionary.
   *
   * @param path where the buffers came from, for errors
   * @param batchNumber in which batch of the input they came, for errors
   * @param nullCount how many rows the validity bitmap marks as null, or -1 to have them counted
   * @param validity the bitmap, which may be empty if there are no nulls
   * @param data the buffers after the validity bitmap, in the format's order
   */
  public static Batch of(
      FieldPath path,
      long batchNumber,
      DataType type,
      int length,
      int nullCount,
      Bytes validity,
      Bytes[] data,
      Batch[] children) {
    boolean hasBits = validity.length() >= Bitmap.byteCount(length) && length > 0;
    Node node =
        new Node(
            type,
            length,
            hasBits ? new Bitmap(validity, length) : null,
            nullCount,
            path,
            batchNumber);
    if (nullCount > 0 || (nullCount == Node.UNCOUNTED && validity.length() > 0)) {
      node.take(validity, Bitmap.byteCount(length), "validity");
    }
    return (Batch)
        create(
            node,
            data,
            children.length == 0
                ? BaseBatch.NO_CHILDREN
                : Arrays.copyOf(children, children.length, BaseBatch[].class));
  }

  // Any narrower return type would make the verifier load every batch class on a cold start.
  private static Object create(Node node, Bytes[] data, BaseBatch[] children) {

    return switch (node.type.kind()) {
      case NULL -> new NullBatch(node);
      case BOOL -> new BoolBatch(node, data[0]);
      case BINARY, UTF8 ->
          node.width == Layouts.VIEW_BYTES
              ? new BinaryViewBatch(node, data[0], Arrays.copyOfRange(data, 1, data.length))
              : new BinaryBatch(node, data[0], data[1]);
      case LIST ->
          Layouts.layout(node.type).isView()
              ? new ListViewBatch(node, data[0], data[1], children[0])
              : new ListBatch(node, data[0], children[0]);
      case FIXED_SIZE_LIST -> new FixedSizeListBatch(node, children[0]);
      case MAP -> new MapBatch(node, data[0], children[0]);
      case STRUCT -> new StructBatch(node, children);
      case UNION ->
          ((UnionType) node.type).dense()
              ? new DenseUnionBatch(node, data[0], data[1], children)
              : new SparseUnionBatch(node, data[0], children);
      case RUN_END -> new RunEndBatch(node, children[0], children[1], 0);
      case DICTIONARY ->
          throw new IllegalArgumentException("a dictionary batch needs a dictionary");
      default -> FixedWidthBatch.of(node, data[0]);
    };
  }

  /** Returns a batch that looks up each of {@code indices} in a dictionary. */
  public static Batch dictionary(DictionaryType type, Batch indices, Dictionary dictionary) {
    return DictionaryBatch.of(type, (IntegerBatch) indices, dictionary);
  }

  /** Returns the dictionary of a dictionary-encoded batch. */
  public static Dictionary dictionaryOf(Batch batch) {
    return ((DictionaryBatch) batch.storage()).dictionary;
  }

  /**
   * Tells whether the dictionary of a dictionary-encoded batch has a value for each index that none
   * of these validity bitmaps hides.
   */
  public static boolean indicesFit(Batch batch, Bytes[] masks) {
    return ((DictionaryBatch) batch).indicesFit(masks);
  }

  /**
   * Returns a batch that gives the values of {@code storage} through a mapping, if there is one.
   */
  public static Batch mapped(Batch storage, Extension.@Nullable Mapping mapping) {
    return mapping == null ? storage : ExtensionBatch.of((BaseBatch) storage, mapping);
  }

  /** Returns the rows of one or more batches of one type as a single batch. */
  public static Batch concat(List<? extends Batch> batches) {
    if (batches.size() == 1) {
      return batches.get(0);
    }
    BaseBatch[] sources = new BaseBatch[batches.size()];
    CopyPlan ranges = new CopyPlan();
    for (int i = 0; i < sources.length; i++) {
      sources[i] = (BaseBatch) batches.get(i);
      ranges.add(i, 0, sources[i].length());
    }
    return Gather.rows(sources, ranges);
  }

  /** Returns a copy of a batch, without the garbage that may lie where no row reaches. */
  public static Batch copy(Batch batch) {
    return ((BaseBatch) batch).copy();
  }

  /** Returns a batch of any type in which every row is null. */
  public static Batch nulls(DataType type, int length) {
    return Nulls.of(type, length);
  }
}
