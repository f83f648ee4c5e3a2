package dev.sagitta.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputNameTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -                 | stream   | []
          a.arrows          | stream   | []
          a.ARROWS.Gz       | stream   | [GZIP]
          a.arrow           | file     | []
          a.feather.lz4     | file     | [LZ4]
          a.zst             | file     | [ZSTD]
          csv               | file     | []
          gz                | file     | []
          a.csv.arrow       | file     | []
          a.parquet/part    | file     | []
          a.gz/part         | file     | []
          a.parquet.csv     | csv      | []
          a.CSV.gz          | csv      | [GZIP]
          a.tsv.lz4.zstd    | tsv      | [ZSTD, LZ4]
          a.json            | json     | []
          a.geojson         | geojson  | []
          a.jsonl           | jsonl    | []
          a.NDJSON          | jsonl    | []
          a.md              | markdown | []
          """)
  void theExtensionsGiveTheFormatAndTheWrappers(String name, String format, String wrappers) {
    assertThat(new OutputName(name).format()).isEqualTo(format);
    assertThat(new OutputName(name).wrappers).hasToString(wrappers);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.parquet",
        "a.ORC",
        "a.avro",
        "a.xlsx",
        "a.csv.bz2",
        "a.arrow.xz",
        "a.zip",
        "a.tar.gz",
        "a.parquet.zst"
      })
  void aFormatThatCannotBeWrittenIsRefused(String name) {
    assertThatThrownBy(new OutputName(name)::format)
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("cannot write", name, "--format");
  }

  @Test
  void moreWrappersThanCanBeReadAreRefused() {
    assertThatThrownBy(() -> new OutputName("a.arrow.gz.gz.gz")).hasMessageContaining("3 layers");
  }
}
