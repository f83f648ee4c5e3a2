package dev.sagitta.table.internal.metadata;

import dev.sagitta.table.internal.metadata.ColumnEdit.Move;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimestampType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code huggingface} key: the feature of each column, such as class labels or an image, and a
 * fingerprint of the data under which results are cached. A feature is an object with a {@code
 * _type}, or else an object of the features of a struct's members. The datasets library uses it
 * only if it matches the column's whole type, and infers it if there is none.
 */
final class DatasetsDescription implements Description {
  private static final String KIND = "_type";
  private static final String ITEM = "feature";
  private static final String FINGERPRINT = "fingerprint";

  private final Map<String, Object> root;
  private final Map<String, Object> features;

  DatasetsDescription(String text) {
    root = Json.parseObject(text);
    Object given = Json.object(root.getOrDefault("info", Map.of())).get("features");
    features = given instanceof Map ? Json.object(given) : new LinkedHashMap<>();
  }

  @Override
  public void editColumns(ColumnEdit edit) {
    root.remove(FINGERPRINT);
    Map<String, Object> edited = new LinkedHashMap<>();
    features.forEach(
        (column, feature) -> {
          for (Move move : edit.movesOf(column)) {
            Object old = move.isChild() ? child(feature, move.from().name()) : feature;
            Object moved = old == null ? null : retyped(old, move.from(), move.to());
            if (moved != null) {
              edited.put(move.to().name(), moved);
            }
          }
        });
    features.clear();
    // Older versions of datasets want the features in the order of the columns.
    for (Field field : edit.after) {
      if (edited.containsKey(field.name())) {
        features.put(field.name(), edited.get(field.name()));
      }
    }
  }

  /** Returns the feature of a struct's member or of a list's items. */
  private static @Nullable Object child(Object feature, String name) {
    return isStruct(feature) ? Json.object(feature).get(name) : item(feature);
  }

  private static boolean isStruct(@Nullable Object feature) {
    return feature instanceof Map<?, ?> map && !(map.get(KIND) instanceof String);
  }

  private static @Nullable Object item(@Nullable Object feature) {
    if (feature instanceof List<?> list) {
      return list.size() == 1 ? list.get(0) : null;
    }
    return feature instanceof Map<?, ?> map && !isStruct(map) ? map.get(ITEM) : null;
  }

  /**
   * Returns a feature for a new type, which keeps those of the parts that did not change. It is
   * null if the type cannot be described.
   */
  private static @Nullable Object retyped(@Nullable Object old, @Nullable Field from, Field to) {
    if (old != null && from != null && from.type().equals(to.type())) {
      return old;
    }
    DataType type = to.type();
    Schema parts = new Schema(from == null ? List.of() : from.type().children());
    Map<String, Object> feature = new LinkedHashMap<>();
    if (type instanceof StructType) {
      for (Field member : type.children()) {
        String name = member.name();
        Object inner =
            isStruct(old) && parts.contains(name)
                ? retyped(Json.object(old).get(name), parts.field(name), member)
                : retyped(null, null, member);
        if (inner == null) {
          return null;
        }
        feature.put(name, inner);
      }
      return feature;
    } else if (type instanceof ListType || type instanceof FixedSizeListType) {
      Field oldItem = parts.size() == 1 ? parts.field(0) : null;
      Object item = retyped(item(old), oldItem, type.children().get(0));
      if (item == null) {
        return null;
      }
      feature.put(ITEM, item);
      if (type instanceof FixedSizeListType fixed) {
        feature.put("length", Json.of(fixed.size()));
      }
      boolean isLarge = type instanceof ListType list && list.layout() == Layout.LARGE;
      // Before version 4, datasets has only Sequence. It turns a list of structs inside out.
      feature.put(KIND, isLarge ? "LargeList" : isStruct(item) ? "List" : "Sequence");
      return feature;
    }
    String dtype = dtype(type);
    return dtype == null ? null : value(dtype);
  }

  private static Map<String, Object> value(String dtype) {
    Map<String, Object> feature = new LinkedHashMap<>();
    feature.put("dtype", dtype);
    feature.put(KIND, "Value");
    return feature;
  }

  /** Returns the name that datasets has for a type with no children, or null. */
  private static @Nullable String dtype(DataType type) {
    String name = type.toString();
    return switch (type.kind()) {
      case NULL, BOOL, INT, FLOAT, BINARY, DATE, TIME, DURATION -> name;
      case UTF8 -> name.replace("utf8", "string");
      case TIMESTAMP -> ((TimestampType) type).zone() == null ? name : name.replace(", ", ", tz=");
      case DECIMAL -> ((DecimalType) type).bitWidth() >= 128 ? name : null;
      default -> null;
    };
  }

  @Override
  public void editRows(Schema schema, RowEdit edit) {
    root.remove(FINGERPRINT);
  }

  @Override
  public void join(Shard ours, @Nullable Description other, Shard theirs, List<Field> joined) {
    root.remove(FINGERPRINT);
    if (other instanceof DatasetsDescription that) {
      that.features.forEach((name, feature) -> features.merge(name, feature, this::richer));
    }
  }

  /** Merges two features of one type, of which one may be plain where its shard had no values. */
  private Object richer(Object ours, Object theirs) {
    Object ourItem = item(ours);
    Object theirItem = item(theirs);
    if (isStruct(ours) && isStruct(theirs)) {
      Map<String, Object> members = new LinkedHashMap<>(Json.object(ours));
      Json.object(theirs).forEach((name, feature) -> members.merge(name, feature, this::richer));
      return members;
    } else if (ours instanceof Map && ourItem != null && theirItem != null) {
      Map<String, Object> list = new LinkedHashMap<>(Json.object(ours));
      list.put(ITEM, richer(ourItem, theirItem));
      return list;
    }
    return ours instanceof Map<?, ?> map && "Value".equals(map.get(KIND)) ? theirs : ours;
  }

  @Override
  public Map<List<String>, Meaning> meanings() {
    Map<List<String>, Meaning> meanings = new LinkedHashMap<>();
    addMeanings(features, List.of(), meanings);
    return meanings;
  }

  private static void addMeanings(
      Object feature, List<String> path, Map<List<String>, Meaning> meanings) {
    Object item = item(feature);
    if (item != null) {
      addMeanings(item, path, meanings);
    } else if (isStruct(feature)) {
      for (Map.Entry<String, Object> member : Json.object(feature).entrySet()) {
        List<String> longer = new ArrayList<>(path);
        longer.add(member.getKey());
        addMeanings(member.getValue(), longer, meanings);
      }
    } else if (feature instanceof Map<?, ?> map && !"Value".equals(map.get(KIND))) {
      Map<String, Object> stated = new LinkedHashMap<>(Json.object(feature));
      // Versions of datasets differ in which defaults they spell out.
      stated.values().removeIf(Json.NULL::equals);
      stated.keySet().removeAll(List.of("num_classes", "decode", "mono"));
      meanings.put(path, new Meaning("feature", Json.format(stated), stated));
    }
  }

  @Override
  public boolean conflictsWithSilence(List<String> path, Shard first, Shard second) {
    return true; // As datasets.concatenate_datasets has it.
  }

  @Override
  public @Nullable String falsifiedBy(Description batch, Schema schema, long rowsBefore, int rows) {
    return null;
  }

  @Override
  public String format() {
    return Json.format(root);
  }
}
