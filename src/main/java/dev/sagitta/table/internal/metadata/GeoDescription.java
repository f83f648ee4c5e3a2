package dev.sagitta.table.internal.metadata;

import dev.sagitta.table.internal.metadata.ColumnEdit.Move;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.ListType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code geo} key, as GeoParquet defines it: for each geometry column its encoding and its
 * coordinate system, and the bounds and the kinds of its geometries.
 */
final class GeoDescription implements Description {
  private static final String PRIMARY = "primary_column";
  private static final String KINDS = "geometry_types";

  /** The name of {@link #KINDS} before GeoParquet 1.0. */
  private static final String OLD_KINDS = "geometry_type";

  private static final String BOUNDS = "bbox";
  private static final String COVERING = "covering";
  private static final String ORIENTATION = "orientation";

  private static final Pattern NATIVE =
      Pattern.compile("geoarrow\\.(multi)?(point|linestring|polygon)");

  private final Map<String, Object> root;
  private Map<String, Map<String, Object>> columns = new LinkedHashMap<>();

  GeoDescription(String text) {
    root = Json.parseObject(text);
    Json.object(root.get("columns"))
        .forEach((name, entry) -> columns.put(name, Json.object(entry)));
  }

  @Override
  public void editColumns(ColumnEdit edit) {
    Schema before = new Schema(edit.before);
    Map<String, Map<String, Object>> edited = new LinkedHashMap<>();
    for (Map.Entry<String, Map<String, Object>> old : columns.entrySet()) {
      String name = old.getKey();
      for (Move move : edit.movesOf(name)) {
        if (!move.isChild() && keepsEncoding(move)) {
          edited.put(move.to().name(), withCovering(old.getValue(), edit));
        }
      }
      Field fresh = edit.freshColumn(name);
      String encoding = fresh == null || !before.contains(name) ? null : encodingOf(fresh);
      if (fresh != null && encoding != null) {
        edited.put(name, replaced(old.getValue(), before.field(name), fresh, encoding));
      }
    }
    columns = edited;
    Move heir = root.get(PRIMARY) instanceof String primary ? edit.heirOf(primary) : null;
    if (heir != null && columns.containsKey(heir.to().name())) {
      root.put(PRIMARY, heir.to().name());
    }
  }

  private static boolean keepsEncoding(Move move) {
    return move.keepsValues() || (isBinary(move.from()) && isBinary(move.to()));
  }

  private static boolean isBinary(Field field) {
    return field.type().decoded() instanceof BinaryType
        || field.type().decoded() instanceof FixedSizeBinaryType;
  }

  /**
   * Returns the encoding of a field with a GeoArrow type, or null if GeoParquet has none for it.
   */
  private static @Nullable String encodingOf(Field field) {
    String extension = Objects.toString(field.extensionName(), "");
    if (extension.equals("geoarrow.wkb")) {
      return "WKB";
    }
    DataType points = field.type();
    while (points instanceof ListType list) {
      points = list.children().get(0).type();
    }
    return points instanceof StructType && NATIVE.matcher(extension).matches()
        ? extension.substring(extension.indexOf('.') + 1)
        : null;
  }

  /** Returns the entry for new geometries, from the parameters of their GeoArrow type. */
  private static Map<String, Object> replaced(
      Map<String, Object> old, Field before, Field fresh, String encoding) {
    Map<String, Object> entry = new LinkedHashMap<>(old);
    entry.keySet().removeAll(List.of(BOUNDS, COVERING, ORIENTATION));
    entry.put("encoding", encoding);
    forgetKinds(entry);
    // A field with no parameters at all leaves them to this metadata, if the old one did.
    if (!Objects.toString(fresh.extensionMetadata(), "").isEmpty()
        || !parameters(before).isEmpty()) {
      entry.keySet().removeAll(List.of("edges", "epoch"));
      entry.put("crs", Json.NULL);
      entry.putAll(parameters(fresh));
    }
    return entry;
  }

