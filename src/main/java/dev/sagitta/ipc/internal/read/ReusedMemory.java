package dev.sagitta.ipc.internal.read;

import dev.sagitta.compress.internal.zstd.ZstdDecoder;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Loan;
import dev.sagitta.ipc.internal.io.ReusableBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The memory that a reader fills again for each record batch. Each of a body's buffers has memory
 * of its own, because a codec fills an array from its start and several may run at once. A batch
 * sees the memory only through loans, which end before anything overwrites it.
 */
final class ReusedMemory {
  /** The memory is dropped once it is this many times what the largest batch has needed. */
  private static final int MAX_EXCESS = 2;

  /** It is also dropped once three quarters of its pieces lie idle, and this many more. */
  private static final int MAX_IDLE_PIECES = 1024;

  /** The Zstandard decoders that no thread is using, kept for the sake of their tables. */
  final Queue<ZstdDecoder> idleDecoders = new ConcurrentLinkedQueue<>();

  /** The memory for a whole body that arrives in order. */
  final ReusableBuffer received = new ReusableBuffer();

  private final Map<Integer, ReusableBuffer> fetched = new HashMap<>();
  private final Map<Integer, ReusableBuffer> compressed = new HashMap<>();
  private final Map<Integer, ReusableBuffer> decompressed = new HashMap<>();
  private final List<ReusableBuffer> pieces = new ArrayList<>();
  private final List<Loan> loans = new ArrayList<>();
  private long mostNeeded;

  /** Returns the memory for uncompressed buffers, from this one on, that a channel fills. */
  ReusableBuffer fetched(int buffer) {
    return piece(fetched, buffer);
  }

  /**
   * Returns the memory for a codec's input: this buffer, and any that are fetched along with it.
   */
  ReusableBuffer compressed(int buffer) {
    return piece(compressed, buffer);
  }

  /** Returns the memory for a codec's output. */
  ReusableBuffer decompressed(int buffer) {
    return piece(decompressed, buffer);
  }

  private ReusableBuffer piece(Map<Integer, ReusableBuffer> known, int buffer) {
    ReusableBuffer piece = known.get(buffer);
    if (piece == null) {
      piece = new ReusableBuffer();
      known.put(buffer, piece);
      pieces.add(piece);
    }
    return piece;
  }

  /** Replaces each loaded buffer of a body with a view that fails once the batch is released. */
  void lend(Bytes[] body) {
    for (int i = 0; i < body.length; i++) {
      if (body[i] != null && body[i].length() > 0) {
        Loan loan = new Loan(body[i].asTemporaryBuffer());
        loans.add(loan);
        body[i] = loan.bytes();
      }
    }
  }

  /** Ends the loans of the latest batch, so that its memory may be filled again. */
  void releaseBatch() {
    for (Loan loan : loans) {
      loan.end();
    }
    loans.clear();
    dropExcess();
  }

  /** Keeps the pieces from adding up where each batch is large in another of its buffers. */
  private void dropExcess() {
    long held = 0;
    long needed = 0;
    int idle = 0;
    for (ReusableBuffer piece : pieces) {
      int usage = piece.takeUsage();
      held += piece.capacity();
      needed += usage;
      idle += usage == 0 ? 1 : 0;
    }
    mostNeeded = Math.max(mostNeeded, needed);
    if (held > MAX_EXCESS * mostNeeded || idle > MAX_IDLE_PIECES + pieces.size() / 4 * 3) {
      fetched.clear();
      compressed.clear();
      decompressed.clear();
      pieces.clear();
    }
  }
}
