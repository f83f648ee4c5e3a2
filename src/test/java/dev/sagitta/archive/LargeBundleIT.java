package dev.sagitta.archive;

import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int64;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.testing.Fork;
import dev.sagitta.testing.Numbered;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Archives that need ZIP64. */
@Tag("large")
class LargeBundleIT {
  private static final int ROWS = 1 << 17;

  @TempDir Path directory;

  @Test
  void anEntryOver4GbIsWrittenAndReadInASmallHeap() throws Exception {
    Path path = directory.resolve("bundle.zip");

    assertThat(Fork.run(Fork.jvm("64m", RoundTrip.class, path, 4200)))
        .isEqualTo("large " + 4200L * ROWS + "\nafter " + ROWS);
    assertThat(Fork.run(Fork.tool("unzip", "-t", path))).contains("No errors detected");
  }

  @Test
  void holdsMoreThan65535Entries() throws Exception {
    Path path = directory.resolve("bundle.zip");
    try (BundleWriter bundle = BundleWriter.open(path)) {
      for (int i = 0; i < 66_000; i++) {
        bundle.store("t" + i, Numbered.plain(i, 1, "id").toTable(), WriteOptions.stream());
      }
      bundle.finish();
    }
    List<Long> ids = new ArrayList<>();
    try (BundleReader bundle = BundleReader.open(path)) {
      while (bundle.next()) {
        ids.addAll(Numbered.ids(bundle.reader()));
      }
    }
    assertThat(ids).isEqualTo(Numbered.range(0, 66_000));
    assertThat(Fork.run(Fork.tool("unzip", "-tq", path))).contains("No errors detected");
  }

  /** Writes batches of 1 MiB of zeros, which deflate quickly, and prints each entry's rows. */
  static final class RoundTrip {
    public static void main(String[] arguments) throws IOException {
      Path path = Path.of(arguments[0]);
      Schema schema = new Schema(List.of(field("zero", int64())));
      Bytes[] zeros = {Bytes.of(new byte[ROWS * Long.BYTES])};
      RecordBatch batch =
          RecordBatch.of(schema, ROWS, List.of(Batches.of(int64(), ROWS, 0, Bytes.EMPTY, zeros)));
      try (BundleWriter bundle = BundleWriter.open(path)) {
        bundle.write(
            "large",
            schema,
            Collections.nCopies(Integer.parseInt(arguments[1]), batch),
            WriteOptions.stream());
        bundle.write("after", batch.toTable());
        bundle.finish();
      }
      try (BundleReader bundle = BundleReader.open(path)) {
        while (bundle.next()) {
          System.out.print(
              bundle.name()
                  + " "
                  + bundle.reader().stream().mapToLong(RecordBatch::numRows).sum()
                  + "\n");
        }
      }
    }
  }
}
