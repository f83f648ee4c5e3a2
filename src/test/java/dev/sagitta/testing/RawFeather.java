package dev.sagitta.testing;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes a Feather V1 file by hand, from {@code feather.fbs}. It checks nothing. */
public final class RawFeather {
  public static final int INT32 = 3;
  public static final int INT64 = 4;
  public static final int DOUBLE = 10;
  public static final int UTF8 = 11;

  private final FlatBufferBuilder out = new FlatBufferBuilder();
  private final ByteArrayOutputStream arrays = new ByteArrayOutputStream();
  private final List<Integer> columns = new ArrayList<>();
  private final long rows;
  private final int version;

  /** Starts a file. From version 2 on, each buffer is padded to 8 bytes. */
  public RawFeather(long rows, int version) {
    this.rows = rows;
    this.version = version;
    append(Wire.text("FEA1"));
  }

  private void append(byte[] buffer) {
    arrays.writeBytes(buffer);
    arrays.writeBytes(new byte[version < 2 ? 0 : -buffer.length & 7]);
  }

  /** Writes an array's buffers, and returns its table. */
  public int array(int type, long length, long nulls, byte[]... buffers) {
    int offset = arrays.size();
    Stream.of(buffers).forEach(this::append);
    return arrayAt(type, length, nulls, offset, arrays.size() - offset);
  }

  /** Returns the table of an array that is said to lie anywhere. */
  public int arrayAt(int type, long length, long nulls, long offset, long size) {
    out.startTable(6);
    out.addByte(0, (byte) type, 0);
    out.addLong(2, offset, 0);
    out.addLong(3, length, 0);
    out.addLong(4, nulls, 0);
    out.addLong(5, size, 0);
    return out.endTable();
  }

  public RawFeather plain(String name, int values) {
    return column(name, values, 0, 0);
  }

  public RawFeather category(String name, int codes, int levels, boolean ordered) {
    out.startTable(2);
    out.addOffset(0, levels, 0);
    out.addBoolean(1, ordered, false);
    return column(name, codes, 1, out.endTable());
  }

  public RawFeather time(String name, int values, int unit) {
    out.startTable(1);
    out.addByte(0, (byte) unit, 0);
    return column(name, values, 4, out.endTable());
  }

  /** Adds a column with any tag of the union TypeMetadata. */
  public RawFeather column(String name, int values, int tag, int parameters) {
    int text = out.createString(name);
    out.startTable(5);
    out.addOffset(0, text, 0);
    out.addOffset(1, values, 0);
    out.addByte(2, (byte) tag, 0);
    out.addOffset(3, parameters, 0);
    columns.add(out.endTable());
    return this;
  }

  public byte[] bytes() {
    return bytes("");
  }

  public byte[] bytes(String description) {
    int text = out.createString(description);
    int vector = out.createVectorOfTables(columns.stream().mapToInt(i -> i).toArray());
    out.startTable(5);
    out.addOffset(0, text, 0);
    out.addLong(1, rows, 0);
    out.addOffset(2, vector, 0);
    out.addInt(3, version, 0);
    out.finish(out.endTable());
    byte[] footer = out.sizedByteArray();
    return Wire.concat(
        arrays.toByteArray(), footer, Wire.numbers(4, footer.length), Wire.text("FEA1"));
  }
}