  private static Map<String, Object> parameters(Field field) {
    String text = Objects.toString(field.extensionMetadata(), "");
    Map<String, Object> given = Json.parseObject(text.isEmpty() ? "{}" : text);
    given.keySet().retainAll(List.of("crs", "edges"));
    return given;
  }

  /** Returns a copy of an entry, which follows the column that holds each row's bounds. */
  private static Map<String, Object> withCovering(Map<String, Object> old, ColumnEdit edit) {
    Map<String, Object> entry = new LinkedHashMap<>(old);
    if (old.get(COVERING) instanceof Map<?, ?> covering && covering.get(BOUNDS) instanceof Map) {
      Map<String, Object> paths = new LinkedHashMap<>(Json.object(covering.get(BOUNDS)));
      entry.put(COVERING, Map.of(BOUNDS, paths));
      for (Map.Entry<String, Object> side : paths.entrySet()) {
        List<Object> path = new ArrayList<>(Json.array(side.getValue()));
        Move heir =
            !path.isEmpty() && path.get(0) instanceof String name ? edit.heirOf(name) : null;
        if (heir == null || !heir.keepsType()) {
          entry.remove(COVERING);
        } else {
          path.set(0, heir.to().name());
          side.setValue(path);
        }
      }
    }
    return entry;
  }

  @Override
  public void editRows(Schema schema, RowEdit edit) {
    if (edit == RowEdit.REORDERED) {
      return;
    }
    for (Map<String, Object> entry : columns.values()) {
      // The old bounds would give away the coordinates of rows that were left out.
      entry.remove(BOUNDS);
      if (edit == RowEdit.FOREIGN || kinds(entry).size() > 1) {
        forgetKinds(entry);
      }
    }
  }

  /** Returns the kinds of geometry, of which there are none if they are not known. */
  private static List<Object> kinds(Map<String, Object> entry) {
    Object kinds = entry.getOrDefault(KINDS, entry.getOrDefault(OLD_KINDS, "Unknown"));
    return kinds instanceof List
        ? Json.array(kinds)
        : "Unknown".equals(kinds) ? List.of() : List.of(kinds);
  }

  private static void forgetKinds(Map<String, Object> entry) {
    entry.replace(KINDS, List.of());
    entry.replace(OLD_KINDS, "Unknown");
  }

  @Override
  public void join(Shard ours, @Nullable Description other, Shard theirs, List<Field> joined) {
    Map<String, Map<String, Object>> others =
        other instanceof GeoDescription that ? that.columns : Map.of();
    others.forEach(
        (name, entry) -> {
          if (!columns.containsKey(name) || (!ours.hasValues(name) && theirs.hasValues(name))) {
            columns.put(name, ours.hasValues(name) ? joined(entry, Map.of()) : entry);
          } else if (theirs.hasValues(name)) {
            columns.put(name, joined(columns.get(name), entry));
          }
        });
    columns.replaceAll(
        (name, entry) ->
            !others.containsKey(name) && theirs.hasValues(name) ? joined(entry, Map.of()) : entry);
  }

  private static Map<String, Object> joined(Map<String, Object> ours, Map<String, Object> theirs) {
    Map<String, Object> entry = new LinkedHashMap<>(ours);
    List<Object> bounds = union(ours.get(BOUNDS), theirs.get(BOUNDS));
    if (bounds == null) {
      entry.remove(BOUNDS);
    } else {
      entry.put(BOUNDS, bounds);
    }
    Set<Object> kinds = new LinkedHashSet<>(kinds(ours));
    if (kinds.isEmpty() || kinds(theirs).isEmpty()) {
      forgetKinds(entry);
    } else if (kinds.addAll(kinds(theirs))) {
      entry.replace(KINDS, new ArrayList<>(kinds));
      entry.replace(OLD_KINDS, new ArrayList<>(kinds));
    }
    for (String key : List.of(COVERING, ORIENTATION)) {
      if (!Objects.equals(ours.get(key), theirs.get(key))) {
        entry.remove(key);
      }
    }
    return entry;
  }

