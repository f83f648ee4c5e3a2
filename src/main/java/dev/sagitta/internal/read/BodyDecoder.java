package dev.sagitta.internal.read;

import dev.sagitta.batch.Batches;
import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.array.FieldPath;
import dev.sagitta.internal.format.BatchHeader;
import dev.sagitta.internal.format.Message;
import dev.sagitta.internal.io.ParallelTasks;
import dev.sagitta.internal.io.Source;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the body of one message into batches, in three steps: match the header's nodes and buffers
 * to the fields, load the buffers of the wanted columns alone, and assemble their arrays.
 */
final class BodyDecoder {
  private static final Batch[] NO_CHILDREN = {};
  private static final Bytes[] NO_PARENT_VALIDITY = {};

  private final BatchHeader header;
  private final boolean isV4;
  private final boolean bigEndian;
  private final long batchNumber;
  private final ReadSettings settings;
  private final DecompressionBudget budget;
  private final Bytes[] buffers;

  /** The field that each buffer belongs to, for error messages. */
  private final FieldPath[] bufferOwners;

  private int nextNode;
  private int nextBuffer;
  private int nextViewArray;
  private boolean runEndsHaveValidity;
  private boolean mayWait;
  private boolean waiting;
  private long listedBytes;

  BodyDecoder(
      Message message,
      boolean bigEndian,
      long batchNumber,
      ReadSettings settings,
      DecompressionBudget budget) {
    this.header = message.batch();
    this.isV4 = message.version() < 5;
    this.bigEndian = bigEndian;
    this.batchNumber = batchNumber;
    this.settings = settings;
    this.budget = budget;
    this.buffers = new Bytes[header.bufferCount()];
    this.bufferOwners = new FieldPath[header.bufferCount()];
  }

  static void checkBufferSize(long size) {
    if (size > Heap.MAX_ARRAY_LENGTH) {
      throw new LimitExceededException(
          "a single buffer of " + size + " bytes is over the limit of 2 GB; write smaller batches");
    }
  }

