package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sagitta.error.SchemaException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.cast.Unification;
import dev.sagitta.table.internal.metadata.ToolMetadata;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The rows of several inputs as one part. Only one of them is open at a time. */
final class JoinedInput implements Parts {
  private final Invocation invocation;
  private final InputOpener opener;
  private final Predicate<Schema> isReadTwice;
  private final ReadOptions options;
  private final Iterator<InputFile> rest;
  private final Schema schema;
  private final Metadata footerMetadata;
  private final boolean isCheckedAhead;
  private CommandInput current;

  /** The joined schema of the inputs so far, against which the next is checked as it comes. */
  private Schema seen;

  JoinedInput(
      Invocation invocation,
      List<InputFile> inputs,
      InputOpener opener,
      Predicate<Schema> isReadTwice)
      throws IOException {
    this.invocation = invocation;
    this.opener = opener;
    this.isReadTwice = isReadTwice;
    rest = inputs.iterator();
    if (invocation.has(Option.UNIFY)) {
      schema = unifiedSchema(inputs);
      ReadOptions all = invocation.readOptionsForAll();
      options =
          (invocation.choosesColumns() ? all.withColumns(invocation.neededColumns()) : all)
              .withSchema(schema);
      current = opener.open(rest.next(), options);
      isCheckedAhead = true;
    } else {
      options = invocation.readOptions();
      // Metadata such as a bounding box must hold for all rows, and is written before the first.
      current = opener.open(rest.next(), options, isReadTwice.or(ToolMetadata::isIn));
      isCheckedAhead = ToolMetadata.isIn(current.schema());
      schema = isCheckedAhead ? joinedSchema(inputs) : current.schema();
    }
    footerMetadata = current.footerMetadata();
    seen = schema;
  }

  private Schema joinedSchema(List<InputFile> inputs) throws IOException {
    return combinedSchema(inputs, options, whole -> whole, JoinedInput::joined);
  }

  /**
   * Returns the schema for the rows of two inputs, or throws if they cannot be joined as they are.
   */
  private static Schema joined(Schema first, Schema next) {
    try {
      first.requireSameFields(next);
    } catch (SchemaException e) {
      throw e.advise(Option.UNIFY.flag + " joins unlike inputs");
    }
    return ToolMetadata.joined(first, next);
  }

  private Schema unifiedSchema(List<InputFile> inputs) throws IOException {
    ReadOptions allColumns = invocation.readOptionsForAll();
    if (!invocation.has(Option.COLUMNS)) {
      return combinedSchema(inputs, allColumns, whole -> whole, Unification::of);
    }
    // A chosen column may be missing from some inputs, but not from all.
    List<String> names = invocation.neededColumns();
    UnaryOperator<Schema> chosen =
        whole -> select(whole, names.stream().distinct().filter(whole::contains).collect(toList()));
    return select(combinedSchema(inputs, allColumns, chosen, Unification::of), names);
  }

  private static Schema select(Schema schema, List<String> names) {
    return Table.of(schema, List.of())
        .select(names.stream().mapToInt(schema::positionOf).toArray())
        .schema();
  }

  /** Reads the schemas of all streams of all inputs, and combines a part of each into one. */
  private Schema combinedSchema(
      List<InputFile> inputs,
      ReadOptions reading,
      UnaryOperator<Schema> choose,
      BinaryOperator<Schema> combine)
      throws IOException {
    Schema combined = null;
    for (InputFile file : inputs) {
      try (CommandInput input = opener.open(file, CommandInput.withoutRows(reading), any -> true)) {
        do {
          Schema next = choose.apply(input.schema());
          combined = combined == null ? next : combine.apply(combined, next);
        } while (input.skipToNextPart());
      }
    }
    return requireNonNull(combined);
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
      if (!isCheckedAhead) {
        seen = joined(seen, current.schema());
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
    current = opener.open(rest.next(), options, isReadTwice);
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
