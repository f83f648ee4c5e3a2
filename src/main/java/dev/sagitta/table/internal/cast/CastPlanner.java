package dev.sagitta.table.internal.cast;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.value.Spelling;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.table.internal.extension.Extensions;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.MapType;
import dev.sagitta.type.NullType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.Types;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Fields;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts together the cast from one field to another, at any depth. */
final class CastPlanner {
  private final RoundingMode rounding;
  private final List<Extension> extensions;

  /** Creates a planner with one rounding for all values, and the caller's own extension types. */
  CastPlanner(RoundingMode rounding, List<Extension> extensions) {
    this.rounding = rounding;
    this.extensions = extensions;
  }

  /** Returns the cast between two fields, or throws a {@link SchemaException} if there is none. */
  Cast plan(Field from, Field to, String path) {
    return plan(from, to, new CastSite(path, from, to, rounding));
  }

  private Cast plan(Field from, Field to, CastSite site) {
    Cast values = planValues(from, to, site);
    boolean keepsMapping =
        Fields.haveSameExtension(from, to) && Fields.differOnlyInLayout(from.type(), to.type());
    boolean checksNulls = !to.nullable() && from.nullable();
    if (values == null && keepsMapping && !checksNulls) {
      return Cast.IDENTITY;
    }
    return (source, refusals) -> {
      int rows = checksNulls ? source.length() : 0;
      for (int row = source.nextNull(0, rows); row < rows; row = source.nextNull(row + 1, rows)) {
        site.refuse(source, row, "the field is not nullable", refusals);
      }
      BaseBatch stored = values == null ? source.storage() : values.apply(source, refusals);
      if (keepsMapping && source.storage() != source) {
        return source.withStorage(stored);
      }
      return to.extensionName() == null ? stored : Extensions.wrap(stored, to, extensions);
    };
  }

  /**
   * Returns the cast that gives the stored values of the new field, or null if they stay the same.
   */
  private @Nullable Cast planValues(Field from, Field to, CastSite site) {
    Field source = Fields.decoded(from);
    Field target = Fields.decoded(to);
    String extension = target.extensionName();
    if (extension != null
        && source.extensionName() != null
        && !Fields.haveSameExtension(source, target)) {
      throw site.impossible("their extension types differ; cast the column's storage()");
    } else if (extension != null
        && !extension.equals("arrow.uuid")
        && source.type() instanceof Utf8Type
        && TypeKinds.holdsUuids(target.type())) {
      throw site.impossible("");
    } else if (from.type().equals(to.type())) {
      return null;
    }
    if (source.extensionName() != null
        && TypeKinds.isBinary(source.type())
        && (target.type() instanceof Utf8Type || TypeKinds.isNumber(target.type()))) {
      return planMappedBytes(from, to, site);
    }
    Cast cast = planStorage(from, to, site);
    return (array, refusals) -> cast.apply(array.storage(), refusals);
  }

  /**
   * Casts an extension type that is stored as bytes, such as a 128-bit integer, by the text of its
   * Java values. The bytes of such a type mean nothing by themselves.
   */
  private Cast planMappedBytes(Field from, Field to, CastSite site) {
    Field source = Fields.decoded(from);
    Cast decode = from.type().equals(source.type()) ? Cast.IDENTITY : plan(from, source, site);
    Cast fromText = planStorage(new Field(from.name(), Types.utf8()), to, site);
    return decode.then(
        (mapped, refusals) -> {
          if (mapped.storage() == mapped && mapped.nullCount() < mapped.length()) {
            throw site.impossible("the extension type is unknown; cast the column's storage()");
          }
          return fromText.apply(ToText.of(mapped), refusals);
        });
  }

  private Cast planStorage(Field from, Field to, CastSite site) {
    DataType source = from.type();
    DataType target = to.type();
    if (source.equals(target)) {
      return Cast.IDENTITY;
    } else if (source instanceof NullType || target instanceof NullType) {
      return (array, refusals) -> allNull(array, target, site, refusals);
    } else if (target instanceof DictionaryType || target instanceof RunEndType) {
      return planEncoded(from, to, site);
    } else if (source instanceof DictionaryType) {
      return new DictionaryCast(
          site, source, target, planStorage(Fields.dictionaryValues(from), to, site));
    } else if (source instanceof RunEndType runs) {
      Cast values = planStorage(runs.values(), to, site);
      return Encodings.fromRuns(
          site, target, (array, refusals) -> values.apply(array.storage(), refusals));
    } else if (TypeKinds.isSequence(source) && TypeKinds.isSequence(target)) {
      return planSequence(source, target, site);
    } else if (source instanceof StructType && target instanceof StructType) {
      int[] positions = matchMembers(source.children(), target.children(), site.path);
      return new MemberCast(
          target,
          positions,
          planMembers(source.children(), target.children(), positions, site.path));
    } else if (source instanceof UnionType old && target instanceof UnionType union) {
      if (old.dense() != union.dense()
          || !new HashSet<>(old.typeIds()).equals(new HashSet<>(union.typeIds()))) {
        throw site.impossible("unions must have the same mode and type ids");
      }
      int[] positions = union.typeIds().stream().mapToInt(old.typeIds()::indexOf).toArray();
      return new MemberCast(
          target, positions, planMembers(old.fields(), union.fields(), positions, site.path));
    }
    return ScalarCasts.of(site, source, target);
  }

