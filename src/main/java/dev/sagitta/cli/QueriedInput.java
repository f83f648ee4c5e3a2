package dev.sagitta.cli;

import dev.sagitta.error.SchemaException;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.metadata.RowEdit;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an input that pass {@code --where}, in the order of {@code --sort}, from {@code
 * --offset} up to {@code --limit}.
 */
final class QueriedInput implements Parts {
  private final Parts source;
  private final Invocation invocation;
  private final Query query;
  private final boolean leavesRowsOut;
  private long rowsToSkip;
  private long rowsLeft;

  private Schema schema;

  private Iterator<RecordBatch> ready = Collections.emptyIterator();
  private boolean isSorted;

  /** Takes all rows of the columns that are needed. */
  QueriedInput(Parts source, Invocation invocation) {
    this.source = source;
    this.invocation = invocation;
    this.query = invocation.query;
    this.rowsToSkip = invocation.rowOffset();
    this.rowsLeft = invocation.rowLimit();
    this.leavesRowsOut = query.filters() || rowsToSkip > 0 || rowsLeft < Long.MAX_VALUE;
    startPart();
  }

  /** Returns the rows that a command wants of an input that was opened with its read options. */
  static Parts of(Parts source, Invocation invocation) {
    return invocation.query.isEmpty() ? source : new QueriedInput(source, invocation);
  }

  private void startPart() {
    query.check(source.schema());
    int[] shownColumns =
        IntStream.range(
                0,
                invocation.choosesColumns() ? invocation.columns().size() : source.schema().size())
            .toArray();
    Schema edited =
        ToolMetadata.withRows(source.schema(), leavesRowsOut ? RowEdit.CHOSEN : RowEdit.REORDERED);
    schema = Table.of(edited, List.of()).select(shownColumns).schema();
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Metadata footerMetadata() {
    return source.footerMetadata();
  }

  @Override
  public @Nullable RecordBatch read() throws IOException {
    while (rowsLeft > 0) {
      if (!ready.hasNext()) {
        Table next = query.keys().length > 0 ? sortedRows() : filteredBatch();
        if (next == null) {
          return null;
        }
        long from = Math.min(rowsToSkip, next.numRows());
        rowsToSkip -= from;
        ready = next.slice(from, next.numRows()).head(rowsLeft).batches().iterator();
      } else {
        RecordBatch batch = ready.next();
        rowsLeft -= batch.numRows();
        return relabelled(batch, schema, leavesRowsOut);
      }
    }
    return null;
  }

  /** Returns as many of a batch's first columns as another schema has, in that schema. */
  static RecordBatch relabelled(RecordBatch batch, Schema schema, boolean leavesRowsOut) {
    List<Batch> columns = new ArrayList<>();
    for (int i = 0; i < schema.size(); i++) {
      // Even a batch whose rows all stay shares its dictionaries with rows that do not.
      columns.add(BaseBatch.of(batch.column(i)).withSelection(leavesRowsOut));
    }
    return RecordBatch.of(schema, batch.numRows(), columns).withMetadata(batch.metadata());
  }

  private @Nullable Table filteredBatch() throws IOException {
    RecordBatch batch = source.read();
    return batch == null ? null : query.filter(batch.toTable());
  }

  /** Reads all parts, and holds on to little more than the rows that may be shown. */
  private @Nullable Table sortedRows() throws IOException {
    if (isSorted) {
      return null;
    }
    isSorted = true;
    boolean isTail = invocation.command == Command.TAIL;
    long wanted =
        isTail
            ? invocation.rowCount()
            : rowsToSkip + Math.min(rowsLeft, Long.MAX_VALUE - rowsToSkip);
    Schema first = source.schema();
    List<RecordBatch> held = new ArrayList<>();
    long rows = 0;
    do {
      requireSameFields(first);
      for (Table next = filteredBatch(); next != null; next = filteredBatch()) {
        held.addAll(next.batches());
        rows += next.numRows();
        if (rows / 2 > wanted && wanted < Integer.MAX_VALUE) {
          Table all = Table.of(first, held);
          Table best =
              isTail ? all.sort(query.keys()).tail(wanted) : all.top((int) wanted, query.keys());
          held = new ArrayList<>(best.withoutLeftOutValues().batches());
          rows = wanted;
        }
      }
    } while (source.nextPart());
    return Table.of(first, held).sort(query.keys());
  }

  private void requireSameFields(Schema first) {
    try {
      first.requireSameFields(source.schema());
      ToolMetadata.joined(first, source.schema());
    } catch (SchemaException e) {
      throw e.advise("concat " + Option.UNIFY.flag + " sorts unlike streams");
    }
  }

  @Override
  public boolean nextPart() throws IOException {
    boolean more = rowsLeft > 0 && !isSorted && source.nextPart();
    if (more) {
      startPart();
    }
    return more;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
