package dev.sagitta.jmh.sweep;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.derive;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableFromRows;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.Arrow.tableToObjects;
import static dev.sagitta.jmh.sweep.Yardstick.COPY;
import static dev.sagitta.jmh.sweep.Yardstick.GATHER;
import static dev.sagitta.jmh.sweep.Yardstick.HASH;
import static dev.sagitta.jmh.sweep.Yardstick.OBJECTS;
import static dev.sagitta.jmh.sweep.Yardstick.PRINT;
import static dev.sagitta.jmh.sweep.Yardstick.SORT;

import dev.sagitta.Arrow;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Aggregate;
import dev.sagitta.table.Column;
import dev.sagitta.table.Condition;
import dev.sagitta.table.Cursor;
import dev.sagitta.table.Join;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.Types;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Every verb, getter family and command, with the subjects that it is tried on. */
final class Steps {
  private static final String COMMAND = "sagitta ";
  private static final String TABLES = "flat nested";
  private static final String NUMBERS = "int64 float64 decimal runs";
  private static final String TEXTS = "text views dictionary";
  private static final String NESTED = "struct list map";
  private static final String ALL = String.join(" ", NUMBERS, "timestamp binary", TEXTS, NESTED);

  /** Does the work that is not to be timed, and returns the work that is. */
  interface Preparation {
    Callable<?> on(Table table) throws IOException;
  }

  private interface Work {
    Object on(Table table) throws IOException;
  }

  record Step(String name, String subject, Yardstick yardstick, Preparation preparation) {
    boolean isCommand() {
      return name.startsWith(COMMAND);
    }
  }

  /** A row of the flat table. */
  public record Event(
      long id, Instant time, String email, String city, short level, Double amount, boolean flag) {}

  /** A value of the struct column. */
  public record Spot(double x, String place) {}

  /** A row of the nested table. */
  public record Visit(long id, Spot struct, List<Integer> list, Map<String, Integer> map) {}

  private final List<Step> steps = new ArrayList<>();

  private Steps() {}

  static List<Step> all() {
    Steps all = new Steps();
    all.addReshaping();
    all.addRowVerbs();
    all.addGetters();
    all.addColumnVerbs();
    all.addObjects();
    all.addFormats();
    all.addCommands();
    return all.steps;
  }

  private void addReshaping() {
    add("select and rename", TABLES, COPY, t -> t.select("id").rename("id", "key"));
    add("drop and withColumn", TABLES, COPY, t -> t.drop("id").withColumn("id", t.column("id")));
    add("head, tail and slice", TABLES, COPY, t -> t.slice(1, t.numRows() - 1).head(7).tail(3));
    add("concat", TABLES, COPY, t -> t.concat(t));
    add("concatUnified", TABLES, COPY, t -> Table.concatUnified(List.of(t, t.drop("id"))));
    add("rechunk", TABLES + " views dictionary runs", COPY, t -> t.rechunk(100_000));
    add("flatten", "struct", COPY, t -> t.flatten("struct"));
    add("unroll", "nested", COPY, t -> t.unroll("list"));
    add("withPlainLayouts", "views runs", COPY, Table::withPlainLayouts);
    add("withTrimmedDictionaries", "dictionary", COPY, Table::withTrimmedDictionaries);
    add(
        "withoutLeftOutValues",
        "views nested",
        COPY,
        t -> t.tail(t.numRows() - 1).withoutLeftOutValues());
    add(
        "cast to float64",
        "int64 decimal",
        COPY,
        t -> t.column(0).cast(Types.float64(), RoundingMode.HALF_EVEN));
    add(
        "cast to text",
        "int64 float64 decimal timestamp",
        PRINT,
        t -> t.column(0).cast(Types.utf8()));
    add("cast the items", "list", COPY, t -> t.column(0).cast(Types.list(Types.int64())));
  }

