package dev.sagitta.batch;

import dev.sagitta.error.ConversionException;
import dev.sagitta.internal.memory.ByteSink;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose values lie in another batch: dictionaries, runs, unions and extensions. Getters pass
 * through.
 */
abstract class IndirectBatch extends BaseBatch {
  IndirectBatch(Node node) {
    super(node);
  }

  /** Returns the batch that holds the value of a row that this batch does not itself mask. */
  abstract BaseBatch holder(int index);

  /** Returns where that value lies in its holder. */
  abstract int position(int index);

  /** Tells, without looking at any row, whether a holder might have a null. */
  boolean holdsNulls() {
    return true;
  }

  @Override
  final boolean mayHaveNulls() {
    return validity != null || holdsNulls();
  }

  @Override
  public final boolean isNull(int index) {
    return isMasked(index) || (holdsNulls() && holder(index).isNull(position(index)));
  }

  @Override
  public int nullCount() {
    if (!holdsNulls()) {
      return maskedRows();
    }
    int nulls = 0;
    for (int i = nextNull(0); i < length(); i = nextNull(i + 1)) {
      nulls++;
    }
    return nulls;
  }

  @Override
  protected int nextNull(int from, int to) {
    if (!holdsNulls()) {
      return super.nextNull(from, to);
    }
    int row = from;
    while (row < to && !isNull(row)) {
      row++;
    }
    return row;
  }

  @Override
  Object value(int index) {
    return convert(index, Object.class);
  }

  @Override
  Object convert(int index, Class<?> type) {
    try {
      return holder(index).convert(position(index), type);
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public @Nullable String getString(int index) {
    try {
      return isMasked(index) ? null : holder(index).getString(position(index));
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public final byte @Nullable [] getBytes(int index) {
    try {
      return isMasked(index) ? null : holder(index).getBytes(position(index));
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public long getLong(int index) {
    try {
      return holderOfValue(index).getLong(position(index));
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public float getFloat(int index) {
    try {
      return holderOfValue(index).getFloat(position(index));
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public double getDouble(int index) {
    try {
      return holderOfValue(index).getDouble(position(index));
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public boolean getBoolean(int index) {
    try {
      return holderOfValue(index).getBoolean(position(index));
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public final long getUnscaled(int index) {
    try {
      return holderOfValue(index).getUnscaled(position(index));
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  private BaseBatch holderOfValue(int index) {
    requireValue(index);
    return holder(index);
  }

  @Override
  void fingerprintValue(int index, ByteSink out) {
    holder(index).fingerprint(position(index), out);
  }
}
