package dev.sagitta.table.internal.metadata;

import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one tool says of a table in the schema's metadata, parsed so that edits can change it. Any
 * method may throw {@link Unreadable}.
 */
interface Description {
  /** Follows an edit of the columns. */
  void editColumns(ColumnEdit edit);

  /** Follows an edit of the rows. */
  void editRows(Schema schema, RowEdit edit);

  /**
   * Becomes true of the rows of two shards together. Both descriptions already follow the joined
   * fields, and their {@link #meanings} agree.
   *
   * @param other the description of the same class that the other shard has, if it has one
   */
  void join(Shard ours, @Nullable Description other, Shard theirs, List<Field> joined);

  /**
   * Returns what gives stored values their meaning, such as class labels, by the path of the
   * values. Values of different meanings cannot share a column.
   */
  Map<List<String>, Meaning> meanings();

  /**
   * Tells whether two shards conflict if only one, which this describes, gives a path a meaning.
   */
  boolean conflictsWithSilence(List<String> path, Shard first, Shard second);

  /**
   * Returns what of this description, which has been written, is false once a batch follows it, or
   * null. It is asked for each batch in turn.
   */
  @Nullable String falsifiedBy(Description batch, Schema schema, long rowsBefore, int rows);

  /** Returns the value for the metadata, or null if nothing is left to say. */
  @Nullable String format();

  /** What values mean: its kind and its name for an error, and what is compared. */
  record Meaning(String kind, String shown, Object identity) {}
}
