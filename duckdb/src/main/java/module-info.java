/** The Arrow C data interface and in-process DuckDB for Sagitta. */
module dev.sagitta.duckdb {
  requires transitive dev.sagitta;
  requires transitive java.sql;
  // Not needed from JDK 22 on.
  requires static com.sun.jna;
  requires static org.jspecify;

  exports dev.sagitta.cdata;
  exports dev.sagitta.duckdb;
}
