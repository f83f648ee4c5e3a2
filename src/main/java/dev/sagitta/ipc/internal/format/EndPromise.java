package dev.sagitta.ipc.internal.format;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;

/**
 * How a stream says in its schema message that it will end with an end marker. Arrow makes the
 * marker optional, so without this promise a stream that is cut between two messages looks whole.
 *
 * <p>The promise is eight bytes that follow the FlatBuffer's root offset: a file identifier, and
 * the number of record batches if the writer knows it. No offset points at them and Arrow declares
 * no identifier, so other readers neither see nor copy them. They come before the schema, so damage
 * that erases a stream from the promise on erases the schema too.
 */
public final class EndPromise {
  /** Stands for the number of batches in a stream that promises nothing. */
  public static final int NONE = -2;

  /** Stands for the number of batches in a stream whose writer did not know it. */
  public static final int UNKNOWN_BATCHES = -1;

  /** "SEOS" in ASCII, little-endian. */
  private static final int IDENTIFIER = 0x534F4553;

  private static final int IDENTIFIER_AT = Integer.BYTES;
  private static final int BATCHES_AT = IDENTIFIER_AT + Integer.BYTES;
  private static final int SIZE = 2 * Integer.BYTES;

  private EndPromise() {}

  /** Returns a schema message's FlatBuffer with the promise in it. */
  public static Bytes addTo(Bytes flatBuffer, int batches) {
    ByteSink out = new ByteSink(flatBuffer.length() + SIZE);
    // All other offsets are relative, and moving everything by 8 bytes keeps it aligned.
    out.putInt(flatBuffer.getInt(0) + SIZE);
    out.putInt(IDENTIFIER);
    out.putInt(batches);
    out.put(flatBuffer, IDENTIFIER_AT, flatBuffer.length() - IDENTIFIER_AT);
    return out.toBytes();
  }

  /** Returns the number of batches that a schema message's FlatBuffer promises. */
  static int batchesIn(Bytes flatBuffer) {
    boolean promises =
        flatBuffer.length() >= IDENTIFIER_AT + SIZE
            && flatBuffer.getInt(IDENTIFIER_AT) == IDENTIFIER;
    return promises ? Math.max(flatBuffer.getInt(BATCHES_AT), UNKNOWN_BATCHES) : NONE;
  }
}
