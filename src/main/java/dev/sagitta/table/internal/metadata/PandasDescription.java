package dev.sagitta.table.internal.metadata;

import dev.sagitta.table.internal.metadata.ColumnEdit.Move;
import dev.sagitta.type.BoolType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Utf8Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code pandas} key: the dtype of each column, the type of the column labels, and the index,
 * which is some of the columns or a range of numbers. pandas converts a column that has no entry by
 * its Arrow type.
 */
final class PandasDescription implements Description {
  private static final String DTYPE = "numpy_type";
  private static final String LOGICAL_TYPE = "pandas_type";
  private static final String LABEL_LEVELS = "column_indexes";

  /** The dtypes that have nulls of their own, where NumPy's turn integers into floats. */
  private static final Pattern NULLABLE =
      Pattern.compile("U?Int\\d+|Float\\d+|boolean|.*\\[pyarrow\\]");

  private static final Pattern INT64_LABEL = Pattern.compile("0|-?[1-9]\\d{0,17}");
  private static final Pattern QUOTED_LABEL = Pattern.compile("'[^'\\\\\\p{Cntrl}]*'");

  private final Map<String, Object> root;
  private final List<Object> index;
  private Map<String, Map<String, Object>> columns = new LinkedHashMap<>();

  /** Whether a writer has been given rows that are not those of the range. */
  private boolean hasOtherRows;

  PandasDescription(String text) {
    root = Json.parseObject(text);
    index = Json.array(root.get("index_columns"));
    for (Object item : Json.array(root.get("columns"))) {
      Map<String, Object> column = Json.object(item);
      // Before pyarrow 0.8 there was only the name.
      Object name = column.getOrDefault("field_name", column.get("name"));
      if (name instanceof String field) {
        columns.put(field, column);
      }
    }
  }

  @Override
  public void editColumns(ColumnEdit edit) {
    Set<String> labels = labelsAmong(edit.before);
    List<Object> levels = new ArrayList<>(index);
    index.clear();
    for (Object level : levels) {
      if (!(level instanceof String name) || edit.freshColumn(name) != null) {
        index.add(level);
      } else {
        Move heir = edit.heirOf(name);
        if (heir != null) {
          index.add(heir.to().name());
        }
      }
    }
    editEntries(edit);
    for (String label : labelsAmong(edit.after)) {
      if (!labels.contains(label) && !fitsLabelType(label)) {
        makeLabelsText();
      }
    }
  }

