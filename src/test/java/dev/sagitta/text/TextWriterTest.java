package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.Arrow;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.table.Table;
import dev.sagitta.type.Types;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextWriterTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Table numbers = Samples.of(int32(), 1, 2, 3);

  static List<TextFormat> formats() {
    return List.of(
        TextFormat.table(),
        TextFormat.markdown(),
        TextFormat.csv(),
        TextFormat.json(),
        TextFormat.jsonLines());
  }

  private String inTurn(TextFormat format, Table... tables) throws IOException {
    out.reset();
    TextWriter writer = format.open(out, tables[0].schema());
    for (Table table : tables) {
      writer.switchTo(table.schema());
      writer.write(table.batches().get(0));
    }
    writer.finish();
    return out.toString(UTF_8);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void batchBoundariesLeaveNoTrace(TextFormat format) throws IOException {
    assertThat(inTurn(format, numbers.slice(0, 1), numbers.slice(1, 3)))
        .isEqualTo(format.format(numbers));
  }

  @Test
  void eachBatchIsFlushed() throws IOException {
    TextFormat.json()
        .open(new BufferedOutputStream(out), numbers.schema())
        .write(numbers.batches().get(0));
    assertThat(out.toString(UTF_8)).isEqualTo("[\n{\"v\":1},\n{\"v\":2},\n{\"v\":3}");
  }

  @Test
  void anotherSchemaGetsAnotherHeader() throws IOException {
    Table[] tables = {
      numbers.slice(0, 1), Samples.of(int64(), 2L), tableBuilder().column("w", List.of("x")).build()
    };
    assertThat(inTurn(TextFormat.csv(), tables)).isEqualTo("v\r\n1\r\n2\r\n\r\nw\r\nx\r\n");
    assertThat(inTurn(TextFormat.json(), tables))
        .isEqualTo("[\n{\"v\":1},\n{\"v\":2},\n{\"w\":\"x\"}\n]\n");
    assertThat(inTurn(TextFormat.markdown(), tables)).endsWith("| 2 |\n\n| w |\n| --- |\n| x |\n");
    assertThat(inTurn(TextFormat.table(), tables).split("\n\n")).hasSize(3);
  }

  @Test
  void aTableOfNoRowsIsStillWellFormed() {
    Table empty = numbers.slice(0, 0);
    assertThat(TextFormat.json().format(empty)).isEqualTo("[]\n");
    assertThat(TextFormat.jsonLines().format(empty)).isEmpty();
    assertThat(TextFormat.csv().format(empty)).isEqualTo("v\r\n");
  }

  @Test
  void misuseIsRefused() throws IOException {
    TextWriter writer = TextFormat.csv().open(out, numbers.schema());
    assertThatThrownBy(() -> writer.write(Samples.of(utf8(), "x").batches().get(0)))
        .isInstanceOf(SchemaException.class);
    writer.finish();
    assertThatThrownBy(() -> writer.write(numbers.batches().get(0)))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aFileIsReplacedOnlyIfAllGoesWell(@TempDir Path directory) throws IOException {
    Path path = directory.resolve("out.csv");
    TextFormat.csv().write(numbers, path);
    assertThatThrownBy(() -> TextFormat.csv().write(Samples.text((byte) 0xFF), path))
        .isInstanceOf(MalformedDataException.class);
    assertThat(path).hasContent("v\r\n1\r\n2\r\n3\r\n");
  }

  @Test
  void aTablesOwnTextIsItsShapeAndSchema() {
    assertThat(numbers.toString()).contains("3 rows", "1 column", "v: int32");
  }

  @Test
  void aWholeSourceIsWrittenByOneCall() throws IOException {
    byte[] bytes = tableToIPC(numbers.rechunk(1));

    try (BatchReader reader = BatchReader.open(new ByteArrayInputStream(bytes))) {
      TextWriter writer = TextFormat.tsv().open(out, reader.schema());
      writer.writeAll(reader);
      writer.finish();
    }

    assertThat(out.toString(UTF_8)).isEqualTo("v\n1\n2\n3\n");
  }

  @Test
  void writeAllGoesThroughEveryStreamOfItsSource() throws IOException {
    ByteArrayOutputStream streams = new ByteArrayOutputStream();
    streams.write(Arrow.tableToIPC(Arrow.tableBuilder().column("n", new int[] {1}).build()));
    streams.write(Arrow.tableToIPC(Arrow.tableBuilder().column("n", new int[] {2}).build()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (BatchReader reader = BatchReader.open(new ByteArrayInputStream(streams.toByteArray()))) {
      TextWriter writer = TextFormat.csv().open(out, reader.schema());
      writer.writeAll(reader);
      writer.finish();
    }
    assertThat(out.toString(UTF_8).lines()).containsExactly("n", "1", "2");
  }

  @Test
  void aDate64KeepsATimeOfDay() {
    assertThat(
            TextFormat.jsonLines()
                .format(Samples.of(Samples.counts(Types.date64(), 86_400_000, 86_400_500))))
        .contains("\"1970-01-02\"", "\"1970-01-02T00:00:00.5");
  }
}
