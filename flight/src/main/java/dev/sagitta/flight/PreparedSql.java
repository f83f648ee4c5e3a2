package dev.sagitta.flight;

import static java.util.Objects.requireNonNull;

import dev.sagitta.Arrow;
import dev.sagitta.error.ConversionException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import dev.sagitta.type.Types;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement that the server has prepared. One thread at a time may use it, and each method throws
 * what a call of a {@link FlightClient} throws.
 */
public final class PreparedSql implements Closeable {
  private final FlightClient flight;
  private final Proto description;
  private byte[] handle;
  private boolean isClosed;

  PreparedSql(FlightClient flight, Proto description) {
    this.flight = flight;
    this.description = description;
    this.handle = description.bytes(1);
  }

  /** Returns the schema that the server expects the result to have, or null if it does not tell. */
  public @Nullable Schema resultSchema() {
    return description.schema(2, flight.readOptions());
  }

  /** Returns a field for each parameter, or null if the server does not tell. */
  public @Nullable Schema parameterSchema() {
    return description.schema(3, ReadOptions.defaults());
  }

  /** Runs the query with a value for each parameter, and returns all its rows. */
  public Table query(@Nullable Object... parameters) throws IOException {
    return stream(parameters).readTable();
  }

  /** Runs the query with a value for each parameter, and returns its rows as they arrive. */
  public FlightReader stream(@Nullable Object... parameters) throws IOException {
    return parameters.length == 0
        ? SqlSession.read(flight, command("CommandPreparedStatementQuery"))
        : streamEach(rowOf(parameters));
  }

  /** Runs the query for each row of a table, which has a column for each parameter. */
  public FlightReader streamEach(Table parameters) throws IOException {
    for (byte[] answer :
        flight.put(
            FlightDescriptor.ofCommand(command("CommandPreparedStatementQuery")), parameters)) {
      // A server that keeps no state puts the parameters into a new handle.
      byte[] renewed = new Proto(answer).unpacked().bytes(1);
      handle = renewed.length > 0 ? renewed : handle;
    }
    return SqlSession.read(flight, command("CommandPreparedStatementQuery"));
  }

  /**
   * Runs the statement with a value for each parameter, and returns how many rows it changed, or -1
   * if that is unknown.
   */
  public long update(@Nullable Object... parameters) throws IOException {
    // Servers run a statement once for a batch with no rows.
    return send(
        parameters.length == 0
            ? RecordBatch.of(new Schema(List.of()), 0, List.of()).toTable()
            : rowOf(parameters));
  }

  /** Runs the statement for each row of a table, which has a column for each parameter. */
  public long updateEach(Table parameters) throws IOException {
    List<RecordBatch> filled = new ArrayList<>(parameters.batches());
    filled.removeIf(batch -> batch.numRows() == 0);
    return filled.isEmpty() ? 0 : send(Table.of(parameters.schema(), filled));
  }

  private long send(Table parameters) throws IOException {
    return SqlSession.countOf(
        flight.put(
            FlightDescriptor.ofCommand(command("CommandPreparedStatementUpdate")), parameters));
  }

  private Table rowOf(@Nullable Object[] values) {
    Schema declared = parameterSchema();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      boolean isDeclared = declared != null && declared.size() == values.length;
      columns.add(
          columnOf(
              values[i],
              isDeclared
                  ? requireNonNull(declared).field(i)
                  : new Field("$" + (i + 1), Types.nullType())));
    }
    return Table.of(columns);
  }

  /**
   * A value gets the declared type if that holds it exactly, and otherwise its own, since servers
   * often can only guess.
   */
  private static Column columnOf(@Nullable Object value, Field declared) {
    List<@Nullable Object> row = Collections.singletonList(value);
    try {
      return Arrow.columnFromValues(row, declared.withNullable(true));
    } catch (ConversionException e) {
      return Arrow.columnFromValues(row).withName(declared.name());
    }
  }

  private byte[] command(String type) {
    if (isClosed) {
      throw new IllegalStateException("the statement is closed");
    }
    return new ProtoWriter().bytes(1, handle).packedAs(type);
  }

  /** Frees the statement on the server. */
  @Override
  public void close() throws IOException {
    if (!isClosed) {
      byte[] request = command("ActionClosePreparedStatementRequest");
      isClosed = true;
      flight.action("ClosePreparedStatement", request);
    }
  }
}
