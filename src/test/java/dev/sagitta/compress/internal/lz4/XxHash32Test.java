package dev.sagitta.compress.internal.lz4;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Content;
import org.junit.jupiter.api.Test;

class XxHash32Test {
  @Test
  void agreesWithTheReferenceWhereverTheInputIsSplit() {
    for (int length = 0; length <= 70; length++) {
      byte[] data = Content.NOISE.bytes(length, length);
      for (int first = 0; first <= length; first++) {
        for (int second = first; second <= length; second++) {
          XxHash32 hash = new XxHash32();
          hash.update(data, 0, first);
          hash.update(data, first, second - first);
          hash.update(data, second, length - second);
          assertThat(hash.digest()).isEqualTo(Frames.xxHash(data));
        }
      }
    }
  }
}
