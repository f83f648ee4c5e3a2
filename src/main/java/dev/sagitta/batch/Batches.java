package dev.sagitta.batch;

import dev.sagitta.batch.base.BaseBatch;
import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.batch.binary.BytesBatch;
import dev.sagitta.batch.encoded.DictionaryBatch;
import dev.sagitta.batch.encoded.RunEndBatch;
import dev.sagitta.batch.extension.ExtensionBatch;
import dev.sagitta.batch.nested.NestedBatches;
import dev.sagitta.batch.scalar.BoolBatch;
import dev.sagitta.batch.scalar.FixedWidthBatch;
import dev.sagitta.batch.scalar.IntegerBatch;
import dev.sagitta.batch.scalar.NullBatch;
import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.ArrayFactory;
import dev.sagitta.internal.array.CopyPlan;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.array.FieldPath;
import dev.sagitta.internal.compute.NullArrays;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes batches from buffers, choosing the class once for each. Sizes are checked here, at no cost
 * per row; what the buffers hold is checked as it is read.
 */
public final class Batches implements ArrayFactory {
  private static final Batches FACTORY = new Batches();

  private Batches() {}

  /** Does what the longer {@code of} does, for a batch that belongs to no known column. */
  public static Batch of(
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
    FieldNode node =
        new FieldNode(
            FACTORY,
            type,
            length,
            hasBits ? new Bitmap(validity, length) : null,
            nullCount,
            path,
            batchNumber);
    if (nullCount > 0 || (nullCount == FieldNode.UNCOUNTED && validity.length() > 0)) {
      node.requireBytes(validity, Bitmap.byteCount(length), "validity");
    }
    return (Batch)
        chooseClass(
            node,
            data,
            children.length == 0
                ? BaseBatch.NO_CHILDREN
                : Arrays.copyOf(children, children.length, BaseBatch[].class));
  }

  // Any narrower return type would make the verifier load every batch class on a cold start.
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

  @Override
  public Array create(
      DataType type, int length, int nullCount, Bytes validity, Bytes[] data, Array... children) {
    return array(
        of(
            type,
            length,
            nullCount,
            validity,
            data,
            Arrays.copyOf(children, children.length, Batch[].class)));
  }

  @Override
  public Array createEncoded(DictionaryType type, Array keys, Dictionary dictionary) {
    return array(dictionary(type, batch(keys), dictionary));
  }

  /**
   * Makes strict validation of a new batch report how its input departed from the specification.
   */
  public static void noteDeparture(Batch batch, String departure) {
    ((BaseBatch) batch).node.departure = departure;
  }

  /** Returns a batch as the array that it is. */
  public static Array array(Batch batch) {
    return (BaseBatch) batch;
  }

  /** Returns an array as the batch that it is. */
  public static Batch batch(Array array) {
    return (BaseBatch) array;
  }

  /** Returns a batch that looks up each of {@code indices} in a dictionary. */
  public static Batch dictionary(DictionaryType type, Batch indices, Dictionary dictionary) {
    return DictionaryBatch.of(type, (IntegerBatch) indices, dictionary);
  }

  /** Returns the stored keys of a dictionary-encoded batch. */
  public static DictionaryArray encoded(Batch batch) {
    return (DictionaryBatch) batch.storage();
  }

  /** Returns the dictionary of a dictionary-encoded batch. */
  public static Dictionary dictionaryOf(Batch batch) {
    return encoded(batch).dictionaryValues();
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
    BaseBatch[] sources = batches.toArray(BaseBatch.NO_CHILDREN);
    return sources.length == 1 ? sources[0] : sources[0].gather(sources, CopyPlan.ofAll(sources));
  }

  /** Returns a copy of a batch, without the garbage that may lie where no row reaches. */
  public static Batch copy(Batch batch) {
    return ((BaseBatch) batch).copy();
  }

  /** Returns a batch of any type in which every row is null. */
  public static Batch nulls(DataType type, int length) {
    return batch(new NullArrays(FACTORY).of(type, length));
  }
}
