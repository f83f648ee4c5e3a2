package dev.sagitta.cdata;

/** The producer of a stream failed, as a query can midway. The message is the producer's. */
public final class ProducerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int code;

  /** Creates the exception for a producer's message and code. */
  public ProducerException(String message, int code) {
    super(message);
    this.code = code;
  }

  /** Returns the producer's code: an {@code errno} number, or -1 from those that have none. */
  public int code() {
    return code;
  }
}
