package dev.sagitta.arrowjava;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sagitta.error.SchemaException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.RandomData;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.UnionType;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Closing the allocator fails if anything has leaked. */
class ArrowJavaTest {
  private final BufferAllocator allocator = new RootAllocator();
  private final Table cities =
      tableBuilder()
          .column("id", new int[] {1, 2, 3})
          .column("city", Arrays.asList("Oslo", null, "Lima"), dictionary(utf8()))
          .build()
          .withMetadata(Metadata.of("from", "a test"));

  @AfterEach
  void nothingHasLeaked() {
    allocator.close();
  }

  @Test
  void runsOnTheVersionThatTheBuildAsksFor() {
    assertThat(ArrowReader.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .contains(System.getProperty("arrow.expected"));
  }

  @Test
  void vectorsHaveTheValuesAndTheirDictionaries() {
    Table back;
    try (Vectors vectors = ArrowJava.toVectors(cities.batches().get(0), allocator)) {
      assertThat(((IntVector) vectors.root().getVector("id")).get(2)).isEqualTo(3);
      IntVector keys = (IntVector) vectors.root().getVector("city");
      assertThat(
              ((VarCharVector)
                      vectors
                          .dictionaries()
                          .lookup(keys.getField().getDictionary().getId())
                          .getVector())
                  .get(keys.get(2)))
          .asString()
          .isEqualTo("Lima");
      back = ArrowJava.toTable(vectors.root(), vectors.dictionaries());
      assertThatThrownBy(() -> ArrowJava.toTable(vectors.root()))
          .isInstanceOf(SchemaException.class)
          .hasMessageContainingAll("city", "DictionaryProvider");
    }
    assertThat(back).isEqualTo(cities);
    assertThat(ArrowJava.toSchema(ArrowJava.fromSchema(cities.schema())))
        .isEqualTo(cities.schema());
  }

  @Test
  void aReadersDictionaryIsCopiedOnlyWhenItChanges() throws IOException {
    Table other =
        tableBuilder()
            .column("id", new int[] {4, 5})
            .column("city", List.of("Bonn", "Rome"), dictionary(utf8()))
            .build();
    Table all = cities.concat(cities, other);
    try (ArrowReader reader = ArrowJava.toReader(all, allocator)) {
      Table back = ArrowJava.toTable(reader);
      assertThat(back).isEqualTo(all);
      assertThat(back.batches().get(1).column(1).dictionary())
          .isSameAs(back.batches().get(0).column(1).dictionary());
    }
  }

  @Test
  void aTypeThatItLacksIsWidenedOrRefused() throws IOException {
    try (ArrowReader reader =
        ArrowJava.toReader(
            tableBuilder().column("d", List.of(List.of(1.5)), list(decimal32(3, 1))).build(),
            allocator)) {
      reader.loadNextBatch();
      assertThat(reader.getVectorSchemaRoot().getVector(0).getObject(0))
          .isEqualTo(List.of(new BigDecimal("1.5")));
    }
    assertThatThrownBy(
            () ->
                ArrowJava.fromSchema(
                    schema(field("s", struct(field("a", int8()), field("a", utf8()))))))
        .hasMessage("column \"s\": arrow-java has no members of one name");
  }

  @Test
  void aUnionKeepsItsValuesWhateverTheOrderOfItsIds() throws IOException {
    List<Object> values = List.of(1, "a", 2);
    UnionType type =
        new UnionType(List.of(field("i", int32()), field("s", utf8())), List.of(5, 2), true);
    try (ArrowReader reader =
        ArrowJava.toReader(tableBuilder().column("u", values, type).build(), allocator)) {
      assertThat(ArrowJava.toTable(reader).column("u").toList(Object.class)).isEqualTo(values);
    }
  }

  @Test
  void aFailureLeaksNothing() {
    Table large = cities.take(new int[10_000]);
    int failures = 0;
    for (long limit = 8; limit < 1 << 20; limit *= 2) {
      try (BufferAllocator small = allocator.newChildAllocator("small", 0, limit)) {
        Throwable thrown =
            catchThrowable(() -> ArrowJava.toVectors(large.batches().get(0), small).close());
        failures += thrown instanceof OutOfMemoryException ? 1 : 0;
        assertThat(small.getAllocatedMemory()).isZero();
      }
    }
    assertThat(failures).isBetween(10, 16);
  }

  static IntStream seeds() {
    return IntStream.range(0, 400);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void seededTablesComeBack(int seed) throws IOException {
    RandomData data = new RandomData(seed);
    Table table = data.nextSample(data.nextSchema()).table();
    assertComesBack(table.tail(table.numRows() * 3 / 4));
  }

  static List<Path> corpus() {
    return Corpus.valid();
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource("corpus")
  void everyCorpusFileComesBack(Path path) throws IOException {
    assertComesBack(tableFromIPC(path));
  }

  private void assertComesBack(Table table) throws IOException {
    Throwable refusal = catchThrowable(() -> KnownTypes.of(table.schema()));
    if (refusal != null) {
      assertThatThrownBy(() -> ArrowJava.toReader(table, allocator))
          .isInstanceOf(UnsupportedFeatureException.class)
          .hasMessageContaining("arrow-java has no");
      return;
    }
    Table written = tableFromIPC(tableToIPC(table.cast(KnownTypes.of(table.schema()))));

    try (ArrowReader reader = ArrowJava.toReader(table, allocator)) {
      Table back = ArrowJava.toTable(reader);
      back.validate();
      assertThat(back.schema().toString()).isEqualTo(written.schema().toString());
      assertThat(RandomData.plain(back))
          .as("%s", table.schema())
          .isEqualTo(RandomData.plain(written));
    }
  }
}
