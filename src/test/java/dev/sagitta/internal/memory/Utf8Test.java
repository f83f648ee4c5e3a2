package dev.sagitta.internal.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import org.junit.jupiter.api.Test;

class Utf8Test {
  /** The bytes at which the standard's table of well-formed sequences changes. */
  private static final int[] EDGES = {
    0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC, 0xED,
    0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF
  };

  @Test
  void agreesWithTheJdkOnEverySequenceOfEdgeBytes() {
    int n = EDGES.length;
    for (int code = 0; code < n * n * n * n; code++) {
      byte[] text = "0123456789....".getBytes(UTF_8);
      for (int i = 0, rest = code; i < 4; i++, rest /= n) {
        text[10 + i] = (byte) EDGES[rest % n];
      }
      ByteBuffer in = ByteBuffer.wrap(text);
      int expected =
          UTF_8.newDecoder().decode(in, CharBuffer.allocate(20), true).isError()
              ? in.position()
              : -1;

      assertThat(Utf8.firstInvalid(Bytes.of(text), 0, text.length)).isEqualTo(expected);
      assertThat(Utf8.decodeReplacing(text, text.length)).isEqualTo(new String(text, UTF_8));
    }
  }

  @Test
  void aRangeOfValidTextIsValidUnlessItSplitsACharacter() {
    Bytes text = Bytes.of("aé€🦆€éa🦆".getBytes(UTF_8));
    for (int from = 0; from <= text.length(); from++) {
      for (int to = from; to <= text.length(); to++) {
        assertThat(Utf8.splitsCharacter(text, from, to))
            .isEqualTo(Utf8.firstInvalid(text, from, to) >= 0);
      }
    }
  }
}
