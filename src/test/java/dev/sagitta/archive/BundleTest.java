package dev.sagitta.archive;

import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.TableWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Fork;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.Spout;
import dev.sagitta.testing.Trickle;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundleTest {
  private static final Table FLIGHTS = Numbered.table(3, 4);
  private static final Table LONG = Numbered.table(5, 4000);
  private static final String UNICODE = "år/東京/✈ 🛬.arrow";

  @TempDir Path directory;

  private static void writeThree(BundleWriter opened, Table table) throws IOException {
    try (BundleWriter bundle = opened) {
      bundle.write(UNICODE, table);
      bundle.store("stored", table, WriteOptions.stream().withCompression(Compression.LZ4_FRAME));
      bundle.write("a/b/batches.arrows", table.schema(), table.batches(), WriteOptions.stream());
      bundle.finish();
    }
  }

  private static byte[] three(Table table) throws IOException {
    Spout out = new Spout();
    writeThree(BundleWriter.open(out), table);
    assertThat(out.isClosed()).isFalse();
    return out.bytes();
  }

  /** Returns the cells of each table by name. */
  private static Map<String, Object> read(BundleReader opened) throws IOException {
    Map<String, Object> tables = new LinkedHashMap<>();
    try (BundleReader bundle = opened) {
      while (bundle.next()) {
        tables.put(bundle.name(), Numbered.rows(bundle.readTable()));
      }
    }
    return tables;
  }

  private static Map<String, Object> read(byte[] bytes) throws IOException {
    return read(BundleReader.open(new ByteArrayInputStream(bytes)));
  }

  @Test
  void tablesComeBackInOrderFromAFileAndFromShortReads() throws IOException {
    Path path = directory.resolve("bundle.zip");
    writeThree(BundleWriter.open(path), LONG);
    Trickle in = new Trickle(three(LONG), () -> 7);

    Map<String, Object> tables = read(BundleReader.open(path));
    assertThat(tables.keySet()).containsExactly(UNICODE, "stored", "a/b/batches.arrows");
    assertThat(tables.values()).containsOnly(Numbered.rows(LONG));
    assertThat(read(BundleReader.open(in))).isEqualTo(tables);
    assertThat(in.isClosed()).isFalse();
    assertThat(path).hasBinaryContent(three(LONG));
  }

  @Test
  void unzipAndTheJdkAcceptWhatIsWritten() throws Exception {
    Path path = Files.write(directory.resolve("bundle.zip"), three(LONG));

    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      assertThat(zip.stream().map(ZipEntry::getMethod))
          .containsExactly(ZipEntry.DEFLATED, ZipEntry.STORED, ZipEntry.DEFLATED);
      assertThat(zip.getInputStream(zip.getEntry(UNICODE)))
          .hasBinaryContent(tableToIPC(LONG, WriteOptions.file()));
    }
    assertThat(Fork.run(Fork.tool("unzip", "-t", path))).contains("No errors detected");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zip -qr ../made.zip .",
        "zip -qr -0 ../made.zip .",
        "zip -qr -fz ../made.zip .",
        "zip -qr -fd ../made.zip .",
        "zip -qr - . | cat >../made.zip",
        "zip -qr -0 - . | cat >../made.zip",
        "zip -qr ../made.zip . && echo a comment | zip -qz ../made.zip"
      })
  void readsWhatZipMakesAndSkipsWhatIsNotArrow(String command) throws Exception {
    Path folder = Files.createDirectories(directory.resolve("content/data")).getParent();
    tableToIPC(LONG, folder.resolve("data/long.arrow"), WriteOptions.file());
    tableToIPC(FLIGHTS, folder.resolve("no-extension"), WriteOptions.stream());
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("wrapped.ARROWS.gz")))) {
      out.write(tableToIPC(FLIGHTS));
    }
    Files.writeString(folder.resolve("README.txt"), "PK\7\b looks like a descriptor");
    Files.writeString(folder.resolve("data/._long.arrow"), "attributes");
    Files.createFile(folder.resolve("empty"));

    assertThat(read(BundleReader.open(zip(command, folder))))
        .isEqualTo(
            Map.of(
                "data/long.arrow",
                Numbered.rows(LONG),
                "no-extension",
                Numbered.rows(FLIGHTS),
                "wrapped.ARROWS.gz",
                Numbered.rows(FLIGHTS)));
  }

  @Test
  void readsWhatZipMakesOfItsStandardInput() throws Exception {
    Path folder = Files.createDirectory(directory.resolve("content"));
    tableToIPC(FLIGHTS, folder.resolve("t"), WriteOptions.stream());

    assertThat(read(BundleReader.open(zip("cat t | zip -q | cat >../made.zip", folder))))
        .isEqualTo(Map.of("-", Numbered.rows(FLIGHTS)));
  }

  @Test
  void anEncryptedEntryIsRefusedByName() throws Exception {
    Path folder = Files.createDirectory(directory.resolve("content"));
    tableToIPC(FLIGHTS, folder.resolve("t.arrow"), WriteOptions.file());
    Path made = zip("zip -q -P word ../made.zip t.arrow", folder);

    assertThatThrownBy(() -> read(BundleReader.open(made)))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessage("entry \"t.arrow\": encrypted entries are not supported");
  }

  private Path zip(String command, Path folder) throws Exception {
    Fork.run(Fork.tool("zip").command("sh", "-c", command).directory(folder.toFile()));
    return directory.resolve("made.zip");
  }

  @Test
  void aFilterChoosesByNameAndAnEntryMayBeLeftHalfRead() throws IOException {
    try (BundleReader bundle =
        BundleReader.open(new Trickle(three(LONG)), ReadOptions.defaults().withColumns("id"))) {
      assertThatThrownBy(bundle::name).isInstanceOf(IllegalStateException.class);
      assertThat(bundle.next()).isTrue();
      BatchReader first = bundle.reader();
      assertThat(first.read().numCols()).isOne();

      assertThat(bundle.next(name -> name.startsWith("a/"))).isTrue();
      assertThatThrownBy(first::read).isInstanceOf(IllegalStateException.class);
      assertThat(ids(bundle.reader())).isEqualTo(range(0, 20_000));
      assertThat(bundle.next()).isFalse();
      assertThat(bundle.next()).isFalse();
    }
  }

  @Test
  void anEntryThatIsNotArrowIsNamedAndCanBePassed() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out, Charset.forName("IBM437"))) {
      zip.putNextEntry(new ZipEntry("café.arrow"));
      zip.write("a,b\n1,2\n".getBytes(UTF_8));
    }
    BundleReader bundle = BundleReader.open(new Trickle(out.toByteArray()));

    assertThat(bundle.next()).isTrue();
    assertThatThrownBy(bundle::readTable)
        .hasMessageStartingWith("entry \"café.arrow\": expected Arrow IPC data, found text");
    assertThat(bundle.next()).isFalse();
  }

  @Test
  void aBundleMayBeEmptyButOtherInputIsRefused() throws IOException {
    Spout out = new Spout();
    BundleWriter.open(out).finish();

    assertThat(read(out.bytes())).isEmpty();
    assertThatThrownBy(() -> read(tableToIPC(FLIGHTS)))
        .hasMessageContaining("expected a ZIP archive");
    assertThatThrownBy(() -> read(BundleReader.open(new Trickle(three(FLIGHTS)).failingAt(99))))
        .isInstanceOf(IOException.class);
  }

  @Test
  void anArchiveThatIsCutAnywhereIsTruncated() throws IOException {
    byte[] whole = three(FLIGHTS);
    for (int size = 0; size < whole.length; size++) {
      byte[] cut = Arrays.copyOf(whole, size);
      assertThatThrownBy(() -> read(cut), "%d bytes", size)
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void noDamagedByteChangesOrLosesATable() throws IOException {
    byte[] whole = three(FLIGHTS);
    Map<String, Object> tables = read(whole);
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= (byte) (1 << (at % 8));
      try {
        assertThat(read(damaged)).as("byte %d", at).isEqualTo(tables);
      } catch (ArrowException e) {
        refused++;
      }
    }
    assertThat(refused)
        .as("all but times, attributes and offsets")
        .isGreaterThan(whole.length - 200);
  }

  @Test
  void limitsCountInflatedBytes() throws IOException {
    RecordBatch batch = Numbered.plain(0, 100, "x");
    Table repetitive = Table.of(batch.schema(), Collections.nCopies(1000, batch));
    byte[] bytes = three(repetitive);
    ReadOptions options = ReadOptions.defaults().withMaxDecompressedBytes(100_000);

    assertThatThrownBy(() -> read(BundleReader.open(new Trickle(bytes), options)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll(UNICODE, "withMaxDecompressedBytes");
    long oneTable = TableWriter.sizeOf(repetitive, WriteOptions.file()) + 1000;
    BundleReader bundle =
        BundleReader.open(new Trickle(bytes), options.withMaxBundleBytes(oneTable));
    bundle.next();
    assertThat(bundle.reader().stream().count()).as("batch by batch").isEqualTo(1000);
    assertThatThrownBy(() -> bundle.next(name -> false))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContainingAll("batches.arrows", "withMaxBundleBytes");
    assertThatThrownBy(bundle::next).isInstanceOf(LimitExceededException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "/root",
        "folder/",
        "a//b",
        "../up",
        "C:/drive",
        "a/./b",
        "a\\b",
        "half \ud83d",
        "taken"
      })
  void aBadNameIsRefusedAndTheWriterGoesOn(String name) throws IOException {
    Spout out = new Spout();
    try (BundleWriter bundle = BundleWriter.open(out)) {
      bundle.write("taken", FLIGHTS);
      assertThatThrownBy(() -> bundle.write(name, FLIGHTS))
          .isInstanceOf(IllegalArgumentException.class);
      bundle.finish();
    }
    assertThat(read(out.bytes())).containsOnlyKeys("taken");
  }

  @Test
  void nothingIsWrittenAfterTheOutputFails() throws IOException {
    byte[] whole = three(FLIGHTS);
    for (int size = 0; size < whole.length; size += 7) {
      Spout out = new Spout().failingOnceAt(size);
      assertThatThrownBy(() -> writeThree(BundleWriter.open(out), FLIGHTS))
          .hasMessage("no space left");
      assertThat(out.bytes()).isEqualTo(Arrays.copyOf(whole, size));
    }
  }

  @Test
  void aFailedOrForgottenBundleNeverLooksComplete() throws IOException {
    Path path = Files.writeString(directory.resolve("bundle.zip"), "old");
    Spout failed = new Spout();
    Spout forgotten = new Spout();
    List<RecordBatch> mixed = List.of(FLIGHTS.batches().get(0), Numbered.plain(0, 1, "x"));
    for (BundleWriter opened : List.of(BundleWriter.open(path), BundleWriter.open(failed))) {
      try (BundleWriter bundle = opened) {
        bundle.write("first", FLIGHTS);
        assertThatThrownBy(
                () -> bundle.write("second", FLIGHTS.schema(), mixed, WriteOptions.file()))
            .isInstanceOf(SchemaException.class);
        assertThatThrownBy(bundle::finish).hasMessageContaining("has failed");
      }
    }
    BundleWriter bundle = BundleWriter.open(forgotten);
    bundle.write("first", FLIGHTS);
    assertThatThrownBy(bundle::close).hasMessageContaining("finish()");

    assertThatThrownBy(() -> read(failed.bytes())).hasMessageContaining("truncated");
    assertThatThrownBy(() -> read(forgotten.bytes())).hasMessageContaining("truncated");
    assertThat(path).hasContent("old");
    assertThat(directory.toFile().list()).containsExactly("bundle.zip");
  }
}
