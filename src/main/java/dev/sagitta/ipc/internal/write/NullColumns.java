package dev.sagitta.ipc.internal.write;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives columns of the null type the types that a writer expects. That type is inferred for values
 * that are all null, as those of one batch may be.
 */
public final class NullColumns {
  private NullColumns() {}

  /** Returns a schema in which each field of the null type, at any depth, is the wanted one. */
  public static Schema typed(Schema given, Schema wanted) {
    return given.fields().equals(wanted.fields())
        ? given
        : new Schema(typed(given.fields(), wanted.fields()), given.metadata());
  }

  private static List<Field> typed(List<Field> given, List<Field> wanted) {
    List<Field> fields = new ArrayList<>(given);
    for (int i = 0; given.size() == wanted.size() && i < given.size(); i++) {
      Field field = given.get(i);
      DataType type = field.type();
      if (type.kind() == DataType.Kind.NULL) {
        boolean fits = field.name().equals(wanted.get(i).name()) && wanted.get(i).nullable();
        fields.set(i, fits ? wanted.get(i) : field);
      } else if (type.kind() == wanted.get(i).type().kind()
          && type.kind() != DataType.Kind.DICTIONARY) {
        List<Field> children = typed(type.children(), wanted.get(i).type().children());
        fields.set(i, field.withType(type.withChildren(children)));
      }
    }
    return fields;
  }

  /** Returns a batch with the schema that {@link #typed(Schema, Schema)} gives for its own. */
  public static RecordBatch typed(RecordBatch batch, Schema wanted) {
    Schema schema = typed(batch.schema(), wanted);
    if (schema.fields().equals(batch.schema().fields())) {
      return batch;
    }
    List<BaseBatch> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      columns.add(typed(BaseBatch.of(batch.column(columns.size())), field.type()));
    }
    return RecordBatch.of(schema, batch.numRows(), columns).withMetadata(batch.metadata());
  }

  private static BaseBatch typed(BaseBatch batch, DataType type) {
    if (batch.type().equals(type)) {
      return batch;
    } else if (batch.kind() == DataType.Kind.NULL) {
      return NullBatches.of(type, batch.length());
    }
    BaseBatch stored = batch.storage();
    BaseBatch[] children = stored.childBatches().clone();
    for (int i = 0; i < children.length; i++) {
      children[i] = typed(children[i], type.children().get(i).type());
    }
    return stored.withChildren(
        stored.node.derived(type, stored.length(), stored.validity), children);
  }
}
