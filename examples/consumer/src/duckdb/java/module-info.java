/** A program that sends a table through DuckDB. */
module example {
  requires dev.sagitta.duckdb;
}
