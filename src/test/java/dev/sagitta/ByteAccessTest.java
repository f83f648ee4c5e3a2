package dev.sagitta;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The build runs the tests once on each form of byte access. Each pass must get its own. */
class ByteAccessTest {
  @Test
  @EnabledIfSystemProperty(named = "sagitta.classes", matches = "portable|jar")
  void onlyThePassOnTheJarHasTheOverlay() {
    String location = Arrow.class.getResource("internal/memory/LittleEndian.class").toString();

    assertThat(location.contains("sagitta.jar!/META-INF/versions/"))
        .as(location)
        .isEqualTo(System.getProperty("sagitta.classes").equals("jar"));
  }
}
