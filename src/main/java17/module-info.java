/** A reader and writer of Apache Arrow IPC. Start at {@link dev.sagitta.Arrow}. */
module dev.sagitta {
  exports dev.sagitta;
  exports dev.sagitta.archive;
  exports dev.sagitta.build;
  exports dev.sagitta.compress;
  exports dev.sagitta.error;
  exports dev.sagitta.geo;
  exports dev.sagitta.ipc;
  exports dev.sagitta.table;
  exports dev.sagitta.text;
  exports dev.sagitta.type;
  exports dev.sagitta.variant;
}
