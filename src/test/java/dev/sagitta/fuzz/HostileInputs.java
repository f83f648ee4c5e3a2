package dev.sagitta.fuzz;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.RawField.list;
import static dev.sagitta.testing.RawField.struct;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.stream;
import static dev.sagitta.testing.Wire.times;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.struct;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.sagitta.error.ArrowException;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawFile;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.testing.Wire;
import dev.sagitta.text.TextFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Struct_;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.vector.types.pojo.ArrowType;

/** Small inputs that declare far more than a 64 MB heap holds. Runs in a JVM with that heap. */
public final class HostileInputs {
  private static final int HUGE = Integer.MAX_VALUE;
  private static final RawField NOTHING = RawField.of("n", new ArrowType.Null());
  private static final RawMessage BYTES =
      RawMessage.schema(RawField.of("b", new ArrowType.Int(8, true)));

  private HostileInputs() {}

  public static void main(String[] arguments) throws IOException {
    declaredSizes();
    repeatedMetadata();
    compressionBombs();
    lengthsWithoutBytes();
    overlappingValues();
    costlyDictionaries();
    resultsThatJustMissTheHeap();
    System.out.println("survived");
  }

  private static void declaredSizes() {
    refused(numbers(4, -1, HUGE - 7), "withMaxMetadataBytes");
    refused(numbers(4, -1, 4 << 20, 0), "truncated");
    refused(stream(BYTES, new RawBatch(1).ints(1, 1).message().bodyLength(60L << 30)), "truncated");
    refused(
        stream(BYTES, new RawBatch(1).ints(1, 1).message().bodyLength(Long.MAX_VALUE)),
        "withMaxMessageBytes");
    refused(
        stream(RawMessage.schema(NOTHING), new RawBatch(1L << 40).array(1L << 40, 0).message()),
        "over the limit");
    RawField longs = RawField.of("l", new ArrowType.Int(64, true));
    refused(
        stream(
            RawMessage.schema(longs),
            new RawBatch(1 << 29).array(1 << 29, 0, none(), new byte[8]).message()),
        "expected 4294967296 bytes");
    RawField wide = RawField.of("w", new ArrowType.FixedSizeList(1 << 16), NOTHING);
    refused(
        stream(
            RawMessage.schema(wide),
            new RawBatch(1 << 16).array(1 << 16, 0, none()).array(0, 0).message()),
        "expected 4294967296 rows");
  }

  private static void repeatedMetadata() {
    refused(stream(tower(20_000, 1, 0)), "withMaxDepth");
    refused(stream(tower(60, 2, 0)), "repeats its subtrees");
    refused(stream(tower(1, 60_000, 100_000)), "withMaxMetadataBytes");
    refused(stream(tower(1, 1_000_000, 0)), "withMaxFields");
    RawMessage batch = new RawBatch(1).ints(1, 1).message();
    RawFile file = new RawFile(BYTES).add(batch.metadata("k", "v".repeat(100_000)));
    for (int i = 0; i < 20_000; i++) {
      file.listBatch(8, 8 + batch.header().length, 8);
    }
    refused(file.toBytes(), "the footer lists");
  }

  /** Returns a schema of nested structs, in which each level's children are all one table. */
  private static RawMessage tower(int depth, int width, int nameLength) {
    return new RawMessage(
        MessageHeader.Schema,
        out -> {
          int name = out.createString("n".repeat(nameLength));
          Struct_.startStruct_(out);
          int type = Struct_.endStruct_(out);
          int children = 0;
          for (int level = 0; level < depth; level++) {
            int[] same = new int[width];
            Arrays.fill(
                same,
                org.apache.arrow.flatbuf.Field.createField(
                    out, name, true, Type.Struct_, type, 0, children, 0));
            children = out.createVectorOfTables(same);
          }
          return org.apache.arrow.flatbuf.Schema.createSchema(out, (short) 0, children, 0, 0);
        },
        none());
  }

