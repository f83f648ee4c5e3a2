package dev.sagitta;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.archive.BundleReader;
import dev.sagitta.archive.BundleWriter;
import dev.sagitta.ipc.BatchFile;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.text.TextFormat;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever takes a {@code Path} takes a {@code File}, which is what Android hands out. */
class FileOverloadsTest {
  private static final Table TABLE =
      tableBuilder().column("a", new int[] {1}).column("b", new int[] {2}).build();
  private static final Table ONLY_B = TABLE.select(List.of("b"));
  private static final ReadOptions READ_B = ReadOptions.defaults().withColumns("b");

  private File file;

  @BeforeEach
  void nameAFile(@TempDir File folder) {
    file = new File(folder, "data");
  }

  @Test
  void wholeTables() throws IOException {
    tableToIPC(TABLE, file, WriteOptions.file());

    assertThat(file).hasBinaryContent(tableToIPC(TABLE, WriteOptions.file()));
    assertThat(List.of(tableFromIPC(file), tableFromIPC(file, READ_B)))
        .containsExactly(TABLE, ONLY_B);
  }

  @Test
  void batches() throws IOException {
    try (BatchWriter writer = BatchWriter.open(file, TABLE.schema(), WriteOptions.file())) {
      writer.write(TABLE);
      writer.finish();
    }

    try (BatchReader whole = BatchReader.open(file);
        BatchReader part = BatchReader.open(file, READ_B)) {
      assertThat(List.of(whole.readTable(), part.readTable())).containsExactly(TABLE, ONLY_B);
    }
    try (BatchFile whole = BatchFile.open(file);
        BatchFile part = BatchFile.open(file, READ_B)) {
      assertThat(List.of(whole.readBatches(0, 1), part.readBatches(0, 1)))
          .containsExactly(TABLE, ONLY_B);
    }
  }

  @Test
  void bundles() throws IOException {
    try (BundleWriter writer = BundleWriter.open(file)) {
      writer.write("t.arrow", TABLE);
      writer.finish();
    }

    try (BundleReader whole = BundleReader.open(file);
        BundleReader part = BundleReader.open(file, READ_B)) {
      assertThat(whole.next() && part.next()).isTrue();
      assertThat(List.of(whole.readTable(), part.readTable())).containsExactly(TABLE, ONLY_B);
    }
  }

  @Test
  void text() throws IOException {
    TextFormat.tsv().write(ONLY_B, file);

    assertThat(file).hasContent("b\n2\n");
  }

  @Test
  void anOutputStreamWithNoOptionsGetsTheStreamFormat() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    tableToIPC(TABLE, out);

    assertThat(out.toByteArray()).isEqualTo(tableToIPC(TABLE, WriteOptions.stream()));
  }
}
