package dev.sagitta.cdata;

import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static java.lang.foreign.MemoryLayout.PathElement.groupElement;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.build.Buffers;
import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.Samples;
import dev.sagitta.cdata.internal.StructKind;
import dev.sagitta.cdata.internal.ffi.NativeAccess;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.BatchSource;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CDataTest {
  private final Arena arena = Arena.ofAuto();
  private final Table table = Samples.small();
  private final RecordBatch batch = table.batches().get(0);

  @Test
  void schemasKeepFlagsAndMetadata() {
    Schema schema =
        schema(
                field("größe", new DictionaryType(utf8(), uint8(), true)).withNullable(false),
                field("m", new MapType(map(utf8(), int8()).entries(), true)),
                field("", binary()).withExtension("example", "\0"))
            .withMetadata(Metadata.of("k", "1").plus("k", ""));
    CStruct struct = allocate(StructKind.SCHEMA);

    CData.exportSchema(schema, pointerTo(struct));

    assertThat(struct.children())
        .extracting(child -> child.get("flags"))
        .containsExactly(1L, 6L, 2L);
    assertThat(CData.importSchema(pointerTo(struct))).isEqualTo(schema);
    assertThat(struct.isReleased()).isTrue();
  }

  @Test
  void anExtensionOnDictionaryValuesBecomesTheFields() {
    CStruct struct = allocate(StructKind.SCHEMA);
    CData.exportField(field("x", dictionary(int8())), pointerTo(struct));
    struct.dictionary().release();
    CData.exportField(
        field("", int8()).withExtension("arrow.bool8", ""), pointerTo(struct.dictionary()));

    assertThat(CData.importField(pointerTo(struct)).extensionName()).isEqualTo("arrow.bool8");
  }

  @Test
  void theOffsetsOfAParentAndItsChildrenAddUp() {
    CStruct array = exported();
    for (CStruct child : array.children()) {
      child.set("offset", 1);
      child.set("length", 2);
    }
    array.set("offset", 1);
    array.set("length", 1);

    try (Imported<RecordBatch> imported =
        CData.importRecordBatch(pointerTo(array), table.schema())) {
      assertThat(Samples.rows(imported.get())).containsExactly(table.row(2));
    }
  }

  @Test
  void anArrayIsMovedAndReleasedOnceByManyThreads() {
    CStruct array = exported();
    ReleaseCounter releases = new ReleaseCounter(array);

    Imported<RecordBatch> imported = CData.importRecordBatch(pointerTo(array), table.schema());

    assertThat(array.isReleased()).isTrue();
    pointerTo(array).fill((byte) -1);
    assertThat(Samples.rows(imported.get())).isEqualTo(Samples.rows(table));
    assertThat(releases.calls()).isZero();
    IntStream.range(0, 8).parallel().forEach(i -> imported.close());
    assertThat(releases.calls()).isEqualTo(1);
    assertThatThrownBy(imported::get).hasMessageContaining("released");
  }

  @Test
  void aChildThatWasMovedOutlivesItsParent() {
    CStruct array = exported();

    try (Imported<Batch> texts =
        CData.importBatch(pointerTo(array.children().get(1)), table.schema().field(1))) {
      CData.release(CData.ARRAY, pointerTo(array));

      assertThat(array.isReleased()).isTrue();
      assertThat(texts.get().toStringArray()).containsExactly("a", "bb", "ccc");
    }
  }

  @Test
  void everyWayOfReadingThrowsAfterRelease() {
    Imported<RecordBatch> imported = CData.importRecordBatch(pointerTo(exported()), table.schema());
    RecordBatch gone = imported.get();
    Row row = gone.row(0);
    List<?> list = (List<?>) row.get("l");
    Batch items = gone.column("l").children().get(0);
    Batch slice = gone.column("s").slice(1, 2);
    ByteBuffer text = row.get("s", ByteBuffer.class);
    assertThat(row.getString("d")).as("now in the dictionary's cache").isEqualTo("x");

    imported.close();

    List<ThrowingCallable> reads =
        List.of(
            () -> row.getLong("n"),
            () -> row.isNull("n"),
            () -> row.getString("s"),
            () -> row.getString("d"),
            () -> list.get(0),
            () -> slice.getBytes(0),
            () -> items.toIntArray(),
            () -> items.toDoubleArray(),
            () -> gone.column("n").toLongArray(0),
            () -> gone.column("d").toStringArray(),
            () -> gone.column("d").dictionary().get(0),
            () -> gone.validate(Validation.FULL),
            () -> tableToIPC(gone.toTable()),
            () -> CData.exportBatch(items, arena.allocate(CData.ARRAY)));
    for (ThrowingCallable read : reads) {
      assertThatThrownBy(read)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("has been released");
    }
    assertThatThrownBy(text::get).isInstanceOf(IllegalStateException.class);
  }

  @Test
  @Timeout(30)
  void aThreadThatIsReadingSeesTheRelease() throws Exception {
    Imported<RecordBatch> imported = CData.importRecordBatch(pointerTo(exported()), table.schema());
    Batch numbers = imported.get().column("n");
    CountDownLatch compiled = new CountDownLatch(1);
    FutureTask<Long> reading =
        new FutureTask<>(
            () -> {
              long reads = 0;
              while (numbers.getLong(2) == 3) {
                if (++reads == 5_000_000) {
                  compiled.countDown();
                }
              }
              return reads;
            });
    Thread.ofPlatform().daemon().start(reading);
    compiled.await();

    imported.close();

    assertThatThrownBy(reading::get).hasCauseInstanceOf(IllegalStateException.class);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("length", -1, "cannot have -1 rows"),
        arguments("length", 1L << 40, "more than a batch holds"),
        arguments("offset", -1, "the offset -1"),
        arguments("null_count", 1, "is a null pointer"),
        arguments("n_buffers", 2, "expected 3 buffers"),
        arguments("n_children", 1, "expected 0 children"),
        arguments("buffers", 0, "3 buffers that it does not have"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aMalformedArrayIsRefusedAndReleased(String member, long value, String problem) {
    CStruct sound = allocate(StructKind.ARRAY);
    CData.exportBatch(batch.column("s"), pointerTo(sound));
    AtomicInteger releases = new AtomicInteger();
    CStruct array = allocate(StructKind.ARRAY);
    pointerTo(array).copyFrom(pointerTo(sound));
    array.set("release", NativeAccess.get().newRelease(struct -> releases.incrementAndGet()));
    array.set(member, value);

    assertThatThrownBy(() -> CData.importBatch(pointerTo(array), table.schema().field("s")))
        .isInstanceOf(ArrowException.class)
        .hasMessageContainingAll("column \"s\"", problem);
    assertThat(releases).hasValue(1);
    sound.release();
  }

  @Test
  void refusesWhatIsNoLiveStruct() {
    assertThatThrownBy(() -> CData.importField(arena.allocate(CData.SCHEMA)))
        .hasMessageContaining("released");
    assertThatThrownBy(() -> CData.importStream(arena.allocate(CData.STREAM)))
        .hasMessageContaining("released");
    assertThatThrownBy(() -> CData.importField(MemorySegment.NULL))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aFailedExportLeavesTheStructReleased() {
    ByteBuffer pastTheEnd = ByteBuffer.wrap(new byte[] {0, 0, 0, 0, 9, 0, 0, 0});
    ByteBuffer none = ByteBuffer.allocate(0);
    Batch malformed =
        Buffers.wrap(
            field("s", utf8()), 1, 0, List.of(none, pastTheEnd, none), List.of(), List.of());
    CStruct array = allocate(StructKind.ARRAY);
    CStruct schema = allocate(StructKind.SCHEMA);

    assertThatThrownBy(() -> CData.exportBatch(malformed, pointerTo(array)))
        .isInstanceOf(MalformedDataException.class);
    assertThatThrownBy(
            () ->
                CData.exportSchema(
                    schema(field("a", int8()), field("b\0", int8())), pointerTo(schema)))
        .hasMessageContaining("cannot be a C string");
    assertThat(List.of(array, schema)).allMatch(CStruct::isReleased);
  }

  @Test
  void aStreamReleasesEachBatchAtTheNextAndItselfAtTheEnd() {
    CStruct stream = allocate(StructKind.STREAM);
    CData.exportStream(Table.of(table.schema(), List.of(batch, batch)), pointerTo(stream));
    ReleaseCounter releases = new ReleaseCounter(stream);
    BatchStream batches = CData.importStream(pointerTo(stream));

    RecordBatch borrowed = batches.read();
    assertThat(borrowed.row(0)).isEqualTo(table.row(0));
    RecordBatch copy = batches.readCopy();
    assertThatThrownBy(() -> borrowed.row(0).getLong(0)).isInstanceOf(IllegalStateException.class);
    assertThat(releases.calls()).isZero();
    assertThat(batches.read()).isNull();
    assertThat(batches.read()).isNull();
    assertThat(releases.calls()).isEqualTo(1);
    batches.close();
    batches.close();

    assertThat(releases.calls()).isEqualTo(1);
    assertThat(copy.row(0)).isEqualTo(table.row(0));
    assertThatThrownBy(batches::read).hasMessage("the stream is closed");
  }

  @Test
  void aProducersFailureCrossesTheStreamAndLasts() {
    MemorySegment stream = arena.allocate(CData.STREAM);
    Iterator<RecordBatch> failing = Stream.of(0, 1).map(i -> List.of(batch).get(i)).iterator();
    CData.exportStream(source(table.schema(), failing), stream);

    try (BatchStream batches = CData.importStream(stream)) {
      assertThat(batches.read()).isNotNull();
      assertThatThrownBy(batches::read)
          .isInstanceOfSatisfying(ProducerException.class, e -> assertThat(e.code()).isEqualTo(5))
          .hasMessageContaining("IndexOutOfBoundsException");
      assertThatThrownBy(batches::readTable).isInstanceOf(ProducerException.class);
    }
  }

  @Test
  void aStreamRefusesABatchOfAnotherSchema() {
    MemorySegment stream = arena.allocate(CData.STREAM);
    CData.exportStream(
        source(table.select("n").schema(), table.select("s").batches().iterator()), stream);

    try (BatchStream batches = CData.importStream(stream)) {
      assertThatThrownBy(batches::read)
          .isInstanceOf(ProducerException.class)
          .hasMessageContaining("utf8");
    }
  }

  @Test
  void anImportedStreamCanBeExportedAgain() {
    MemorySegment first = arena.allocate(CData.STREAM);
    MemorySegment second = arena.allocate(CData.STREAM);
    Table twice = Table.of(table.schema(), List.of(batch, batch));
    CData.exportStream(twice, first);

    try (BatchStream relayed = CData.importStream(first)) {
      CData.exportStream(relayed, second);
      try (BatchStream batches = CData.importStream(second)) {
        assertThat(batches.readTable()).isEqualTo(twice);
      }
    }
  }

  private static BatchSource<RuntimeException> source(
      Schema schema, Iterator<RecordBatch> batches) {
    return new BatchSource<>() {
      @Override
      public Schema schema() {
        return schema;
      }

      @Override
      public RecordBatch read() {
        return batches.hasNext() ? batches.next() : null;
      }
    };
  }

  @Test
  void aSegmentKeepsItsOwnChecks() {
    MemorySegment closed;
    try (Arena confined = Arena.ofConfined()) {
      closed = confined.allocate(CData.ARRAY);
    }

    assertThatThrownBy(() -> CData.exportRecordBatch(batch, closed))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> CData.exportRecordBatch(batch, arena.allocate(8)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void thePublicLayoutsAreThoseThatAreUsed() {
    assertSameLayout(CData.SCHEMA, StructKind.SCHEMA);
    assertSameLayout(CData.ARRAY, StructKind.ARRAY);
    assertSameLayout(CData.STREAM, StructKind.STREAM);
  }

  private static void assertSameLayout(StructLayout layout, StructKind kind) {
    assertThat(layout.byteSize()).isEqualTo(kind.size());
    for (MemoryLayout member : layout.memberLayouts()) {
      String name = member.name().orElseThrow();
      assertThat(layout.byteOffset(groupElement(name))).isEqualTo(kind.offset(name));
    }
  }

  private CStruct allocate(StructKind kind) {
    MemorySegment memory = arena.allocate(kind.size(), Long.BYTES);
    return new CStruct(kind, memory.address(), memory.asByteBuffer());
  }

  private static MemorySegment pointerTo(CStruct struct) {
    return MemorySegment.ofAddress(struct.address()).reinterpret(struct.kind().size());
  }

  private CStruct exported() {
    CStruct array = allocate(StructKind.ARRAY);
    CData.exportRecordBatch(batch, pointerTo(array));
    return array;
  }
}
