package dev.sagitta.table.internal.cast;

import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.extension.Extensions;
import dev.sagitta.table.internal.metadata.FieldMetadata;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Finds the schema of a cast's result. It has the metadata and the extension types of the source,
 * as far as they are still true. One that the wanted schema merely repeats is treated the same.
 */
public final class Inheritance {
  private final boolean addsMetadata;
  private final BiPredicate<Field, Field> keepsOwnExtension;

  private Inheritance(boolean addsMetadata, BiPredicate<Field, Field> keepsOwnExtension) {
    this.addsMetadata = addsMetadata;
    this.keepsOwnExtension = keepsOwnExtension;
  }

  /**
   * Returns a wanted schema with all metadata of the source that it does not set itself.
   *
   * @param mapped the names of the extension types that give the source's columns their Java values
   */
  public static Schema of(Schema source, Schema wanted, Set<String> mapped) {
    Inheritance inheritance =
        new Inheritance(
            true,
            (from, to) ->
                mapped.contains(from.extensionName())
                    && Fields.differOnlyInLayout(from.type(), to.type()));
    return inheritance.apply(
        source, wanted.withMetadata(Fields.merged(wanted.metadata(), source.metadata())));
  }

  /**
   * Returns a wanted schema with nothing added, and without what a cast from the source makes
   * false.
   *
   * @param extensions the caller's own extension types
   */
  public static Schema none(Schema source, Schema wanted, List<Extension> extensions) {
    return new Inheritance(false, (from, to) -> Extensions.bind(to, extensions) != null)
        .apply(source, wanted);
  }

  private Schema apply(Schema source, Schema wanted) {
    return ToolMetadata.afterCast(
        source, new Schema(byName(source.fields(), wanted.fields()), wanted.metadata()));
  }

  private List<Field> byName(List<Field> source, List<Field> wanted) {
    List<Field> fields = new ArrayList<>();
    for (int position : Fields.positions(wanted, source)) {
      Field field = wanted.get(fields.size());
      fields.add(position < 0 ? field : field(source.get(position), field));
    }
    return fields;
  }

  private Field field(Field from, Field wanted) {
    if (from.type() instanceof RunEndType old && wanted.type() instanceof RunEndType runs) {
      RunEndType type = new RunEndType(runs.runEnds(), field(old.values(), runs.values()));
      return inherit(from, from, wanted.withType(type));
    }
    Field source = Fields.decoded(from);
    return inherit(from, source, wanted.withType(withChildrenOf(source.type(), wanted.type())));
  }

  /**
   * Returns a wanted field with the metadata of {@code giver}, which is {@code from} or its values.
   */
  private Field inherit(Field from, Field giver, Field wanted) {
    boolean survives =
        giver.extensionName() == null
            || FieldMetadata.extensionSurvives(from, wanted)
            || keepsOwnExtension.test(giver, wanted);
    Field result =
        !survives && Fields.haveSameExtension(giver, wanted) ? wanted.withoutExtension() : wanted;
    if (addsMetadata) {
      boolean addsExtension = survives && Fields.decoded(wanted).extensionName() == null;
      result = Fields.withMetadataOf(result, addsExtension ? giver : giver.withoutExtension());
    }
    return FieldMetadata.afterCast(from, result);
  }

  private DataType withChildrenOf(DataType source, DataType wanted) {
    if (wanted instanceof DictionaryType encoded) {
      return new DictionaryType(
          withChildrenOf(source, encoded.valueType()), encoded.indexType(), encoded.ordered());
    } else if (wanted instanceof RunEndType runs) {
      Field values = runs.values();
      return new RunEndType(runs.runEnds(), values.withType(withChildrenOf(source, values.type())));
    } else if (TypeKinds.isSequence(source) && TypeKinds.isSequence(wanted)) {
      Field item = field(CastPlanner.itemOf(source, wanted), wanted.children().get(0));
      return Fields.withChildren(wanted, List.of(item));
    }
    return Fields.withChildren(wanted, byName(source.children(), wanted.children()));
  }
}