  private static void compressionBombs() throws IOException {
    byte[] zeros = Zstd.compress(new byte[1 << 20]);
    byte[] gigabyte = times(1024, zeros);
    refused(stream(BYTES, compressed(1 << 30, gigabyte)), "withMaxDecompressedBytes");
    refused(stream(BYTES, compressed(40 << 20, zeros)), "cannot hold");
    RawMessage[] many = new RawMessage[1000];
    Arrays.fill(many, compressed(1 << 20, zeros));
    many[0] = BYTES;
    refused(stream(many), "heap|withMaxDecompressedBytes");

    byte[] opening =
        Wire.concat(
            BYTES.framed(), new RawBatch(1).ints(1, 1).message().bodyLength(1 << 30).framed());
    refused(Wire.concat(Zstd.compress(opening), gigabyte), "withMaxDecompressedBytes");
    refused(Wire.concat(Zstd.compress(stream(BYTES)), gigabyte), "only zeros");
    refused(
        Wire.concat(Zstd.compress(Wire.text("ARROW1\0\0junk")), gigabyte), "withMaxBufferedBytes");
    byte[] tinyBatches = Zstd.compress(times(5000, new RawBatch(1).ints(1, 1).message().framed()));
    refused(
        Wire.concat(Zstd.compress(BYTES.framed()), times(1000, tinyBatches)),
        "heap|withMaxDecompressedBytes");
  }

  private static RawMessage compressed(int size, byte[] frames) {
    return new RawBatch(size)
        .array(size, 0, none(), Wire.prefixed(size, frames))
        .compression(1, 0)
        .message();
  }

  private static void lengthsWithoutBytes() {
    RawField runs =
        RawField.of(
            "r", new ArrowType.RunEndEncoded(), RawField.int32("ends"), RawField.int32("values"));
    usable(NOTHING, new RawBatch(HUGE).array(HUGE, HUGE));
    usable(runs, new RawBatch(HUGE).array(HUGE, 0).ints(4, 5, HUGE).ints(4, null, 7));
    usable(struct("s"), new RawBatch(HUGE).array(HUGE, 0, none()));
    usable(
        RawField.of("z", new ArrowType.FixedSizeBinary(0)),
        new RawBatch(HUGE).array(HUGE, 0, none(), none()));
    usable(
        RawField.of("z", new ArrowType.FixedSizeList(0), NOTHING),
        new RawBatch(HUGE).array(HUGE, 0, none()).array(0, 0));

    Table nested =
        tableFromIPC(
            stream(
                RawMessage.schema(list("l", NOTHING)),
                new RawBatch(1).lists(0, HUGE).array(HUGE, HUGE).message()));
    survivesWhatIsCheap(nested);
    tooLarge(() -> nested.column(0).get(0, int[].class));
    tooLarge(() -> new ArrayList<>((List<?>) nested.column(0).get(0)));

    tooLarge(() -> ((List<?>) nested.column(0).get(0)).toArray(new Object[0]));

    RawField entry = struct("e", RawField.of("k", new ArrowType.FixedSizeBinary(0)), NOTHING);
    Column maps =
        tableFromIPC(
                stream(
                    RawMessage.schema(RawField.of("m", new ArrowType.Map(false), entry)),
                    new RawBatch(1)
                        .lists(0, HUGE)
                        .array(HUGE, 0, none())
                        .array(HUGE, 0, none(), none())
                        .array(HUGE, HUGE)
                        .message()))
            .column(0);
    assertThat(maps.get(0, List.class).toString()).endsWith("0x=null, ...]");
    tooLarge(() -> maps.get(0, List.class).toArray());

    Table encoded =
        tableFromIPC(
            stream(
                RawMessage.schema(RawField.of("d", new ArrowType.Null()).encoded(0).ordered()),
                new RawBatch(HUGE).array(HUGE, HUGE).dictionary(0),
                new RawBatch(1).ints(4, HUGE - 1).message()));
    survivesWhatIsCheap(encoded);
    assertThat(encoded.column(0).max()).isNull();
  }

  private static void resultsThatJustMissTheHeap() {
    tooLarge(() -> nullList(9_000_000).get(0, Object[].class));
    tooLarge(
        () -> nullList((int) (Runtime.getRuntime().maxMemory() / 2 - 100)).get(0, short[].class));
    Table nulls =
        tableFromIPC(
            stream(RawMessage.schema(NOTHING), new RawBatch(HUGE).array(HUGE, HUGE).message()));
    tooLarge(() -> TextFormat.jsonLines().format(nulls));

    String[] longestFirst = new String[1_000_000];
    Arrays.fill(longestFirst, 0, 256, "x".repeat(256));
    assertThat(columnFromArray(longestFirst).count()).isEqualTo(256);
  }

  private static Column nullList(int size) {
    RawBatch batch = new RawBatch(1).lists(0, size).array(size, size);
    return tableFromIPC(stream(RawMessage.schema(list("l", NOTHING)), batch.message())).column(0);
  }

