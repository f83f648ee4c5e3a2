package dev.sagitta.table.internal.metadata;

import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.util.List;
import java.util.Objects;

/**
 * Gives the schema of an edit's result. What the edit makes false in a tool's metadata is updated
 * or removed, and so is a value that cannot be parsed; everything else keeps its bytes. For a
 * schema with none of the keys, no other class of this package is loaded.
 */
public final class ToolMetadata {
  static final String PANDAS = "pandas";
  static final String DATASETS = "huggingface";
  static final String GEO = "geo";
  static final String R = "r";

  private ToolMetadata() {}

  /** Tells whether a schema has one of the keys. */
  public static boolean isIn(Schema schema) {
    Metadata metadata = schema.metadata();
    for (int i = 0; i < metadata.size(); i++) {
      if (isKey(metadata.key(i))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isKey(String key) {
    return key.equals(PANDAS) || key.equals(DATASETS) || key.equals(GEO) || key.equals(R);
  }

  /** Returns the entries that have one of the keys. */
  public static Metadata own(Metadata metadata) {
    return Fields.filtered(metadata, ToolMetadata::isKey);
  }

  /** Returns the entries that have any other key. */
  public static Metadata others(Metadata metadata) {
    return Fields.filtered(metadata, key -> !isKey(key));
  }

  /**
   * Returns the schema of columns that were chosen, renamed, cast, replaced or added.
   *
   * @param sources for each field, the position of the column that its values came from, or -1
   */
  public static Schema withColumns(Schema before, List<Field> fields, int[] sources) {
    return withColumns(before, fields, sources, -1);
  }

  private static Schema withColumns(Schema before, List<Field> fields, int[] sources, int parent) {
    if (!isIn(before) || (parent < 0 && isIdentity(sources) && fields.equals(before.fields()))) {
      return new Schema(fields, before.metadata());
    }
    ColumnEdit edit = new ColumnEdit(before.fields(), fields, sources, parent);
    Metadata metadata = before.metadata();
    for (Tool tool : Tool.values()) {
      metadata = tool.edit(metadata, description -> description.editColumns(edit));
    }
    return new Schema(fields, metadata);
  }

  private static boolean isIdentity(int[] sources) {
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] != i) {
        return false;
      }
    }
    return true;
  }

  /** Returns the schema of a table in which the column at a position gave way to its children. */
  public static Schema withChildren(Schema before, int position, List<Field> fields) {
    int added = fields.size() - before.size();
    int[] sources = new int[fields.size()];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = i < position ? i : Math.max(position, i - added);
    }
    return withColumns(before, fields, sources, position);
  }

  /** Returns the schema after an edit of the rows: the same object, if nothing changes. */
  public static Schema withRows(Schema schema, RowEdit edit) {
    if (!isIn(schema) || edit.keepsAll()) {
      return schema;
    }
    Metadata metadata = schema.metadata();
    for (Tool tool : Tool.values()) {
      metadata = tool.edit(metadata, description -> description.editRows(schema, edit));
    }
    return metadata.equals(schema.metadata()) ? schema : schema.withMetadata(metadata);
  }

  /**
   * Returns the schema of a cast's result. Where the wanted schema describes the columns as the
   * source does, the description follows the cast. Any other is the caller's word on the columns,
   * though not on the rows, as it may come from another file.
   *
   * @throws SchemaException if the wanted schema gives the values another meaning
   */
  public static Schema afterCast(Schema source, Schema wanted) {
    if (!isIn(wanted) || source.equals(wanted)) {
      return wanted;
    }
    ColumnEdit cast = ColumnEdit.byName(source.fields(), wanted.fields());
    Shard given = new Shard(source, RowEdit.UNKNOWN);
    Schema result = wanted;
    for (Tool tool : Tool.values()) {
      String own = source.metadata().get(tool.key);
      if (!Objects.equals(own, wanted.metadata().get(tool.key))) {
        Shard stated = new Shard(result, RowEdit.UNKNOWN);
        tool.requireSameMeanings(stated, given, false);
        // Bounds can be widened to hold these rows, and those of unified schemas already do.
        result =
            result.withMetadata(
                tool == Tool.GEO && own != null
                    ? tool.join(result.metadata(), stated, given, wanted.fields())
                    : tool.withoutRows(result));
      }
      if (!source.fields().equals(wanted.fields()) && tool.describesColumnsAlike(source, wanted)) {
        result = result.withMetadata(tool.edit(result.metadata(), d -> d.editColumns(cast)));
      }
    }
    return result;
  }

  /**
   * Returns the metadata for the rows of one shard followed by those of another, with the tools'
   * keys of both.
   *
   * @param firstRows the number of rows of the first, or {@link RowEdit#UNKNOWN}; likewise {@code
   *     secondRows}
   * @param joined the fields of the result, which are matched by name
   * @throws SchemaException if values of one column would have different meanings
   */
  public static Metadata joined(
      Schema first, long firstRows, Schema second, long secondRows, List<Field> joined) {
    if (!isIn(first) && !isIn(second)) {
      return first.metadata();
    }
    Metadata metadata = Fields.merged(first.metadata(), own(second.metadata()));
    Shard ours = new Shard(first, firstRows);
    Shard theirs = new Shard(second, secondRows);
    for (Tool tool : Tool.values()) {
      tool.requireSameMeanings(ours, theirs, true);
      metadata = tool.join(metadata, ours, theirs, joined);
    }
    return metadata;
  }

  /**
   * Returns the schema for the rows of two inputs with the same fields, however many each has.
   *
   * @throws SchemaException if values of one column would have different meanings
   */
  public static Schema joined(Schema first, Schema second) {
    return first.withMetadata(
        joined(first, RowEdit.UNKNOWN, second, RowEdit.UNKNOWN, first.fields()));
  }
}
