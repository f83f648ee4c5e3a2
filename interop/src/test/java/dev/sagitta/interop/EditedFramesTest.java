package dev.sagitta.interop;

import static dev.sagitta.Arrow.derive;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.TimestampType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Makes seeded edits of frames that pandas, Polars and GeoPandas wrote. Those tools read the
 * results, and {@code frames.py} compares the values with what the edits should give.
 */
class EditedFramesTest {
  private static final List<String> FRAMES =
      List.of("default", "range", "indexed", "numbered", "levelled", "geo", "polars");
  private static final int SEEDS = 60;

  @TempDir Path directory;

  @Test
  void eachToolReadsWhatTheEditsMean() throws Exception {
    assertThat(python("write")).isEmpty();
    List<String> lines = new ArrayList<>();
    for (String frame : FRAMES) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Editor editor = new Editor(frame, new Random(31L * seed + frame.hashCode()));
        String file = frame + "-" + seed + ".arrow";
        Files.write(directory.resolve(file), tableToIPC(editor.edited(), WriteOptions.file()));
        lines.add(file + "\t" + frame + "\t" + String.join("\t", editor.log));
      }
    }
    Files.write(directory.resolve("edits.tsv"), lines);

    assertThat(python("check")).isEqualTo("compared " + lines.size());
  }

  private String python(String command) throws IOException, InterruptedException {
    Path python = Path.of("interop/target/frames/bin/python");
    assertThat(python).as("the Python that .ci/frames installs").exists();
    Process process =
        new ProcessBuilder(
                python.toString(), "interop/frames/frames.py", command, directory.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(process.waitFor()).as(printed).isZero();
    return printed;
  }

  /** Edits one frame, and notes each edit in the words of {@code frames.py}. */
  private final class Editor {
    final List<String> log = new ArrayList<>();
    private final Random random;
    private Table table;

    Editor(String frame, Random random) throws IOException {
      this.random = random;
      table = tableFromIPC(directory.resolve(frame + ".0.arrow"));
      if (random.nextInt(3) == 0) {
        Table second = tableFromIPC(directory.resolve(frame + ".1.arrow"));
        note(Table.concatUnified(List.of(table, second)), "join");
      }
    }

    Table edited() {
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        Field field = table.schema().field(random.nextInt(table.numCols()));
        String name = field.name();
        String fresh = List.of("c%d", "1%d", "('n', 'm%d')").get(random.nextInt(3)).formatted(left);
        switch (random.nextInt(9)) {
          case 0 -> note(table.rename(name, fresh), "rename", name, fresh);
          case 1 -> drop(name);
          case 2, 3 -> cast(field);
          case 4 -> replace(random.nextBoolean() ? name : fresh);
          case 5 -> slice();
          case 6 -> filter();
          case 7 -> sort();
          default -> note(table.withPlainLayouts(), "plain");
        }
      }
      return table;
    }

    private void drop(String name) {
      List<String> others = table.schema().names();
      others.remove(name);
      if (others.size() > 1) {
        Table read = reread(ReadOptions.defaults().withColumns(others));
        note(random.nextBoolean() ? table.drop(name) : read, "drop", name);
      } else {
        slice();
      }
    }

    private void cast(Field field) {
      if (field.type() instanceof TimestampType type) {
        cast(field, timestamp(type.unit(), "Asia/Tokyo"), "tokyo");
      } else if (field.type() instanceof IntType && field.extensionName() == null) {
        boolean toText = random.nextBoolean();
        cast(field, toText ? utf8() : int64(), toText ? "text" : "integer");
      } else if (field.type() instanceof DictionaryType) {
        cast(field, utf8(), "text");
      } else if (field.name().equals("digits") && !log.contains("replace|digits")) {
        cast(field, int64(), "integer");
      } else {
        sort();
      }
    }

    private void cast(Field field, DataType type, String target) {
      List<Field> fields = new ArrayList<>(table.schema().fields());
      fields.set(fields.indexOf(field), field.withType(type));
      Schema wanted = new Schema(fields, table.schema().metadata());
      Table cast =
          switch (random.nextInt(3)) {
            case 0 -> table.cast(wanted);
            case 1 -> table.cast(new Schema(fields));
            default -> reread(ReadOptions.defaults().withSchema(wanted));
          };
      note(cast, "cast", field.name(), target);
    }

    private void replace(String name) {
      int[] next = {0};
      note(derive(table, name, row -> "r" + next[0]++), "replace", name);
    }

    private void slice() {
      int from = random.nextInt(rows());
      int to = from + 1 + random.nextInt(rows() - from);
      Table read = reread(ReadOptions.defaults().withRowOffset(from).withRowLimit(to - from));
      Table sliced = random.nextBoolean() ? table.slice(from, to) : read;
      note(sliced, "slice", listed(IntStream.range(from, to)));
    }

    private void filter() {
      boolean[] mask = new boolean[rows()];
      for (int i = 0; i < mask.length; i++) {
        mask[i] = i == mask.length / 2 || random.nextBoolean();
      }
      note(table.filter(mask), "take", listed(IntStream.range(0, rows()).filter(i -> mask[i])));
    }

    private void sort() {
      int[] keys = random.ints(rows()).toArray();
      int[] next = {0};
      // The key has a name that suits labels of every type.
      String key =
          table.schema().names().stream().anyMatch(name -> name.startsWith("("))
              ? "('k', 'k')"
              : "99";
      Table sorted = derive(table, key, row -> keys[next[0]++]).sort(key).drop(key);
      IntStream order =
          IntStream.range(0, rows())
              .boxed()
              .sorted(Comparator.comparingInt(row -> keys[row]))
              .mapToInt(row -> row);
      note(sorted, "take", listed(order));
    }

    private Table reread(ReadOptions options) {
      return tableFromIPC(tableToIPC(table), options);
    }

    private int rows() {
      return (int) table.numRows();
    }

    private static String listed(IntStream rows) {
      return rows.mapToObj(Integer::toString).collect(joining("|"));
    }

    private void note(Table result, String... words) {
      table = result;
      log.add(String.join("|", words));
    }
  }
}
