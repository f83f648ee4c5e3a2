package dev.sagitta.flight;

import dev.sagitta.ipc.MessageDecoder;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Decodes the {@code FlightData} messages of a call. */
final class IncomingData implements Incoming {
  private final Call call;
  private final MessageDecoder decoder;
  private final Queue<FlightMessage> ready = new ArrayDeque<>();

  /** It is thrown again, since going on would skip a batch. */
  private @Nullable RuntimeException failure;

  IncomingData(Call call, ReadOptions options) {
    this.call = call;
    this.decoder = new MessageDecoder(options);
  }

  @Override
  public @Nullable Schema awaitSchema() throws IOException {
    boolean hasMore = true;
    while (decoder.schema() == null && hasMore) {
      hasMore = receive();
    }
    return decoder.schema();
  }

  @Override
  public @Nullable FlightMessage next() throws IOException {
    boolean hasMore = true;
    while (ready.isEmpty() && hasMore) {
      hasMore = receive();
    }
    return ready.poll();
  }

  private boolean receive() throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      Proto data = call.receive();
      RecordBatch batch =
          data == null ? null : decoder.decodeUnframed(data.view(2), data.view(Request.BODY));
      if (data != null && (batch != null || data.view(3).hasRemaining())) {
        ready.add(new FlightMessage(batch, data.bytes(3)));
      }
      return data != null;
    } catch (RuntimeException e) {
      failure = e;
      call.close();
      throw e;
    }
  }

  @Override
  public void close() {
    call.close();
  }
}
