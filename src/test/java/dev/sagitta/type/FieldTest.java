package dev.sagitta.type;

import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FieldTest {
  private final Field id = field("id", int64());

  @Test
  void equalityCoversAllButTheDictionaryId() {
    assertThat(id.withDictionaryId(3)).isEqualTo(id).hasSameHashCodeAs(id);
    assertThat(
            List.of(
                id.withName("ID"),
                id.withType(uint64()),
                id.withNullable(false),
                id.withMetadata(Metadata.of("k", "v"))))
        .doesNotContain(id);
  }

  @Test
  void eachChangeKeepsTheOtherParts() {
    Field changed =
        id.withDictionaryId(3)
            .withNullable(false)
            .withMetadata(Metadata.of("k", "v"))
            .withName("n")
            .withType(utf8());
    assertThat(changed)
        .isEqualTo(new Field("n", utf8(), false, Metadata.of("k", "v")))
        .hasToString("n: utf8 not null");
    assertThat(changed.dictionaryId()).hasValue(3);
    assertThat(id.dictionaryId()).isEmpty();
  }

  @Test
  void anExtensionReplacesTheOneBefore() {
    Field marked =
        id.withMetadata(Metadata.of("k", "v"))
            .withExtension("old", "1")
            .withExtension("money", "EUR");
    assertThat(marked.metadata())
        .hasToString("{k=v, ARROW:extension:name=money, ARROW:extension:metadata=EUR}");
    assertThat(marked.extensionMetadata()).isEqualTo("EUR");
    assertThat(marked).hasToString("id: money<int64>");
    assertThat(id.extensionName()).isNull();
  }
}