  BatchHeader header() {
    return header;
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

  /** Returns a batch for each column that is wanted, and null for the others. */
  @Nullable Batch[] decode(FieldPlan[] columns, boolean[] wanted, Source body) {
    checkLength(header.length());
    int[] firstBuffers = matchBuffers(columns);
    load(firstBuffers, wanted, body);
    if (header.compression() != Compression.NONE) {
      decompress();
    }
    rewind();
    @Nullable Batch[] batches = new Batch[columns.length];
    for (int i = 0; i < columns.length; i++) {
      if (wanted[i]) {
        batches[i] = column(columns[i]);
      } else {
        skip(columns[i]);
      }
    }
    return batches;
  }

  private void rewind() {
    nextNode = 0;
    nextBuffer = 0;
    nextViewArray = 0;
  }

  private int checkLength(int rows) {
    if (rows > settings.maxArrayLength) {
      throw new LimitExceededException(
          "an array of "
              + rows
              + " rows is over the limit of "
              + settings.maxArrayLength
              + "; raise it with ReadOptions.withMaxArrayLength");
    }
    return rows;
  }

  /**
   * Checks that the header has the nodes and buffers that the fields need. Returns the index of
   * each column's first buffer, followed by the total number of buffers.
   */
  private int[] matchBuffers(FieldPlan[] columns) {
    int[] firstBuffers = new int[columns.length + 1];
    for (int i = 0; i < columns.length; i++) {
      skip(columns[i]);
      firstBuffers[i + 1] = nextBuffer;
    }
    if (isV4 && !runEndsHaveValidity && nextBuffer < buffers.length) {
      // Run-end arrays are newer than V4, but Arrow C++ writes them there with a validity buffer.
      runEndsHaveValidity = true;
      rewind();
      return matchBuffers(columns);
    } else if (nextNode != header.nodeCount() || nextBuffer != buffers.length) {
      throw new MalformedDataException(
          "the schema calls for "
              + nextNode
              + " arrays in "
              + nextBuffer
              + " buffers, but the batch has "
              + header.nodeCount()
              + " in "
              + buffers.length);
    }
    return firstBuffers;
  }

  /** Moves past the nodes and buffers of a field and its children. */
  private void skip(FieldPlan field) {
    int count = (hasValidity(field) ? 1 : 0) + nextDataBufferCount(field);
    if (count > buffers.length - nextBuffer) {
      throw new MalformedDataException(
              "the schema calls for more than the batch's " + buffers.length + " buffers")
          .at(field.path.inBatch(batchNumber));
    }
    nextNode++;
    for (int i = 0; i < count; i++) {
      bufferOwners[nextBuffer++] = field.path;
    }
    for (FieldPlan child : field.children) {
      skip(child);
    }
  }

  private boolean hasValidity(FieldPlan field) {
    return field.hasValidity
        || (isV4 && field.kind == DataType.Kind.UNION)
        || (runEndsHaveValidity && field.kind == DataType.Kind.RUN_END);
  }

  private int nextDataBufferCount(FieldPlan field) {
    return field.dataBuffers + (field.isVariadic ? header.variadicCount(nextViewArray++) : 0);
  }

  /** Fetches each run of wanted columns in one request. */
  private void load(int[] firstBuffers, boolean[] wanted, Source body) {
    int column = 0;
    while (column < wanted.length) {
      int end = column;
      while (end < wanted.length && wanted[end]) {
        end++;
      }
      load(firstBuffers[column], firstBuffers[end], body);
      column = end + 1;
    }
  }

  private void load(int from, int to, Source body) {
    long start = body.size();
    long end = 0;
    for (int i = from; i < to; i++) {
      long offset = header.bufferOffset(i);
      long length = header.bufferLength(i);
      if (length != 0) {
        checkBuffer(i, offset, length, body.size());
        start = Math.min(start, offset);
        end = Math.max(end, offset + length);
        listedBytes += length;
      }
    }
    if (listedBytes / Message.MAX_REPEATS > body.size()) {
      throw new MalformedDataException(
          "the buffers overlap: they list " + listedBytes + " bytes of a body of " + body.size());
    }
    Source fetched = start < end ? body.prefetch(start, end - start) : Source.EMPTY;
    for (int i = from; i < to; i++) {
      int length = (int) header.bufferLength(i);
      buffers[i] = length == 0 ? Bytes.EMPTY : fetched.read(header.bufferOffset(i) - start, length);
    }
  }

  private void checkBuffer(int index, long offset, long length, long bodySize) {
    try {
      if (offset < 0 || length < 0 || length > bodySize - offset) {
        throw new MalformedDataException(
            "the buffer of "
                + length
                + " bytes at "
                + offset
                + " lies outside the message's body ("
                + bodySize
                + " bytes)");
      }
      checkBufferSize(length);
    } catch (ArrowException e) {
      throw e.at(bufferOwners[index].inBatch(batchNumber));
    }
  }

  private void decompress() {
    Codec codec = settings.codec(header.compression());
    List<BufferDecompressor> tasks = new ArrayList<>();
    for (int i = 0; i < buffers.length; i++) {
      try {
        BufferDecompressor task =
            buffers[i] == null
                ? null
                : BufferDecompressor.prepare(
                    codec, buffers, i, budget, bufferOwners[i], batchNumber);
        if (task != null) {
          tasks.add(task);
        }
      } catch (ArrowException e) {
        throw e.at(bufferOwners[i].inBatch(batchNumber));
      }
    }
    ParallelTasks.runAll(tasks, settings.executor);
  }

  private Batch column(FieldPlan field) {
    Batch batch = array(field, NO_PARENT_VALIDITY);
    if (batch.length() != header.length()) {
      throw new MalformedDataException(
              "expected the batch's " + header.length() + " rows, found " + batch.length())
          .at(field.path.inBatch(batchNumber));
    }
    return batch;
  }

  /**
   * Assembles the next array. {@code parentValidity} holds the validity bitmaps of the structs that
   * directly enclose it: a row that is null in one of them may hold any dictionary index.
   */
  private Batch array(FieldPlan field, Bytes[] parentValidity) {
    try {
      int length = checkLength(header.nodeLength(nextNode));
      // The nulls of a run-end array are those of its values, whatever its node says.
      boolean hasOwnNulls = hasValidity(field) && field.kind != DataType.Kind.RUN_END;
      int nullCount = hasOwnNulls ? header.nullCount(nextNode) : 0;
      nextNode++;
      Bytes validity = hasValidity(field) ? buffers[nextBuffer++] : Bytes.EMPTY;
      Bytes[] data = new Bytes[nextDataBufferCount(field)];
      for (int i = 0; i < data.length; i++) {
        data[i] = buffers[nextBuffer++];
      }
      if (bigEndian) {
        ByteSwapper.swap(field.type, data, budget);
      }
      Batch[] children =
          field.children.length == 0 ? NO_CHILDREN : new Batch[field.children.length];
      Bytes[] inheritedValidity =
          field.kind == DataType.Kind.STRUCT ? parentValidity : NO_PARENT_VALIDITY;
      if (field.kind == DataType.Kind.STRUCT && nullCount != 0) {
        inheritedValidity = Arrays.copyOf(parentValidity, parentValidity.length + 1);
        inheritedValidity[parentValidity.length] = validity;
      }
      for (int i = 0; i < children.length; i++) {
        children[i] = array(field.children[i], inheritedValidity);
      }
      IncomingDictionary dictionary = field.dictionary;
      DataType stored = dictionary == null ? field.type : ((DictionaryType) field.type).indexType();
      Batch batch =
          Batches.of(field.path, batchNumber, stored, length, nullCount, validity, data, children);
      return Batches.mapped(
          dictionary == null
              ? batch
              : lookUp((DictionaryType) field.type, batch, dictionary, parentValidity),
          field.mapping);
    } catch (ArrowException e) {
      throw e.orAt(field.path.inBatch(batchNumber));
    }
  }

  private Batch lookUp(
      DictionaryType type, Batch indices, IncomingDictionary dictionary, Bytes[] parentValidity) {
    Batch batch = Batches.dictionary(type, indices, dictionary.current());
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
