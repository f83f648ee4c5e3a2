package dev.sagitta.table.internal.metadata;

import dev.sagitta.table.internal.metadata.ColumnEdit.Move;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The {@code r} key: the R attributes of a data frame and of its columns. An entry is a list of
 * {@code attributes} and {@code columns}. For a data frame or a struct, the latter has an entry for
 * each member; for a list column, it has one for each row.
 */
final class RDescription implements Description {
  private static final String ATTRIBUTES = "attributes";
  private static final String COLUMNS = "columns";

  /** Attributes of a frame that hold row numbers, or say how the rows are sorted. */
  private static final List<String> OF_ROWS =
      List.of("row.names", "na.action", "groups", "sorted", "index");

  /** Attributes that give a vector a shape, without which its class is wrong too. */
  private static final List<String> OF_SHAPE = List.of("dim", "tsp");

  /** Attributes of a frame that name columns: dplyr's groups, data.table's key, sf's geometry. */
  private static final List<String> NAMING_COLUMNS = List.of(".group_vars", "sorted", "sf_column");

  private static final List<String> OF_MEANING = List.of("units", "labels", "levels", "crs");

  private final String header;
  private Map<String, RValue> attributes;
  private Map<String, RValue> columns;

  RDescription(String text) {
    RSerialization parsed = RSerialization.parse(text);
    header = parsed.header;
    attributes = part(parsed.root, ATTRIBUTES).members();
    columns = part(parsed.root, COLUMNS).members();
  }

  private static RValue part(RValue entry, String name) {
    return entry.members().getOrDefault(name, RValue.NULL);
  }

  private static RValue entry(Map<String, RValue> attributes, RValue columns) {
    Map<String, RValue> parts = new LinkedHashMap<>();
    if (!attributes.isEmpty() || !columns.equals(RValue.NULL)) {
      parts.put(ATTRIBUTES, RValue.ofMembers(attributes));
      parts.put(COLUMNS, columns);
    }
    return RValue.ofMembers(parts);
  }

  @Override
  public void editColumns(ColumnEdit edit) {
    Schema before = new Schema(edit.before);
    Map<String, RValue> edited = new LinkedHashMap<>();
    columns.forEach(
        (name, entry) -> {
          Map<String, RValue> members =
              before.contains(name) && isStruct(before.field(name))
                  ? part(entry, COLUMNS).members()
                  : Map.of();
          for (Move move : edit.movesOf(name)) {
            RValue old =
                move.isChild() ? members.getOrDefault(move.from().name(), RValue.NULL) : entry;
            edited.put(move.to().name(), move.keepsValues() ? old : retyped(old));
          }
        });
    columns = edited;
    for (String attribute : NAMING_COLUMNS) {
      attributes.computeIfPresent(attribute, (key, names) -> followed(names, edit));
    }
    // These hold row numbers under the names of columns.
    attributes.keySet().removeAll(List.of("groups", "index"));
  }

  private static boolean isStruct(Field field) {
    return field.type().decoded() instanceof StructType;
  }

  /** Returns what stays true after a cast. A class is tied to a type, as are its attributes. */
  private static RValue retyped(RValue entry) {
    Map<String, RValue> kept = part(entry, ATTRIBUTES).members();
    if (kept.containsKey("class")) {
      kept.keySet().retainAll(List.of("label", "comment"));
    }
    return entry(kept, RValue.NULL);
  }

  /** Returns the new names of some columns, or null if one of them is gone or changed. */
  private static @Nullable RValue followed(RValue names, ColumnEdit edit) {
    List<String> heirs = new ArrayList<>();
    for (String name : names.strings()) {
      Move heir = edit.heirOf(name);
      if (heir == null || !heir.keepsValues()) {
        return null;
      }
      heirs.add(heir.to().name());
    }
    return RValue.ofStrings(heirs);
  }

  @Override
  public void editRows(Schema schema, RowEdit edit) {
    attributes.keySet().removeAll(OF_ROWS);
    columns = withoutRows(columns, schema);
  }

