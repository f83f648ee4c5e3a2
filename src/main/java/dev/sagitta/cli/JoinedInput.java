package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.cast.Unification;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of several inputs as one part. Only one of them is open at a time. */
final class JoinedInput implements BatchSource {
  private final Invocation invocation;
  private final StatusLine status;
  private final ReadOptions options;
  private final Iterator<InputFile> rest;
  private final Schema schema;
  private final Metadata footerMetadata;
  private CommandInput current;

  JoinedInput(Invocation invocation, List<InputFile> files, StatusLine status) throws IOException {
    this.invocation = invocation;
    this.status = status;
    List<InputFile> inputs = new ArrayList<>(files);
    ReadOptions given = invocation.readOptions();
    options = invocation.has(Option.UNIFY) ? given.withSchema(unifiedSchema(inputs)) : given;
    rest = inputs.iterator();
    current = new CommandInput(invocation, rest.next(), options, status);
    schema = current.schema();
    footerMetadata = current.footerMetadata();
  }

  /** Reads the schemas of all inputs. A pipe is replaced with a copy, which can be read again. */
  private Schema unifiedSchema(List<InputFile> inputs) throws IOException {
    // Skipping every row finds later streams without decoding a batch.
    ReadOptions noRows = invocation.limits().withRowOffset(Long.MAX_VALUE);
    Schema unified = null;
    for (int i = 0; i < inputs.size(); i++) {
      if (inputs.get(i).isPipe()) {
        try (InputStream in = inputs.get(i).openPipe()) {
          inputs.set(i, inputs.get(i).copyOf(in));
        }
      }
      try (CommandInput input = new CommandInput(invocation, inputs.get(i), noRows, status)) {
        do {
          Schema selected = withSelectedColumns(input.schema());
          unified = unified == null ? selected : Unification.of(unified, selected);
        } while (input.skipToNextPart());
      }
    }
    Schema all = requireNonNull(unified);
    if (!invocation.has(Option.COLUMNS)) {
      return all;
    }
    List<Field> inOrder = new ArrayList<>();
    for (String name : invocation.columns()) {
      inOrder.add(all.field(name));
    }
    return new Schema(inOrder, all.metadata());
  }

  private Schema withSelectedColumns(Schema whole) {
    List<Field> fields = new ArrayList<>(whole.fields());
    if (invocation.has(Option.COLUMNS)) {
      List<String> names = invocation.columns();
      fields.removeIf(field -> !names.contains(field.name()));
    }
    return new Schema(fields, whole.metadata());
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public Metadata footerMetadata() {
    return footerMetadata;
  }

  @Override
  public @Nullable RecordBatch read() throws IOException {
    RecordBatch batch = current.read();
    while (batch == null && advance()) {
      try {
        schema.requireSameFields(current.schema());
      } catch (SchemaException e) {
        throw new SchemaException(e.problem() + "; " + Option.UNIFY.flag + " joins unlike inputs");
      }
      batch = current.read();
    }
    return batch;
  }

  private boolean advance() throws IOException {
    if (current.nextPart()) {
      return true;
    } else if (!rest.hasNext()) {
      return false;
    }
    current.close();
    current = new CommandInput(invocation, rest.next(), options, status);
    return true;
  }

  @Override
  public boolean nextPart() {
    return false;
  }

  @Override
  public void close() throws IOException {
    current.close();
  }
}
