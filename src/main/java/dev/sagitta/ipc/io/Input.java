package dev.sagitta.ipc.io;

/** Bytes that are read once, in order. */
public interface Input {
  /** Returns the next {@code count} bytes, or fewer only where the input ends. */
  Source next(long count);

  /** Returns the bytes of a source, from {@code start} on. */
  static Input of(Source source, long start) {
    return new Input() {
      private long position = start;

      @Override
      public Source next(long count) {
        Source piece = source.view(position, Math.min(count, source.size() - position));
        position += piece.size();
        return piece;
      }
    };
  }
}