  private void addRowVerbs() {
    String layouts = TABLES + " views dictionary runs";
    prepare(
        "take",
        layouts,
        GATHER,
        t -> {
          int rows = (int) t.numRows();
          int[] order = new Random(1).ints(rows, 0, rows).toArray();
          return () -> t.take(order);
        });
    prepare(
        "filter by a mask",
        layouts,
        COPY,
        t -> {
          boolean[] keep = new boolean[(int) t.numRows()];
          new Random(1).ints(keep.length, 0, keep.length).forEach(row -> keep[row] = true);
          return () -> t.filter(keep);
        });
    add("filter by a lambda", TABLES, COPY, t -> t.filter(row -> row.getLong(0) % 2 == 0));
    add("sample half", TABLES, GATHER, t -> t.sample((int) t.numRows() / 2, 1));
    add("sort", "int64 decimal timestamp " + TEXTS, SORT, t -> t.sort(t.column(0).name()));
    add(
        "filter by a condition",
        TABLES,
        COPY,
        t -> t.filter(Condition.greater("id", t.numRows() / 2)));
    add("contains", TEXTS, COPY, t -> t.filter(Condition.contains(t.column(0).name(), "ab")));
    add("top", "int64 decimal " + TEXTS, COPY, t -> t.top(10, t.column(0).name()));
    add("join", TABLES, HASH, t -> t.join(t.head(t.numRows() / 10), Join.inner("id")));
    add("except", "int64 text struct", HASH, t -> t.except(t.head(t.numRows() / 10)));
    add(
        "median and stddev",
        NUMBERS,
        SORT,
        t ->
            t.aggregate(
                Aggregate.median(t.column(0).name()), Aggregate.stddev(t.column(0).name())));
    add("list by group", "flat", GATHER, t -> t.groupBy("city").aggregate(Aggregate.list("email")));
    add("pivot", "flat", HASH, t -> t.groupBy("city").pivot("level", Aggregate.sum("amount")));
    add("unpivot", "flat", GATHER, t -> t.unpivot(List.of("level", "amount"), "name", "value"));
    add("fillNulls", "flat", COPY, t -> Arrow.fillNulls(t, "amount", 0));
    add("sort by the id", "nested", GATHER, t -> t.sort("id"));
    add("distinct", ALL + " flat", HASH, Table::distinct);
    add(
        "groupBy and count",
        "int64 decimal dictionary views struct list",
        HASH,
        t -> t.groupBy(t.column(0).name()).aggregate(Aggregate.count()));
    add("derive", "int64", OBJECTS, t -> derive(t, "twice", row -> 2 * row.getLong(0)));
    prepare(
        "equals",
        layouts,
        COPY,
        t -> {
          Table twin = tableFromIPC(tableToIPC(t));
          return () -> t.equals(twin);
        });
    add("hashCode", TABLES, OBJECTS, Table::hashCode);
    add("toString", TABLES, COPY, Table::toString);
  }

  private void addGetters() {
    addRows("Row.getLong", "int64 timestamp runs", COPY, row -> row.getLong(0));
    addRows("Row.getDouble", "float64 decimal", COPY, row -> (long) row.getDouble(0, 0));
    addRows("Row.getBoolean", "bool", OBJECTS, row -> row.getBoolean(0) ? 1 : 0);
    addRows("Row.isNull", "float64 struct runs", OBJECTS, row -> row.isNull(0) ? 1 : 0);
    addRows("Row.getString", TEXTS, OBJECTS, row -> row.getString(0).length());
    addRows("Row.getBytes", "binary", OBJECTS, row -> row.getBytes(0).length);
    addRows("Row.get and hashCode", ALL, OBJECTS, row -> Objects.hashCode(row.get(0)));
    add(
        "Cursor.get and hashCode",
        ALL,
        OBJECTS,
        t -> {
          long sum = 0;
          for (Cursor cursor = t.cursor(); cursor.next(); ) {
            sum += Objects.hashCode(cursor.get(0));
          }
          return sum;
        });
    add(
        "Column.getLong",
        "int64 runs",
        COPY,
        t -> {
          Column column = t.column(0);
          long sum = 0;
          for (long row = 0; row < column.length(); row++) {
            sum += column.getLong(row);
          }
          return sum;
        });
    add(
        "Table.row",
        "int64",
        COPY,
        t -> {
          long sum = 0;
          for (long row = 0; row < t.numRows(); row++) {
            sum += t.row(row).getLong(0);
          }
          return sum;
        });
    add("Table.stream", "int64", COPY, t -> t.stream().mapToLong(row -> row.getLong(0)).sum());
  }

  private void addColumnVerbs() {
    addColumn("toIntArray", "int64 runs", COPY, Column::toIntArray);
    addColumn("toLongArray", "int64 timestamp", COPY, Column::toLongArray);
    addColumn("toDoubleArray", NUMBERS, COPY, c -> c.toDoubleArray(0));
    addColumn("toBooleanArray", "bool", OBJECTS, Column::toBooleanArray);
    addColumn("toStringArray", TEXTS, OBJECTS, Column::toStringArray);
    addColumn("toList", ALL, OBJECTS, c -> c.toList(Object.class));
    addColumn("stream", "int64 text", OBJECTS, c -> c.stream().toList());
    addColumn("longStream", "int64", COPY, c -> c.longStream().sum());
    addColumn("doubleStream", "float64", COPY, c -> c.doubleStream(0).sum());
    addColumn(
        "indexOf the last value",
        "int64 timestamp list map",
        COPY,
        c -> c.indexOf(c.get(c.length() - 1)));
    addColumn("indexOf absent text", TEXTS, COPY, c -> c.indexOf("absent"));
    addColumn("statistics", NUMBERS + " timestamp binary " + TEXTS, COPY, Column::statistics);
    addColumn("child", "struct", COPY, c -> c.child("x"));
  }

