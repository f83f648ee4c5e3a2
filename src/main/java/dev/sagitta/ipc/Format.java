package dev.sagitta.ipc;

/** The two forms of Arrow IPC. Readers tell them apart by the bytes. */
public enum Format {
  /** Messages one after another, to be read in order. Usually named {@code .arrows}. */
  STREAM,
  /**
   * A stream with a footer that lets any batch be read. Usually {@code .arrow} or {@code .feather}.
   */
  FILE
}