  /** Returns the box around two, each its minima and then its maxima, or null if it is unknown. */
  private static @Nullable List<Object> union(@Nullable Object first, @Nullable Object second) {
    if (!(first instanceof List<?> a && second instanceof List<?> b && a.size() == b.size())) {
      return null;
    }
    List<Object> box = new ArrayList<>(a);
    int axes = a.size() / 2;
    for (int low = 0, high = axes; low < axes; low++, high++) {
      double[] ours = {Json.number(a.get(low)), Json.number(a.get(high))};
      double[] theirs = {Json.number(b.get(low)), Json.number(b.get(high))};
      // A box across the antimeridian has a minimum above its maximum.
      if (!(ours[0] <= ours[1] && theirs[0] <= theirs[1])) {
        return a.equals(b) ? box : null;
      }
      box.set(low, (theirs[0] < ours[0] ? b : a).get(low));
      box.set(high, (theirs[1] > ours[1] ? b : a).get(high));
    }
    return box;
  }

  @Override
  public Map<List<String>, Meaning> meanings() {
    Map<List<String>, Meaning> meanings = new LinkedHashMap<>();
    columns.forEach(
        (name, entry) -> {
          Object system = systemOf(entry.getOrDefault("crs", "OGC:CRS84"));
          Object encoding = entry.getOrDefault("encoding", Json.NULL);
          Object edges = entry.getOrDefault("edges", "planar");
          Object epoch = entry.getOrDefault("epoch", Json.NULL);
          String shown =
              (system.equals(Json.NULL) ? "an unknown CRS" : Json.format(system))
                  + (" (" + encoding + ", " + edges)
                  + (epoch.equals(Json.NULL) ? ")" : ", epoch " + Json.format(epoch) + ")");
          List<Object> identity = List.of(system, encoding, edges, Json.number(epoch));
          meanings.put(List.of(name), new Meaning("coordinate system", shown, identity));
        });
    return meanings;
  }

  /** Returns a CRS's code if it has one, since versions of PROJ describe one system differently. */
  private static Object systemOf(Object crs) {
    if (crs instanceof Map<?, ?> projJson && projJson.get("id") instanceof Map<?, ?> id) {
      Object code = id.get("code");
      return id.get("authority") + ":" + (code instanceof Json.Literal n ? n.text() : code);
    }
    return crs;
  }

  @Override
  public boolean conflictsWithSilence(List<String> path, Shard first, Shard second) {
    // The fields themselves may say that both have the same system.
    Field field = first.schema.field(path.get(0));
    return !(Fields.haveSameExtension(field, second.schema.field(field.name()))
        && (parameters(field).containsKey("crs") || hasUnknownSystem(field.name())));
  }

  private boolean hasUnknownSystem(String column) {
    return Json.NULL.equals(columns.getOrDefault(column, Map.of()).get("crs"));
  }

  @Override
  public @Nullable String falsifiedBy(Description batch, Schema schema, long rowsBefore, int rows) {
    for (Map.Entry<String, Map<String, Object>> column : columns.entrySet()) {
      Map<String, Object> ours = column.getValue();
      Map<String, Object> theirs = ((GeoDescription) batch).columns.get(column.getKey());
      if (theirs == null || rows == 0) {
        continue;
      }
      Object bounds = ours.get(BOUNDS);
      if (bounds != null
          && theirs.containsKey(BOUNDS)
          && !bounds.equals(union(bounds, theirs.get(BOUNDS)))) {
        return "the bounds of the geometries";
      } else if (!kinds(ours).isEmpty() && !new HashSet<>(kinds(ours)).containsAll(kinds(theirs))) {
        return "the kinds of the geometries";
      }
    }
    return null;
  }

  @Override
  public @Nullable String format() {
    if (columns.isEmpty()) {
      return null;
    } else if (!(root.get(PRIMARY) instanceof String primary && columns.containsKey(primary))) {
      root.put(PRIMARY, columns.keySet().iterator().next());
    }
    root.put("columns", columns);
    return Json.format(root);
  }
}
