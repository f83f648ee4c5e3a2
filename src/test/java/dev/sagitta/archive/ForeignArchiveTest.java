package dev.sagitta.archive;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.Fork;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.Trickle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads archives with the markers and the kinds of names that other tools write. */
class ForeignArchiveTest {
  private static final Table TABLE = Numbered.table(2, 3);
  private static final Charset CODE_PAGE = Charset.forName("IBM437");
  private static final String PLAIN_NAME = "é.arrows";

  /** Returns an archive whose names are in code page 437, with the same table in each file. */
  private static byte[] archive(byte[] extraFields, String... names) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out, CODE_PAGE)) {
      for (String name : names) {
        ZipEntry entry = new ZipEntry(name);
        entry.setExtra(extraFields);
        zip.putNextEntry(entry);
        zip.write(name.endsWith("\\") ? new byte[0] : tableToIPC(TABLE));
      }
    }
    return out.toByteArray();
  }

  private static byte[] archive(String... names) throws IOException {
    return archive(new byte[0], names);
  }

  private static byte[] unicodePath(int version, String plainName, byte[] path) {
    CRC32 checksum = new CRC32();
    checksum.update(plainName.getBytes(CODE_PAGE));
    return ByteBuffer.allocate(9 + path.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort((short) 0x7075)
        .putShort((short) (5 + path.length))
        .put((byte) version)
        .putInt((int) checksum.getValue())
        .put(path)
        .array();
  }

  private static byte[] prefixed(String prefix, byte[] bytes) {
    return (prefix + new String(bytes, ISO_8859_1)).getBytes(ISO_8859_1);
  }

  private static byte[] replaceFirst(byte[] bytes, String from, String to) {
    return new String(bytes, ISO_8859_1).replaceFirst(from, to).getBytes(ISO_8859_1);
  }

  /** Returns the names of all files, each of which must hold the table. */
  private static List<String> names(byte[] archive) throws IOException {
    List<String> names = new ArrayList<>();
    try (BundleReader bundle = BundleReader.open(new Trickle(archive))) {
      while (bundle.next(name -> true)) {
        assertThat(Numbered.rows(bundle.readTable())).isEqualTo(Numbered.rows(TABLE));
        names.add(bundle.name());
      }
    }
    return names;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../../x",
        "/abs",
        "a/../../x",
        "..\\x",
        "\\\\host\\x",
        "C:x",
        "C:\\x",
        "./C:/x",
        "a\0b",
        "..",
        "."
      })
  void aNameThatTheWriterRefusesIsNeverHandedOut(String name) throws IOException {
    byte[] renamed = archive(unicodePath(1, PLAIN_NAME, name.getBytes(UTF_8)), PLAIN_NAME);
    for (byte[] archive : List.of(archive(name), renamed)) {
      assertThatThrownBy(() -> names(archive)).hasMessageContaining("unsafe name");
      try (BundleReader bundle = BundleReader.open(new Trickle(archive))) {
        assertThat(bundle.next()).isTrue();
        assertThatThrownBy(bundle::name).isInstanceOf(MalformedDataException.class);
        assertThat(bundle.readTable()).isEqualTo(TABLE);
      }
    }
  }

  @Test
  void harmlessPartsOfANameAreDropped() throws IOException {
    assertThat(names(archive("./a", "b//./c", "..d"))).containsExactly("a", "b/c", "..d");
  }

  @Test
  void everyCharacterOfCodePage437IsTheJdks() throws IOException {
    byte[] upperHalf = new byte[128];
    for (int i = 0; i < upperHalf.length; i++) {
      upperHalf[i] = (byte) (128 + i);
    }
    String name = new String(upperHalf, CODE_PAGE) + ".arrows";

    assertThat(names(archive(name))).containsExactly(name);
  }

  @ParameterizedTest
  @Corpus.Required
  @CsvSource({
    "split-marker.zip, a.arrows b.arrows",
    "backslash-names.zip, d/a.arrows",
    "unicode-path.zip, данные.arrows"
  })
  void readsTheArchivesOfOtherTools(String file, String expected) throws IOException {
    List<String> names = new ArrayList<>();
    try (BundleReader bundle = BundleReader.open(Corpus.path("reports/" + file))) {
      while (bundle.next()) {
        assertThat(bundle.readTable().numRows()).isPositive();
        names.add(bundle.name());
      }
    }
    assertThat(names).containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PK\7\b", "PK00", "PK\7\bPK00"})
  void splitMarkersAreSkipped(String marker) throws IOException {
    assertThat(names(prefixed(marker, archive("a", "b")))).containsExactly("a", "b");
    assertThat(names(prefixed(marker, archive()))).isEmpty();
    assertThatThrownBy(() -> names(prefixed(marker, new byte[0])))
        .hasMessageContaining("truncated");
    assertThatThrownBy(() -> names(prefixed(marker, tableToIPC(TABLE))))
        .hasMessageStartingWith("expected a ZIP archive");
  }

  @Test
  void theSegmentsOfASplitArchiveAreReadOnceJoined(@TempDir Path directory) throws Exception {
    Table large = Numbered.table(5, 4000);
    Files.write(directory.resolve("large.arrows"), tableToIPC(large));
    String command = "zip -q -0 -s 64k made.zip large.arrows && cat made.z0* made.zip >joined";
    Fork.run(Fork.tool("zip").command("sh", "-c", command).directory(directory.toFile()));

    try (BundleReader bundle = BundleReader.open(directory.resolve("joined"))) {
      assertThat(bundle.next()).isTrue();
      assertThat(Numbered.rows(bundle.readTable())).isEqualTo(Numbered.rows(large));
      assertThat(bundle.next()).isFalse();
    }
    assertThatThrownBy(() -> names(Files.readAllBytes(directory.resolve("made.z01"))))
        .hasMessageContaining("truncated");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "PK\7\b", "PK00"})
  void theReadersOfArrowDataNameAnArchiveAsSuch(String marker) throws IOException {
    for (byte[] bytes : List.of(prefixed(marker, archive("a")), prefixed(marker, archive()))) {
      assertThatThrownBy(() -> tableFromIPC(bytes))
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining("found a ZIP archive");
      assertThatThrownBy(() -> BatchReader.open(new Trickle(bytes)))
          .hasMessageContaining("found a ZIP archive");
    }
  }

  @Test
  void textThatStartsLikeAMarkerIsStillText() {
    assertThatThrownBy(() -> tableFromIPC("PK001,Karachi\n".getBytes(UTF_8)))
        .hasMessageContaining("found text");
  }

  @Test
  void backslashesSeparateFolders() throws IOException {
    assertThat(names(archive("d\\", "d\\e\\a.arrows"))).containsExactly("d/e/a.arrows");
  }

  @Test
  void theUnicodePathFieldNamesAnEntry() throws IOException {
    byte[] field = unicodePath(1, PLAIN_NAME, "папка\\東京.arrows".getBytes(UTF_8));

    assertThat(names(archive(field, PLAIN_NAME))).containsExactly("папка/東京.arrows");
    assertThat(names(archive(prefixed("xx\1\0?", field), PLAIN_NAME)))
        .as("after another field")
        .containsExactly("папка/東京.arrows");
  }

  @Test
  void aStaleOrMalformedUnicodePathIsIgnored() throws IOException {
    byte[] path = "other.arrows".getBytes(UTF_8);
    for (byte[] field :
        List.of(
            unicodePath(1, "before-renaming.arrows", path),
            unicodePath(2, PLAIN_NAME, path),
            unicodePath(1, PLAIN_NAME, new byte[0]),
            unicodePath(1, PLAIN_NAME, new byte[] {(byte) 0xFF}),
            Arrays.copyOf(unicodePath(1, PLAIN_NAME, path), 12))) {
      assertThat(names(archive(field, PLAIN_NAME))).containsExactly(PLAIN_NAME);
    }
  }

  @Test
  void theDirectoryMayNotContradictAUnicodePath() throws IOException {
    byte[] whole = archive(unicodePath(1, PLAIN_NAME, "right".getBytes(UTF_8)), PLAIN_NAME);

    assertThatThrownBy(() -> names(replaceFirst(whole, "right", "wrong")))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("directory");
    assertThat(names(replaceFirst(whole, "up\n\0", "xx\n\0")))
        .as("with the field in the directory alone")
        .containsExactly(PLAIN_NAME);
  }
}
