package dev.sagitta.arrowjava;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.Types;
import dev.sagitta.type.UnionType;
import java.util.List;

/** Finds the types in which arrow-java holds a schema's values. */
final class KnownTypes {
  private KnownTypes() {}

  static Schema of(Schema schema) {
    return new Schema(of(schema.fields(), "", false), schema.metadata());
  }

  private static List<Field> of(List<Field> fields, String parent, boolean inDictionary) {
    return fields.stream()
        .map(field -> field.withType(of(field.type(), parent + field.name(), inDictionary)))
        .toList();
  }

  private static DataType of(DataType type, String path, boolean inDictionary) {
    if (type instanceof DecimalType decimal && decimal.bitWidth() < 128) {
      return Types.decimal128(decimal.precision(), decimal.scale());
    } else if (type instanceof DictionaryType encoded) {
      DataType values = of(encoded.valueType(), path, true);
      return inDictionary
          ? values
          : new DictionaryType(values, encoded.indexType(), encoded.ordered());
    }
    List<Field> children = of(type.children(), path + ".", inDictionary);
    if (children.stream().map(Field::name).distinct().count() < children.size()) {
      throw refusal("members of one name", path);
    } else if (type instanceof UnionType && inDictionary) {
      throw refusal("union within a dictionary", path);
    } else if (type instanceof UnionType
        && children.stream().anyMatch(child -> child.type() instanceof UnionType)) {
      throw refusal("union within a union", path);
    } else if (type instanceof FixedSizeListType && children.get(0).type() instanceof UnionType) {
      return Types.list(children.get(0));
    } else if (type instanceof UnionType union && union.dense()) {
      return inOrderOfIds(children, union.typeIds());
    }

    return children.equals(type.children()) ? type : withChildren(type, children);
  }

  // Version 18 loads a dense union's buffers in this order, whatever the schema says.
  private static DataType inOrderOfIds(List<Field> members, List<Integer> ids) {
    List<Integer> sorted = ids.stream().sorted().toList();
    return new UnionType(
        sorted.stream().map(id -> members.get(ids.indexOf(id))).toList(), sorted, true);
  }

  private static DataType withChildren(DataType type, List<Field> children) {
    Field first = children.get(0);
    return switch (type.kind()) {
      case LIST -> new ListType(first, ((ListType) type).layout());
      case FIXED_SIZE_LIST -> new FixedSizeListType(first, ((FixedSizeListType) type).size());
      case MAP -> new MapType(first, ((MapType) type).keysSorted());
      case RUN_END -> new RunEndType(first, children.get(1));
      case UNION ->
          new UnionType(children, ((UnionType) type).typeIds(), ((UnionType) type).dense());
      default -> new StructType(children);
    };
  }

  private static ArrowException refusal(String what, String path) {
    return new UnsupportedFeatureException("arrow-java has no " + what)
        .at(ErrorPlace.ofColumn(path));
  }
}
