/** Tables from any JDBC result, and into any prepared statement. */
module dev.sagitta.jdbc {
  requires transitive dev.sagitta;
  requires transitive java.sql;
  requires static org.jspecify;

  exports dev.sagitta.jdbc;
}
