package dev.sagitta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CorpusTest {
  @Test
  void listsEachInputOnce() {
    assertThat(Corpus.invalid()).isNotEmpty().doesNotContainAnyElementsOf(Corpus.valid());
    assertThat(Corpus.ofSeveralSchemas()).isNotEmpty().doesNotContainAnyElementsOf(Corpus.valid());
    assertThat(Corpus.valid()).doesNotHaveDuplicates();
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#files")
  void filesStartWithTheMagic(Path file) throws IOException {
    assertThat(Files.readAllBytes(file)).startsWith("ARROW1".getBytes(UTF_8));
  }
}
