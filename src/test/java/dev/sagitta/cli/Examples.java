package dev.sagitta.cli;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.testing.Wire;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Metadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Small inputs for the commands. */
final class Examples {
  private Examples() {}

  /** Returns 25 rows in batches of 10, with metadata in every place that can have some. */
  static Table cities() {
    List<String> names =
        IntStream.range(0, 25)
            .mapToObj(i -> i % 5 == 4 ? null : i % 2 == 0 ? "Oslo" : "東京")
            .toList();
    Table table =
        tableBuilder()
            .column(
                field("id", int32()).withNullable(false).withMetadata(Metadata.of("unit", "none")),
                IntStream.range(0, 25).toArray())
            .column("city", names, dictionary(utf8()))
            .build();
    List<RecordBatch> batches = new ArrayList<>();
    for (RecordBatch batch : table.rechunk(10).batches()) {
      batches.add(batch.withMetadata(Metadata.of("part", "p" + batches.size())));
    }
    return Table.of(table.schema().withMetadata(Metadata.of("origin", "test")), batches)
        .withFooterMetadata(Metadata.of("signed", "yes"));
  }

  static Table prices() {
    return tableBuilder()
        .column("price", new double[] {1.5, -2})
        .column("note", List.of("=1+2", ""))
        .build();
  }

  /** Returns one of the awkward inputs in src/test/resources/cases. */
  static Path awkward(String name) {
    return Path.of("src/test/resources/cases", name);
  }

  /** Returns a column "c" of an ordered dictionary with these levels, and a row for each key. */
  static Table ranked(List<String> levels, long... keys) {
    DictionaryType type = new DictionaryType(utf8(), int32(), true);
    Batch rows = columnFromValues(LongStream.of(keys).boxed().toList(), int32()).batches().get(0);
    Batch values = columnFromValues(levels, utf8()).batches().get(0);
    return column(Batches.dictionary(type, rows, Dictionary.of(BaseBatch.of(values))));
  }

  static Table column(Batch batch) {
    return Table.of(List.of(Column.of(field("c", batch.type()), List.of(batch))));
  }

  /** Returns the ways to put a batch's rows inside other types, and first the batch as it is. */
  static Stream<Named<UnaryOperator<Batch>>> nestings() {
    return Stream.of(
        Named.of("alone", batch -> batch),
        Named.of("in a struct in a list", batch -> inLists(inStructs(batch))),
        Named.of("in a dictionary", batch -> inDictionary(inStructs(batch), false)),
        Named.of("in an ordered dictionary", batch -> inDictionary(inStructs(batch), true)));
  }

  /** Returns a table of one column, with each of its batches nested. */
  static Table nested(Table table, UnaryOperator<Batch> nesting) {
    return Table.concatAll(
        table.column(0).batches().stream().map(nesting).map(Examples::column).toList());
  }

  private static Batch inStructs(Batch batch) {
    return Batches.of(
        struct(field("s", batch.type())), batch.length(), 0, Bytes.EMPTY, new Bytes[0], batch);
  }

  private static Batch inLists(Batch batch) {
    Bytes[] offsets = {
      Bytes.of(Wire.numbers(4, LongStream.rangeClosed(0, batch.length()).toArray()))
    };
    return Batches.of(list(batch.type()), batch.length(), 0, Bytes.EMPTY, offsets, batch);
  }

  private static Batch inDictionary(Batch batch, boolean ordered) {
    Batch keys =
        columnFromValues(IntStream.range(0, batch.length()).boxed().toList(), int32())
            .batches()
            .get(0);
    return Batches.dictionary(
        new DictionaryType(batch.type(), int32(), ordered),
        keys,
        Dictionary.of(BaseBatch.of(batch)));
  }

  static byte[] streams(Table... tables) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Table table : tables) {
      all.writeBytes(tableToIPC(table));
    }
    return all.toByteArray();
  }

  static Path file(Path directory, Table table) throws IOException {
    return Files.write(directory.resolve("in.arrow"), tableToIPC(table, WriteOptions.file()));
  }
}
