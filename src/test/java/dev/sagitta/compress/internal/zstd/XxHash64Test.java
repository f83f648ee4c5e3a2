package dev.sagitta.compress.internal.zstd;

import static dev.sagitta.compress.Bytes.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Content;
import net.jpountz.xxhash.XXHashFactory;
import org.junit.jupiter.api.Test;

class XxHash64Test {
  @Test
  void agreesWithLz4JavaHoweverTheBytesAreSplit() {
    byte[] bytes = Content.NOISE.bytes(130, 1);
    for (int length = 0; length <= bytes.length; length++) {
      long expected = XXHashFactory.safeInstance().hash64().hash(bytes, 0, length, 0);
      for (int split = 0; split <= length; split++) {
        XxHash64 hash = new XxHash64();
        hash.update(bytes, 0, split);
        hash.update(bytes, split, length - split);
        assertThat(hash.digest()).as("%d bytes, split at %d", length, split).isEqualTo(expected);
      }
    }
  }
}
