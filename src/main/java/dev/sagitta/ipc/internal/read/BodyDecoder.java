package dev.sagitta.ipc.internal.read;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.BatchHeader;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.FieldNode;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Assembles the arrays of one message from its nodes and its loaded buffers. */
final class BodyDecoder {
  private static final BaseBatch[] NO_CHILDREN = {};
  private static final Bytes[] NO_PARENT_VALIDITY = {};

  private final BodyLoader loaded;
  private final BatchHeader header;
  private final boolean bigEndian;
  private final ReadSettings settings;
  private final DecompressionBudget budget;

  private int nextNode;
  private int nextBuffer;
  private int nextViewArray;
  private boolean mayWait;
  private boolean waiting;
  private @Nullable NullPadding padding;

  BodyDecoder(
      BodyLoader loaded, boolean bigEndian, ReadSettings settings, DecompressionBudget budget) {
    this.loaded = loaded;
    this.header = loaded.header;
    this.bigEndian = bigEndian;
    this.settings = settings;
    this.budget = budget;
  }

  /**
   * Makes an index with no dictionary value yet set {@link #isWaiting} instead of being an error.
   */
  void allowWaiting() {
    mayWait = true;
  }

  /** Tells whether the decoded batches need dictionary values that have not arrived. */
  boolean isWaiting() {
    return waiting;
  }

  /** Returns the column at a position in the full schema. */
  BaseBatch column(FieldPlan field, int position) {
    nextNode = loaded.map.firstNodes[position];
    nextBuffer = loaded.map.firstBuffers[position];
    nextViewArray = loaded.map.firstViewArrays[position];
    boolean whole = loaded.firstRow(nextNode) == BodyLoader.WHOLE;
    BaseBatch batch = array(field, NO_PARENT_VALIDITY, 0);
    if (whole && batch.length() != header.length()) {
      throw new MalformedDataException(
              "expected the batch's " + header.length() + " rows, found " + batch.length())
          .at(field.path.inBatch(loaded.batchNumber));
    }
    return batch;
  }

  /** Returns a range of the rows of a column, of which no more need have been loaded. */
  BaseBatch rows(FieldPlan field, int position, int from, int to) {
    int first = Math.max(loaded.firstRow(loaded.map.firstNodes[position]), 0);
    return column(field, position).part(from - first, to - first);
  }

  /**
   * Assembles the next array.
   *
   * @param parentValidity the validity bitmaps of the structs that directly enclose it: a row that
   *     is null in one of them may hold any dictionary index
   * @param paddedRows the length to which it is padded with nulls, if it is shorter
   */
  private BaseBatch array(FieldPlan field, Bytes[] parentValidity, long paddedRows) {
    try {
      int firstRow = loaded.firstRow(nextNode);
      IncomingArray array = nextArray(field);
      if (array.length < paddedRows) {
        pad(array, settings.checkArrayLength(paddedRows));
      }
      BaseBatch[] children =
          field.children.length == 0 ? NO_CHILDREN : children(array, parentValidity);
      IncomingDictionary dictionary = field.dictionary;
      DataType stored = dictionary == null ? field.type : ((DictionaryType) field.type).indexType();
      BaseBatch batch =
          Batches.of(
              field.path,
              loaded.batchNumber,
              stored,
              array.length,
              array.nullCount,
              array.validity,
              array.data,
              children);
      if (firstRow > 0) {
        batch.node.firstRow = firstRow;
      }
      if (array.specViolation != null) {
        batch.node.specViolation = array.specViolation;
      }
      return Batches.mapped(
          dictionary == null
              ? batch
              : lookUp((DictionaryType) field.type, batch, dictionary, parentValidity),
          field.mapping);
    } catch (ArrowException e) {
      throw e.orAt(field.path.inBatch(loaded.batchNumber));
    }
  }

  /** Takes the next node and its buffers. */
  private IncomingArray nextArray(FieldPlan field) {
    int length = settings.checkArrayLength(loaded.nodeLength(nextNode));
    boolean hasValidity = loaded.map.hasValidity(field);
    // The nulls of a run-end array are those of its values, whatever its node says.
    int nullCount =
        hasValidity && field.kind != DataType.Kind.RUN_END ? header.nullCount(nextNode) : 0;
    if (nullCount > 0 && loaded.firstRow(nextNode) != BodyLoader.WHOLE) {
      nullCount = FieldNode.UNCOUNTED;
    }
    nextNode++;
    int firstBuffer = nextBuffer;
    Bytes validity = hasValidity ? loaded.buffers[nextBuffer++] : Bytes.EMPTY;
    Bytes[] data =
        new Bytes
            [field.dataBuffers + (field.isVariadic ? header.variadicCount(nextViewArray++) : 0)];
    for (int i = 0; i < data.length; i++) {
      data[i] = loaded.buffers[nextBuffer++];
    }
    if (bigEndian) {
      ByteSwapper.swap(field.type, data, budget);
    }
    IncomingArray array = new IncomingArray(field, length, nullCount, validity, data);
    if (loaded.declaresCompressedSize(firstBuffer, nextBuffer)) {
      array.specViolation =
          "a buffer declares its compressed size where its uncompressed size belongs";
    }
    if (field.kind == DataType.Kind.BOOL
        && length > 0
        && data[0].length() == 0
        && array.isNullFrom(0)) {
      // Arrow JS sends no values for bools that are all null. The validity bitmap has enough zeros.
      data[0] = validity;
      array.specViolation =
          "expected a bit for each of " + length + " null bools, found no bytes of values";
    }
    return array;
  }

  private void pad(IncomingArray array, int rows) {
    if (padding == null) {
      padding = new NullPadding(budget, loaded.body.size());
    }
    padding.extend(array, rows, array.field.children.length == 0 ? 0 : loaded.nodeLength(nextNode));
  }

  private BaseBatch[] children(IncomingArray parent, Bytes[] parentValidity) {
    FieldPlan field = parent.field;
    Bytes[] inheritedValidity =
        field.kind == DataType.Kind.STRUCT ? parentValidity : NO_PARENT_VALIDITY;
    if (field.kind == DataType.Kind.STRUCT && parent.nullCount != 0) {
      inheritedValidity = Arrays.copyOf(parentValidity, parentValidity.length + 1);
      inheritedValidity[parentValidity.length] = parent.validity;
    }
    boolean mayNeedPadding =
        parent.length > parent.sentLength
            || (field.kind == DataType.Kind.FIXED_SIZE_LIST && parent.nullCount != 0);
    BaseBatch[] children = new BaseBatch[field.children.length];
    for (int i = 0; i < children.length; i++) {
      long paddedRows =
          mayNeedPadding ? NullPadding.childRows(parent, i, loaded.nodeLength(nextNode)) : 0;
      children[i] = array(field.children[i], inheritedValidity, paddedRows);
    }
    return children;
  }

  private BaseBatch lookUp(
      DictionaryType type,
      BaseBatch indices,
      IncomingDictionary dictionary,
      Bytes[] parentValidity) {
    BaseBatch batch = Batches.dictionary(type, indices, dictionary.current());
    if ((mayWait || !dictionary.hasArrived()) && !Batches.indicesFit(batch, parentValidity)) {
      if (!mayWait) {
        throw new MalformedDataException(
            "the column has values, but its dictionary (id " + dictionary.id + ") was never sent");
      }
      waiting = true;
    }
    return batch;
  }
}
