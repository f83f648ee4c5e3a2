package dev.sagitta.testing;

import com.google.flatbuffers.FlatBufferBuilder;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** A hand-made, nullable Field table. What is not given is absent from it. See {@link Wire}. */
public final class RawField {
  private final String name;
  private final int tag;
  private final ToIntFunction<FlatBufferBuilder> type;
  private final RawField[] children;
  private String[] metadata = {};
  private Long dictionaryId;
  private boolean ordered;
  private ArrowType indexType;

  /** Takes a name, which may be null, and any type tag with what writes its table. */
  public RawField(
      String name, int tag, ToIntFunction<FlatBufferBuilder> type, RawField... children) {
    this.name = name;
    this.tag = tag;
    this.type = type;
    this.children = children;
  }

  public static RawField of(String name, ArrowType type, RawField... children) {
    return new RawField(name, type.getTypeID().getFlatbufID(), type::getType, children);
  }

  public static RawField int32(String name) {
    return of(name, new ArrowType.Int(32, true));
  }

  public static RawField utf8(String name) {
    return of(name, new ArrowType.Utf8());
  }

  public static RawField list(String name, RawField item) {
    return of(name, new ArrowType.List(), item);
  }

  public static RawField struct(String name, RawField... members) {
    return of(name, new ArrowType.Struct(), members);
  }

  /** Makes the field's type that of a dictionary's values, and names no index type. */
  public RawField encoded(long id) {
    dictionaryId = id;
    return this;
  }

  public RawField encoded(long id, int indexBits, boolean signed) {
    indexType = new ArrowType.Int(indexBits, signed);
    return encoded(id);
  }

  public RawField ordered() {
    ordered = true;
    return this;
  }

  public RawField metadata(String... keysAndValues) {
    metadata = keysAndValues;
    return this;
  }

  /** Writes a vector of fields; 0 stands for none. */
  static int write(FlatBufferBuilder out, RawField... fields) {
    int[] tables = Stream.of(fields).mapToInt(field -> field.table(out)).toArray();
    return tables.length == 0 ? 0 : out.createVectorOfTables(tables);
  }

  private int table(FlatBufferBuilder out) {
    int encoding = 0;
    if (dictionaryId != null) {
      int index = indexType == null ? 0 : indexType.getType(out);
      encoding =
          DictionaryEncoding.createDictionaryEncoding(out, dictionaryId, index, ordered, (short) 0);
    }
    return Field.createField(
        out,
        name == null ? 0 : out.createString(name),
        true,
        (byte) tag,
        type.applyAsInt(out),
        encoding,
        write(out, children),
        Wire.keyValues(out, metadata));
  }
}
