package dev.sagitta.flight;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The table of a database that {@link SqlSession#ingest(Table, Ingestion)} loads rows into.
 * Immutable.
 */
public final class Ingestion {
  // What to do if the table is missing, and if it is there.
  private static final int CREATE_IF_MISSING = 1;
  private static final int FAIL_IF_MISSING = 2;
  private static final int FAIL = 1;
  private static final int APPEND = 2;
  private static final int REPLACE = 3;
  private static final int OPTIONS = 1000;

  /** The command so far. A field that is added again replaces the earlier one. */
  private final byte[] command;

  private Ingestion(ProtoWriter command) {
    this.command = command.toBytes();
  }

  private static Ingestion into(String table, int ifMissing, int ifThere) {
    return new Ingestion(
        new ProtoWriter()
            .message(1, new ProtoWriter().number(1, ifMissing).number(2, ifThere))
            .text(2, requireNonNull(table)));
  }

  /** Makes a new table, and fails if there is one. */
  public static Ingestion create(String table) {
    return into(table, CREATE_IF_MISSING, FAIL);
  }

  /** Adds to a table, and fails if there is none. */
  public static Ingestion append(String table) {
    return into(table, FAIL_IF_MISSING, APPEND);
  }

  /** Adds to a table, which is made if there is none. */
  public static Ingestion createOrAppend(String table) {
    return into(table, CREATE_IF_MISSING, APPEND);
  }

  /** Makes a new table in the place of any old one. */
  public static Ingestion replace(String table) {
    return into(table, CREATE_IF_MISSING, REPLACE);
  }

  private ProtoWriter more() {
    return new ProtoWriter().add(out -> out.writeRawBytes(command));
  }

  /** Returns this with the schema that the table is in. */
  public Ingestion inSchema(String schema) {
    return new Ingestion(more().text(3, schema));
  }

  /** Returns this with the catalogue that the table is in. */
  public Ingestion inCatalog(String catalog) {
    return new Ingestion(more().text(4, catalog));
  }

  /** Returns this for a temporary table. */
  public Ingestion temporary() {
    return new Ingestion(more().number(5, 1));
  }

  /** Returns this with an option that the server defines. */
  public Ingestion withOption(String name, String value) {
    return new Ingestion(more().message(OPTIONS, new ProtoWriter().text(1, name).text(2, value)));
  }

  FlightDescriptor toDescriptor(byte @Nullable [] transactionId) {
    return FlightDescriptor.ofCommand(
        more().bytes(6, transactionId).packedAs("CommandStatementIngest"));
  }
}
