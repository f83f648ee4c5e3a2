package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.PackedIntegers;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The layout of values that all have the same number of bytes. */
public abstract class FixedWidthBatch extends BaseBatch {
  public final int width;
  public final Bytes values;

  FixedWidthBatch(FieldNode node, Bytes values, PackedIntegers numbers) {
    super(node, numbers, null);
    this.width = node.width;
    this.values = node.requireBytes(values, (long) node.length * width, "values");
  }

  /** Returns a batch of the class that serves the node's type. */
  public static FixedWidthBatch of(FieldNode node, Bytes values) {
    return (FixedWidthBatch) create(node, values);
  }

  // Any narrower return type would make the verifier load all of these classes on a cold start.
  private static Object create(FieldNode node, Bytes values) {
    return switch (node.kind) {
      case DECIMAL -> new DecimalBatch(node, values);
      case INTERVAL -> new IntervalBatch(node, values);
      case FIXED_SIZE_BINARY -> new FixedSizeBinaryBatch(node, values);
      case FLOAT -> floats(node, values);
      default ->
          node.width == Long.BYTES && !IntegerBatch.isSigned(node.type)
              ? new Uint64Batch(node, values)
              : IntegerWidths.of(node, values);
    };
  }

  private static Object floats(FieldNode node, Bytes values) {
    return switch (node.width) {
      case Double.BYTES -> new Float64Batch(node, values);
      case Float.BYTES -> new Float32Batch(node, values);
      default -> new Float16Batch(node, values);
    };
  }

  /** Returns how a non-null value departs from the specification, or null if it does not. */
  @Nullable String specViolation(int index) {
    return null;
  }

  @Override
  public final void checkRows(RowSet rows, boolean strict) {
    if (!strict || width == 0) {
      return;
    }
    RowSet valid = rows.where(validity);
    for (int range = 0; range < valid.size(); range++) {
      for (int i = valid.start(range); i < valid.end(range); i++) {
        String specViolation = specViolation(i);
        if (specViolation != null) {
          throw node.malformed("the value at row " + node.row(i) + " " + specViolation);
        }
      }
    }
  }

  @Override
  public final BaseBatch slice(FieldNode part, int from, int to) {
    return of(part, values.slice(from * width, (to - from) * width));
  }

  @Override
  public final BaseBatch gather(FieldNode result, BaseBatch[] sources, CopyPlan plan) {
    Bytes[] buffers = new Bytes[sources.length];
    for (int i = 0; i < sources.length; i++) {
      buffers[i] = ((FixedWidthBatch) sources[i]).values;
    }
    return of(result, BufferCopies.values(buffers, plan, width));
  }

  @Override
  public final Bytes[] dataBuffers() {
    return new Bytes[] {values};
  }

  @Override
  public final Bytes bytes(int index) {
    return values.slice(index * width, width);
  }

  @Override
  public int sortWordCount(int index) {
    return Math.max(width / Long.BYTES, 1);
  }

  @Override
  final boolean isBlank(RowSet rows) {
    return BufferCopies.areZero(values, rows, width);
  }

  /** Needs no copy of rows: it zeroes the nulls that are not zero yet, found a word at a time. */
  @Override
  final FixedWidthBatch withoutHiddenValues() {
    byte[] cleaned = null;
    for (long first = 0; validity != null && first < length(); first += Bitmap.WORD_BITS) {
      for (long nulls = validity.unsetBits((int) first); nulls != 0; nulls &= nulls - 1) {
        int at = ((int) first + Long.numberOfTrailingZeros(nulls)) * width;
        if (!BufferCopies.areZero(values, at, at + width)) {
          cleaned = cleaned == null ? values.toArray() : cleaned;
          Arrays.fill(cleaned, at, at + width, (byte) 0);
        }
      }
    }
    return cleaned == null ? this : of(node, Bytes.of(cleaned));
  }

  /** Returns the bytes of some rows, for a caller that is done with them at once. */
  final ByteBuffer window(int first, int count) {
    return values.slice(first * width, count * width).asTemporaryBuffer();
  }
}
