package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Cells.values;
import static dev.sagitta.testing.Inputs.assertRefused;
import static dev.sagitta.testing.Inputs.cells;
import static dev.sagitta.testing.Wire.bits;
import static dev.sagitta.testing.Wire.concat;
import static dev.sagitta.testing.Wire.none;
import static dev.sagitta.testing.Wire.numbers;
import static dev.sagitta.testing.Wire.prefixed;
import static dev.sagitta.testing.Wire.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.Cells;
import dev.sagitta.testing.Cells.Members;
import dev.sagitta.testing.Corpus;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawMessage;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.UnionMode;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What Arrow JS writes against the specification, and the like of it that would lose a value. */
class ArrowJsHabitsTest {
  private static final String COMPRESSED_SIZE = "declares its compressed size";
  private static final String NO_BOOLS = "found no bytes of values";
  private static final String SHORT_CHILD = "the last null lists are missing";

  private static final RawField INT = RawField.int32("i");
  private static final RawField BOOL = RawField.of("b", new ArrowType.Bool());

  /**
   * Checks the first column's values, that strict validation objects, and that a rewrite is clean.
   */
  private static void assertRepaired(byte[] bytes, String departure, Object... expected) {
    assertThat(cells(bytes)).first().isEqualTo(values(expected));
    Table table = tableFromIPC(bytes);
    assertThatThrownBy(() -> table.validate(Validation.STRICT))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining(departure);
    assertThatThrownBy(
            () -> tableFromIPC(bytes, ReadOptions.defaults().withValidation(Validation.STRICT)))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining(departure);
    for (WriteOptions options : WritingRules.allOptions()) {
      byte[] written = tableToIPC(table, options);
      WritingRules.check(written);
      Table again = tableFromIPC(written);
      again.validate(Validation.STRICT);
      assertThat(Cells.of(again)).isEqualTo(Cells.of(table));
    }
  }

  private static byte[] column(RawField field, RawBatch batch) {
    return stream(RawMessage.schema(field), batch.message());
  }

  private static RawField lists(int size, RawField item) {
    return RawField.of("l", new ArrowType.FixedSizeList(size), item);
  }

  private static RawField union(UnionMode mode) {
    return RawField.of("u", new ArrowType.Union(mode, new int[] {5, 7}), INT, RawField.utf8("s"));
  }

  /** Starts a batch of fixed-size lists with this validity. Their items come next. */
  private static RawBatch masked(String validity) {
    return new RawBatch(validity.length())
        .array(validity.length(), validity.replace("1", "").length(), bits(validity));
  }

  /**
   * Returns sevens, compressed, with a declared size that is worked out from the compressed one.
   */
  private static RawBatch sevens(int rows, Compression compression, IntUnaryOperator declare) {
    Integer[] sevens = Collections.nCopies(rows, 7).toArray(Integer[]::new);
    return compressed(new RawBatch(rows).ints(4, sevens), compression, declare);
  }

  private static RawBatch compressed(
      RawBatch batch, Compression compression, IntUnaryOperator declare) {
    return batch
        .compression(compression == Compression.ZSTD ? 1 : 0, 0)
        .mapBuffers(
            buffer -> {
              byte[] frame = Codec.builtIn(compression).compress(buffer, 0, buffer.length);
              return buffer.length == 0
                  ? buffer
                  : prefixed(declare.applyAsInt(frame.length), frame);
            });
  }

