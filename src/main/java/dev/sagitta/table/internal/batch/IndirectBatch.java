package dev.sagitta.table.internal.batch;

import dev.sagitta.error.ConversionException;
import org.jspecify.annotations.Nullable;

/**
 * A batch whose values lie in another batch, the holder, to which its getters pass each call.
 * Dictionary-encoded, run-end encoded, union and extension batches are of this kind.
 */
public abstract class IndirectBatch extends BaseBatch {
  /** Creates a batch with the type, length and validity of a node. */
  public IndirectBatch(FieldNode node) {
    super(node);
  }

  /** Returns the batch that holds the value of a row that is not marked as null. */
  public abstract BaseBatch holder(int index);

  /** Returns where that value lies in its {@link #holder}. */
  public abstract int position(int index);

  /** Tells, without looking at any row, whether a holder might have a null. */
  public boolean holdsNulls() {
    return true;
  }

  @Override
  public final boolean mayHaveNulls() {
    return validity != null || holdsNulls();
  }

  @Override
  public final boolean isNull(int index) {
    return isMarkedNull(index) || (holdsNulls() && holder(index).isNull(position(index)));
  }

  @Override
  public int nullCount() {
    if (!holdsNulls()) {
      return markedNulls();
    }
    int nulls = 0;
    for (int i = nextNull(0, length()); i < length(); i = nextNull(i + 1, length())) {
      nulls++;
    }
    return nulls;
  }

  @Override
  public int nextNull(int from, int to) {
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
  public Object value(int index) {
    return convert(index, Object.class);
  }

  @Override
  public Object convert(int index, Class<?> type) {
    try {
      return holder(index).convert(position(index), type);
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public @Nullable String getString(int index) {
    try {
      return isMarkedNull(index) ? null : holder(index).getString(position(index));
    } catch (ConversionException e) {
      throw node.located(e, index);
    }
  }

  @Override
  public final byte @Nullable [] getBytes(int index) {
    try {
      return isMarkedNull(index) ? null : holder(index).getBytes(position(index));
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
  public int sortWordCount(int index) {
    return holder(index).sortWordCount(position(index));
  }

  @Override
  public long sortWord(int index, int depth) {
    return holder(index).sortWord(position(index), depth);
  }
}
