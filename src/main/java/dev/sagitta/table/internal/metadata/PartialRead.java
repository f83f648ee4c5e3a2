package dev.sagitta.table.internal.metadata;

import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.List;

/**
 * Gives the schema of an input of which only some columns or rows are read. The options that leave
 * something out create an instance, so a shrinker drops this package from programs that use none.
 */
public final class PartialRead {
  /** Creates an instance, which has no state. */
  public PartialRead() {}

  /** Returns the schema of some columns, whose fields are those at these positions. */
  public Schema columns(Schema whole, List<Field> fields, int[] positions) {
    return ToolMetadata.withColumns(whole, fields, positions);
  }

  /** Returns the schema of at most {@code limit} rows after the first {@code offset}. */
  public Schema rows(Schema schema, long offset, long limit) {
    // Skipping all rows is the way to see the stored schemas without reading a body.
    return offset == Long.MAX_VALUE
        ? schema
        : ToolMetadata.withRows(schema, RowEdit.range(offset, limit, RowEdit.UNKNOWN));
  }
}
