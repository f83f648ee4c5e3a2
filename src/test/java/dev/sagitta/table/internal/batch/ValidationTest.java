package dev.sagitta.table.internal.batch;

import static dev.sagitta.table.internal.batch.Raw.batch;
import static dev.sagitta.table.internal.batch.Raw.encoded;
import static dev.sagitta.table.internal.batch.Raw.numbers;
import static dev.sagitta.table.internal.batch.Raw.stored;
import static dev.sagitta.table.internal.batch.Raw.strings;
import static dev.sagitta.table.internal.batch.Raw.text;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Validation;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimeUnit;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValidationTest {
  private static final Batch THREE = stored(int32(), 1, 2, 3);
  private static final Batch BAD_TEXT =
      batch(utf8(), "1", List.of(numbers(4, 0, 1), numbers(1, 0xFF)));
  private static final Bytes LONG_TEXT = text("abcdefghijklmé");
  private static final int PREFIX = LONG_TEXT.getInt(0);
  private static final DataType SPARSE = sparseUnion(field("a", int32()));
  private static final DataType DENSE = denseUnion(field("a", int32()));

  private static Arguments fault(String message, Batch batch) {
    return Arguments.of(message, batch);
  }

  private static Batch view(long... fields) {
    return batch(utf8View(), "1", List.of(numbers(4, fields), LONG_TEXT));
  }

  private static Batch runs(Batch ends) {
    return batch(runEndEncoded(int32()), "111", List.of(), ends, THREE);
  }

  private static Batch oneMap(String validEntries, Batch keys) {
    MapType type = map(int32(), int32());
    return batch(
        type,
        "1",
        List.of(numbers(4, 0, 1)),
        batch(type.entries().type(), validEntries, List.of(), keys, THREE));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault(
            "offset 3 at row 0 is past the end of the data (2 bytes)",
            batch(binary(), "1", List.of(numbers(4, 0, 3), text("ab")))),
        fault(
            "offset -1 at row 0 is negative",
            batch(largeBinary(), "1", List.of(numbers(8, -1, 0), text("ab")))),
        fault(
            "offset 1 at row 1 is less than the one before it (2)",
            batch(utf8(), "101", List.of(numbers(4, 0, 2, 1, 2), text("ab")))),
        fault(
            "offset 4 at row 0 is past the end of the items (3)",
            batch(list(int32()), "1", List.of(numbers(4, 0, 4)), THREE)),
        fault("row 0 is not valid UTF-8", BAD_TEXT),
        fault(
            "row 1 is not valid UTF-8",
            batch(utf8(), "111", List.of(numbers(4, 0, 1, 2, 3), text("aé")))),
        fault(
            "row 0 is not valid UTF-8",
            batch(utf8(), "10", List.of(numbers(4, 0, 1, 2), text("é")))),
        fault(
            "row 1 is not valid UTF-8",
            batch(utf8(), "01", List.of(numbers(4, 0, 1, 2), text("é")))),
        fault(
            "row 0 is not valid UTF-8",
            batch(struct(field("s", utf8())), "1", List.of(), BAD_TEXT)),
        fault("row 0 is not valid UTF-8", encoded(stored(int8()), BAD_TEXT)),
        fault("row 0 is not valid UTF-8", view(1, 0xFF, 0, 0)),
        fault("row 0 is not valid UTF-8", view(14, PREFIX, 0, 0)),
        fault(
            "row 0 is not valid UTF-8",
            batch(utf8View(), "1", List.of(numbers(4, 16, 0, 0, 0), numbers(4, 0, 0xFF, 0, 0)))),
        fault("the negative length -1", view(-1, 0, 0, 0)),
        fault("names data buffer 1, but there are 1", view(13, PREFIX, 1, 0)),
        fault("wants 13 bytes at 3 of a data buffer of 15", view(13, PREFIX, 0, 3)),
        fault("a prefix that differs", view(13, PREFIX + 1, 0, 0)),
        fault(
            "the null count is 0, but the validity bitmap marks 1",
            Batches.of(int32(), 2, 0, Raw.bits("10"), new Bytes[] {numbers(4, 1, 2)})),
        fault(
            "index 3 at row 1 is outside the dictionary (3 values)",
            encoded(stored(int8(), 2, 3), THREE)),
        fault("index -1 at row 0", encoded(stored(int16(), -1), THREE)),
        fault("index 18446744073709551615 at row 0", encoded(stored(uint64(), -1), THREE)),
        fault(
            "wants 2 items at 2, but there are 3",
            batch(listView(int32()), "1", List.of(numbers(4, 2), numbers(4, 2)), THREE)),
        fault(
            "wants -1 items at 0",
            batch(listView(int32()), "1", List.of(numbers(4, 0), numbers(4, -1)), THREE)),
        fault("type id -1 at row 0", batch(SPARSE, "1", List.of(numbers(1, -1)), THREE)),
        fault(
            "row 0 wants position -1",
            batch(DENSE, "1", List.of(numbers(1, 0), numbers(4, -1)), THREE)),
        fault(
            "type id 1 at row 0 is not one of the union's [0]",
            batch(SPARSE, "1", List.of(numbers(1, 1)), THREE)),
        fault(
            "row 3 wants position 3 of a union child of 3",
            batch(SPARSE, "1111", List.of(numbers(1, 0, 0, 0, 0)), THREE)),
        fault(
            "row 0 wants position 3",
            batch(DENSE, "1", List.of(numbers(1, 0), numbers(4, 3)), THREE)),
        fault(
            "union offset 0 at row 1 is less than",
            batch(DENSE, "11", List.of(numbers(1, 0, 0), numbers(4, 1, 0)), THREE)),
        fault("run end 1 at row 1 is not greater than 1", runs(stored(int32(), 1, 1, 3))),
        fault("run end 0 at row 0", runs(stored(int32(), 0, 3))),
        fault("run ends cannot be", runs(stored(int32(), "01", 1, 3))),
        fault("a map's keys cannot be", oneMap("1", stored(int32(), "0", 0))),
        fault("a map's entries cannot be", oneMap("0", THREE)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void fullValidationNamesTheFault(String message, Batch batch) {
    assertThatNoException().isThrownBy(() -> batch.validate(Validation.STRUCTURE));
    assertThatThrownBy(() -> batch.validate(Validation.FULL))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining(message);
  }

  static Stream<Arguments> habits() {
    Field required = field("a", int32()).withNullable(false);
    return Stream.of(
        fault("has more than 2 digits", stored(decimal(2, 0), -100)),
        fault("is not a time before 24:00:00", stored(time(TimeUnit.SECOND), 86_400)),
        fault("is not a whole number of days", stored(date64(), 1)),
        fault("is not padded with zeros", view(1, 'a', 0, 1)),
        fault(
            "wants 9 items at 9",
            batch(listView(int32()), "0", List.of(numbers(4, 9), numbers(4, 9)), THREE)),
        fault(
            "row 1 is null, but the field is not nullable",
            batch(struct(required), "11", List.of(), stored(int32(), "10", 1, 0))),
        fault(
            "expected 2 rows for its parent, found 0",
            batch(
                sparseUnion(field("a", int32()), field("b", utf8())),
                "11",
                List.of(numbers(1, 0, 0)),
                THREE,
                strings())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("habits")
  void onlyStrictValidationMindsTheHabitsOfProducers(String message, Batch batch) {
    assertThatNoException().isThrownBy(() -> batch.validate(Validation.FULL));
    assertThatThrownBy(() -> batch.validate(Validation.STRICT)).hasMessageContaining(message);
  }

  static Stream<Batch> garbageUnderNulls() {
    return Stream.of(
        batch(utf8(), "0", List.of(numbers(4, 0, 1), numbers(1, 0xFF))),
        batch(utf8View(), "0", List.of(numbers(4, 99, 99, 99, 99))),
        encoded(stored(int8(), "0", 99), THREE),
        stored(decimal(1, 0), "0", 99),
        batch(struct(field("s", utf8())), "0", List.of(), BAD_TEXT),
        batch(list(utf8()), "0", List.of(numbers(4, 0, 1)), BAD_TEXT),
        batch(
            struct(field("a", int32()).withNullable(false)),
            "0",
            List.of(),
            stored(int32(), "0", 0)));
  }

  @ParameterizedTest
  @MethodSource("garbageUnderNulls")
  void nothingMindsWhatLiesUnderANull(Batch batch) {
    assertThatNoException().isThrownBy(() -> batch.validate(Validation.STRICT));
    assertThat(batch.toList(Object.class)).containsExactly((Object) null);
  }

  @Test
  void buffersAndChildrenThatAreTooShortAreRefusedAtOnce() {
    assertThatThrownBy(() -> batch(int32(), "11", List.of(numbers(1, 1, 2, 3, 4, 5, 6, 7))))
        .hasMessage("column \"x\", batch 3: expected 8 bytes of values for 2 rows, found 7");
    assertThatThrownBy(() -> batch(utf8(), "1", List.of(numbers(4, 0), Bytes.EMPTY)))
        .hasMessageContaining("8 bytes of offsets");
    assertThatThrownBy(() -> Batches.of(bool(), 9, 1, Raw.bits("0"), new Bytes[] {numbers(2, 0)}))
        .hasMessageContaining("2 bytes of validity");
    assertThatThrownBy(() -> batch(fixedSizeList(int32(), 2), "11", List.of(), THREE))
        .hasMessageContaining("expected 4 rows for its parent, found 3");
    assertThatThrownBy(() -> runs(stored(int32(), 2)))
        .hasMessageContaining("the runs end at row 2, short of the 3 rows");
  }
}
