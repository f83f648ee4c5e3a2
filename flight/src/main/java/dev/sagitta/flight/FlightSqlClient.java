package dev.sagitta.flight;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Table;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A client of a Flight SQL service. Safe for several threads.
 *
 * <pre>{@code
 * try (FlightSqlClient client = FlightSqlClient.connect("grpc://localhost:32010")) {
 *   Table late = client.query("select * from flights where delay > ?", 60);
 * }
 * }</pre>
 *
 * <p>In the calls that describe the database, a null catalogue, schema or pattern stands for any.
 * In a pattern, {@code %} is any text and {@code _} one character.
 */
public final class FlightSqlClient extends SqlSession implements Closeable {
  private FlightSqlClient(FlightClient flight) {
    super(flight);
  }

  /** Does what {@link FlightClient#connect(String)} does. */
  public static FlightSqlClient connect(String address) throws IOException {
    return of(FlightClient.connect(address));
  }

  /** Does what {@link FlightClient#connect(String, FlightOptions)} does. */
  public static FlightSqlClient connect(String address, FlightOptions options) throws IOException {
    return of(FlightClient.connect(address, options));
  }

  /** Returns a client that makes its calls through another, and closes that when it is closed. */
  public static FlightSqlClient of(FlightClient flight) {
    return new FlightSqlClient(flight);
  }

  /** Returns the client beneath this one, which has the calls for the session's options. */
  public FlightClient flight() {
    return flight;
  }

  @Override
  byte @Nullable [] transactionId() {
    return null;
  }

  /** Starts a transaction. */
  public Transaction begin() throws IOException {
    byte[] id =
        flight
            .ask("BeginTransaction", new ProtoWriter().packedAs("ActionBeginTransactionRequest"))
            .unpacked()
            .bytes(1);
    if (id.length == 0) {
      throw new MalformedDataException("the server began a transaction that has no id");
    }
    return new Transaction(flight, id);
  }

  /** Returns the catalogues. */
  public Table catalogs() throws IOException {
    return describe("CommandGetCatalogs", new ProtoWriter());
  }

  /** Returns the schemas. */
  public Table schemas(@Nullable String catalog, @Nullable String schemaPattern)
      throws IOException {
    return describe(
        "CommandGetDbSchemas", new ProtoWriter().text(1, catalog).text(2, schemaPattern));
  }

  /**
   * Returns the tables of these types, or of any if none is given. With {@code withSchemas}, a
   * column has each table's Arrow schema as IPC bytes.
   */
  public Table tables(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tablePattern,
      boolean withSchemas,
      String... types)
      throws IOException {
    return describe(
        "CommandGetTables",
        new ProtoWriter()
            .text(1, catalog)
            .text(2, schemaPattern)
            .text(3, tablePattern)
            .texts(4, List.of(types))
            .number(5, withSchemas ? 1 : 0));
  }

  /** Returns the types of tables, such as {@code VIEW}. */
  public Table tableTypes() throws IOException {
    return describe("CommandGetTableTypes", new ProtoWriter());
  }

  /** Returns the columns of a table's primary key. */
  public Table primaryKeys(@Nullable String catalog, @Nullable String schema, String table)
      throws IOException {
    return describe("CommandGetPrimaryKeys", tableName(catalog, schema, table));
  }

  /** Returns the foreign keys that refer to a table. */
  public Table exportedKeys(@Nullable String catalog, @Nullable String schema, String table)
      throws IOException {
    return describe("CommandGetExportedKeys", tableName(catalog, schema, table));
  }

  /** Returns the foreign keys of a table. */
  public Table importedKeys(@Nullable String catalog, @Nullable String schema, String table)
      throws IOException {
    return describe("CommandGetImportedKeys", tableName(catalog, schema, table));
  }

  /** Returns the foreign keys by which the second table refers to the first. */
  public Table crossReference(
      @Nullable String catalog,
      @Nullable String schema,
      String table,
      @Nullable String foreignCatalog,
      @Nullable String foreignSchema,
      String foreignTable)
      throws IOException {
    return describe(
        "CommandGetCrossReference",
        tableName(catalog, schema, table)
            .text(4, foreignCatalog)
            .text(5, foreignSchema)
            .text(6, foreignTable));
  }

  /** Returns the database's types. */
  public Table typeInfo() throws IOException {
    return describe("CommandGetXdbcTypeInfo", new ProtoWriter());
  }

  /**
   * Returns facts about the server by the numbers of Flight SQL's {@code SqlInfo}, or all if none
   * is given.
   */
  public Table sqlInfo(int... facts) throws IOException {
    ProtoWriter command = new ProtoWriter();
    for (int fact : facts) {
      command.number(1, Integer.toUnsignedLong(fact));
    }
    return describe("CommandGetSqlInfo", command);
  }

  private static ProtoWriter tableName(
      @Nullable String catalog, @Nullable String schema, String table) {
    return new ProtoWriter().text(1, catalog).text(2, schema).text(3, table);
  }

  private Table describe(String type, ProtoWriter command) throws IOException {
    return read(flight, command.packedAs(type)).readTable();
  }

  @Override
  public void close() {
    flight.close();
  }
}
