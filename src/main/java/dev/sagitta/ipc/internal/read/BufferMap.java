package dev.sagitta.ipc.internal.read;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.internal.format.BatchHeader;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.FieldPath;

/**
 * Says which of a message's nodes and buffers belong to which column. One map serves all messages
 * of a schema, unless it has view arrays, whose number of buffers varies.
 */
final class BufferMap {
  /** The index of each column's first node. */
  final int[] firstNodes;

  /** The index of each column's first buffer, followed by the total number of buffers. */
  final int[] firstBuffers;

  /** The number of view arrays before each column. */
  final int[] firstViewArrays;

  /** The field that each buffer belongs to, for error messages. */
  final FieldPath[] owners;

  private final boolean isV4;
  private final boolean runEndsHaveValidity;
  private int nodeCount;
  private int bufferCount;
  private int viewArrayCount;

  private BufferMap(
      FieldPlan[] columns, BatchHeader header, long batchNumber, boolean runEndsHaveValidity) {
    this.firstNodes = new int[columns.length];
    this.firstBuffers = new int[columns.length + 1];
    this.firstViewArrays = new int[columns.length];
    this.owners = new FieldPath[header.bufferCount()];
    this.isV4 = header.isV4();
    this.runEndsHaveValidity = runEndsHaveValidity;
    for (int i = 0; i < columns.length; i++) {
      firstNodes[i] = nodeCount;
      firstViewArrays[i] = viewArrayCount;
      add(columns[i], header, batchNumber);
      firstBuffers[i + 1] = bufferCount;
    }
  }

  /** Maps a header, and checks that it has exactly the nodes and buffers that the columns need. */
  static BufferMap of(FieldPlan[] columns, BatchHeader header, long batchNumber) {
    BufferMap map = new BufferMap(columns, header, batchNumber, false);
    if (header.isV4() && map.bufferCount < header.bufferCount()) {
      // Run-end arrays are newer than V4, but Arrow C++ writes them there with a validity buffer.
      map = new BufferMap(columns, header, batchNumber, true);
    }
    if (!map.hasCountsOf(header)) {
      throw new MalformedDataException(
          "the schema calls for "
              + map.nodeCount
              + " arrays in "
              + map.bufferCount
              + " buffers, but the batch has "
              + header.nodeCount()
              + " in "
              + header.bufferCount());
    }
    return map;
  }

  /** Counts the nodes and buffers of a field and its children. */
  private void add(FieldPlan field, BatchHeader header, long batchNumber) {
    int count =
        (hasValidity(field) ? 1 : 0)
            + field.dataBuffers
            + (field.isVariadic ? header.variadicCount(viewArrayCount++) : 0);
    if (count > owners.length - bufferCount) {
      throw new MalformedDataException(
              "the schema calls for more than the batch's " + owners.length + " buffers")
          .at(field.path.inBatch(batchNumber));
    }
    nodeCount++;
    for (int i = 0; i < count; i++) {
      owners[bufferCount++] = field.path;
    }
    for (FieldPlan child : field.children) {
      add(child, header, batchNumber);
    }
  }

  /** Tells whether this is also the map of another message of the same columns. */
  boolean fits(BatchHeader header) {
    return viewArrayCount == 0 && isV4 == header.isV4() && hasCountsOf(header);
  }

  private boolean hasCountsOf(BatchHeader header) {
    return nodeCount == header.nodeCount() && bufferCount == header.bufferCount();
  }

  /** Tells whether a field's first buffer is a validity bitmap. */
  boolean hasValidity(FieldPlan field) {
    return field.hasValidity
        || (isV4 && field.kind == DataType.Kind.UNION)
        || (runEndsHaveValidity && field.kind == DataType.Kind.RUN_END);
  }
}