  private void addObjects() {
    add("Row.toMap", TABLES, OBJECTS, t -> tableToObjects(t, Row::toMap));
    add("toPlainMaps", TABLES, OBJECTS, Table::toPlainMaps);
    addRecords("flat", Event.class);
    addRecords("nested", Visit.class);
    prepare(
        "tableFromRows",
        "flat",
        OBJECTS,
        t -> {
          List<Map<String, Object>> rows = tableToObjects(t, Row::toMap);
          return () -> tableFromRows(rows);
        });
    prepare(
        "columnFromValues",
        ALL,
        OBJECTS,
        t -> {
          List<Object> values = Subjects.plainValues(t.column(0));
          return () -> columnFromValues(values, t.column(0).type());
        });
  }

  private <T> void addRecords(String subject, Class<T> type) {
    add("tableToRecords", subject, OBJECTS, t -> Arrow.tableToRecords(t, type));
    prepare(
        "tableFromRecords",
        subject,
        OBJECTS,
        t -> {
          List<T> records = Arrow.tableToRecords(t, type);
          return () -> Arrow.tableFromRecords(records, type);
        });
  }

  private void addFormats() {
    String layouts = TABLES + " views dictionary runs";
    add("write a stream", layouts, COPY, Arrow::tableToIPC);
    add("write a file", layouts, COPY, t -> tableToIPC(t, WriteOptions.file()));
    prepare(
        "open and validate",
        layouts + " decimal",
        COPY,
        t -> {
          byte[] bytes = tableToIPC(t);
          return () -> {
            Table opened = tableFromIPC(bytes);
            opened.validate();
            return opened;
          };
        });
    addText("table", TextFormat.table());
    addText("Markdown", TextFormat.markdown());
    addText("CSV", TextFormat.csv());
    addText("JSON", TextFormat.json());
  }

  private void addText(String name, TextFormat format) {
    add(
        "write " + name,
        TABLES,
        PRINT,
        t -> {
          format.write(t, OutputStream.nullOutputStream());
          return t;
        });
  }

  private void addCommands() {
    for (String line :
        List.of(
            "schema IN",
            "info IN",
            "head IN",
            "tail IN",
            "stats IN",
            "validate IN",
            "diff IN IN",
            "concat IN IN --output -",
            "convert IN - --format stream")) {
      addCommand(line, COPY);
    }
    addCommand("cat IN", PRINT);
    addCommand("cat IN --format jsonl", PRINT);
  }

  private void addCommand(String line, Yardstick yardstick) {
    prepare(
        COMMAND + line,
        TABLES,
        yardstick,
        t -> {
          Path file = Files.createTempFile("sagitta", ".arrow");
          file.toFile().deleteOnExit();
          tableToIPC(t, file, WriteOptions.file());
          String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
          String jar = Arrow.class.getProtectionDomain().getCodeSource().getLocation().getPath();
          List<String> command = new ArrayList<>(List.of(java, "-jar", jar));
          for (String word : line.split(" ")) {
            command.add(word.equals("IN") ? file.toString() : word);
          }
          ProcessBuilder process =
              new ProcessBuilder(command)
                  .redirectOutput(Redirect.DISCARD)
                  .redirectError(Redirect.DISCARD);
          return () -> {
            if (process.start().waitFor() != 0) {
              throw new IllegalStateException("this failed: " + String.join(" ", command));
            }
            return file;
          };
        });
  }

  private void addRows(String name, String subjects, Yardstick yardstick, ToLongFunction<Row> get) {
    add(
        name,
        subjects,
        yardstick,
        t -> {
          long sum = 0;
          for (Row row : t) {
            sum += get.applyAsLong(row);
          }
          return sum;
        });
  }

  private void addColumn(
      String name, String subjects, Yardstick yardstick, Function<Column, ?> work) {
    add("Column." + name, subjects, yardstick, t -> work.apply(t.column(0)));
  }

  private void add(String name, String subjects, Yardstick yardstick, Work work) {
    prepare(name, subjects, yardstick, t -> () -> work.on(t));
  }

  private void prepare(String name, String subjects, Yardstick yardstick, Preparation preparation) {
    for (String subject : subjects.split(" ")) {
      steps.add(new Step(name, subject, yardstick, preparation));
    }
  }
}
