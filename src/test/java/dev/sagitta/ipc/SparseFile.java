package dev.sagitta.ipc;

import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int64;

import dev.sagitta.compress.Compression;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.BodyLayout;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.format.HeaderEncoder;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;

/** Writes huge files of int64 columns that take no room on disk: all but the last rows are zero. */
final class SparseFile {
  private SparseFile() {}

  /** The last row of each column holds a number, counting from 1 through columns and batches. */
  static Path write(Path path, Format format, int batches, int columns, int rows)
      throws IOException {
    Schema schema =
        new Schema(IntStream.range(0, columns).mapToObj(i -> field("c" + i, int64())).toList());
    long columnBytes = (long) rows * Long.BYTES;
    BodyLayout layout = new BodyLayout(rows, Compression.NONE);
    for (int i = 0; i < columns; i++) {
      layout.addNode(rows, 0);
      layout.addBuffer(0);
      layout.addBuffer(columnBytes);
    }
    Bytes header = HeaderEncoder.recordBatch(layout, Metadata.empty());
    ByteSink blocks = new ByteSink(0);
    try (FileChannel out =
        FileChannel.open(
            path,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.WRITE,
            StandardOpenOption.SPARSE)) {
      out.write(number(Footer.MAGIC, format == Format.FILE ? Long.BYTES : 0));
      out.write(ByteBuffer.wrap(new MessageEncoder(schema).schemaMessage().toByteArray()));
      for (int batch = 0; batch < batches; batch++) {
        HeaderEncoder.addBlock(
            blocks, out.position(), Framing.PREFIX_BYTES + header.length(), layout.size());
        out.write(Framing.prefix(header.length()).asBuffer());
        out.write(header.asBuffer());
        for (int column = 1; column <= columns; column++) {
          out.position(out.position() + columnBytes - Long.BYTES);
          out.write(number((long) batch * columns + column, Long.BYTES));
        }
      }
      out.write(Framing.endMarker().asBuffer());
      if (format == Format.FILE) {
        Bytes footer = HeaderEncoder.footer(schema, new ByteSink(0), blocks, Metadata.empty());
        out.write(footer.asBuffer());
        out.write(number(footer.length(), Integer.BYTES));
        out.write(number(Footer.MAGIC, Footer.MAGIC_BYTES));
      }
    }
    return path;
  }

  /** Returns the number in the last row of each column of each batch. */
  static List<Long> lastRows(List<RecordBatch> batches) {
    return batches.stream()
        .flatMap(
            batch ->
                IntStream.range(0, batch.numCols())
                    .mapToObj(i -> batch.column(i).getLong(batch.numRows() - 1)))
        .toList();
  }

  private static ByteBuffer number(long value, int width) {
    return ByteBuffer.allocate(Long.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(0, value)
        .limit(width);
  }
}
