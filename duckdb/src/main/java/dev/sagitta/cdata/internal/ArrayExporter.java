package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Validation;
import dev.sagitta.type.BufferLayout;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Copies batches into {@code ArrowArray}s, with no dictionary value of a row that was left out. */
public final class ArrayExporter {
  private ArrayExporter() {}

  /** Fills a struct with a batch. If that fails, the struct is left released. */
  public static void export(Batch batch, CStruct out) {
    ExportedStruct.fill(
        out,
        array -> {
          // A consumer trusts the offsets and indices that it is given, and crashes on a bad one.
          batch.validate(Validation.FULL);
          Schema schema = new Schema(List.of(new Field("", batch.type())));
          RecordBatch column = RecordBatch.of(schema, batch.length(), List.of(batch.storage()));
          write(columnsToSend(column).get(0).storage(), array);
        });
  }

  /**
   * Fills a struct with the columns of a record batch. If that fails, the struct is left released.
   */
  public static void export(RecordBatch batch, CStruct out) {
    ExportedStruct.fill(
        out,
        array -> {
          batch.validate(Validation.FULL);
          array.set("length", batch.numRows());
          array.setPointers("buffers", List.of(NULL));
          writeChildren(columnsToSend(batch), array);
        });
  }

  private static List<Batch> columnsToSend(RecordBatch batch) {
    RecordBatch trimmed = batch.toTable().withoutLeftOutValues().batches().get(0);
    return IntStream.range(0, trimmed.numCols()).mapToObj(trimmed::column).toList();
  }

  private static void write(Batch batch, ExportedStruct array) {
    DataType type = batch.type();
    BufferLayout layout = BufferLayout.of(type);
    List<ByteBuffer> buffers = batch.buffers();
    List<Long> pointers = new ArrayList<>();
    for (ByteBuffer buffer : buffers) {
      boolean noBitmap = pointers.isEmpty() && layout.hasValidity() && !buffer.hasRemaining();
      pointers.add(noBitmap ? NULL : array.copyOf(buffer));
    }
    if (layout.isVariadic()) {
      pointers.add(array.copyOf(sizesOf(buffers.subList(layout.bufferCount(), buffers.size()))));
    }
    array.set("length", batch.length());
    array.set("null_count", ownNulls(batch));
    array.setPointers("buffers", pointers);
    if (type instanceof DictionaryType) {
      writeNested(batch.dictionary(), array.addDictionary());
    } else {
      writeChildren(batch.children(), array);
    }
  }

  /** Counts the nulls of the array itself, without those that its children or dictionary hold. */
  private static int ownNulls(Batch batch) {
    return switch (batch.type().kind()) {
      case UNION, RUN_END -> 0;
      case DICTIONARY -> batch.indices().nullCount();
      default -> batch.nullCount();
    };
  }

  private static ByteBuffer sizesOf(List<ByteBuffer> buffers) {
    ByteBuffer sizes =
        ByteBuffer.allocate(buffers.size() * Long.BYTES).order(ByteOrder.nativeOrder());
    for (ByteBuffer buffer : buffers) {
      sizes.putLong(buffer.remaining());
    }
    return sizes.flip();
  }

  private static void writeChildren(List<Batch> batches, ExportedStruct array) {
    List<CStruct> children = array.addChildren(batches.size());
    for (int i = 0; i < batches.size(); i++) {
      writeNested(batches.get(i), children.get(i));
    }
  }

  private static void writeNested(Batch batch, CStruct out) {
    ExportedStruct.fill(out, array -> write(batch.storage(), array));
  }
}
