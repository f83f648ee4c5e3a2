package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.spark.WatchedFileSystem.OPEN_FILES;
import static dev.sagitta.spark.WatchedFileSystem.uriOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DamagedFilesTest extends SparkCase {
  private static Table names(String... names) {
    return tableBuilder().column("name", names).build();
  }

  static Stream<Named<byte[]>> damage() {
    byte[] file = tableToIPC(names("Oslo", "Lima"), WriteOptions.file());
    byte[] stream = tableToIPC(names("Oslo", "Lima"));
    byte[] zstd =
        tableToIPC(
            names("Oslo".repeat(100)), WriteOptions.file().withCompression(Compression.ZSTD));
    return Stream.of(
        Named.of("a file cut short", Arrays.copyOf(file, file.length - 1)),
        Named.of("a stream cut short", Arrays.copyOf(stream, stream.length - 12)),
        Named.of(
            "an offset past the end",
            replace(file, "\0\0\0\0\4\0\0\0\10\0\0\0", "\0\0\0\0\177\0\0\0\10\0\0\0")),
        Named.of("text that is not UTF-8", replace(file, "Oslo", "Osl\377")),
        Named.of("a broken frame", replace(zstd, "(\265/\375", "????")),
        Named.of("Parquet", "PAR1 and so on".getBytes(ISO_8859_1)));
  }

  private static byte[] replace(byte[] bytes, String sound, String damaged) {
    String text = new String(bytes, ISO_8859_1);
    assertThat(text).contains(sound);
    return text.replace(sound, damaged).getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @MethodSource("damage")
  void aDamagedFileFailsWithItsNameOrIsSkipped(byte[] damaged) {
    write("a.arrow", names("first"));
    write("damaged.arrow", damaged);
    write("z.arrow", names("last"));

    assertFailure(() -> lines(reader().load(uriOf(folder))))
        .contains("FAILED_READ_FILE", "damaged.arrow: ");
    assertThat(lines(reader().option("ignoreCorruptFiles", true).load(uriOf(folder))))
        .containsExactlyInAnyOrder("first", "last");
  }

  @Test
  void skippedFilesAreClosed() {
    damage().forEach(damaged -> write(damaged.getName(), damaged.getPayload()));
    int openBefore = OPEN_FILES.get();

    assertThat(lines(reader().option("ignoreCorruptFiles", true).load(uriOf(folder)))).isEmpty();
    assertThat(OPEN_FILES.get()).isLessThanOrEqualTo(openBefore);
  }

  @Test
  void theSchemaComesFromASoundFile() {
    write("a.arrow", "ARROW1 and no more".getBytes(ISO_8859_1));
    write("b.arrow", names("sound"));

    for (boolean merges : List.of(false, true)) {
      spark.conf().set("spark.sql.files.ignoreCorruptFiles", false);
      assertFailure(() -> reader().option("mergeSchema", merges).load(folder.toString()))
          .contains("a.arrow: the file is truncated");
      spark.conf().set("spark.sql.files.ignoreCorruptFiles", true);
      assertThat(lines(reader().option("mergeSchema", merges).load(folder.toString())))
          .containsExactly("sound");
    }
  }

  @Test
  void aFileThatGrewSinceItWasListedIsNotReadInPart() throws IOException {
    byte[] stream = tableToIPC(names("Oslo"));
    Path path = write("a.arrows", stream);
    Dataset<Row> rows = reader().option("ignoreCorruptFiles", true).load(path.toString());
    Files.write(path, stream, StandardOpenOption.APPEND);

    assertFailure(rows::collectAsList).contains("a.arrows: the file had " + stream.length);
    assertThat(lines(read(path))).containsExactly("Oslo", "Oslo");
  }

  @Test
  void aFileThatVanishesFailsOrIsSkipped() throws IOException {
    write("a.arrow", names("stays"));
    Path gone = write("b.arrow", names("goes"));
    Dataset<Row> strict = read(folder);
    Dataset<Row> lenient = reader().option("ignoreMissingFiles", true).load(folder.toString());
    Files.delete(gone);

    assertFailure(strict::collectAsList).contains("FILE_NOT_EXIST", "b.arrow");
    assertThat(lines(lenient)).containsExactly("stays");
  }
}
