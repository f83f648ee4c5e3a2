package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.io.PushedInput;
import dev.sagitta.internal.memory.BeyondAndroid26;
import dev.sagitta.internal.read.InputDecoder;
import dev.sagitta.internal.read.ReadState;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Schema;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Turns a flow of bytes into a flow of record batches, with back-pressure: it asks for one more
 * item only when it has no batch to give, so it runs at most one batch ahead of its subscriber.
 *
 * <pre>{@code
 * BatchProcessor batches = new BatchProcessor();
 * batches.subscribe(subscriber);
 * client.send(request, BodyHandlers.ofPublisher()).body().subscribe(batches);
 * }</pre>
 *
 * <p>It takes what a {@link PushDecoder} takes, and serves one publisher and one subscriber, on
 * whichever of their threads calls it. A buffer must not change once it has been published. Bad
 * data, the row limit and a cancelled subscription all cancel the bytes. Android has {@link Flow}
 * from API 30; nothing else in the library needs this class.
 */
@BeyondAndroid26
public final class BatchProcessor implements Flow.Processor<List<ByteBuffer>, RecordBatch> {
  private final AtomicReference<Flow.@Nullable Subscription> upstream = new AtomicReference<>();
  private final AtomicBoolean taken = new AtomicBoolean();
  private final Queue<List<ByteBuffer>> arrived = new ConcurrentLinkedQueue<>();
  private final AtomicLong demand = new AtomicLong();
  private volatile Flow.@Nullable Subscriber<? super RecordBatch> downstream;
  private volatile boolean upstreamEnded;
  private volatile @Nullable Throwable upstreamFailure;
  private volatile @Nullable Throwable badRequest;
  private volatile boolean stopped;
  private volatile @Nullable Schema schema;

  /** Counts signals. The thread that raises it from 0 alone may use the fields below. */
  private final AtomicInteger signals = new AtomicInteger();

  private final PushedInput input = new PushedInput();
  private final ReadState state;
  private final InputDecoder decoder;
  private boolean awaitsBytes;

  /** Creates a processor with the default options. */
  public BatchProcessor() {
    this(ReadOptions.defaults());
  }

  /** Creates a processor. */
  public BatchProcessor(ReadOptions options) {
    state = new ReadState(options.settings());
    decoder = new InputDecoder(input, state, 0);
  }

  /**
   * Returns the latest schema, which a stream with no batches has too, or null before the first.
   */
  public @Nullable Schema schema() {
    return schema;
  }

  @Override
  public void subscribe(Flow.Subscriber<? super RecordBatch> subscriber) {
    requireNonNull(subscriber);
    boolean first = taken.compareAndSet(false, true);
    subscriber.onSubscribe(new Demand(first));
    if (first) {
      downstream = subscriber;
      signal();
    } else {
      subscriber.onError(new IllegalStateException("a BatchProcessor serves only one subscriber"));
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    if (upstream.compareAndSet(null, requireNonNull(subscription))) {
      signal();
    } else {
      subscription.cancel();
    }
  }

  @Override
  public void onNext(List<ByteBuffer> chunks) {
    arrived.add(chunks);
    signal();
  }

  @Override
  public void onError(Throwable failure) {
    upstreamFailure = requireNonNull(failure);
    upstreamEnded = true;
    signal();
  }

  @Override
  public void onComplete() {
    upstreamEnded = true;
    signal();
  }

  /** Does the work, or leaves it to the call that is doing some, on this thread or another. */
  private void signal() {
    if (signals.getAndIncrement() > 0) {
      return;
    }
    do {
      Flow.Subscriber<? super RecordBatch> subscriber = downstream;
      if (subscriber != null) {
        serve(subscriber);
      }
      if (stopped) {
        release();
      }
    } while (signals.decrementAndGet() > 0);
  }

  /** Does all that can be done now. */
  private void serve(Flow.Subscriber<? super RecordBatch> subscriber) {
    try {
      boolean busy = true;
      while (busy && !stopped) {
        busy = step(subscriber);
      }
    } catch (RuntimeException e) {
      end(subscriber, e);
    }
  }

  /** Does one thing, and tells whether another may be possible without a further signal. */
  private boolean step(Flow.Subscriber<? super RecordBatch> subscriber) {
    InputDecoder.Step next = decoder.peekAcrossStreams();
    schema = state.schema();
    if (badRequest != null || next == InputDecoder.Step.END_OF_INPUT) {
      end(subscriber, badRequest);
      return false;
    } else if (next == InputDecoder.Step.NEEDS_BYTES) {
      return supply(subscriber);
    } else if (demand.get() == 0) {
      return false;
    }
    demand.decrementAndGet();
    subscriber.onNext(decoder.takeBatch());
    return true;
  }

  /** Gives the parser what has arrived, or else asks for more and answers false. */
  private boolean supply(Flow.Subscriber<? super RecordBatch> subscriber) {
    boolean ended = upstreamEnded; // Read first, so that no last item slips in unseen.
    List<ByteBuffer> chunks = arrived.poll();
    Flow.Subscription bytes = upstream.get();
    if (chunks != null) {
      awaitsBytes = false;
      for (ByteBuffer chunk : chunks) {
        input.push(chunk);
      }
    } else if (ended && upstreamFailure != null) {
      end(subscriber, upstreamFailure);
    } else if (ended) {
      input.end();
    } else if (bytes != null && !awaitsBytes) {
      awaitsBytes = true;
      bytes.request(1);
    }
    return chunks != null || ended;
  }

  private void end(Flow.Subscriber<? super RecordBatch> subscriber, @Nullable Throwable failure) {
    if (stopped) {
      return;
    }
    stopped = true;
    release();
    if (failure == null) {
      subscriber.onComplete();
    } else {
      subscriber.onError(failure);
    }
  }

  private void release() {
    downstream = null;
    arrived.clear();
    decoder.close();
    Flow.Subscription bytes = upstream.get();
    if (bytes != null && !upstreamEnded) {
      upstreamEnded = true;
      bytes.cancel();
    }
  }

  /** The subscriber's handle. One that was turned away gets a handle that does nothing. */
  @BeyondAndroid26
  private final class Demand implements Flow.Subscription {
    private final boolean served;

    Demand(boolean served) {
      this.served = served;
    }

    @Override
    public void request(long count) {
      if (!served) {
        return;
      } else if (count <= 0) {
        badRequest = new IllegalArgumentException("expected a request above 0, found " + count);
      } else {
        demand.updateAndGet(open -> open + Math.min(count, Long.MAX_VALUE - open));
      }
      signal();
    }

    @Override
    public void cancel() {
      if (served) {
        stopped = true;
        signal();
      }
    }
  }
}