  private Cast planEncoded(Field from, Field to, CastSite site) {
    if (to.type() instanceof RunEndType runs) {
      Field values = runs.values();
      if (from.type() instanceof RunEndType old) {
        return Encodings.fromRuns(site, runs, plan(old.values(), values, site));
      }
      // The extension type, if there is one, stays with the outer field.
      return plan(from.withoutExtension(), values, site).then(Encodings.intoRuns(runs));
    }
    DictionaryType target = (DictionaryType) to.type();
    Field values = Fields.dictionaryValues(to);
    if (from.type() instanceof DictionaryType) {
      return new DictionaryCast(
          site, from.type(), target, planStorage(Fields.dictionaryValues(from), values, site));
    } else if (target.ordered()) {
      throw site.impossible("plain values have no order; build the column with withDictionary");
    }
    return planStorage(from, values, site).then(Encodings.intoDictionary(site, target));
  }

  private Cast planSequence(DataType source, DataType target, CastSite site) {
    if (target instanceof MapType map
        && map.keysSorted()
        && !(source instanceof MapType old
            && old.keysSorted()
            && old.key().type().decoded().kind() == map.key().type().decoded().kind())) {
      throw site.impossible("the keys are not known to be sorted");
    }
    Field item = target.children().get(0);
    Cast items = plan(itemOf(source, target), item, Fields.childPath(site.path, item.name()));
    return new ListCast(site, target, items);
  }

  /**
   * Returns the child of a list or a map. The key and the value of a map go by their position, so
   * they get the names that they have in the other type.
   */
  static Field itemOf(DataType sequence, DataType other) {
    Field item = sequence.children().get(0);
    List<Field> ours = item.type().children();
    List<Field> theirs = other.children().get(0).type().children();
    if (!(sequence instanceof MapType || other instanceof MapType)
        || !(item.type() instanceof StructType)
        || ours.size() != 2
        || theirs.size() != 2) {
      return item;
    }
    Field key = ours.get(0).withName(theirs.get(0).name());
    Field value = ours.get(1).withName(theirs.get(1).name());
    return item.withType(new StructType(List.of(key, value)));
  }

  /**
   * Returns the position of each wanted field among those of the source, or -1 for one that is to
   * be all null. It throws if a field of the source would be lost.
   */
  static int[] matchMembers(List<Field> source, List<Field> wanted, String parent) {
    int[] kept = Fields.positions(source, wanted);
    for (int i = 0; i < kept.length; i++) {
      if (kept[i] < 0) {
        String name = source.get(i).name();
        throw new SchemaException(
                "the new schema has no field of this name, and its values would be lost"
                    + Spelling.suggestion(name, new Schema(wanted).names()))
            .at(ErrorPlace.ofColumn(Fields.childPath(parent, name)));
      }
    }
    return Fields.positions(wanted, source);
  }

  /** Returns the cast for each wanted field. A new one is cast from the null type. */
  List<Cast> planMembers(List<Field> source, List<Field> wanted, int[] positions, String parent) {
    List<Cast> casts = new ArrayList<>();
    for (Field to : wanted) {
      int position = positions[casts.size()];
      String path = Fields.childPath(parent, to.name());
      if (position < 0 && !to.nullable()) {
        throw new SchemaException("the data has no field of this name, and it is not nullable")
            .at(ErrorPlace.ofColumn(path));
      }
      casts.add(
          plan(
              position < 0 ? new Field(to.name(), Types.nullType()) : source.get(position),
              to,
              path));
    }
    return casts;
  }

  private static BaseBatch allNull(
      BaseBatch source, DataType type, CastSite site, Refusals refusals) {
    for (int row = 0; row < source.length(); row += source.equalRowsFrom(row)) {
      if (!source.isNull(row)) {
        site.refuse(source, row, "it is not null", refusals);
      }
    }
    return NullBatches.of(type, source.length());
  }
}
