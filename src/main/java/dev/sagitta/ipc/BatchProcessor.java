package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.internal.memory.BeyondAndroid26;
import dev.sagitta.ipc.internal.io.PushedInput;
import dev.sagitta.ipc.internal.read.InputDecoder;
import dev.sagitta.ipc.internal.read.ReadState;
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
 * data is not thrown: it reaches the subscriber's {@code onError} as an {@link ArrowException}. Bad
 * data, the row limit and a cancelled subscription all cancel the subscription to the bytes.
 * Android has {@link Flow} from API 30; nothing else in the library needs this class.
 */
@BeyondAndroid26
public final class BatchProcessor implements Flow.Processor<List<ByteBuffer>, RecordBatch> {
  private final AtomicReference<Flow.@Nullable Subscription> upstream = new AtomicReference<>();
  private final AtomicBoolean hasSubscriber = new AtomicBoolean();
  private final Queue<List<ByteBuffer>> arrivedChunks = new ConcurrentLinkedQueue<>();
  private final AtomicLong demand = new AtomicLong();
  private volatile Flow.@Nullable Subscriber<? super RecordBatch> downstream;
  private volatile boolean upstreamEnded;
  private volatile @Nullable Throwable upstreamFailure;
  private volatile @Nullable Throwable badRequest;
  private volatile boolean stopped;
  private volatile @Nullable Schema schema;
  private volatile boolean sawEndMarker;

  /**
   * Counts the calls that have left work to do. Only the thread that raises it from 0 may use the
   * fields below, until it has brought the count back to 0.
   */
  private final AtomicInteger pendingSignals = new AtomicInteger();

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
    decoder = new InputDecoder(input, state);
  }

  /** Returns the latest schema, or null before the first. A stream with no batches has one too. */
  public @Nullable Schema schema() {
    return schema;
  }

  /**
   * Tells whether the latest stream has ended with an end marker, or a file with its footer. If
   * not, and the input has ended, the stream may have been cut between two messages.
   */
  public boolean sawEndMarker() {
    return sawEndMarker;
  }

  @Override
  public void subscribe(Flow.Subscriber<? super RecordBatch> subscriber) {
    requireNonNull(subscriber);
    boolean first = hasSubscriber.compareAndSet(false, true);
    subscriber.onSubscribe(new BatchSubscription(first));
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
    arrivedChunks.add(chunks);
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

  /** Does the pending work, unless a call on this or another thread is already doing it. */
  private void signal() {
    if (pendingSignals.getAndIncrement() > 0) {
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
    } while (pendingSignals.decrementAndGet() > 0);
  }

  /** Takes steps until more bytes or more demand are needed. */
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
    sawEndMarker = state.sawEndMarker();
    if (badRequest != null || next == InputDecoder.Step.END_OF_INPUT) {
      end(subscriber, badRequest);
      return false;
    } else if (next == InputDecoder.Step.NEEDS_BYTES) {
      return supplyBytes(subscriber);
    } else if (demand.get() == 0) {
      return false;
    }
    demand.decrementAndGet();
    subscriber.onNext(decoder.takeBatch());
    return true;
  }

  /** Gives the decoder the bytes that have arrived, or else requests more and returns false. */
  private boolean supplyBytes(Flow.Subscriber<? super RecordBatch> subscriber) {
    boolean ended = upstreamEnded; // Read first, so that no last item slips in unseen.
    List<ByteBuffer> chunks = arrivedChunks.poll();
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
    arrivedChunks.clear();
    decoder.close();
    Flow.Subscription bytes = upstream.get();
    if (bytes != null && !upstreamEnded) {
      upstreamEnded = true;
      bytes.cancel();
    }
  }

  /** The subscription that a subscriber is given. That of a rejected subscriber does nothing. */
  @BeyondAndroid26
  private final class BatchSubscription implements Flow.Subscription {
    private final boolean isAccepted;

    BatchSubscription(boolean isAccepted) {
      this.isAccepted = isAccepted;
    }

    @Override
    public void request(long count) {
      if (!isAccepted) {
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
      if (isAccepted) {
        stopped = true;
        signal();
      }
    }
  }
}
