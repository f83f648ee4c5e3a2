package dev.sagitta.testing;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The kinds of input that a whole table is read from. */
public enum Inputs {
  ARRAY,
  HEAP_BUFFER_AT_AN_OFFSET,
  SLICED_BUFFER,
  READ_ONLY_BUFFER,
  DIRECT_BUFFER,
  READ_ONLY_DIRECT_BUFFER,
  BUFFER_LIST,
  COPIED_PATH,
  MAPPED_PATH,
  INPUT_STREAM;

  private static final int MARGIN = 3;

  /** Reads a table this way, and checks that a caller's buffer is left as it was. */
  public Table read(byte[] bytes, ReadOptions options) {
    int room = bytes.length + 2 * MARGIN;
    try {
      return switch (this) {
        case ARRAY -> tableFromIPC(bytes, options);
        case HEAP_BUFFER_AT_AN_OFFSET -> untouched(fill(ByteBuffer.allocate(room), bytes), options);
        case SLICED_BUFFER ->
            untouched(
                fill(ByteBuffer.allocate(room), bytes).slice().order(ByteOrder.LITTLE_ENDIAN),
                options);
        case READ_ONLY_BUFFER ->
            untouched(fill(ByteBuffer.allocate(room), bytes).asReadOnlyBuffer(), options);
        case DIRECT_BUFFER -> untouched(fill(ByteBuffer.allocateDirect(room), bytes), options);
        case READ_ONLY_DIRECT_BUFFER ->
            untouched(fill(ByteBuffer.allocateDirect(room), bytes).asReadOnlyBuffer(), options);
        case BUFFER_LIST -> tableFromIPC(pieces(bytes), options);
        case COPIED_PATH -> fromPath(bytes, options.withMapAbove(Long.MAX_VALUE));
        case MAPPED_PATH -> fromPath(bytes, options.withMapAbove(0));
        case INPUT_STREAM -> tableFromIPC(new ByteArrayInputStream(bytes), options);
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the cells that every kind of input agrees on, from tables that pass validation. */
  public static List<List<Object>> cells(byte[] bytes) {
    List<List<Object>> first = Cells.of(tableFromIPC(bytes));
    for (Inputs input : values()) {
      Table table = input.read(bytes, ReadOptions.defaults());
      table.validate();
      assertThat(Cells.of(table)).as(input.name()).isEqualTo(first);
    }
    return first;
  }

  /** Checks that every kind of input is refused with this error, whose message has these parts. */
  public static void assertRefused(
      byte[] bytes, Class<? extends ArrowException> error, String... parts) {
    for (Inputs input : values()) {
      assertThatThrownBy(() -> input.read(bytes, ReadOptions.defaults()), input.name())
          .isInstanceOf(error)
          .hasMessageContainingAll(parts);
    }
  }

  /** Checks that a call fails for a reason, and returns its error. */
  public static ArrowException assertFails(ThrowingCallable call, ErrorReason reason) {
    ArrowException error =
        assertThatExceptionOfType(ArrowException.class).isThrownBy(call).actual();
    assertThat(error.reason()).as(error.getMessage()).isEqualTo(reason);
    return error;
  }

  /** Returns a big-endian buffer whose remaining bytes are these, with others on both sides. */
  private static ByteBuffer fill(ByteBuffer buffer, byte[] bytes) {
    byte[] margin = {1, 2, 3};
    return buffer.put(margin).put(bytes).put(margin).position(MARGIN).limit(MARGIN + bytes.length);
  }

  private static Table untouched(ByteBuffer buffer, ReadOptions options) {
    ByteBuffer before = ByteBuffer.allocate(buffer.remaining()).put(buffer.duplicate()).flip();
    int position = buffer.mark().position();
    ByteOrder order = buffer.order();
    Table table = tableFromIPC(buffer, options);
    assertThat(buffer.position()).isEqualTo(position);
    assertThat(buffer.order()).isEqualTo(order);
    assertThat(buffer.reset()).isEqualTo(before);
    return table;
  }

  /** Cuts the bytes into ever longer pieces, the first of them empty. */
  private static List<ByteBuffer> pieces(byte[] bytes) {
    List<ByteBuffer> pieces = new ArrayList<>();
    for (int at = 0, size = 0; at < bytes.length; at += size, size += 1 + size / 2) {
      pieces.add(ByteBuffer.wrap(bytes, at, Math.min(size, bytes.length - at)));
    }
    return pieces;
  }

  private static Table fromPath(byte[] bytes, ReadOptions options) throws IOException {
    // The format is told from the bytes, so the name may lie.
    Path path = Files.createTempFile("sagitta", ".csv");
    path.toFile().deleteOnExit();
    return tableFromIPC(Files.write(path, bytes), options);
  }
}
