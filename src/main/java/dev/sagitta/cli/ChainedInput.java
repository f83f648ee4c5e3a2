package dev.sagitta.cli;

import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of a directory, one after another. Those with the same fields are one part. */
final class ChainedInput implements Parts {
  private final InputOpener opener;
  private final ReadOptions options;
  private final Iterator<InputFile> rest;
  private CommandInput current;
  private Schema schema;

  ChainedInput(List<InputFile> files, InputOpener opener, ReadOptions options) throws IOException {
    this.opener = opener;
    this.options = options;
    this.rest = files.iterator();
    this.current = opener.open(rest.next(), options);
    this.schema = current.schema();
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Metadata footerMetadata() {
    return Metadata.empty();
  }

  @Override
  public @Nullable RecordBatch read() throws IOException {
    while (isSamePart()) {
      RecordBatch batch = current.read();
      if (batch != null) {
        return batch;
      }
      if (!current.nextPart()) {
        if (!rest.hasNext()) {
          return null;
        }
        current.close();
        current = opener.open(rest.next(), options);
      }
    }
    return null;
  }

  private boolean isSamePart() {
    return current.schema().fields().equals(schema.fields());
  }

  @Override
  public boolean nextPart() {
    boolean more = !isSamePart();
    schema = current.schema();
    return more;
  }

  @Override
  public void close() throws IOException {
    current.close();
  }
}
