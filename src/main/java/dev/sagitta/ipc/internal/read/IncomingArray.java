package dev.sagitta.ipc.internal.read;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import org.jspecify.annotations.Nullable;

/** The node and buffers of one array that is being read, which may still be repaired. */
final class IncomingArray {
  final FieldPlan field;

  /** The number of rows that the message holds, which padding leaves as it is. */
  final int sentLength;

  /** The buffers after the validity bitmap. */
  final Bytes[] data;

  int length;

  /** The number of nulls, or -1 if the producer left them uncounted. */
  int nullCount;

  Bytes validity;

  /** How the array departed from the specification, for strict validation to report. */
  @Nullable String specViolation;

  IncomingArray(FieldPlan field, int length, int nullCount, Bytes validity, Bytes[] data) {
    this.field = field;
    this.sentLength = length;
    this.length = length;
    this.nullCount = nullCount;
    this.validity = validity;
    this.data = data;
  }

  /** Tells whether the validity bitmap marks every row from this one on as null. */
  boolean isNullFrom(int row) {
    return nullCount != 0
        && validity.length() >= Bitmap.byteCount(length)
        && new Bitmap(validity, length).next(true, row, length) == length;
  }
}