  @Test
  @Corpus.Required
  void theReportedFilesAreRead() {
    assertRepaired(
        Corpus.bytes("reports/js-lz4.arrows"),
        COMPRESSED_SIZE,
        Collections.nCopies(100, 7).toArray());
    assertRepaired(
        Corpus.bytes("reports/js-fixed-list-null-last.arrows"), SHORT_CHILD, values(1f, 2f), null);
    byte[] bools = Corpus.bytes("reports/js-all-null-bool.arrows");
    assertRepaired(bools, NO_BOOLS, 1, 2);
    assertThat(cells(bools).get(1)).containsExactly(null, null);
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4_FRAME", "ZSTD"})
  void aBufferMayDeclareItsCompressedSize(Compression compression) {
    byte[] bytes = column(INT, sevens(1000, compression, size -> size));
    assertRepaired(bytes, COMPRESSED_SIZE, Collections.nCopies(1000, 7).toArray());
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4_FRAME", "ZSTD"})
  void aDictionarysBufferMayDeclareItsCompressedSize(Compression compression) {
    byte[] bytes =
        stream(
            RawMessage.schema(RawField.int32("d").encoded(0, 8, true)),
            sevens(100, compression, size -> size).dictionary(0),
            new RawBatch(1).ints(1, 99).message());
    assertRepaired(bytes, COMPRESSED_SIZE, 7);
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4_FRAME", "ZSTD"})
  void theTrueSizeCountsAgainstTheLimit(Compression compression) {
    byte[] bytes = column(INT, sevens(100_000, compression, size -> size));
    ReadOptions enough = ReadOptions.defaults().withMaxDecompressedBytes(400_000);
    assertThat(tableFromIPC(bytes, enough).column(0).sum().longValue()).isEqualTo(700_000);
    assertThatThrownBy(() -> tableFromIPC(bytes, enough.withMaxDecompressedBytes(399_999)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("withMaxDecompressedBytes");
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4_FRAME", "ZSTD"})
  void anyOtherWrongSizeIsRefused(Compression compression) {
    assertRefused(
        column(INT, sevens(1000, compression, size -> size + 1)),
        MalformedDataException.class,
        "column \"i\"");
    assertRefused(
        column(INT, sevens(1, compression, size -> size)),
        MalformedDataException.class,
        "but decompresses to 4");
  }

  @Test
  void aRightSizeThatEqualsTheCompressedSizeIsNoDeparture() {
    byte[] content = new byte[100];
    byte[] frame = Codec.builtIn(Compression.LZ4_FRAME).compress(content, 0, content.length);
    byte[] skippable = numbers(4, 0x184D2A50, content.length - frame.length - 8);
    byte[] frames = Arrays.copyOf(concat(frame, skippable), content.length);
    RawBatch batch =
        new RawBatch(25).array(25, 0, none(), prefixed(content.length, frames)).compression(0, 0);
    Table table =
        tableFromIPC(column(INT, batch), ReadOptions.defaults().withValidation(Validation.STRICT));
    assertThat(table.column(0).toIntArray()).isEqualTo(new int[25]);
  }

  @Test
  void boolsThatAreAllNullMayHaveNoValuesAtAnyDepth() {
    assertRepaired(
        column(BOOL, new RawBatch(9).array(9, 9, bits("000000000"), none())),
        NO_BOOLS,
        new Object[9]);
    RawBatch nested =
        new RawBatch(1).lists(0, 2).array(2, 0, none()).array(2, 2, bits("00"), none());
    Members member = new Members(Collections.singletonList(null));
    assertRepaired(
        column(RawField.list("l", RawField.struct("s", BOOL)), nested),
        NO_BOOLS,
        values(member, member));
  }

  @Test
  void aBoolThatIsNotNullNeedsItsValueWhateverTheNullCountSays() {
    for (int nulls = 1; nulls <= 2; nulls++) {
      assertRefused(
          column(BOOL, new RawBatch(2).array(2, nulls, bits("01"), none())),
          MalformedDataException.class,
          "expected 1 bytes of values");
    }
  }

  /**
   * Each is an item type, a batch whose one list of two items has two nulls after it, and the list.
   */
  static Stream<Arguments> itemsOfEveryLayout() {
    byte[] inlineViews = numbers(4, 1, 'a', 0, 0, 1, 'b', 0, 0);
    return Stream.of(
        Arguments.of(INT, masked("100").ints(4, 1, 2), values(1, 2)),
        Arguments.of(INT, masked("100").ints(4, null, 2, 3), values(null, 2)),
        Arguments.of(
            INT, masked("100").array(2, -1, bits("01111111"), numbers(4, 1, 2)), values(null, 2)),
        Arguments.of(BOOL, masked("100").array(2, 0, none(), bits("10")), values(true, false)),
        Arguments.of(BOOL, masked("100").array(2, 2, bits("00"), none()), values(null, null)),
        Arguments.of(
            RawField.of("n", new ArrowType.Null()), masked("100").array(2, 2), values(null, null)),
        Arguments.of(RawField.utf8("s"), masked("100").strings("a", "bc"), values("a", "bc")),
        Arguments.of(
            RawField.of("s", new ArrowType.LargeUtf8()),
            masked("100").array(2, 0, none(), numbers(8, 1, 2, 3), new byte[] {'x', 'a', 'b'}),
            values("a", "b")),
        Arguments.of(
            RawField.of("s", new ArrowType.Utf8View()),
            masked("100").array(2, 0, none(), inlineViews).variadicCounts(0),
            values("a", "b")),
        Arguments.of(
            RawField.list("l", INT),
            masked("100").lists(0, 0, 1).ints(4, 7),
            values(values(), values(7))),
        Arguments.of(
            RawField.of("l", new ArrowType.ListView(), INT),
            masked("100").array(2, 0, none(), numbers(4, 0, 0), numbers(4, 0, 1)).ints(4, 7),
            values(values(), values(7))),
        Arguments.of(
            RawField.struct("s", INT, RawField.utf8("t")),
            masked("100").array(2, 1, bits("10")).ints(4, 1, 2).strings("a", "b"),
            values(new Members(values(1, "a")), null)),
        Arguments.of(
            lists(1, INT),
            masked("100").array(2, 1, bits("10")).ints(4, 7),
            values(values(7), null)),
        Arguments.of(
            union(UnionMode.Sparse),
            masked("100").array(2, 0, numbers(1, 5, 7)).ints(4, 1, 0).strings("", "b"),
            values(1, "b")),
        Arguments.of(
            union(UnionMode.Dense),
            masked("100").array(2, 0, numbers(1, 5, 7), numbers(4, 0, 0)).ints(4, 1).strings("b"),
            values(1, "b")));
  }

  @ParameterizedTest
  @MethodSource("itemsOfEveryLayout")
  void theItemsOfTheLastNullListsMayBeMissing(RawField item, RawBatch batch, List<Object> first) {
    assertRepaired(column(lists(2, item), batch), SHORT_CHILD, first, null, null);
  }

  @Test
  void listsThatAreAllNullMayHaveNoItemsAndNoDictionary() {
    RawBatch noOffsets = masked("00").array(0, 0, none(), none(), none());
    assertRepaired(column(lists(3, RawField.utf8("s")), noOffsets), SHORT_CHILD, null, null);
    assertRepaired(
        column(lists(3, RawField.utf8("s").encoded(0)), masked("00").ints(4)),
        SHORT_CHILD,
        null,
        null);
  }

  @Test
  void theListsMayLieAtAnyDepth() {
    RawBatch batch = new RawBatch(1).lists(0, 2).array(2, 1, bits("10")).ints(4, 1, 2);
    assertRepaired(
        column(RawField.list("outer", lists(2, INT)), batch),
        SHORT_CHILD,
        values(values(1, 2), null));
  }

  /**
   * Each is an item type, and a batch of lists of two that lacks a value of a list that is not
   * null.
   */
  static Stream<Arguments> missingValues() {
    return Stream.of(
        Arguments.of(INT, masked("10").ints(4, 1)),
        Arguments.of(INT, masked("01").ints(4, 1, 2)),
        Arguments.of(INT, masked("10").array(2, 0, none(), numbers(4, 1))),
        Arguments.of(INT, masked("10").array(2, 1, none(), numbers(4, 1, 2))),
        Arguments.of(RawField.struct("s", INT), masked("10").array(2, 0, none()).ints(4, 1)),
        Arguments.of(lists(1, INT), masked("10").array(2, 0, none()).ints(4, 1)),
        Arguments.of(
            union(UnionMode.Sparse),
            masked("10").array(2, 0, numbers(1, 5, 5)).ints(4, 1).strings()),
        Arguments.of(
            union(UnionMode.Dense),
            masked("10").array(2, 0, numbers(1, 5, 5), numbers(4, 0, 1)).ints(4, 1).strings()));
  }

  @ParameterizedTest
  @MethodSource("missingValues")
  void paddingNeverStandsInForAValue(RawField item, RawBatch batch) {
    assertRefused(
        column(lists(2, item), batch), MalformedDataException.class, "column \"l.", "expected");
  }

  @Test
  void paddingStaysWithinTheLimits() {
    byte[] wide = column(lists(1000, INT), masked("00").ints(4));
    assertThatThrownBy(
            () -> tableFromIPC(wide, ReadOptions.defaults().withMaxDecompressedBytes(7999)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("withMaxDecompressedBytes");
    assertThatThrownBy(() -> tableFromIPC(wide, ReadOptions.defaults().withMaxArrayLength(1999)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("withMaxArrayLength");
    assertRefused(
        column(lists(Integer.MAX_VALUE, INT), masked("00").ints(4)),
        LimitExceededException.class,
        "4294967294 rows");
    assertRefused(
        column(lists(1 << 20, INT), masked("00").ints(4)),
        LimitExceededException.class,
        "too many for a body of 8");
  }
}
