package dev.sagitta.flight;

import dev.sagitta.table.RecordBatch;
import org.jspecify.annotations.Nullable;

/** What a server sends at a time: a batch, the application's metadata, or both. */
public final class FlightMessage {
  private final @Nullable RecordBatch batch;
  private final byte[] metadata;

  FlightMessage(@Nullable RecordBatch batch, byte[] metadata) {
    this.batch = batch;
    this.metadata = metadata;
  }

  /** Returns the batch, or null if there is only metadata. */
  public @Nullable RecordBatch batch() {
    return batch;
  }

  /** Returns the metadata, which may be empty. */
  public byte[] metadata() {
    return metadata.clone();
  }
}
