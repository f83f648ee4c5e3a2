package dev.sagitta.flight;

import dev.sagitta.ipc.BatchReader;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The messages of one stream of rows. */
interface Incoming extends Closeable {
  /** Waits for the schema, and returns null if the stream ends with none. */
  @Nullable Schema awaitSchema() throws IOException;

  /** Returns the next message, or null after the last. */
  @Nullable FlightMessage next() throws IOException;

  /** Returns the rows that the core reads from an address. */
  static Incoming of(BatchReader reader) {
    return new Incoming() {
      @Override
      public Schema awaitSchema() {
        return reader.schema();
      }

      @Override
      public @Nullable FlightMessage next() throws IOException {
        RecordBatch batch = reader.read();
        while (batch == null && reader.nextStream()) {
          batch = reader.read();
        }
        return batch == null ? null : new FlightMessage(batch, new byte[0]);
      }

      @Override
      public void close() throws IOException {
        reader.close();
      }
    };
  }
}
