/** In-process DuckDB. Start at {@link dev.sagitta.duckdb.DuckDb}. */
@NullMarked
package dev.sagitta.duckdb;

import org.jspecify.annotations.NullMarked;
