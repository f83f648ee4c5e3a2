package dev.sagitta.ipc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.ipc.internal.flatbuf.FlatBuilder;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.List;

/** Encodes a Schema table, as {@link SchemaDecoder} reads it. Dictionary fields must have ids. */
final class SchemaEncoder {
  private SchemaEncoder() {}

  static int encode(FlatBuilder out, Schema schema) {
    int fields = fields(out, schema.fields());
    int metadata = keyValues(out, schema.metadata());
    return out.startTable()
        .addReference(Slots.SCHEMA_FIELDS, fields)
        .addReference(Slots.SCHEMA_METADATA, metadata)
        .endTable();
  }

  /** Writes a vector of key-value pairs, or nothing if there are none. */
  static int keyValues(FlatBuilder out, Metadata metadata) {
    int[] pairs = new int[metadata.size()];
    for (int i = 0; i < pairs.length; i++) {
      int key = out.string(metadata.keyBytes(i));
      int value = out.string(metadata.valueBytes(i));
      pairs[i] =
          out.startTable()
              .addReference(Slots.PAIR_KEY, key)
              .addReference(Slots.PAIR_VALUE, value)
              .endTable();
    }
    return pairs.length == 0 ? 0 : out.tables(pairs);
  }

  private static int fields(FlatBuilder out, List<Field> fields) {
    int[] tables = new int[fields.size()];
    for (int i = 0; i < tables.length; i++) {
      tables[i] = field(out, fields.get(i));
    }
    return out.tables(tables);
  }

  private static int field(FlatBuilder out, Field field) {
    DataType type = field.type();
    int encoding = 0;
    if (type instanceof DictionaryType dictionary) {
      int index = TypeEncoder.encode(out, dictionary.indexType());
      encoding =
          out.startTable()
              .addLong(Slots.ENCODING_ID, field.dictionaryId().getAsLong())
              .addReference(Slots.ENCODING_INDEX_TYPE, index)
              .addBoolean(Slots.ENCODING_ORDERED, dictionary.ordered())
              .endTable();
      type = dictionary.valueType();
    }
    int name = out.string(field.name().getBytes(UTF_8));
    int parameters = TypeEncoder.encode(out, type);
    int children = fields(out, type.children());
    int metadata = keyValues(out, field.metadata());
    return out.startTable()
        .addReference(Slots.FIELD_NAME, name)
        .addReference(Slots.FIELD_TYPE, parameters)
        .addReference(Slots.FIELD_DICTIONARY, encoding)
        .addReference(Slots.FIELD_CHILDREN, children)
        .addReference(Slots.FIELD_METADATA, metadata)
        .addBoolean(Slots.FIELD_NULLABLE, field.nullable())
        .addByte(Slots.FIELD_TYPE_TAG, TypeEncoder.tag(type))
        .endTable();
  }
}
