package dev.sagitta.duckdb;

import dev.sagitta.cdata.internal.CStruct;
import dev.sagitta.cdata.internal.ffi.NativeMemory;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Makes DuckDB 1.4 and 1.5 report a streaming result that another statement has cut off.
 *
 * <p>DuckDB knows the difference: fetching from a result that was cut off is an error, which it
 * tests for under the connection's own lock. But its Arrow stream first asks whether a streaming
 * result is still open. If not, it fetches nothing, fills the batch by repeating rows, and then
 * reports a normal end. It asks this only of results that are tagged as streaming, and nothing else
 * reads that tag. So while rows remain, the result is tagged as materialized. Every fetch then
 * reaches the result, and gives rows, the true end, or an error.
 */
final class StreamingResult {
  /** Part of DuckDB's error for a result that was cut off. */
  static final String CUT_OFF = "unsuccessful or closed pending query result";

  // The values of QueryResultType, in DuckDB's query_result.hpp.
  private static final byte MATERIALIZED = 0;
  private static final byte STREAMING = 1;

  private final ByteBuffer tag;

  private StreamingResult(ByteBuffer tag) {
    this.tag = tag;
  }

  /**
   * Retags the result behind a stream that DuckDB 1.4 or 1.5 has just made.
   *
   * @return null if the result is materialized, and so cannot be cut off
   */
  static @Nullable StreamingResult reportCuts(CStruct stream) throws SQLException {
    // The stream is the first member of a ResultArrowArrayStreamWrapper, and the second points to
    // the result. There the tag is the first member after the pointer to the virtual methods.
    if (stream.get("private_data") != stream.address()) {
      throw PrivateApi.unknownVersion(new IllegalStateException("unknown Arrow stream"));
    }
    long result = NativeMemory.getLong(stream.address() + stream.kind().size());
    ByteBuffer tag = NativeMemory.at(result + NativeMemory.POINTER_BYTES, 1);
    if (tag.get(0) == MATERIALIZED) {
      return null;
    } else if (tag.get(0) != STREAMING) {
      throw PrivateApi.unknownVersion(new IllegalStateException("unknown kind of result"));
    }
    tag.put(0, MATERIALIZED);
    return new StreamingResult(tag);
  }

  /**
   * Restores the tag once the true end has been fetched, since one more fetch would be an error.
   * The stream must not have been released.
   */
  void ended() {
    tag.put(0, STREAMING);
  }
}
