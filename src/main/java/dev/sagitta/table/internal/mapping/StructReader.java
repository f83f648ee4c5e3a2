package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes objects of the rows of structs, matching their members to fields by name. */
final class StructReader extends NestedReader {
  private final StructShape shape;

  // These are made on first use, because a class may contain itself.
  private ValueReader[] members = {};
  private int[] positions = {};
  private @Nullable List<Field> boundFields;
  private @Nullable BaseBatch bound;

  StructReader(StructShape shape, String path) {
    super(path, shape.javaClass);
    this.shape = shape;
  }

  @Override
  public void check(BaseBatch stored) {
    if (stored.kind() == DataType.Kind.STRUCT) {
      bindFields(stored.type().children());
    } else if (shape.members.size() == 1) {
      // A wrapper of one value is also read from a column of such values.
      members = new ValueReader[] {shape.members.get(0).shape().newReader(path)};
      boundFields = null;
    } else {
      throw mismatch("a struct", stored);
    }
    BaseBatch[] children = boundFields == null ? null : stored.childBatches();
    for (int i = 0; i < members.length; i++) {
      members[i].bind(
          children == null ? stored : positions[i] < 0 ? ABSENT : children[positions[i]]);
    }
    bound = stored;
  }

  private void bindFields(List<Field> fields) {
    if (fields.equals(boundFields)) {
      return;
    }
    try {
      positions = shape.positionsIn(fields);
    } catch (SchemaException e) {
      throw path.isEmpty() ? e : e.orAt(ErrorPlace.ofColumn(path));
    }
    members = new ValueReader[positions.length];
    for (int i = 0; i < members.length; i++) {
      Member member = shape.members.get(i);
      String name = positions[i] < 0 ? member.name() : fields.get(positions[i]).name();
      members[i] = member.shape().newReader(Fields.childPath(path, name));
    }
    boundFields = fields;
  }

  /** A wrapper's value needs the dictionary or the extension type that lies above its storage. */
  @Override
  boolean readsAsItIs(BaseBatch indirect) {
    return shape.members.size() == 1
        && indirect.type().decoded().children().isEmpty()
        && indirect.type().decoded().kind() != DataType.Kind.STRUCT;
  }

  @Override
  @Nullable Object readStored(BaseBatch stored, int row) {
    if (stored != bound) {
      check(stored);
    }
    try {
      return shape.creator.create(members, row);
    } catch (ArrowException e) {
      throw path.isEmpty() ? e : e.orAt(ErrorPlace.ofColumn(path));
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      throw located(Faults.thrownBy("the constructor of " + shape.name(), e));
    }
  }
}
