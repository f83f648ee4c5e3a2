package dev.sagitta.cli;

import java.io.IOException;
import java.io.OutputStream;

/** Writes all the rows of a command's input in one format. */
interface CommandOutput {
  /** Writes every part of the input to a stream, which stays open. */
  void write(Parts source, OutputStream out) throws IOException;

  /** Tells the user of anything in the completed output that differs from what they may expect. */
  default void printNotes(StatusLine status) {}
}
