package dev.sagitta.ipc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileRoleTest {
  @ParameterizedTest
  @CsvSource({
    "data-00000-of-00001.arrow, ARROW",
    "PART.FEATHER, ARROW",
    "events.arrows.zst, ARROW",
    "cache-hits.arrow, ARROW",
    "readme.arrow, ARROW",
    "cache-0123456789abcdef.arrow, CACHE",
    "cache-0123456789abcdef_00001_of_00004.arrow, CACHE",
    ".part-0.arrow.crc, HIDDEN",
    "_part.arrow, HIDDEN",
    "_common_metadata, HIDDEN",
    "dataset_info.json, DESCRIPTION",
    "data.arrow.lock, DESCRIPTION",
    "LICENSE, DESCRIPTION",
    "rows.csv, UNKNOWN",
    "part-00000, UNKNOWN"
  })
  void aNameTellsTheRole(String name, FileRole role) {
    assertThat(FileRole.of(name)).isEqualTo(role);
  }
}
