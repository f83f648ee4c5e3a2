/** A reader and writer of Apache Arrow IPC. Start at {@link dev.sagitta.Arrow}. */
module dev.sagitta {
  exports dev.sagitta.error;
}
