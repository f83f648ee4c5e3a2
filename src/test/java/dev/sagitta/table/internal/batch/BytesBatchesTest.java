package dev.sagitta.table.internal.batch;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.table.internal.batch.Raw.batch;
import static dev.sagitta.table.internal.batch.Raw.numbers;
import static dev.sagitta.table.internal.batch.Raw.strings;
import static dev.sagitta.table.internal.batch.Raw.text;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BytesBatchesTest {
  @Test
  void textIsAlsoGivenAsBytesAndAsAViewWithoutACopy() {
    byte[] data = "__héllo".getBytes(UTF_8);
    Batch batch = batch(utf8(), "10", List.of(numbers(4, 2, 8, 8), Bytes.of(data)));
    ByteBuffer view = batch.get(0, ByteBuffer.class);

    assertThat(batch.toStringArray()).containsExactly("héllo", null);
    assertThat(batch.getBytes(0)).asString(UTF_8).isEqualTo("héllo");
    assertThat(view.isReadOnly()).isTrue();
    data[2] = 'j';
    assertThat(UTF_8.decode(view).toString()).isEqualTo("jéllo");
  }

  @Test
  void invalidTextThrowsButStillGivesItsBytes() {
    Batch batch = batch(largeUtf8(), "1", List.of(numbers(8, 0, 2), numbers(1, 0xC3, 0x28)));

    assertThatThrownBy(() -> batch.getString(0))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining("row 0 is not valid UTF-8");
    assertThat(batch.getBytes(0)).containsExactly(0xC3, 0x28);
    assertThat(batch.get(0, byte[].class)).containsExactly(0xC3, 0x28);
  }

  @Test
  void aBadOffsetSpoilsOnlyItsOwnRow() {
    Batch batch = batch(utf8(), "11", List.of(numbers(4, 0, 2, 912), text("okay")));

    assertThat(batch.getString(0)).isEqualTo("ok");
    assertThatThrownBy(() -> batch.getString(1))
        .hasMessage(
            "column \"x\", batch 3: offset 912 at row 1 is past the end of the data (4 bytes)");
  }

  @Test
  void aSlicesBuffersHoldItsRowsAlone() {
    Batch slice = Raw.strings("secret", "a", "bc", "secret").slice(1, 3);

    assertThat(slice.buffers())
        .containsExactly(
            Bytes.EMPTY.asBuffer(), numbers(4, 0, 1, 3).asBuffer(), text("abc").asBuffer());
  }

  @Test
  void aSliceOfOverlappingViewsKeepsEachUsedByteOnce() {
    int prefix = text("aaaa").getInt(0);
    Bytes views = numbers(4, 13, prefix, 0, 0, 14, prefix, 1, 7, 14, prefix, 1, 6, 1, 'z', 0, 0);
    Batch batch =
        batch(
            utf8View(),
            "1111",
            List.of(views, text("aaaa-a-secret"), text("secret" + "a".repeat(15) + "secret")));

    Batch slice = batch.slice(1, 4);

    assertThat(slice.toStringArray()).containsExactly("a".repeat(14), "a".repeat(14), "z");
    assertThat(slice.buffers().subList(1, 3))
        .containsExactly(
            numbers(4, 14, prefix, 0, 1, 14, prefix, 0, 0, 1, 'z', 0, 0).asBuffer(),
            text("a".repeat(15)).asBuffer());
    assertThat(slice.buffers()).hasSize(3);
  }

  @Test
  void binaryIsNotText() {
    Batch batch = batch(fixedSizeBinary(2), "11", List.of(text("abcd")));

    assertThat(batch.get(1)).isEqualTo(new byte[] {'c', 'd'});
    assertThatThrownBy(() -> batch.getString(0)).isInstanceOf(ConversionException.class);
  }

  @Test
  void textOfEveryShortLengthIsExactWhereverItsOneAccentStands() {
    List<String> texts = new ArrayList<>();
    for (int length = 0; length <= 20; length++) {
      texts.add("a".repeat(length));
      for (int accent = 0; accent <= length; accent++) {
        texts.add("a".repeat(accent) + "é" + "a".repeat(length - accent));
      }
    }
    texts.add("end");

    assertThat(strings(texts.toArray(String[]::new)).toStringArray())
        .containsExactlyElementsOf(texts);
  }

  @Test
  void textInTheStandardFormIsAUuidOnRequest() {
    List<String> texts = List.of("0000000a-000B-ffff-8000-000000000001");

    for (DataType type : List.of(utf8(), utf8View(), dictionary(utf8()))) {
      assertThat(columnFromValues(texts, type).get(0, UUID.class))
          .isEqualTo(new UUID(0xA_000B_FFFFL, Long.MIN_VALUE + 1));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1-2-3-4-5",
        "+000000a-000b-ffff-8000-000000000001",
        "0000000a0-00b-ffff-8000-000000000001",
        "0000000g-000b-ffff-8000-000000000001",
        "0000000\uff11-000b-ffff-8000-000000000001"
      })
  void otherTextIsNoUuid(String text) {
    assertThatThrownBy(() -> columnFromValues(List.of(text)).get(0, UUID.class))
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining("not a UUID");
  }
}
