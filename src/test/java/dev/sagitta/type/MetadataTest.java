package dev.sagitta.type;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class MetadataTest {
  private final Metadata repeated = Metadata.of("z", "1").plus("a", "é").plus("z", "3");

  @Test
  void keepsOrderAndRepeatedKeys() {
    assertThat(repeated.entries())
        .containsExactly(entry("z", "1"), entry("a", "é"), entry("z", "3"));
    assertThat(repeated).hasToString("{z=1, a=é, z=3}");
  }

  @Test
  void aLookupFindsTheFirstValue() {
    assertThat(repeated.get("z")).isEqualTo("1");
    assertThat(repeated.get("missing")).isNull();
    assertThat(repeated.toMap()).containsExactly(entry("z", "1"), entry("a", "é"));
  }

  @Test
  void withoutDropsEveryEntryOfAKey() {
    assertThat(repeated.without("z")).isEqualTo(Metadata.of("a", "é"));
    assertThat(repeated.without("z").without("a")).isEqualTo(Metadata.empty());
    assertThat(repeated.size()).isEqualTo(3);
  }

  @Test
  void anUnpairedSurrogateMatchesNoKey() {
    Metadata metadata = Metadata.of("?", "1");

    assertThat(metadata.get("\uDC00")).isNull();
    assertThat(metadata.without("\uDC00")).isEqualTo(metadata);
  }

  @Test
  void equalityIsByEntriesInOrder() {
    Metadata twin = Metadata.of(repeated.toMap()).plus("z", "3");
    assertThat(twin).isEqualTo(repeated).hasSameHashCodeAs(repeated);
    assertThat(Metadata.of("a", "é").plus("z", "1").plus("z", "3")).isNotEqualTo(repeated);
  }

  @Test
  void bytesAreKeptExactlyAndNeverShared() {
    byte[] value = {-1, 0};
    Metadata metadata = Metadata.ofBytes(List.of(new byte[] {'k'}, value));
    value[0] = 0;
    metadata.valueBytes(0)[0] = 0;
    assertThat(metadata.valueBytes(0)).containsExactly(-1, 0);
    assertThat(metadata.value(0)).isEqualTo("\uFFFD\0");
  }

  @Test
  void refusesWhatItCouldNotKeep() {
    assertThatIllegalArgumentException().isThrownBy(() -> Metadata.of("key", "\uDC00"));
    assertThatIllegalArgumentException().isThrownBy(() -> Metadata.ofBytes(List.of(new byte[1])));
  }
}
