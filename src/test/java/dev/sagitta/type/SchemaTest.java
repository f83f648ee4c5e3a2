package dev.sagitta.type;

import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.SchemaException;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SchemaTest {
  private final Schema repeated =
      schema(field("a", int8()), field("a", utf8()), field("a_1", bool()), field("a", bool()));

  @Test
  void aNameFindsItsFirstField() {
    assertThat(repeated.field("a").type()).isEqualTo(int8());
    assertThat(repeated.positionOf("a_1")).isEqualTo(2);
    assertThat(repeated.contains("A")).isFalse();
  }

  @Test
  void uniqueNamesAvoidThoseThatExist() {
    assertThat(repeated.uniqueNames()).containsExactly("a", "a_2", "a_1", "a_3");
    assertThat(repeated.names()).containsExactly("a", "a", "a_1", "a");
  }

  @Test
  void aMissingNameListsTheOthers() {
    assertThatThrownBy(() -> schema(field("a", int8()), field("b", int8())).field("c"))
        .isInstanceOf(SchemaException.class)
        .hasMessage("no column named \"c\"; the columns are \"a\", \"b\"");
    assertThatThrownBy(() -> schema().field("c")).hasMessageEndingWith("there are no columns");
    assertThatThrownBy(() -> new Schema(Collections.nCopies(103, field("a", int8()))).field("c"))
        .hasMessageEndingWith("\"a\" and 3 more");
  }

  @Test
  void equalityCoversMetadataButHavingTheSameFieldsDoesNot() {
    Schema annotated = repeated.withMetadata(Metadata.of("k", "v"));
    assertThat(new Schema(repeated.fields()))
        .isEqualTo(repeated)
        .hasSameHashCodeAs(repeated)
        .isNotEqualTo(annotated);
    repeated.requireSameFields(annotated);
    assertThat(annotated).hasToString("schema<a: int8, a: utf8, a_1: bool, a: bool>");
  }

  @Test
  void aDifferenceIsNamedEvenWhereTheTextsAreAlike() {
    Field item = field("item", int8());
    Schema expected = schema(field("l", dictionary(list(item))));
    assertThatThrownBy(() -> expected.requireSameFields(schema()))
        .isInstanceOf(SchemaException.class)
        .hasMessageEndingWith("column \"l\": expected dictionary<list<int8>, int32>, found none");
    assertThatThrownBy(
            () ->
                expected.requireSameFields(
                    schema(field("l", dictionary(list(item.withName("element")))))))
        .hasMessageEndingWith(
            "the name of column \"l.item\": expected \"item\", found \"element\"");
    assertThatThrownBy(
            () ->
                expected.requireSameFields(
                    schema(field("l", dictionary(list(item.withMetadata(Metadata.of("k", "v"))))))))
        .hasMessageEndingWith(
            "the metadata \"k\" of column \"l.item\": expected none, found \"v\"");
  }

  @Test
  void manyNamesAreFoundAgainAndAgain() {
    Schema schema =
        new Schema(
            IntStream.range(0, 200).mapToObj(i -> Types.field("c" + i, Types.int32())).toList());

    for (int i = 0; i < 400; i++) {
      assertThat(schema.positionOf("c" + i % 200)).isEqualTo(i % 200);
    }
  }
}
