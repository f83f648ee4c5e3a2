package dev.sagitta.ipc.internal.io;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RewritableOutputTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 99, 100, 101, 3_000_000})
  void movesATailInEitherDirection(int to, @TempDir Path directory) throws IOException {
    byte[] content = new byte[2 * BlockingIo.MAX_TRANSFER_BYTES + 555];
    new Random(1).nextBytes(content);
    Path path = Files.write(directory.resolve("data"), content);

    try (RewritableOutput file = new RewritableOutput(Files.newByteChannel(path, READ, WRITE))) {
      file.moveTail(100, to);
    }
    byte[] moved = Files.readAllBytes(path);
    assertThat(Arrays.mismatch(moved, to, moved.length, content, 100, content.length))
        .isEqualTo(-1);
  }
}
