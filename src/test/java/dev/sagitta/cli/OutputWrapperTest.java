package dev.sagitta.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.testing.Fork;
import dev.sagitta.testing.Spout;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutputWrapperTest {
  private static final int SEVERAL_FRAMES = 5 << 20;

  @TempDir Path directory;

  private static byte[] content(int size) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] = (byte) (i / 1000 + i % 7);
    }
    return bytes;
  }

  @ParameterizedTest
  @EnumSource
  void theFormatsOwnToolGivesBackTheContent(OutputWrapper wrapper) throws Exception {
    for (int size : new int[] {0, 1, 4 << 20, SEVERAL_FRAMES}) {
      Spout compressed = new Spout();
      try (OutputStream out = wrapper.around(compressed)) {
        out.write(content(size));
      }
      assertThat(compressed.isClosed()).isFalse();

      Files.write(directory.resolve("in"), compressed.bytes());
      String tool = wrapper.name().toLowerCase(Locale.ROOT);
      Fork.run(
          Fork.tool(tool)
              .command("sh", "-c", tool + " -dc <in >out")
              .directory(directory.toFile()));
      assertThat(directory.resolve("out")).hasBinaryContent(content(size));
    }
  }

  @Test
  void framesThatAreNeverClosedDoNotLookComplete() throws IOException {
    Spout compressed = new Spout();
    OutputWrapper.ZSTD.around(compressed).write(content(SEVERAL_FRAMES));
    byte[] bytes = compressed.bytes();

    assertThatThrownBy(
            () ->
                Codec.builtIn(Compression.ZSTD)
                    .decompress(bytes, 0, bytes.length, new byte[SEVERAL_FRAMES]))
        .isInstanceOf(MalformedDataException.class);
  }
}
