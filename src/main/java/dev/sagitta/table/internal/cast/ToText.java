package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.text.FloatText;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.NumberBlock;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.TimeText;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.OffsetTime;

/** Writes values as text of the plain layout, in the form that CSV and JSON output give them. */
final class ToText extends OutputStream {
  private static final int LONG_DIGITS = 18;

  private final ByteSink data;
  private final TextBuffer out = TextBuffer.to(this);
  private final TimeText times = new TimeText(out);
  private final BaseBatch source;
  private final DataType type;

  private ToText(BaseBatch source) {
    this.source = source;
    this.type = source.type();
    this.data = new ByteSink((int) Math.min(8L * source.length(), 1 << 24));
  }

  /**
   * Returns the text of numbers, booleans, counts of time, UUIDs, or the Java values of an
   * extension type.
   */
  static BaseBatch of(BaseBatch source) {
    try {
      return new ToText(source).writeAll();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private BaseBatch writeAll() throws IOException {
    int rows = source.length();
    byte[] offsets = Heap.bytes((rows + 1L) * Integer.BYTES);
    byte[] validity = source.mayHaveNulls() ? Heap.bytes(Bitmap.byteCount(rows)) : new byte[0];
    boolean isCounts =
        source.storage() == source && (TypeKinds.isNumber(type) || TypeKinds.isTemporal(type));
    NumberBlock block = new NumberBlock(rows);
    for (int row = 0; row < rows; row++) {
      int inBlock = row % NumberBlock.SIZE;
      if (isCounts && inBlock == 0) {
        block.load(source, row, Math.min(rows - row, NumberBlock.SIZE));
      }
      if (validity.length == 0 || !source.isNull(row)) {
        writeValue(row, isCounts ? block.values[inBlock] : NumberBlock.TOO_WIDE, isCounts);
        if (validity.length > 0) {
          Bitmap.set(validity, row);
        }
      }
      // The sink refuses more than 2 GB, so no offset that has overflowed is ever used.
      LittleEndian.putInt(offsets, (row + 1) * Integer.BYTES, (int) out.position());
    }
    out.flush();
    Bytes[] buffers = {Bytes.of(offsets), data.toBytes()};
    return Batches.of(Types.utf8(), rows, -1, Bytes.of(validity), buffers);
  }

  private void writeValue(int row, long stored, boolean isCounts) throws IOException {
    if (!isCounts) {
      writeObject(row);
    } else if (type instanceof IntType && stored != NumberBlock.TOO_WIDE) {
      out.integer(stored);
    } else if (type instanceof FloatType floats) {
      FloatText.write(out, source.getDouble(row), floats.bitWidth() < Long.SIZE);
    } else if (type instanceof DecimalType decimal
        && stored != NumberBlock.TOO_WIDE
        && decimal.scale() >= 0
        && decimal.scale() <= LONG_DIGITS) {
      writeDecimal(stored, decimal.scale());
    } else if (TypeKinds.isNumber(type) || type instanceof DurationType) {
      writeObject(row);
    } else if (TimeText.isWritable(type, stored)) {
      times.write(type, stored);
    } else {
      out.integer(stored);
    }
  }

  private void writeDecimal(long digits, int scale) throws IOException {
    long unit = 1;
    for (int i = 0; i < scale; i++) {
      unit *= 10;
    }
    out.ascii(digits < 0 ? "-" : "");
    out.integer(Math.abs(digits) / unit);
    if (scale > 0) {
      out.put('.');
      out.digits(Math.abs(digits) % unit, scale);
    }
  }

  private void writeObject(int row) throws IOException {
    Object value =
        source.storage() == source && TypeKinds.holdsUuids(type) ? null : source.get(row);
    if (value == null) {
      Bytes uuid = source.bytes(row);
      for (int i = 0; i < uuid.length(); i++) {
        out.ascii(i == 4 || i == 6 || i == 8 || i == 10 ? "-" : "");
        out.hex(uuid.getByte(i));
      }
    } else if (value instanceof OffsetTime time) {
      times.write(time);
    } else if (value instanceof OffsetDateTime time) {
      times.write(time);
    } else {
      out.text(value instanceof BigDecimal decimal ? decimal.toPlainString() : Values.text(value));
    }
  }

  @Override
  public void write(int value) {
    data.putByte(value);
  }

  @Override
  public void write(byte[] bytes, int from, int count) {
    data.put(Bytes.of(bytes), from, count);
  }
}
