package dev.sagitta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class StatusLineTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final StatusLine status = new StatusLine(new PrintStream(err), 0);

  @Test
  void theBarWaitsAndThenRedrawsNowAndThen() {
    status.progress(499, 1, 4096, 1);
    status.progress(500, 2048, 4096, 7);
    status.progress(599, 3000, 4096, 8);
    assertThat(err.toString(UTF_8))
        .isEqualTo("\r[###############---------------] 50%  2.0 KiB, 7 rows");
  }

  @Test
  void aMessageTakesTheBarsPlace() {
    status.progress(500, 5, -1, 1);
    status.message("a\n\u001bb");
    assertThat(err.toString(UTF_8)).isEqualTo("\r5 B, 1 row\r          \rsagitta: a\\n\\u001bb\n");
  }
}
