package dev.sagitta.jmh.cold;

import static dev.sagitta.Arrow.tableFromIPC;

import dev.sagitta.table.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads every value of a file with Sagitta. */
public final class SagittaProgram {
  private SagittaProgram() {}

  public static void main(String[] arguments) throws IOException {
    long values = 0;
    for (Row row : tableFromIPC(Files.readAllBytes(Path.of(arguments[0])))) {
      for (int column = 0; column < row.size(); column++) {
        values += row.get(column) == null ? 0 : 1;
      }
    }
    BareProgram.report(values);
  }
}
