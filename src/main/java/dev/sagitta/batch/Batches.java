package dev.sagitta.batch;

import dev.sagitta.batch.base.BaseBatch;
import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.batch.binary.BytesBatch;
import dev.sagitta.batch.encoded.DictionaryBatch;
import dev.sagitta.batch.encoded.RunEndBatch;
import dev.sagitta.batch.extension.ExtensionBatch;
import dev.sagitta.batch.extension.Extensions;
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
import dev.sagitta.type.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes batches from buffers, choosing the class that suits each type and layout. The sizes of the
 * buffers are checked here, at no cost per row. Their contents are checked as they are read.
 */
public final class Batches implements ArrayFactory {
  /** Makes arrays for code that knows no batch class. */
  public static final ArrayFactory FACTORY = new Batches();

  private Batches() {}

  /** Returns a batch of any type but a dictionary, whose errors name no column or batch number. */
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
    boolean hasBitmap = validity.length() >= Bitmap.byteCount(length) && length > 0;
    FieldNode node =
        new FieldNode(
            FACTORY,
            type,
            length,
            hasBitmap ? new Bitmap(validity, length) : null,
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

  @Override
  public Array withExtension(Array storage, Field field) {
    return array(mapped(batch(storage), Extensions.bind(field, List.of())));
  }

  /**
   * Makes strict validation of a new batch report how its input departed from the specification.
   */
  public static void noteSpecViolation(Batch batch, String specViolation) {
    ((BaseBatch) batch).node.specViolation = specViolation;
  }

  /** Casts a batch to the internal {@link Array} interface, which every batch implements. */
  public static Array array(Batch batch) {
    return (BaseBatch) batch;
  }

  /** Casts an array to {@link Batch}, which every array extends. */
  public static Batch batch(Array array) {
    return (BaseBatch) array;
  }

  /** Returns a batch that looks up each of {@code indices} in a dictionary. */
  public static Batch dictionary(DictionaryType type, Batch indices, Dictionary dictionary) {
    return DictionaryBatch.of(type, (IntegerBatch) indices, dictionary);
  }

  /**
   * Returns a dictionary-encoded batch as a {@link DictionaryArray}, without any extension type.
   */
  public static DictionaryArray encoded(Batch batch) {
    return (DictionaryBatch) batch.storage();
  }

  /** Returns the dictionary of a dictionary-encoded batch. */
  public static Dictionary dictionaryOf(Batch batch) {
    return encoded(batch).dictionaryValues();
  }

  /**
   * Tells whether every index of a dictionary-encoded batch lies within its dictionary. Rows that
   * are null in the batch itself or in one of the validity bitmaps of its parents are ignored.
   */
  public static boolean indicesFit(Batch batch, Bytes[] parentValidity) {
    return ((DictionaryBatch) batch).indicesFit(parentValidity);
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

  /**
   * Returns a copy of a batch, without any invalid data that its buffers hold outside its rows or
   * beneath its nulls.
   */
  public static Batch copy(Batch batch) {
    return ((BaseBatch) batch).copy();
  }

  /** Returns a batch of any type in which every row is null. */
  public static Batch nulls(DataType type, int length) {
    return batch(new NullArrays(FACTORY).of(type, length));
  }
}
