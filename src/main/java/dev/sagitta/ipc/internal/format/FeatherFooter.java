package dev.sagitta.ipc.internal.format;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.ipc.internal.flatbuf.FlatVector;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import java.util.ArrayList;
import java.util.List;

/**
 * The decoded CTable at the end of a Feather V1 file, as the schema and the messages that Arrow
 * would have for it. The format is Feather's own, from 2016, and is defined in {@code feather.fbs}.
 */
public final class FeatherFooter {
  /** What readers report as the metadata version of such a file. */
  public static final int METADATA_VERSION = 1;

  /** The length of "FEA1", with which the file starts and ends. */
  public static final int MAGIC_BYTES = 4;

  /** The size of what follows the footer: its length and the magic. */
  public static final int TRAILER_BYTES = Integer.BYTES + MAGIC_BYTES;

  /** An upper bound on the bytes that writers put between the last array and the footer. */
  public static final int MAX_PADDING = 8;

  private static final int MAGIC = 0x31414546;

  /** Feather 0.3 raised the version to this, and began to pad each buffer to 8 bytes. */
  private static final int PADDED_VERSION = 2;

  private static final int TABLE_DESCRIPTION = 0;
  private static final int TABLE_ROWS = 1;
  private static final int TABLE_COLUMNS = 2;
  private static final int TABLE_VERSION = 3;
  private static final int TABLE_METADATA = 4;
  private static final int COLUMN_NAME = 0;
  private static final int COLUMN_VALUES = 1;
  private static final int COLUMN_TYPE_TAG = 2;
  private static final int COLUMN_TYPE = 3;
  private static final int COLUMN_METADATA = 4;
  private static final int CATEGORY_LEVELS = 0;
  private static final int CATEGORY_ORDERED = 1;
  private static final int TIME_UNIT = 0;
  private static final int TIMESTAMP_ZONE = 1;

  private static final int TAG_PLAIN = 0;
  private static final int TAG_CATEGORY = 1;
  private static final int TAG_TIMESTAMP = 2;
  private static final int TAG_DATE = 3;
  private static final int TAG_TIME = 4;

  private final long position;
  private final SchemaDecoder decoder;
  private final boolean isPadded;
  private final long rows;
  private final List<FeatherArray> columns = new ArrayList<>();

  /** The values of each category column. A dictionary's id is its position in this list. */
  private final List<FeatherArray> levels = new ArrayList<>();

  private final Schema schema;
  private long arraysEnd = MAGIC_BYTES;

  /**
   * Decodes the footer that starts at {@code position} in its file, within the decoder's limits.
   */
  public FeatherFooter(Bytes flatBuffer, long position, SchemaDecoder decoder) {
    this.position = position;
    this.decoder = decoder;
    FlatTable table = FlatTable.root(flatBuffer);
    isPadded = table.getInt(TABLE_VERSION, 0) >= PADDED_VERSION;
    rows = table.getLong(TABLE_ROWS);
    FlatVector tables = decoder.fieldTables(table, TABLE_COLUMNS, 1);
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < tables.length(); i++) {
      fields.add(field(tables.getTable(i)));
    }
    Metadata metadata =
        decoder.plusEntry(Metadata.empty(), "feather:description", table, TABLE_DESCRIPTION);
    schema =
        decoder.schemaOf(
            fields, decoder.plusEntry(metadata, "feather:metadata", table, TABLE_METADATA));
  }

  /** Tells whether {@code bytes} has "FEA1" at {@code at}. */
  public static boolean hasMagic(Bytes bytes, int at) {
    return bytes.length() - at >= MAGIC_BYTES && bytes.getInt(at) == MAGIC;
  }

  private Field field(FlatTable column) {
    String name = decoder.text(column, COLUMN_NAME, "column name");
    try {
      FeatherArray values = array(column, COLUMN_VALUES, "values");
      columns.add(values);
      Metadata metadata =
          decoder.plusEntry(Metadata.empty(), "feather:metadata", column, COLUMN_METADATA);
      Field field = new Field(name, type(column, values), true, metadata);
      return field.type() instanceof DictionaryType
          ? field.withDictionaryId(levels.size() - 1)
          : field;
    } catch (ArrowException e) {
      throw e.orAt(ErrorPlace.ofColumn(name));
    }
  }

  private FeatherArray array(FlatTable owner, int slot, String what) {
    FeatherArray array = new FeatherArray(required(owner, slot, what), isPadded, position);
    arraysEnd = Math.max(arraysEnd, array.offset + array.size);
    return array;
  }

  private DataType type(FlatTable column, FeatherArray values) {
    int tag = column.getUnsignedByte(COLUMN_TYPE_TAG);
    if (tag == TAG_PLAIN) {
      return values.type();
    } else if (tag == TAG_DATE) {
      return values.counting(new DateType(Integer.SIZE));
    } else if (tag > TAG_TIME) {
      throw new UnsupportedFeatureException("unknown kind of Feather V1 column " + tag);
    }
    FlatTable parameters = required(column, COLUMN_TYPE, "parameters for its type");
    if (tag == TAG_CATEGORY) {
      return category(parameters, values.type());
    }
    TimeUnit unit = unit(parameters);
    return values.counting(
        tag == TAG_TIMESTAMP
            ? new TimestampType(unit, decoder.text(parameters, TIMESTAMP_ZONE, "time zone"))
            : new TimeType(unit));
  }

  private DataType category(FlatTable parameters, DataType codes) {
    if (!(codes instanceof IntType indexType)) {
      throw new MalformedDataException("expected integers as a category's codes, found " + codes);
    }
    FeatherArray values = array(parameters, CATEGORY_LEVELS, "levels");
    levels.add(values);
    return new DictionaryType(values.type(), indexType, parameters.getBoolean(CATEGORY_ORDERED));
  }

  @SuppressWarnings("EnumOrdinal") // The units are declared in the order of feather.fbs.
  private static TimeUnit unit(FlatTable parameters) {
    int unit = parameters.getUnsignedByte(TIME_UNIT);
    if (unit >= TimeUnit.values().length) {
      throw new UnsupportedFeatureException("unknown time unit " + unit);
    }
    return TimeUnit.values()[unit];
  }

  private static FlatTable required(FlatTable owner, int slot, String what) {
    FlatTable table = owner.getTable(slot);
    if (table == null) {
      throw new MalformedDataException("the column has no " + what);
    }
    return table;
  }

  /** Returns the schema, in which each category column is a dictionary. */
  public Schema schema() {
    return schema;
  }

  /** Returns where the last array ends in the file. */
  public long arraysEnd() {
    return arraysEnd;
  }

  /** Returns the number of category columns. */
  public int numDictionaries() {
    return levels.size();
  }

  /** Returns the array of a category column's values. */
  public FeatherArray levels(int dictionary) {
    return levels.get(dictionary);
  }

  /** Returns the header of a dictionary batch whose body is the array of {@link #levels}. */
  public Message dictionary(int dictionary) {
    FeatherArray array = levels.get(dictionary);
    return new Message(header(array.length, List.of(array), array.offset), true, dictionary);
  }

  /** Returns the header of a record batch of all rows, whose body starts where the file does. */
  public Message recordBatch() {
    return new Message(header(rows, columns, 0), false, 0);
  }

  private static BatchHeader header(long rows, List<FeatherArray> arrays, long bodyStart) {
    ByteSink nodes = new ByteSink(0);
    ByteSink buffers = new ByteSink(0);
    for (FeatherArray array : arrays) {
      array.describe(nodes, buffers, bodyStart);
    }
    return new BatchHeader(rows, nodes.toBytes(), buffers.toBytes());
  }
}
