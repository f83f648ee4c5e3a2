package dev.sagitta.ipc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.ipc.internal.flatbuf.FlatVector;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.FieldPath;
import dev.sagitta.type.internal.Fields;
import dev.sagitta.type.internal.TimeZones;
import java.util.ArrayList;
import java.util.List;

/** Decodes one Schema table with its fields, within limits. */
public final class SchemaDecoder {
  private final int maxDepth;
  private final int maxFields;
  private final MetadataBudget budget;
  private final boolean strict;
  private int fieldCount;

  /**
   * Takes the limits, and whether to report nullable fields and zones that the specification
   * forbids.
   */
  public SchemaDecoder(int maxDepth, int maxFields, long maxMetadataBytes, boolean strict) {
    this.maxDepth = maxDepth;
    this.maxFields = maxFields;
    this.budget = new MetadataBudget(maxMetadataBytes);
    this.strict = strict;
  }

  /** Tells whether the bodies that a Schema table describes are big-endian. */
  public static boolean isBigEndian(FlatTable schema) {
    int endianness = schema.getShort(Slots.SCHEMA_ENDIANNESS, 0);
    if (endianness != 0 && endianness != 1) {
      throw new MalformedDataException("expected endianness 0 or 1, found " + endianness);
    }
    return endianness == 1;
  }

  /** Returns the schema in a Schema table. */
  public Schema decode(FlatTable schema) {
    List<Field> fields = fields(schema, Slots.SCHEMA_FIELDS, FieldPath.ROOT, 1);
    return schemaOf(fields, budget.keyValues(schema, Slots.SCHEMA_METADATA));
  }

  /** Returns a schema of decoded fields, whose time zones strict validation checks. */
  Schema schemaOf(List<Field> fields, Metadata metadata) {
    if (strict) {
      TimeZones.validate(fields);
    }
    return new Schema(fields, metadata);
  }

  /** Returns some metadata with a table's string under a key, unless the string is empty. */
  Metadata plusEntry(Metadata metadata, String key, FlatTable table, int slot) {
    Bytes value = budget.spendOn(table.getString(slot));
    return value.length() == 0
        ? metadata
        : Fields.merged(metadata, Metadata.ofBytes(List.of(key.getBytes(UTF_8), value.toArray())));
  }

  private List<Field> fields(FlatTable owner, int slot, FieldPath parent, int depth) {
    FlatVector tables = fieldTables(owner, slot, depth);
    List<Field> fields = new ArrayList<>(tables.length());
    for (int i = 0; i < tables.length(); i++) {
      fields.add(field(tables.getTable(i), parent, depth));
    }
    return fields;
  }

  /** Returns the tables of the fields at some depth, after counting them against the limits. */
  FlatVector fieldTables(FlatTable owner, int slot, int depth) {
    FlatVector tables = owner.getVector(slot, Integer.BYTES);
    if (tables.length() > 0 && depth > maxDepth) {
      throw new LimitExceededException("types are nested deeper than the limit of " + maxDepth)
          .because(ErrorReason.MAX_DEPTH)
          .advise("raise it with ReadOptions.withMaxDepth");
    }
    if (tables.length() > maxFields - fieldCount) {
      throw new LimitExceededException("the schema has more fields than the limit of " + maxFields)
          .because(ErrorReason.MAX_FIELDS)
          .advise("raise it with ReadOptions.withMaxFields");
    }
    fieldCount += tables.length();
    // Each field takes a 4-byte offset, so more fields than that means shared subtrees.
    if (fieldCount > owner.bufferSize() / Integer.BYTES) {
      throw new LimitExceededException(
          "the schema repeats its subtrees into more fields than its "
              + owner.bufferSize()
              + " bytes could list, which no producer does");
    }
    return tables;
  }

  /** Returns a string of a table, after counting it against the limit on metadata. */
  String text(FlatTable table, int slot, String what) {
    return TypeDecoder.text(budget.spendOn(table.getString(slot)), what);
  }

  private Field field(FlatTable table, FieldPath parent, int depth) {
    String name = text(table, Slots.FIELD_NAME, "field name");
    FieldPath path = parent.child(name);
    try {
      DataType type = type(table, fields(table, Slots.FIELD_CHILDREN, path, depth + 1));
      Field field =
          new Field(
              name,
              type,
              table.getBoolean(Slots.FIELD_NULLABLE),
              budget.keyValues(table, Slots.FIELD_METADATA));
      FlatTable encoding = table.getTable(Slots.FIELD_DICTIONARY);
      return encoding == null ? field : dictionaryEncoded(field, encoding);
    } catch (IllegalArgumentException e) {
      throw new MalformedDataException(String.valueOf(e.getMessage()), e).at(path.place());
    } catch (ArrowException e) {
      throw e.orAt(path.place());
    }
  }

  private DataType type(FlatTable field, List<Field> children) {
    int tag = field.getUnsignedByte(Slots.FIELD_TYPE_TAG);
    FlatTable table = field.getTable(Slots.FIELD_TYPE);
    if (tag == 0 || table == null) {
      throw new MalformedDataException("the field has no type");
    }
    if (tag == TypeTags.TIMESTAMP) {
      budget.spendOn(table.getString(1));
    }
    DataType type = TypeDecoder.decode(tag, table, children);
    // The constructors correct these flags, so a difference shows that the input had them wrong.
    if (strict
        && (tag == TypeTags.MAP || tag == TypeTags.RUN_END)
        && !type.children().equals(children)) {
      throw new MalformedDataException(
          (tag == TypeTags.MAP ? "a map's entries or keys" : "run ends") + " are marked nullable");
    }
    return type;
  }

  private static Field dictionaryEncoded(Field field, FlatTable encoding) {
    int kind = encoding.getShort(Slots.ENCODING_KIND, 0);
    if (kind != 0) {
      throw new UnsupportedFeatureException("unknown dictionary kind " + kind);
    }
    FlatTable index = encoding.getTable(Slots.ENCODING_INDEX_TYPE);
    IntType indexType = index == null ? new IntType(32, true) : TypeDecoder.integer(index);
    return field
        .withType(
            new DictionaryType(
                field.type(), indexType, encoding.getBoolean(Slots.ENCODING_ORDERED)))
        .withDictionaryId(encoding.getLong(Slots.ENCODING_ID));
  }
}
