package dev.sagitta.cdata.internal;

import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.largeListView;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.UnionType;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatStringsTest {
  /** The specification's strings for types that have parameters. */
  static Stream<Arguments> formats() {
    List<Field> members = List.of(field("a", int32()), field("b", float32()));
    return Stream.of(
        arguments("d:19,10", decimal128(19, 10)),
        arguments("d:9,-2,32", decimal32(9, -2)),
        arguments("w:42", fixedSizeBinary(42)),
        arguments("tss:", timestamp(TimeUnit.SECOND)),
        arguments("tsn:+05:30", timestamp(TimeUnit.NANOSECOND, "+05:30")),
        arguments("+vL", largeListView(uint64())),
        arguments("+w:123", fixedSizeList(bool(), 123)),
        arguments("+us:4,5", new UnionType(members, List.of(4, 5), false)),
        arguments("+ud:", denseUnion()),
        arguments("+r", runEndEncoded(float16())),
        arguments("e", float16()));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void mirrorEachOther(String format, DataType type) {
    assertThat(FormatStrings.of(type)).isEqualTo(format);
    assertThat(FormatStrings.parse(format, type.children(), false)).isEqualTo(type);
  }

  @Test
  void spellsZonesAsTheFormatWants() {
    assertThat(FormatStrings.of(timestamp(TimeUnit.SECOND, "Z"))).isEqualTo("tss:UTC");
    assertThat(FormatStrings.of(timestamp(TimeUnit.SECOND, "GMT+5"))).isEqualTo("tss:+05:00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"d:", "d:10", "d:10,2,7", "w:-1", "w:x", "+l", "+m", "+r", "+us:0"})
  void refusesMalformedParameters(String format) {
    assertThatThrownBy(() -> FormatStrings.parse(format, List.of(), false))
        .isInstanceOf(MalformedDataException.class)
        .hasMessageContaining('"' + format + '"');
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "q", "tsx:", "tsu", "+z"})
  void refusesUnknownTypesByName(String format) {
    assertThatThrownBy(() -> FormatStrings.parse(format, List.of(), false))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining('"' + format + '"');
  }
}
