package dev.sagitta.cli;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.cast.TypeKinds;
import dev.sagitta.type.DataType;

/** One value, as a row of the batch that holds it. */
final class CellValue {
  final BaseBatch batch;
  final int row;

  CellValue(BaseBatch batch, int row) {
    this.batch = batch;
    this.row = row;
  }

  boolean isNull() {
    return batch.isNull(row);
  }

  /** Returns the batch without any extension type. */
  BaseBatch stored() {
    return batch.storage();
  }

  DataType type() {
    return batch.type();
  }

  /** Returns the same value in the batch that its dictionary, runs or union point to. */
  CellValue decoded() {
    return stored() instanceof IndirectBatch indirect && !isNull()
        ? new CellValue(indirect.holder(row), indirect.position(row)).decoded()
        : this;
  }

  /** Tells whether a decoded value is text or binary. */
  boolean isByteString() {
    return batch.kind() == DataType.Kind.UTF8 || TypeKinds.isBinary(type());
  }
}
