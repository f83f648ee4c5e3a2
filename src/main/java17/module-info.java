/** A reader and writer of Apache Arrow IPC. Start at {@link dev.sagitta.Arrow}. */
@SuppressWarnings("module") // The DuckDB and JDBC modules are compiled after this one.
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

  // Not API. The DuckDB module is released together with this one, and uses what this package knows
  // about the buffers of each type.
  exports dev.sagitta.type.internal to
      dev.sagitta.duckdb;

  // Not API either. The JDBC module writes numbers as text in the same way on every JDK.
  exports dev.sagitta.internal.value to
      dev.sagitta.jdbc;
}
