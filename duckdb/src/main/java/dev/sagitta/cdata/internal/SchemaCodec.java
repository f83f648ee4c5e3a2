package dev.sagitta.cdata.internal;

import static dev.sagitta.cdata.internal.ffi.NativeMemory.NULL;

import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads fields from {@code ArrowSchema} structs, and writes them to such structs. */
public final class SchemaCodec {
  private static final long ORDERED = 1;
  private static final long NULLABLE = 2;
  private static final long KEYS_SORTED = 4;

  /** How deeply types may nest. No real schema comes near it, and the recursion fits the stack. */
  private static final int MAX_DEPTH = 256;

  private SchemaCodec() {}

  /**
   * Returns a schema in the form that the C data interface gives it: one field of a struct type.
   */
  public static Field asField(Schema schema) {
    return new Field("", new StructType(schema.fields()), false, schema.metadata());
  }

  /** Reads a field, and releases the struct whatever happens. */
  public static Field readAndRelease(CStruct schema) {
    try {
      return read(schema, 0);
    } finally {
      schema.release();
    }
  }

  /** Reads a schema, and releases the struct whatever happens. */
  public static Schema readSchemaAndRelease(CStruct schema) {
    Field field = readAndRelease(schema);
    if (!(field.type() instanceof StructType struct)) {
      throw new SchemaException("expected a struct of columns, found " + field.type());
    }
    return new Schema(struct.fields(), field.metadata());
  }

  private static Field read(CStruct schema, int depth) {
    schema.requireLive();
    if (depth > MAX_DEPTH) {
      throw new LimitExceededException("the type is nested more than " + MAX_DEPTH + " deep");
    }
    String name = Objects.toString(NativeMemory.string(schema.get("name")), "");
    try {
      return read(schema, name, depth);
    } catch (ArrowException e) {
      throw depth == 0 || name.isEmpty() ? e : e.orAt(ErrorPlace.ofColumn(name));
    }
  }

  private static Field read(CStruct schema, String name, int depth) {
    String format = NativeMemory.string(schema.get("format"));
    if (format == null) {
      throw new MalformedDataException("the ArrowSchema has no format");
    }
    List<Field> children = new ArrayList<>();
    for (CStruct child : schema.children()) {
      children.add(read(child, depth + 1));
    }
    long flags = schema.get("flags");
    DataType type = FormatStrings.parse(format, children, (flags & KEYS_SORTED) != 0);
    Field field =
        new Field(name, type, (flags & NULLABLE) != 0, readMetadata(schema.get("metadata")));
    CStruct dictionary = schema.dictionary();
    return dictionary == null
        ? field
        : dictionaryEncoded(field, read(dictionary, depth + 1), (flags & ORDERED) != 0);
  }

  private static Field dictionaryEncoded(Field indices, Field values, boolean ordered) {
    if (!(indices.type() instanceof IntType indexType)) {
      throw new MalformedDataException("expected integer indices, found " + indices.type());
    }
    if (values.type() instanceof DictionaryType) {
      throw new UnsupportedFeatureException("a dictionary's values cannot be a dictionary");
    }
    Field field = indices.withType(new DictionaryType(values.type(), indexType, ordered));
    // A DictionaryType has no field for its values, so their extension type moves to this field.
    String extension = values.extensionName();
    return extension == null || field.extensionName() != null
        ? field
        : field.withExtension(extension, Objects.toString(values.extensionMetadata(), ""));
  }

  private static Metadata readMetadata(long address) {
    if (address == NULL) {
      return Metadata.empty();
    }
    List<byte[]> keysAndValues = new ArrayList<>();
    long at = address + Integer.BYTES;
    for (long left = 2L * readCount(address); left > 0; left--) {
      int size = readCount(at);
      keysAndValues.add(NativeMemory.copy(at + Integer.BYTES, size));
      at += Integer.BYTES + (long) size;
    }
    return Metadata.ofBytes(keysAndValues);
  }

  private static int readCount(long address) {
    int count = NativeMemory.getInt(address);
    if (count < 0) {
      throw new MalformedDataException("the metadata holds the negative count " + count);
    }
    return count;
  }

  /** Fills a struct. If that fails, the struct is left released. */
  public static void write(Field field, CStruct out) {
    ExportedStruct.fill(out, schema -> write(field, schema));
  }

  private static void write(Field field, ExportedStruct schema) {
    DataType type = field.type();
    schema.setString("format", FormatStrings.of(type));
    schema.setString("name", field.name());
    if (!field.metadata().isEmpty()) {
      schema.set("metadata", schema.copyOf(encodeMetadata(field.metadata())));
    }
    schema.set(
        "flags",
        (field.nullable() ? NULLABLE : 0)
            | (type instanceof DictionaryType dictionary && dictionary.ordered() ? ORDERED : 0)
            | (type instanceof MapType map && map.keysSorted() ? KEYS_SORTED : 0));
    if (type instanceof DictionaryType dictionary) {
      write(new Field("", dictionary.valueType()), schema.addDictionary());
    } else {
      List<Field> fields = type.children();
      List<CStruct> children = schema.addChildren(fields.size());
      for (int i = 0; i < fields.size(); i++) {
        write(fields.get(i), children.get(i));
      }
    }
  }

  private static ByteBuffer encodeMetadata(Metadata metadata) {
    List<byte[]> keysAndValues = new ArrayList<>();
    for (int i = 0; i < metadata.size(); i++) {
      keysAndValues.add(metadata.keyBytes(i));
      keysAndValues.add(metadata.valueBytes(i));
    }
    int size = Integer.BYTES;
    for (byte[] part : keysAndValues) {
      size = Math.addExact(size, Integer.BYTES + part.length);
    }
    ByteBuffer encoded = ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    encoded.putInt(metadata.size());
    for (byte[] part : keysAndValues) {
      encoded.putInt(part.length).put(part);
    }
    return encoded.flip();
  }
}
