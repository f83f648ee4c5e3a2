package dev.sagitta.build;

import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Field;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BuffersTest {
  private static final Field BYTES = field("x", int8());
  private static final List<ByteBuffer> THREE = List.of(bytes(0b101), bytes(7, 8, 0));

  @Test
  void wrapsBuffersAndAppliesExtensions() {
    Batch flags = wrap(BYTES.withExtension("arrow.bool8", ""), 3, -1, THREE);

    assertThat(flags.toList(Object.class)).containsExactly(true, null, false);
    assertThat(flags.nullCount()).isEqualTo(1);
    assertThat(flags.buffers()).isEqualTo(THREE);
  }

  @Test
  void wrapsChildrenAndDictionaries() {
    Batch items = wrap(BYTES, 3, 1, THREE);
    Batch list = wrap(field("x", fixedSizeList(int8(), 3)), 1, 0, List.of(bytes()), items);
    Batch indices = wrap(BYTES, 2, 0, List.of(bytes(), bytes(2, 0)));
    Field encoded = field("x", dictionary(int8(), int8()));

    assertThat(list.get(0)).isEqualTo(Arrays.asList((byte) 7, null, (byte) 0));
    assertThat(Buffers.wrapDictionary(encoded, indices, items, List.of()).toIntArray())
        .containsExactly(0, 7);
    assertThatThrownBy(() -> Buffers.wrapDictionary(encoded, indices, list, List.of()))
        .isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> Buffers.wrapDictionary(BYTES, indices, items, List.of()))
        .isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> wrap(encoded, 3, 1, THREE)).hasMessageContaining("wrapDictionary");
  }

  @Test
  void refusesWhatDoesNotFitTheType() {
    Field texts = field("x", fixedSizeList(utf8(), 3));

    assertThatThrownBy(() -> wrap(BYTES, 4, 0, THREE))
        .hasMessageContaining("expected 4 bytes of values");
    assertThatThrownBy(() -> wrap(BYTES, 3, 4, THREE)).hasMessageContaining("4 nulls in 3 rows");
    assertThatThrownBy(() -> wrap(BYTES, -1, -1, THREE)).isInstanceOf(MalformedDataException.class);
    assertThatThrownBy(() -> wrap(BYTES, 3, 0, List.of(bytes())))
        .hasMessageContaining("expected 2 buffers");
    assertThatThrownBy(() -> wrap(texts, 1, 0, List.of(bytes())))
        .hasMessageContaining("expected 1 children");
    assertThatThrownBy(() -> wrap(texts, 1, 0, List.of(bytes()), wrap(BYTES, 3, 1, THREE)))
        .hasMessage("expected a batch of utf8, found int8");
  }

  private static Batch wrap(
      Field field, int length, int nulls, List<ByteBuffer> buffers, Batch... children) {
    return Buffers.wrap(field, length, nulls, buffers, List.of(children), List.of());
  }

  private static ByteBuffer bytes(int... values) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(1 + values.length).put((byte) -1);
    IntStream.of(values).forEach(value -> buffer.put((byte) value));
    return buffer.position(1);
  }
}
