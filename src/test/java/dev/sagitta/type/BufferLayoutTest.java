package dev.sagitta.type;

import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BufferLayoutTest {
  private static final Field ITEM = field("item", int64());

  @Test
  void theSizesOfTenRowsAreThoseOfTheSpecification() {
    assertThat(sizes(nullType())).isEmpty();
    assertThat(sizes(bool())).containsExactly(2, 2);
    assertThat(sizes(int16())).containsExactly(2, 20);
    assertThat(sizes(decimal128(9, 2))).containsExactly(2, 160);
    assertThat(sizes(fixedSizeBinary(3))).containsExactly(2, 30);
    assertThat(sizes(utf8())).containsExactly(2, 44, -1);
    assertThat(sizes(largeUtf8())).containsExactly(2, 88, -1);
    assertThat(sizes(binaryView())).containsExactly(2, 160);
    assertThat(sizes(list(ITEM))).containsExactly(2, 44);
    assertThat(sizes(new ListType(ITEM, Layout.VIEW))).containsExactly(2, 40, 40);
    assertThat(sizes(new ListType(ITEM, Layout.LARGE_VIEW))).containsExactly(2, 80, 80);
    assertThat(sizes(new FixedSizeListType(ITEM, 3))).containsExactly(2);
    assertThat(sizes(map(utf8(), int64()))).containsExactly(2, 44);
    assertThat(sizes(struct(ITEM))).containsExactly(2);
    assertThat(sizes(sparseUnion(ITEM))).containsExactly(10);
    assertThat(sizes(denseUnion(ITEM))).containsExactly(10, 40);
    assertThat(sizes(runEndEncoded(utf8()))).isEmpty();
    assertThat(sizes(Types.dictionary(utf8()))).containsExactly(2, 40);
  }

  @Test
  void onlyViewsOfTextOrBytesAreVariadic() {
    assertThat(BufferLayout.of(binaryView()).isVariadic()).isTrue();
    assertThat(BufferLayout.of(new ListType(ITEM, Layout.VIEW)).isVariadic()).isFalse();
    assertThat(BufferLayout.of(utf8()).isVariadic()).isFalse();
  }

  @Test
  void sizesRunFromNothingToMoreThanAnIntHolds() {
    BufferLayout text = BufferLayout.of(largeUtf8());

    assertThat(text.byteWidth()).isEqualTo(8);
    assertThat(text.byteSize(1, 0)).isZero();
    assertThat(text.byteSize(2, 0)).isZero();
    assertThat(text.byteSize(0, Integer.MAX_VALUE)).isEqualTo(1L << 28);
    assertThat(text.byteSize(1, Integer.MAX_VALUE)).isEqualTo(1L << 34);
    assertThatThrownBy(() -> text.byteSize(3, 1)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> text.byteSize(0, -1)).hasMessage("expected 0 or more rows, found -1");
  }

  private static long[] sizes(DataType type) {
    BufferLayout layout = BufferLayout.of(type);
    return IntStream.range(0, layout.bufferCount())
        .mapToLong(buffer -> layout.byteSize(buffer, 10))
        .toArray();
  }
}
