package dev.sagitta.jmh.program;

import static dev.sagitta.Arrow.tableFromIPC;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.jmh.ArrowJava;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.arrow.vector.ipc.ArrowReader;

/** An Arrow file in one kind of source, and each library's way to open it. */
interface Input {
  Table table() throws IOException;

  BatchReader batchReader(ReadOptions options) throws IOException;

  ArrowReader openWith(ArrowJava arrowJava) throws IOException;

  /** Tells whether blocks and cursors take it a batch at a time, and not as a whole table. */
  default boolean isStreamed() {
    return this instanceof InFile;
  }

  static Input of(Source source, Path file) throws IOException {
    return switch (source) {
      case ARRAY -> new InArray(Files.readAllBytes(file));
      case DIRECT -> {
        byte[] bytes = Files.readAllBytes(file);
        yield new InBuffer(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip());
      }
      case PATH -> new InFile(file);
    };
  }

  record InArray(byte[] bytes) implements Input {
    @Override
    public Table table() {
      return tableFromIPC(bytes);
    }

    @Override
    public BatchReader batchReader(ReadOptions options) {
      return BatchReader.open(bytes, options);
    }

    @Override
    public ArrowReader openWith(ArrowJava arrowJava) {
      return arrowJava.open(bytes);
    }
  }

  record InBuffer(ByteBuffer buffer) implements Input {
    @Override
    public Table table() {
      return tableFromIPC(buffer);
    }

    @Override
    public BatchReader batchReader(ReadOptions options) {
      return BatchReader.open(buffer, options);
    }

    @Override
    public ArrowReader openWith(ArrowJava arrowJava) {
      return arrowJava.openFile(buffer);
    }
  }

  record InFile(Path path) implements Input {
    @Override
    public Table table() throws IOException {
      return tableFromIPC(path);
    }

    @Override
    public BatchReader batchReader(ReadOptions options) throws IOException {
      return BatchReader.open(path, options);
    }

    @Override
    public ArrowReader openWith(ArrowJava arrowJava) throws IOException {
      return arrowJava.openFile(path);
    }
  }
}
