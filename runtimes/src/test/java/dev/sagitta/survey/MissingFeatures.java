package dev.sagitta.survey;

import static java.util.Collections.singletonList;

import dev.sagitta.Arrow;
import dev.sagitta.ipc.BatchProcessor;
import dev.sagitta.table.Table;
import dev.sagitta.type.Interval;

/** Prints what the library says about a feature that the runtime lacks: "records" or "flow". */
public final class MissingFeatures {
  private MissingFeatures() {}

  public static void main(String[] arguments) {
    Transcript transcript = new Transcript();
    if (arguments[0].equals("flow")) {
      transcript.note("BatchProcessor", BatchProcessor::new);
      return;
    }
    // Interval is a record in the library's source, and this program cannot declare one.
    Table table = Arrow.tableBuilder().column("months", new int[] {1}).build();
    transcript.note(
        "tableFromRecords",
        () -> Arrow.tableFromRecords(singletonList(new Interval(1, 2, 3)), Interval.class));
    transcript.note("tableToRecords", () -> Arrow.tableToRecords(table, Interval.class));
    transcript.note("schemaOf", () -> Arrow.schemaOf(Interval.class));
  }
}