  private static void costlyDictionaries() {
    int size = 20 << 20;
    RawMessage first = new RawBatch(1).ints(4, 0).message();
    // Compressing it all at once takes two large arrays, which a fragmented heap may not hold.
    byte[] megabyte = Zstd.compress(new byte[1 << 20]);
    byte[] zeros = times(size >> 20, megabyte);
    Table ofBytes =
        tableFromIPC(
            stream(
                RawMessage.schema(RawField.of("d", new ArrowType.Int(8, true)).encoded(0)),
                new RawBatch(size)
                    .array(size, 0, none(), Wire.prefixed(size, zeros))
                    .compression(1, 0)
                    .dictionary(0),
                first));
    assertThat(ofBytes.column(0).get(0)).isEqualTo((byte) 0);

    RawMessage nulls = new RawBatch(HUGE - 1).array(HUGE - 1, HUGE - 1).dictionary(0);
    mergesIntoAFile(RawField.of("d", new ArrowType.Null()), nulls, nulls);

    // "Aa" and "BB" have one hash code.
    String[] colliding = new String[1 << 16];
    Arrays.setAll(
        colliding, i -> Integer.toBinaryString(i | 1 << 16).replace("0", "Aa").replace("1", "BB"));
    mergesIntoAFile(
        RawField.utf8("d"),
        new RawBatch(colliding.length).strings(colliding).dictionary(0),
        new RawBatch(1).strings("other").dictionary(0));
  }

  private static void mergesIntoAFile(
      RawField values, RawMessage dictionary, RawMessage replacement) {
    RawMessage row = new RawBatch(1).ints(4, 0).message();
    Table table =
        tableFromIPC(
            stream(RawMessage.schema(values.encoded(0)), dictionary, row, replacement, row));
    assertThat(tableFromIPC(tableToIPC(table, WriteOptions.file()))).isEqualTo(table);
  }

  private static void usable(RawField field, RawBatch batch) {
    Table table = tableFromIPC(stream(RawMessage.schema(field), batch.message(), batch.message()));
    Exercise.require(table.numRows() == 2L * HUGE, "rows were lost");
    survivesWhatIsCheap(table);
    for (Column column : List.of(table.column(0), table.column(0).slice(0, 100_000_000))) {
      tooLarge(() -> column.toLongArray(0));
      tooLarge(column::toStringArray);
      tooLarge(() -> column.toList(Object.class));
    }
  }

  private static void survivesWhatIsCheap(Table table) {
    table.validate(Validation.STRICT);
    Column column = table.column(0);
    Exercise.require(column.nullCount() <= column.length(), "too many nulls");
    Exercise.require(table.row(table.numRows() - 1).toString().length() < 4 << 20, "endless text");
    Exercise.require(TextFormat.table().format(table.head(3)).length() < 10_000, "an endless cell");
    Table slice = table.slice(table.numRows() / 3, table.numRows());
    byte[] rewritten = tableToIPC(slice, WriteOptions.file());
    Exercise.require(
        rewritten.length < 4 << 20 && tableFromIPC(rewritten).numRows() == slice.numRows(),
        "a bad rewrite");
  }

  /** 50,000 views of the same half megabyte: 25 GB of strings from little over 1 MB. */
  private static void overlappingValues() {
    int rows = 50_000;
    byte[] text = Wire.text("é".repeat(250_000));
    byte[] view = Wire.concat(numbers(4, text.length), Arrays.copyOf(text, 4), numbers(4, 0, 0));
    RawBatch views =
        new RawBatch(rows).array(rows, 0, none(), times(rows, view), text).variadicCounts(1);
    RawField field = RawField.of("v", new ArrowType.Utf8View());
    Table table = tableFromIPC(stream(RawMessage.schema(field), views.message()));
    survivesWhatIsCheap(table);
    tooLarge(() -> table.column(0).toStringArray());

    RawBatch indices =
        new RawBatch(500).ints(4, IntStream.range(0, 500).boxed().toArray(Integer[]::new));
    Column encoded =
        tableFromIPC(
                stream(RawMessage.schema(field.encoded(0)), views.dictionary(0), indices.message()))
            .column(0);
    for (Object value : encoded) {
      Exercise.require(((String) value).length() == 250_000, "a wrong string");
    }
  }

  private static void tooLarge(Supplier<?> work) {
    expect(work, "heap|one Java array");
  }

  private static void refused(byte[] input, String reason) {
    expect(() -> tableFromIPC(input), reason);
    expect(
        () -> {
          try {
            return tableFromIPC(new ByteArrayInputStream(input));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        reason);
  }

  private static void expect(Supplier<?> work, String reason) {
    try {
      work.get();
    } catch (ArrowException e) {
      Exercise.require(
          e.getMessage().matches("(?s).*(" + reason + ").*"),
          "expected " + reason + ", found " + e);
      return;
    }
    throw new AssertionError("expected a refusal: " + reason);
  }
}
