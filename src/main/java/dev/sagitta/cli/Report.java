package dev.sagitta.cli;

import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Validation;
import dev.sagitta.text.internal.Escaper;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a command that describes each of its inputs. For {@code count} and {@code stats} a directory
 * is one input, and for the others each of its files is.
 */
final class Report {
  private final Invocation invocation;

  private final InputOpener opener;
  private final ReportWriter writer;
  private final boolean showsNames;
  private final List<Subject> subjects = new ArrayList<>();
  private long totalRows;
  private boolean hasHeading;

  /** What one section of the output is about. */
  record Subject(String name, List<InputFile> files) {}

  Report(Invocation invocation, OutputStream out, StatusLine status) throws IOException {
    this.invocation = invocation;

    this.opener = new InputOpener(invocation, status);
    this.writer = new ReportWriter(invocation, out);
    boolean namesFilesOfDirectory = false;
    for (String name : invocation.files) {
      Shards shards = new Shards(List.of(name));
      shards.printNotes(status);
      if (invocation.command == Command.COUNT || invocation.command == Command.STATS) {
        subjects.add(new Subject(InputFile.shown(name), shards.files));
      } else {
        shards.files.forEach(file -> subjects.add(new Subject(file.name, List.of(file))));
        namesFilesOfDirectory |= new InputFile(name).isDirectory();
      }
    }
    this.showsNames = subjects.size() > 1 || namesFilesOfDirectory;
  }

  List<Subject> subjects() {
    return subjects;
  }

  void describe(Subject subject) throws IOException {
    switch (invocation.command) {
      case COUNT -> count(subject);
      case VALIDATE -> validate(subject);
      case STATS -> stats(subject);
      default -> {
        boolean isInfo = invocation.command == Command.INFO;
        ReadOptions options =
            isInfo ? invocation.readOptions() : CommandInput.withoutRows(invocation.readOptions());
        try (CommandInput source = opener.open(subject.files.get(0), options)) {
          heading(subject);
          if (isInfo) {
            InfoReport.write(source, subject.name, writer);
          } else {
            SchemaReport.write(source, showsNames ? subject.name : null, writer);
          }
        }
      }
    }
    writer.out.flush();
  }

  /** Ends the output, after every input has been described. */
  void finish() throws IOException {
    if (invocation.command == Command.COUNT && showsNames) {
      writer.line(totalRows + " total");
    }
    writer.out.flush();
  }

  private void heading(Subject subject) throws IOException {
    if (showsNames && !writer.isJson) {
      writer.out.text(
          (hasHeading ? "\n" : "") + "==> " + Escaper.escapeControls(subject.name) + " <==\n");
      hasHeading = true;
    }
  }

  private Parts rowsOf(Subject subject) throws IOException {
    return subject.files.size() == 1
        ? opener.openRows(subject.files.get(0), schema -> false)
        : new QueriedInput(
            new ChainedInput(subject.files, opener, invocation.readOptionsForAllRows()),
            invocation);
  }

  private void count(Subject subject) throws IOException {
    try (Parts source = rowsOf(subject)) {
      long rows = source.countRows();
      totalRows += rows;
      writer.line(rows + (showsNames ? " " + subject.name : ""));
    }
  }

  private void stats(Subject subject) throws IOException {
    try (Parts source = rowsOf(subject)) {
      heading(subject);
      do {
        new StatsReport(source).write(subject.name, writer);
      } while (writer.startsPart(
          source.nextPart(), subject.files.size() == 1 ? "stream" : "schema"));
    }
  }

  private void validate(Subject subject) throws IOException {
    Validation depth = invocation.has(Option.STRICT) ? Validation.STRICT : Validation.FULL;
    long rows = 0;
    long batches = 0;
    long streams = 0;
    try (CommandInput input =
        opener.open(subject.files.get(0), invocation.readOptions().withValidation(depth))) {
      Parts source = QueriedInput.of(input, invocation);
      do {
        for (RecordBatch batch = source.read(); batch != null; batch = source.read()) {
          rows += batch.numRows();
          batches++;
        }
        streams += input.streams();
      } while (source.nextPart());
    }
    writer.line(
        (showsNames ? subject.name + ": " : "")
            + "valid: "
            + Quantities.count(rows, "row", "rows")
            + " in "
            + Quantities.count(batches, "batch", "batches")
            + (streams > 1 ? " of " + streams + " streams" : ""));
  }
}
