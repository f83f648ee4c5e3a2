package dev.sagitta.type;

import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The types and fields that are made from others. */
class DerivedTypesTest {
  private static final Field NUMBER = field("n", int32());
  private static final Field TEXT = field("s", utf8());

  @Test
  void otherChildrenKeepTheRestOfAType() {
    assertThat(new FixedSizeListType(NUMBER, 3).withChildren(List.of(TEXT)))
        .isEqualTo(new FixedSizeListType(TEXT, 3));
    assertThat(new UnionType(List.of(NUMBER), List.of(7), true).withChildren(List.of(TEXT)))
        .isEqualTo(new UnionType(List.of(TEXT), List.of(7), true));
    assertThat(struct(NUMBER).withChildren(List.of(NUMBER, TEXT))).isEqualTo(struct(NUMBER, TEXT));
    assertThat(utf8().withChildren(List.of())).isEqualTo(utf8());
  }

  @Test
  void noChildIsSilentlyDropped() {
    assertThatThrownBy(() -> Types.list(NUMBER).withChildren(List.of(NUMBER, TEXT)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageEndingWith("found 2");
    assertThatThrownBy(() -> utf8().withChildren(List.of(TEXT)))
        .hasMessage("expected 0 children for utf8, found 1");
  }

  @Test
  void aDecodedFieldHasTheExtensionTypeOfItsValues() {
    Field json = TEXT.withExtension("arrow.json", "");
    DataType runs = new RunEndType(NUMBER.withNullable(false), json.withName("values"));

    assertThat(field("s", dictionary(runs)).decoded()).isEqualTo(json);
    assertThat(json.withType(dictionary(utf8())).decoded()).isEqualTo(json);
    assertThat(json.decoded()).isSameAs(json);
  }

  @Test
  void aZoneThatOnlyJavaKnowsHasAStandardSpelling() {
    assertThat(zoned("Z").standardZone()).isEqualTo("UTC");
    assertThat(zoned("GMT+2").standardZone()).isEqualTo("+02:00");
    assertThat(zoned("Europe/Oslo").standardZone()).isEqualTo("Europe/Oslo");
    assertThat(zoned(null).standardZone()).isNull();
  }

  private static TimestampType zoned(String zone) {
    return new TimestampType(TimeUnit.SECOND, zone);
  }
}
