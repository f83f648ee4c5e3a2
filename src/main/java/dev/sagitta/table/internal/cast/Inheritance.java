package dev.sagitta.table.internal.cast;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.List;

/** Lets the fields of a cast's result keep the metadata and extension types of their sources. */
public final class Inheritance {
  private Inheritance() {}

  /** Returns a wanted schema with all metadata of the source that it does not set itself. */
  public static Schema of(Schema source, Schema wanted) {
    return new Schema(
        byName(source.fields(), wanted.fields()),
        Fields.merged(wanted.metadata(), source.metadata()));
  }

  private static List<Field> byName(List<Field> source, List<Field> wanted) {
    List<Field> fields = new ArrayList<>();
    for (int position : Fields.positions(wanted, source)) {
      Field field = wanted.get(fields.size());
      fields.add(position < 0 ? field : of(source.get(position), field));
    }
    return fields;
  }

  private static Field of(Field from, Field wanted) {
    if (from.type() instanceof RunEndType old && wanted.type() instanceof RunEndType runs) {
      RunEndType type = new RunEndType(runs.runEnds(), of(old.values(), runs.values()));
      return inherit(from, wanted.withType(type));
    }
    Field source = Fields.decoded(from);
    return inherit(source, wanted.withType(withChildrenOf(source.type(), wanted.type())));
  }

  private static Field inherit(Field source, Field wanted) {
    Field target = Fields.decoded(wanted);
    // An extension type describes one kind of storage, and arrow.bool8 a single type.
    boolean keepsExtension =
        target.extensionName() == null
            && source.type().decoded().kind() == target.type().kind()
            && (!"arrow.bool8".equals(source.extensionName())
                || target.type().equals(Types.int8()));
    return Fields.withMetadataOf(wanted, keepsExtension ? source : source.withoutExtension());
  }

  private static DataType withChildrenOf(DataType source, DataType wanted) {
    if (wanted instanceof DictionaryType encoded) {
      return new DictionaryType(
          withChildrenOf(source, encoded.valueType()), encoded.indexType(), encoded.ordered());
    } else if (wanted instanceof RunEndType runs) {
      Field values = runs.values();
      return new RunEndType(runs.runEnds(), values.withType(withChildrenOf(source, values.type())));
    } else if (TypeKinds.isSequence(source) && TypeKinds.isSequence(wanted)) {
      Field item = of(CastPlanner.itemOf(source, wanted), wanted.children().get(0));
      return Fields.withChildren(wanted, List.of(item));
    }
    return Fields.withChildren(wanted, byName(source.children(), wanted.children()));
  }
}