  private static Map<String, RValue> withoutRows(Map<String, RValue> entries, Schema schema) {
    Map<String, RValue> kept = new LinkedHashMap<>(entries);
    kept.replaceAll(
        (name, entry) -> schema.contains(name) ? withoutRows(entry, schema.field(name)) : entry);
    return kept;
  }

  private static RValue withoutRows(RValue entry, Field field) {
    Map<String, RValue> kept = part(entry, ATTRIBUTES).members();
    int count = kept.size();
    RValue inner = RValue.NULL;
    if (isStruct(field)) {
      kept.keySet().removeAll(OF_ROWS);
      Map<String, RValue> members = part(entry, COLUMNS).members();
      Map<String, RValue> edited =
          withoutRows(members, new Schema(field.type().decoded().children()));
      inner = edited.equals(members) ? part(entry, COLUMNS) : RValue.ofMembers(edited);
    } else if (Collections.disjoint(kept.keySet(), OF_SHAPE)) {
      kept.remove("names");
    } else {
      kept.clear();
    }
    return kept.size() == count && inner.equals(part(entry, COLUMNS)) ? entry : entry(kept, inner);
  }

  @Override
  public void join(Shard ours, @Nullable Description other, Shard theirs, List<Field> joined) {
    if (theirs.rows == 0) {
      return;
    }
    Schema schema = new Schema(joined);
    editRows(schema, RowEdit.FOREIGN);
    Map<String, RValue> others =
        other instanceof RDescription that ? withoutRows(that.columns, schema) : Map.of();
    for (String name : schema.names()) {
      RValue entry = others.getOrDefault(name, RValue.NULL);
      if (!ours.hasValues(name) && others.containsKey(name)) {
        columns.put(name, entry);
      } else if (theirs.hasValues(name)) {
        columns.computeIfPresent(name, (key, own) -> own.equals(entry) ? own : common(own, entry));
      }
    }
  }

  /** Returns the attributes that two entries agree on. A class goes if any of them differ. */
  private static RValue common(RValue ours, RValue theirs) {
    Map<String, RValue> kept = part(ours, ATTRIBUTES).members();
    Map<String, RValue> others = part(theirs, ATTRIBUTES).members();
    if (!kept.equals(others)) {
      kept.entrySet().retainAll(others.entrySet());
      kept.remove("class");
    }
    return entry(kept, RValue.NULL);
  }

  @Override
  public Map<List<String>, Meaning> meanings() {
    Map<List<String>, Meaning> meanings = new LinkedHashMap<>();
    columns.forEach(
        (name, entry) -> {
          Map<String, RValue> stated = part(entry, ATTRIBUTES).members();
          stated.keySet().retainAll(OF_MEANING);
          if (!stated.isEmpty()) {
            meanings.put(
                List.of(name), new Meaning("attributes", "its " + stated.keySet(), stated));
          }
        });
    return meanings;
  }

  @Override
  public boolean conflictsWithSilence(List<String> path, Shard first, Shard second) {
    return false;
  }

  @Override
  public @Nullable String falsifiedBy(Description batch, Schema schema, long rowsBefore, int rows) {
    RDescription that = (RDescription) batch;
    if (that == this || rows == 0) {
      return null;
    }
    boolean differs = false;
    for (String key : OF_ROWS) {
      differs |=
          attributes.containsKey(key)
              && !Objects.equals(attributes.get(key), that.attributes.get(key));
    }
    for (Map.Entry<String, RValue> general : withoutRows(columns, schema).entrySet()) {
      RValue entry = columns.get(general.getKey());
      differs |=
          !general.getValue().equals(entry)
              && !Objects.equals(entry, that.columns.get(general.getKey()));
    }
    return differs ? "the attributes of the rows" : null;
  }

  @Override
  public @Nullable String format() {
    RValue root = entry(attributes, RValue.ofMembers(columns));
    return root.equals(RValue.NULL) ? null : header + RSerialization.format(root);
  }
}