  private void editEntries(ColumnEdit edit) {
    Map<String, Map<String, Object>> edited = new LinkedHashMap<>();
    for (Map.Entry<String, Map<String, Object>> old : columns.entrySet()) {
      for (Move move : edit.movesOf(old.getKey())) {
        if (!move.isChild()) {
          edited.put(move.to().name(), moved(old.getValue(), move));
        }
      }
    }
    // pandas fails on a level of the index that has no entry.
    for (Object level : index) {
      if (level instanceof String name && !edited.containsKey(name)) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", columns.getOrDefault(name, Map.of()).getOrDefault("name", name));
        entry.put("field_name", name);
        setType(entry, "object", "object");
        edited.put(name, entry);
      }
    }
    columns = edited;
  }

  private static Map<String, Object> moved(Map<String, Object> old, Move move) {
    Map<String, Object> entry = new LinkedHashMap<>(old);
    if (!move.column().equals(move.to().name())) {
      entry.put("name", move.to().name());
      entry.put("field_name", move.to().name());
    }
    if (!move.keepsType()) {
      retype(entry, move.to());
    }
    return entry;
  }

  /** Gives an entry the dtype of a new type, a nullable one if it had such. */
  private static void retype(Map<String, Object> entry, Field field) {
    DataType type = field.type();
    boolean nullable = isNullable(entry);
    Object dtype = entry.get(DTYPE);
    if (field.extensionName() != null) {
      setType(entry, "object", "object");
    } else if (type instanceof IntType integers) {
      String name = (integers.signed() ? "int" : "uint") + integers.bitWidth();
      String masked = (integers.signed() ? "Int" : "UInt") + integers.bitWidth();
      setType(entry, name, nullable ? masked : name);
    } else if (type instanceof FloatType floats) {
      String name = "float" + floats.bitWidth();
      boolean masked = nullable && floats.bitWidth() > Short.SIZE;
      setType(entry, name, masked ? "Float" + floats.bitWidth() : name);
    } else if (type instanceof BoolType) {
      setType(entry, "bool", nullable ? "boolean" : "bool");
    } else if (!(type instanceof Utf8Type && ("str".equals(dtype) || "string".equals(dtype)))) {
      // For "object", pandas goes by the Arrow type.
      setType(entry, type instanceof Utf8Type ? "unicode" : "object", "object");
    }
  }

  private static boolean isNullable(Map<String, Object> entry) {
    return entry.get(DTYPE) instanceof String dtype && NULLABLE.matcher(dtype).matches();
  }

  private static void setType(Map<String, Object> entry, String logicalType, String dtype) {
    entry.put(LOGICAL_TYPE, logicalType);
    entry.put(DTYPE, dtype);
    entry.put("metadata", Json.NULL);
  }

  /** Returns the names that pandas takes as column labels: all but those of the index. */
  private Set<String> labelsAmong(List<Field> fields) {
    Set<String> names = new HashSet<>(new Schema(fields).names());
    for (Object level : index) {
      names.remove(level);
    }
    return names;
  }

  private List<Object> labelLevels() {
    return Json.array(root.getOrDefault(LABEL_LEVELS, new ArrayList<>()));
  }

  /** Tells whether pandas can turn a name into a label of the type that the others have. */
  private boolean fitsLabelType(String name) {
    List<Object> levels = labelLevels();
    if (levels.size() < 2) {
      return levels.isEmpty() || fits(name, levels.get(0));
    } else if (!name.startsWith("(") || !name.endsWith(")")) {
      return false;
    }
    // A label of several levels is a Python tuple of strings.
    String[] parts = name.substring(1, name.length() - 1).split(", ", -1);
    boolean fits = parts.length == levels.size();
    for (int i = 0; fits && i < parts.length; i++) {
      fits =
          QUOTED_LABEL.matcher(parts[i]).matches()
              && fits(parts[i].substring(1, parts[i].length() - 1), levels.get(i));
    }
    return fits;
  }

  private static boolean fits(String label, Object level) {
    return isText(level)
        || ("int64".equals(Json.object(level).get(DTYPE)) && INT64_LABEL.matcher(label).matches());
  }

  private static boolean isText(Object level) {
    return "unicode".equals(Json.object(level).get(LOGICAL_TYPE));
  }

  private void makeLabelsText() {
    List<Object> levels = labelLevels();
    if (levels.size() > 1) {
      levels.clear();
    } else if (!levels.isEmpty() && !isText(levels.get(0))) {
      setType(Json.object(levels.get(0)), "unicode", "object");
    }
  }

  @Override
  public void editRows(Schema schema, RowEdit edit) {
    Range range = range();
    if (range == null || !edit.isRange()) {
      dropRange();
    } else if (edit.rowsBefore == RowEdit.UNKNOWN || edit.rowsBefore == range.length()) {
      setRange(range.slice(edit.offset, edit.limit));
    } else if (edit.rowsBefore > range.length()) {
      // pandas ignores a range of another length, but would believe it if the lengths came to
      // match.
      // A longer range stays: it is that of the table which these rows are a batch of.
      dropRange();
    }
  }

  @Override
  public void join(Shard ours, @Nullable Description other, Shard theirs, List<Field> joined) {
    PandasDescription that = (PandasDescription) other;
    Range range = joinedRange(ours, that, theirs);
    if (range == null) {
      dropRange();
    } else {
      setRange(range);
    }
    List<Object> levels = indexColumns();
    boolean sameIndex = that == null || levels.equals(that.indexColumns());
    for (Object name : levels) {
      sameIndex &= theirs.schema.contains((String) name) && ours.schema.contains((String) name);
    }
    if (!sameIndex) {
      index.clear();
    }
    if (!sameIndex || (that != null && !labelLevels().equals(that.labelLevels()))) {
      makeLabelsText();
    }
    if (that != null) {
      that.columns.forEach(
          (name, entry) -> columns.merge(name, entry, (a, b) -> prefers(b, a, ours, name) ? b : a));
    }
  }

  private static boolean prefers(
      Map<String, Object> entry, Map<String, Object> own, Shard ours, String column) {
    return !Objects.equals(entry.get(DTYPE), own.get(DTYPE))
        && (!ours.hasValues(column) || (isNullable(entry) && !isNullable(own)));
  }

  /** Returns the range of two shards if the second's continues the first's, or else null. */
  private @Nullable Range joinedRange(Shard ours, @Nullable PandasDescription that, Shard theirs) {
    Range first = range();
    Range second = that == null ? null : that.range();
    if (first == null || first.length() != ours.rows) {
      return null;
    } else if (theirs.rows == 0) {
      return first;
    } else if (second == null || second.length() != theirs.rows) {
      return null;
    }
    Range both = new Range(first.name(), first.start(), first.step(), ours.rows + theirs.rows);
    return ours.rows == 0
        ? second
        : both.slice(ours.rows, theirs.rows).equals(second) ? both : null;
  }

  private List<Object> indexColumns() {
    List<Object> names = new ArrayList<>(index);
    names.removeIf(level -> !(level instanceof String));
    return names;
  }

  private @Nullable Range range() {
    if (index.size() != 1 || index.get(0) instanceof String) {
      return null;
    }
    Map<String, Object> level = Json.object(index.get(0));
    long start = Json.integer(level.get("start"));
    long step = Json.integer(level.get("step"));
    try {
      long span = Math.subtractExact(start, Json.integer(level.get("stop")));
      long length = Math.max(0, Math.negateExact(Math.floorDiv(span, step)));
      return new Range(level.getOrDefault("name", Json.NULL), start, step, length);
    } catch (ArithmeticException e) {
      return null;
    }
  }

  private void setRange(Range range) {
    if (!range.equals(range())) {
      Map<String, Object> level = Json.object(index.get(0));
      level.put("name", range.name());
      level.put("start", Json.of(range.start()));
      level.put("stop", Json.of(range.start() + range.step() * range.length()));
      level.put("step", Json.of(range.step()));
    }
  }

  private void dropRange() {
    index.removeIf(level -> !(level instanceof String));
  }

  @Override
  public Map<List<String>, Meaning> meanings() {
    return Map.of();
  }

  @Override
  public boolean conflictsWithSilence(List<String> path, Shard first, Shard second) {
    return false;
  }

  @Override
  public @Nullable String falsifiedBy(Description batch, Schema schema, long rowsBefore, int rows) {
    Range range = range();
    if (range == null || rows == 0 || range.isDefault()) {
      return null;
    }
    Range given = ((PandasDescription) batch).range();
    boolean strays =
        hasOtherRows || (!range.equals(given) && !range.slice(rowsBefore, rows).equals(given));
    // pandas believes a range only if it has as many labels as there are rows.
    if (strays && rowsBefore + rows == range.length()) {
      return "the labels of the rows";
    }
    hasOtherRows = strays;
    return null;
  }

  @Override
  public String format() {
    root.put("columns", new ArrayList<Object>(columns.values()));
    return Json.format(root);
  }

  /** An index that is stored only in the metadata. */
  private record Range(Object name, long start, long step, long length) {
    Range slice(long offset, long limit) {
      long skipped = Math.min(offset, length);
      return new Range(name, start + step * skipped, step, Math.min(limit, length - skipped));
    }

    /** Tells whether pandas would number the rows like this anyway. */
    boolean isDefault() {
      return name.equals(Json.NULL) && start == 0 && step == 1;
    }
  }
}
