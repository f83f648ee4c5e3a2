package dev.sagitta.flight;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.BatchSource;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements, by themselves on a {@link FlightSqlClient} or within a {@link Transaction}. Each
 * throws what a call of a {@link FlightClient} throws.
 */
public abstract class SqlSession {
  final FlightClient flight;

  SqlSession(FlightClient flight) {
    this.flight = flight;
  }

  /** Returns the transaction that statements run in, or null. */
  abstract byte @Nullable [] transactionId();

  /**
   * Runs a query, with a value for each of its parameters, and returns the rows of all endpoints.
   */
  public final Table query(String sql, @Nullable Object... parameters) throws IOException {
    if (parameters.length == 0) {
      return stream(sql).readTable();
    }
    try (PreparedSql prepared = prepare(sql)) {
      return prepared.query(parameters);
    }
  }

  /** Runs a query, and returns its rows as they arrive. */
  public final FlightReader stream(String sql) throws IOException {
    return read(flight, statement(sql).packedAs("CommandStatementQuery"));
  }

  /**
   * Runs a statement, with a value for each of its parameters, and returns how many rows it
   * changed, or -1 if that is unknown.
   */
  public final long update(String sql, @Nullable Object... parameters) throws IOException {
    if (parameters.length == 0) {
      return countOf(
          flight.put(
              FlightDescriptor.ofCommand(statement(sql).packedAs("CommandStatementUpdate")),
              Table.of(List.of())));
    }
    try (PreparedSql prepared = prepare(sql)) {
      return prepared.update(parameters);
    }
  }

  /** Prepares a statement on the server. It must be closed. */
  public final PreparedSql prepare(String sql) throws IOException {
    return new PreparedSql(
        flight,
        flight
            .ask(
                "CreatePreparedStatement",
                statement(sql).packedAs("ActionCreatePreparedStatementRequest"))
            .unpacked());
  }

  /** Loads rows into a table of the database, and returns how many, or -1 if that is unknown. */
  public final long ingest(Table rows, Ingestion target) throws IOException {
    return countOf(flight.put(target.toDescriptor(transactionId()), rows));
  }

  /**
   * Does what {@link #ingest(Table, Ingestion)} does, batch by batch. If the source throws, the
   * upload is cancelled.
   */
  public final <X extends Exception> long ingest(BatchSource<X> rows, Ingestion target)
      throws IOException, X {
    return countOf(flight.put(target.toDescriptor(transactionId()), rows));
  }

  private ProtoWriter statement(String sql) {
    return new ProtoWriter().text(1, requireNonNull(sql)).bytes(2, transactionId());
  }

  static FlightReader read(FlightClient flight, byte[] command) throws IOException {
    return flight.read(flight.getInfo(FlightDescriptor.ofCommand(command)));
  }

  /** Adds up the counts of an upload's answers, of which some servers send one for each batch. */
  static long countOf(List<byte[]> answers) {
    long total = answers.isEmpty() ? -1 : 0;
    for (byte[] answer : answers) {
      long count = new Proto(answer).unpacked().number(1);
      total = count < 0 || total < 0 ? -1 : total + count;
    }
    return total;
  }
}
