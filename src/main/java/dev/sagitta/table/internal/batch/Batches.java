package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.internal.FieldPath;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes batches from buffers, choosing the class that suits each type and layout. The sizes of the
 * buffers are checked here, at no cost per row. Their contents are checked as they are read.
 */
public final class Batches {

  private Batches() {}

  /** Returns a batch of any type but a dictionary, whose errors name no column or batch number. */
  public static BaseBatch of(
      DataType type, int length, int nullCount, Bytes validity, Bytes[] data, Batch... children) {
    return of(
        FieldPath.ROOT, FieldNode.NOT_READ, type, length, nullCount, validity, data, children);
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
  public static BaseBatch of(
      FieldPath path,
      long batchNumber,
      DataType type,
      int length,
      int nullCount,
      Bytes validity,
      Bytes[] data,
      Batch[] children) {
    boolean hasBitmap = validity.length() >= Bitmap.byteCount(length) && length > 0;
    FieldNode node =
        new FieldNode(
            type,
            length,
            hasBitmap ? new Bitmap(validity, length) : null,
            nullCount,
            path,
            batchNumber);
    if (nullCount > 0 || (nullCount == FieldNode.UNCOUNTED && validity.length() > 0)) {
      node.requireBytes(validity, Bitmap.byteCount(length), "validity");
    }
    return (BaseBatch)
        chooseClass(
            node,
            data,
            children.length == 0
                ? BaseBatch.NO_CHILDREN
                : Arrays.copyOf(children, children.length, BaseBatch[].class));
  }

  // Returns Object so that the bytecode verifier does not load every batch class on a cold start.
  private static Object chooseClass(FieldNode node, Bytes[] data, BaseBatch[] children) {
    return switch (node.kind) {
      case NULL -> new NullBatch(node);
      case BOOL -> BoolBatch.of(node, data[0]);
      case BINARY, UTF8 -> BytesBatch.of(node, data);
      case LIST, FIXED_SIZE_LIST, MAP, STRUCT, UNION -> NestedBatches.of(node, data, children);
      case RUN_END -> new RunEndBatch(node, children[0], children[1], 0);
      case DICTIONARY ->
          throw new IllegalArgumentException("a dictionary batch needs a dictionary");
      default -> FixedWidthBatch.of(node, data[0]);
    };
  }

  /** Returns a batch that looks up each of {@code indices} in a dictionary. */
  public static BaseBatch dictionary(DictionaryType type, Batch indices, Dictionary dictionary) {
    return DictionaryBatch.of(type, (IntegerBatch) indices, dictionary);
  }

  /**
   * Returns a dictionary-encoded batch as a {@link DictionaryBatch}, without any extension type.
   */
  public static DictionaryBatch encoded(BaseBatch batch) {
    return (DictionaryBatch) batch.storage();
  }

  /** Returns the dictionary of a dictionary-encoded batch. */
  public static Dictionary dictionaryOf(BaseBatch batch) {
    return encoded(batch).dictionaryValues();
  }

  /**
   * Tells whether every index of a dictionary-encoded batch lies within its dictionary. Rows that
   * are null in the batch itself or in one of the validity bitmaps of its parents are ignored.
   */
  public static boolean indicesFit(BaseBatch batch, Bytes[] parentValidity) {
    return ((DictionaryBatch) batch).indicesFit(parentValidity);
  }

  /**
   * Returns a batch that gives the values of {@code storage} through a mapping, if there is one.
   */
  public static BaseBatch mapped(Batch storage, Extension.@Nullable Mapping mapping) {
    BaseBatch stored = BaseBatch.of(storage);
    return mapping == null ? stored : ExtensionBatch.of(stored, mapping);
  }

  /** Returns the rows of one or more batches of one type as a single batch. */
  public static BaseBatch concat(List<? extends Batch> batches) {
    BaseBatch[] sources = BaseBatch.arrayOf(batches);
    return sources.length == 1 ? sources[0] : sources[0].gather(sources, CopyPlan.ofAll(sources));
  }
}
